# Curves whose signal and noise are both smooth, and the same with white error of these sizes.
measured_curves <- function(n, points, sizes = 0.3) {
  truth <- unname(as.matrix(simulate_curves(n, d = 2, points = points)$observed))
  error <- matrix(rnorm(n * points) * rep(rep_len(sizes, points), each = n), n)
  list(truth = truth, error = error, values = truth + error)
}

error_left <- function(estimate, case, rows = seq_len(nrow(case$truth)), columns = TRUE) {
  mean((as.matrix(estimate) - case$truth[rows, ])[, columns]^2) / mean(case$error[rows, columns]^2)
}

test_that("smooth curves lose the measurement error and keep the noise that is real", {
  set.seed(1)
  case <- measured_curves(300, 60)
  for (method in denoise_methods) {
    fit <- quiet_fit(case$values[1:250, ], 2, method)
    # Projecting on the ten true patterns would leave a sixth.
    expect_lt(error_left(fitted(fit, "smooth"), case, 1:250), 0.22)
    expect_lt(error_left(predict(fit, case$values[251:300, ], "smooth"), case, 251:300), 0.25)
  }
  expect_gt(error_left(fitted(fit), case, 1:250), 1)
  expect_lt(error_left(predict(fit, case$values[280, ], "smooth"), case, 280), 0.5)
  moments <- denoise(curve_moments(case$values[1:250, ]), 2)
  expect_lt(error_left(predict(moments, case$values[251:300, ], "smooth"), case, 251:300), 0.3)
})

test_that("a slow signal is filtered over time nearly as well as by its true model", {
  set.seed(2)
  slow <- as.numeric(arima.sim(list(ar = 0.98), 1300, sd = 0.1))
  values <- slow + matrix(rnorm(1300 * 4), 1300)
  true_model <- list(T = 0.98, Z = 1, h = 1 / 4, V = 0.01, a = 0, P = 0.25, Pn = 0.25)
  best <- KalmanSmooth(rowMeans(values), true_model)$smooth[, 1]
  smooth <- as.matrix(fitted(denoise(values, 1, "pca"), "smooth"))
  expect_lt(mean((smooth - slow)^2), 1.4 * mean((best - slow)^2))
})

test_that("curves without measurement error stay as they are", {
  set.seed(3)
  case <- measured_curves(100, 40)
  case$truth[, 3] <- 7
  fit <- denoise(case$truth, 2, outliers = FALSE)
  expect_equal(unname(as.matrix(fitted(fit, "smooth"))), case$truth, tolerance = 1e-4)
})

test_that("errors of different sizes are found, along a curve and between variables", {
  set.seed(4)
  case <- measured_curves(300, 48, 0.3 * exp(seq(-1, 1, length.out = 48)))
  smooth <- fitted(denoise(case$values, 2, outliers = FALSE), "smooth")
  expect_lt(error_left(smooth, case, columns = 1:12), 0.6)
  expect_lt(error_left(smooth, case, columns = 37:48), 0.2)
  case <- measured_curves(200, 48, rep(c(0.1, 0.5), each = 24))
  case <- lapply(case, function(values) values * rep(c(1, 1e6), each = 200 * 24))
  x <- as_curves(list(a = case$values[, 1:24], b = case$values[, 25:48]))
  smooth <- fitted(denoise(x, 2, outliers = FALSE), "smooth")
  expect_lt(error_left(smooth, case, columns = 1:24), 0.5)
  expect_lt(error_left(smooth, case, columns = 25:48), 0.3)
})

test_that("a surface is smoothed along both of its sides", {
  set.seed(5)
  blur <- exp(-outer(1:13, 1:13, "-")^2 / 12)
  truth <- t(replicate(30, c(blur %*% matrix(rnorm(169), 13) %*% blur)))
  case <- list(truth = truth, error = matrix(rnorm(length(truth), sd = 2), 30))
  fit <- quiet_fit(array(truth + case$error, c(30, 13, 13)), 1, "pca", smooth = TRUE)
  expect_lt(error_left(fitted(fit, "smooth"), case), 0.25)
})

test_that("bands for smooth curves keep their level, and are wider in gaps", {
  set.seed(6)
  case <- measured_curves(800, 40)
  hidden <- matrix(runif(32000) < 0.1, 800)
  absent <- row(hidden) %in% sample(800, 80)
  fit <- quiet_fit(replace(case$values, hidden | absent, NA), 2)
  bands <- lapply(confint(fit, 90, type = "smooth"), as.matrix)
  covered <- bands$lower <= case$truth & case$truth <= bands$upper
  for (cells in list(!hidden & !absent, hidden & !absent, absent)) {
    expect_lt(abs(mean(covered[cells]) - 0.9), 0.06)
  }
  expect_equal((bands$lower + bands$upper) / 2, as.matrix(fitted(fit, "smooth")))
  expect_gt(min((bands$upper - bands$lower)[absent]), median(bands$upper - bands$lower))
})

test_that("components add up to the data on the fitted scale, and a storm is transient", {
  set.seed(7)
  case <- measured_curves(200, 30, 0.1)
  values <- exp(case$values)
  values[5, 3:4] <- NA
  values[50, 10] <- 1e9
  fit <- quiet_fit(values, 2, transform = "log")
  parts <- lapply(components(fit), function(part) unname(as.matrix(part)))
  expect_named(parts, c("baseline", "signal", "transient", "remainder"))
  expect_equal(Reduce(`+`, parts), log(values))
  expect_equal(exp(parts$baseline + parts$signal), unname(as.matrix(fitted(fit))))
  expect_equal(exp(Reduce(`+`, parts[1:3])), unname(as.matrix(fitted(fit, "smooth"))))
  expect_equal(parts$remainder[50, 10], log(1e9) - case$truth[50, 10], tolerance = 0.02)
  expect_identical(nrow(components(fit, values[1:3, ])$signal), 3L)
  expect_equal(residuals(fit, "smooth"), fit$data - fitted(fit, "smooth"))

  storm <- 2 * exp(-(1:30 - 12)^2 / 50)
  case$values[100, ] <- case$values[100, ] + storm
  parts <- components(denoise(case$values, 2, outliers = FALSE))
  expect_lt(mean(as.matrix(parts$remainder)[100, ]^2), 0.02 * mean(storm^2))
})

test_that("a storm of a shape that no other curve has is kept, and heavy-tailed error is not", {
  set.seed(8)
  case <- measured_curves(400, 48, 0.2)
  storm <- 2 * exp(-(1:48 - 20)^2 / 50)
  values <- case$values
  values[200, ] <- values[200, ] + storm
  kept <- as.matrix(fitted(quiet_fit(values, outliers = FALSE), "smooth")) - case$truth
  expect_gt(sum(kept[200, ] * storm) / sum(storm^2), 0.93)
  case$error[] <- 0.2 * rt(length(values), 3)
  fit <- quiet_fit(case$truth + case$error, outliers = FALSE)
  expect_lt(error_left(fitted(fit, "smooth"), case), 0.25)
})

test_that("stored fits of format 1 give smooth curves and components", {
  stored <- readRDS(test_path("fixtures", "format-1.rds"))
  for (fit in stored$fits) {
    parts <- lapply(suppressMessages(components(fit, stored$newdata)), as.matrix)
    smooth <- suppressMessages(predict(fit, stored$newdata, "smooth"))
    expect_equal(Reduce(`+`, parts[1:3]), as.matrix(smooth))
    expect_false(anyNA(as.matrix(suppressMessages(impute(fit, stored$newdata)))))
  }
})
