test_that("the paper's methods forecast with least squares on the denoised curves", {
  withr::local_seed(1)
  x <- persistent_curves()
  for (method in c("mise", "orthogonal", "pca")) {
    for (order in 1:2) {
      fit <- unwarned(denoise(x, d = 2, method = method, var_order = order))
      basis <- qr.Q(qr(fit$model$basis))
      scores <- sweep(fitted(fit)$values, 2, colMeans(x)) %*% basis
      lagged <- embed(scores, order + 1)
      coefficients <- qr.solve(lagged[, -(1:2)], lagged[, 1:2])
      on_grid <- function(scores) sweep(tcrossprod(scores, basis), 2, colMeans(x), "+")
      expect_equal(
        fitted(fit, "one_step")$values[-seq_len(order), ],
        on_grid(lagged[, -(1:2)] %*% coefficients)
      )
      for (step in 1:3) scores <- rbind(scores, tail(embed(scores, order), 1) %*% coefficients)
      expect_equal(forecast(fit, 3)$mean$values, unname(on_grid(scores[151:153, ])))
    }
  }
})

test_that("with noise in the signal space, the model's forecast is its Kalman filter's", {
  dynamics <- list(
    lags = 1:2, coefficients = cbind(0.5, 0.3), innovation = matrix(1), measurement = matrix(2),
    initial = diag(2)
  )
  withr::local_seed(2)
  y <- rnorm(200)
  x <- as_curves(matrix(y))
  signal <- list(dynamics = dynamics, weights = matrix(1), loadings = matrix(1))
  filter <- new_forecaster(list(kind = "plain"), reduce_curves(x), x$domain, signal, NULL)$filter
  filter <- filter$blocks[[1]]
  model <- makeARIMA(c(0.5, 0.3), numeric(), numeric())
  model$h <- 2
  filtered <- attr(KalmanRun(y, model, update = TRUE), "mod")
  expect_equal(
    sum(filter$coefficients * rev(y)[filter$terms[, 2]]), KalmanForecast(1, filtered)$pred,
    tolerance = 1e-3
  )
})

test_that("one-step values are the forecasts from the rows before, gaps included", {
  withr::local_seed(3)
  x <- persistent_curves(80)
  x[sample(length(x), 40)] <- NA
  x[c(30, 61), ] <- NA
  x[50, 5:8] <- NA
  for (method in c("ml", "pca")) {
    fit <- denoise(x, d = 2, method = method)
    ahead <- fitted(fit, "one_step")$values
    expect_true(all(is.na(ahead[1, ])) && !anyNA(ahead[-1, ]))
    for (t in c(2, 3, 31, 51, 62, 80)) {
      from_past <- suppressMessages(forecast(fit, newdata = x[seq_len(t - 1), , drop = FALSE]))
      from_past <- from_past$mean$values
      expect_equal(ahead[t, ], from_past[nrow(from_past), ])
    }
  }
  x[1:2, ] <- NA
  expect_identical(which(is.na(predict(fit, x, type = "one_step")$values[, 1])), 1:3)
})

test_that("the default finds a weekly cycle and uses it", {
  withr::local_seed(4)
  x <- persistent_curves(350) + outer(rep(c(0, 0, 0, 0, 0, -4, -6), 50), sin(1:8))
  expect_match(describe_dynamics(denoise(x)), "cycle of 7 curves")
  expect_lt(error_over_naive(x), 0.6 * error_over_naive(x, d = 3, method = "pca"))
  expect_no_match(describe_dynamics(denoise(persistent_curves(350))), "cycle")
})

test_that("a slow cycle is found under noise, and carried far ahead", {
  withr::local_seed(12)
  wave <- function(times) outer(sin(2 * pi * times / 52), rep(3, 8))
  x <- wave(1:520) + persistent_curves(520, coefficients = c(0.3, 0.3))
  fit <- denoise(x)
  expect_match(describe_dynamics(fit), "cycle of 5[123] curves")
  misses <- forecast(fit, 52)$mean$values - 10 - wave(521:572)
  expect_lt(mean(misses^2), 0.3 * mean(wave(521:572)^2))
})

test_that("a trend is continued, and wandering curves do not jump at the first step", {
  withr::local_seed(5)
  trending <- outer(1:60, seq(0.5, 1, length.out = 100)) + rnorm(6000, sd = 0.3)
  ahead <- forecast(denoise(trending), 10)$mean$values
  expect_equal(ahead[10, ], 70 * seq(0.5, 1, length.out = 100), tolerance = 0.03)
  walks <- apply(matrix(rnorm(300 * 70), 300), 2, cumsum)
  expect_lt(error_over_naive(walks), 1.03)
  expect_lt(error_over_naive(walks, d = 1), 1.03)
})

test_that("a trend is followed even in a series too short to show a signal", {
  passengers <- matrix(log(AirPassengers), ncol = 12, byrow = TRUE)
  for (n in 6:9) expect_lt(suppressMessages(error_over_naive(passengers, n)), 1.2)
})

test_that("a forecast never explodes, even if the curves do", {
  withr::local_seed(6)
  for (root in c(1.05, -1.05, 1.01)) {
    x <- persistent_curves(120, coefficients = c(root, 0.5))
    for (method in c("ml", "pca")) {
      ahead <- forecast(unwarned(denoise(x, d = 2, method = method)), 2000)
      # A straight line at the last slope would stay below this.
      expect_lt(max(abs(ahead$mean$values)), 200 * max(abs(x)))
      expect_true(all(is.finite(half_width(ahead))))
    }
  }
  x <- persistent_curves(120, coefficients = c(1.05, 0.5))
  expect_match(describe_dynamics(denoise(x, d = 2, method = "pca")), "order 1, damped")
})

test_that("forecasts follow a shuffle of the grid, a shift and a rescaling", {
  withr::local_seed(7)
  x <- persistent_curves(120, 70)
  order <- sample(70)
  for (method in c("ml", "orthogonal")) {
    upper <- function(x) {
      forecast(denoise(x, d = 2, method = method, smooth = FALSE), 3)$upper[["80"]]$values
    }
    expected <- upper(x)
    expect_equal(upper(x[, order]), expected[, order], tolerance = 1e-6)
    expect_equal(upper(x + 1e4) - 1e4, expected, tolerance = 1e-6)
    for (scale in c(1e-8, 1e8)) expect_equal(upper(x * scale) / scale, expected, tolerance = 1e-6)
  }
})

test_that("neither fitting nor forecasting draws a random number", {
  withr::local_seed(8)
  x <- persistent_curves()
  before <- .Random.seed
  forecast(denoise(x), 2)
  expect_identical(.Random.seed, before)
})

test_that("white noise forecasts its mean, with its own spread", {
  withr::local_seed(9)
  x <- matrix(rnorm(400 * 6, 3, 2), 400)
  for (fit in list(quiet_fit(x), denoise(x, 0), denoise(x, 0, "mise"))) {
    ahead <- forecast(fit, 2)
    expect_equal(ahead$mean$values, rbind(colMeans(x), colMeans(x)))
    expect_equal(mean(half_width(ahead)), 2 * qnorm(0.975), tolerance = 0.1)
    expect_identical(ahead$dynamics, "the mean curve")
    expect_equal(forecast(fit, type = "signal")$mean$values[1, ], colMeans(x))
  }
})

test_that("short, wide, narrow and degenerate series all give finite forecasts", {
  withr::local_seed(10)
  with_constant <- cbind(persistent_curves(40), 5)
  cases <- list(
    persistent_curves(6), persistent_curves(10), persistent_curves(10, 300),
    persistent_curves(40, 1), with_constant, matrix(2, 20, 3), outer(1:30, 1:4),
    outer(rep(1:5, 10), 1:3), rbind(matrix(0, 30, 4), persistent_curves(10, 4))
  )
  for (x in cases) {
    ahead <- forecast(unwarned(quiet_fit(x)), 5)
    expect_true(all(is.finite(ahead$lower[["95"]]$values)))
    expect_lt(max(abs(ahead$mean$values)), 2 * max(abs(x)))
  }
  ahead <- forecast(denoise(with_constant), 2)
  expect_equal(c(ahead$lower[["95"]]$values[, 9], ahead$upper[["95"]]$values[, 9]), rep(5, 4))
  expect_equal(forecast(denoise(outer(1:30, 1:4)))$mean$values[1, ], 31 * 1:4, tolerance = 1e-4)
})

test_that("a fit to moments forecasts like one to the curves", {
  withr::local_seed(11)
  x <- persistent_curves(1000)
  from_curves <- forecast(denoise(x, 2, "pca"), 3)
  from_moments <- forecast(denoise(curve_moments(x), 2, "pca"), 3)
  expect_equal(from_moments$mean, from_curves$mean)
  expect_equal(half_width(from_moments), half_width(from_curves), tolerance = 0.15)
  expect_match(forecast(denoise(curve_moments(x)))$dynamics, "^autoregression")
})

test_that("on real series the default is near the best of the usual forecasts, or beats it", {
  best <- c(
    pm10_graz = 0.65, elec_demand_adelaide = 0.39, sst_nino12 = 0.47, yield_fed = 0.97,
    yield_ecb = 1, logmort_france_male_1950 = 1
  )
  found <- vapply(names(best), function(name) {
    x <- unname(as.matrix(read.csv(real_data_path("series", paste0(name, ".csv")))[-1]))
    suppressMessages(error_over_naive(if (name == "pm10_graz") sqrt(x) else x))
  }, numeric(1))
  expect_lt(max(found / best), 1.05)
  expect_lt(exp(mean(log(found / best))), 0.97)
})
