# One long autoregression, cut into curves: each value's neighbours say all there is to know.
running_series <- function(n, points, slope = 0.9) {
  matrix(arima.sim(list(ar = slope), n * points), n, byrow = TRUE)
}

plain <- function(x) unname(as.matrix(x))

band_covers <- function(bands, truth, cells) {
  mean((plain(bands$lower) <= truth & truth <= plain(bands$upper))[cells])
}

test_that("conditioning on the observed values equals the dense Gaussian formula", {
  set.seed(1)
  filter <- array(rnorm(36, sd = 0.3), c(3, 3, 4))
  filter[, , 1] <- filter[, , 1] + diag(3)
  start <- diag(c(1, 2, 3))
  for (n in c(1, 2, 14)) {
    curves <- matrix(rnorm(3 * n), 3)
    curves[intersect(c(2, 7:12, 14, 16, 33, 41:42), seq_along(curves))] <- NA
    whitener <- matrix(0, 3 * n, 3 * n + 3)
    for (t in seq_len(n)) {
      for (lag in 0:3) {
        from <- 3 * max(t - lag, 0) + 1:3
        whitener[3 * t - 2:0, from] <- whitener[3 * t - 2:0, from] + filter[, , lag + 1]
      }
    }
    precision <- crossprod(whitener)
    precision[1:3, 1:3] <- precision[1:3, 1:3] + start
    values <- c(NA, NA, NA, curves)
    gaps <- is.na(values)
    covariance <- 0 * precision
    covariance[gaps, gaps] <- solve(precision[gaps, gaps])
    values[gaps] <- -covariance[gaps, gaps] %*% precision[gaps, !gaps] %*% values[!gaps]
    found <- cpp_condition_on_observed(filter, start, curves)
    expect_equal(c(found$values), values[-(1:3)])
    expect_equal(c(found$variances), diag(covariance)[-(1:3)])
  }
  two_apart <- lapply(3:14, function(t) covariance[3 * t + 1:3, 3 * (t - 2) + 1:3])
  expect_equal(found$doubt[, , 3], Reduce(`+`, two_apart))
})

test_that("filled values come close to the best possible, across the ends of curves too", {
  set.seed(2)
  truth <- running_series(600, 16)
  hidden <- t(matrix(seq_along(truth) %% 7 == 3, 16))
  values <- replace(truth, hidden, NA)
  series <- c(t(truth))
  best <- t(matrix(0.9 / 1.81 * (c(0, series[-9600]) + c(series[-1], 0)), 16))
  filled <- plain(impute(denoise(values, 1)))
  excess <- function(cells) mean((filled - truth)[cells]^2) / mean((best - truth)[cells]^2)
  expect_lt(excess(hidden), 1.1)
  expect_lt(excess(hidden & col(truth) %in% c(1, 16)), 1.25)
})

test_that("bands for filled values keep their level, with heavy tails too", {
  set.seed(3)
  truth <- running_series(500, 10)
  truth <- truth + rt(length(truth), 3)
  hidden <- matrix(runif(5000) < 0.15, 500)
  absent <- row(truth) %in% sample(500, 50)
  fit <- quiet_fit(replace(truth, hidden | absent, NA), 1, outliers = FALSE)
  for (level in c(0.5, 0.9)) {
    bands <- confint(fit, level, type = "observed")
    expect_lt(abs(band_covers(bands, truth, hidden & !absent) - level), 0.05)
    expect_lt(abs(band_covers(bands, truth, absent) - level), 0.07)
  }
  expect_equal((plain(bands$lower) + plain(bands$upper)) / 2, plain(impute(fit)))
  expect_identical(plain(bands$upper)[!hidden & !absent], truth[!hidden & !absent])
})

test_that("new curves are filled by the model of the fitted ones, even a single curve", {
  set.seed(4)
  truth <- running_series(260, 12)
  later <- truth[201:260, ]
  hidden <- col(later) == 2 + row(later) %% 9
  for (method in denoise_methods) {
    fit <- suppressWarnings(quiet_fit(truth[1:200, ], 1, method), classes = "ftsdenoise_warning")
    values <- replace(later, hidden, NA)
    # Between two neighbours an AR(1) leaves 1 / (1 + slope^2).
    expect_lt(mean((plain(impute(fit, values)) - later)[hidden]^2), 1.4 / 1.81)
    expect_equal(plain(impute(fit, values[5, ]))[7], plain(impute(fit, values))[5, 7],
      tolerance = 0.2
    )
  }
  expect_gt(band_covers(confint(fit, newdata = values, type = "observed"), later, hidden), 0.85)
})

test_that("a large surface is filled from the cells around each gap", {
  set.seed(5)
  blur <- exp(-outer(1:10, 1:10, "-")^2 / 4)
  truth <- t(replicate(60, c(blur %*% matrix(rnorm(100), 10) %*% blur)))
  hidden <- matrix(runif(6000) < 0.05, 60)
  x <- as_curves(array(replace(truth, hidden, NA), c(60, 10, 10)))
  fit <- quiet_fit(x, 1, "pca", smooth = TRUE)
  expect_lt(mean((plain(impute(fit)) - truth)[hidden]^2), 0.02 * mean(truth^2))
})

test_that("without the grid's order, results follow a shuffle of a large grid", {
  set.seed(6)
  values <- plain(simulate_curves(60, d = 2, points = 70, white_share = 0.5)$observed)
  values[sample(4200, 100)] <- NA
  shuffle <- sample(70)
  results <- function(x) {
    fit <- denoise(x, 2, "pca")
    rbind(plain(impute(fit)), plain(fitted(fit, "smooth")))
  }
  expect_equal(results(values[, shuffle]), results(values)[, shuffle], tolerance = 1e-5)
})

test_that("a fit to moments fills new curves, and gives them bands", {
  set.seed(7)
  truth <- plain(simulate_curves(700, d = 2, points = 12, white_share = 0.5)$observed)
  fit <- denoise(curve_moments(truth[1:500, ]))
  later <- truth[501:700, ]
  hidden <- matrix(runif(2400) < 0.15, 200)
  values <- replace(later, hidden, NA)
  expect_equal(plain(impute(fit, values)), cpp_expected_values(fit$model, values))
  bands <- confint(fit, 0.9, newdata = values, type = "observed")
  expect_lt(abs(band_covers(bands, later, hidden) - 0.9), 0.05)
})

test_that("a grid point that was never observed is filled on request, with bands", {
  set.seed(8)
  truth <- running_series(300, 12, 0.98) + rep(1:12, each = 300)
  values <- truth
  values[, 5] <- NA
  values[7, 4] <- NA
  fit <- quiet_fit(values, 2)
  expect_true(all(is.na(plain(impute(fit))[, 5])))
  filled <- plain(impute(fit, unobserved = TRUE))
  expect_identical(filled[, -5], plain(impute(fit))[, -5])
  halfway <- (truth[, 4] + truth[, 6]) / 2
  expect_lt(mean((filled[, 5] - truth[, 5])^2), 1.1 * mean((halfway - truth[, 5])^2))
  bands <- confint(fit, 90, type = "observed", unobserved = TRUE)
  expect_lt(abs(band_covers(bands, truth, col(truth) == 5) - 0.9), 0.06)
  expect_identical(plain(impute(fit, truth[1:3, ], unobserved = TRUE)), truth[1:3, ])
  expect_error(impute(fit, unobserved = "yes"), "TRUE or FALSE")
})

test_that("a variable without observed neighbours stays NA, with a word", {
  set.seed(9)
  x <- as_curves(list(a = running_series(50, 6), b = cbind(rnorm(50), NA)))
  fit <- quiet_fit(x, 1)
  expect_message(filled <- impute(fit, unobserved = TRUE), "1 grid point stays NA")
  expect_identical(which(colSums(is.na(plain(filled))) > 0), 8L)
})

test_that("a gap beside a spike ignores it, and one in a stray curve joins that curve", {
  set.seed(10)
  truth <- running_series(300, 24, 0.97)
  truth[100, ] <- truth[100, ] + 60
  values <- truth
  values[50, 10:11] <- c(999, NA)
  values[100, 7] <- NA
  values[101, 2] <- NA
  fit <- quiet_fit(values, 2)
  expect_identical(sum(is.na(prepare(fit)$values[100, ])), 24L)
  expect_lt(max(abs(plain(impute(fit)) - truth)[is.na(values)]), 5)
  expect_identical(plain(impute(fit))[50, 10], 999)

  given <- rbind(c(1, 9, NA, 9, 9, NA, 1), c(1, 9, NA, 9, 1, NA, 9))
  within <- gaps_within_outliers(list(given = given, values = replace(given, given == 9, NA)))
  expect_identical(which(within), 5L)
})

test_that("gaps are filled with the season, the inputs and the transform put back", {
  set.seed(11)
  days <- as.Date("2020-01-06") + 0:419
  heat <- rnorm(420)
  logs <- 0.05 * running_series(420, 8, 0.5) + outer(heat, 1:8 / 8) + (0:419 %% 7 >= 5)
  values <- exp(logs)
  absent <- c(40, 90, 153, 410)
  values[absent, ] <- NA
  values[, 4] <- NA
  x <- as_curves(values, time = days)
  fit <- quiet_fit(x[1:400, ], transform = "log", xreg = list(heat = heat[1:400]))
  filled <- log(plain(impute(fit, unobserved = TRUE)))
  expect_lt(max(abs(filled - logs[1:400, ])[absent[1:3], ]), 0.25)
  later <- list(fit, newdata = x[401:420, ], xreg = list(heat = heat[401:420]))
  expect_lt(max(abs(log(plain(do.call(impute, later))) - logs[401:420, ])[10, -4]), 0.25)
  parts <- lapply(do.call(components, later), plain)
  expect_equal(Reduce(`+`, parts), log(values[401:420, ]))
  expect_gt(cor(c(parts$baseline[, -4]), c(logs[401:420, -4])), 0.99)
})
