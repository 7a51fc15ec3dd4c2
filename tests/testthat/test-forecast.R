days <- as.Date("2021-03-01") + 0:149
daily <- withr::with_seed(1, as_curves(persistent_curves(), time = days))
daily_fit <- denoise(daily)

test_that("a forecast continues the times, with nested intervals that widen", {
  ahead <- forecast(daily_fit, 12, level = c(95, 50, 80))
  expect_identical(time(ahead$mean), days[150] + 1:12)
  expect_named(ahead$lower, c("50", "80", "95"))
  expect_true(all(half_width(ahead, "50") > 0 & half_width(ahead, "80") < half_width(ahead)))
  expect_true(all(diff(half_width(ahead)) >= -1e-12))
  expect_gt(mean(half_width(ahead)[12, ]), 1.2 * mean(half_width(ahead)[1, ]))
  expect_equal(ahead$mean$values - ahead$lower[["95"]]$values, half_width(ahead))
  expect_identical(forecast(daily_fit, level = 0.9), forecast(daily_fit, level = 90))
  expect_length(forecast(daily_fit, level = NULL)$upper, 0)
})

test_that("newdata moves the origin and nothing else", {
  expect_equal(forecast(daily_fit, 3, newdata = daily), forecast(daily_fit, 3))
  first <- forecast(daily_fit, 2, newdata = daily[1:100, ])$mean
  expect_identical(time(first), days[101:102])
  # A linear forecaster that is fed its own first step repeats its second.
  fed <- rbind(daily$values[1:100, ], first$values[1, ])
  expect_equal(forecast(daily_fit, newdata = fed)$mean$values[1, ], first$values[2, ])
  expect_false(anyNA(forecast(daily_fit, newdata = daily$values[1, ])$upper[["80"]]$values))
})

test_that("intervals have the width that theory gives for a Gaussian autoregression", {
  withr::local_seed(2)
  x <- persistent_curves(3000, coefficients = c(0.8, 0), noise = 0.01)
  shapes <- rbind(1 + 1:8 / 8, cos(3 * 1:8 / 8))
  variance <- outer(cumsum(0.64^(0:5)), shapes[1, ]^2) + rep(shapes[2, ]^2, each = 6)
  ratio <- half_width(forecast(denoise(x), 6)) / (qnorm(0.975) * sqrt(variance))
  expect_lt(max(abs(ratio - 1)), 0.12)
})

test_that("intervals hold on heavy tails, and after the errors grow", {
  withr::local_seed(3)
  heavy <- persistent_curves(2000, shocks = function(n) rt(n, 3))
  found <- backtest(heavy, c("ml", "pca"), h = c(1, 4), d = 2, initial = 0.4, refit_every = Inf)
  expect_lt(max(abs(found$accuracy$coverage_80[1:4] - 0.8)), 0.04)
  expect_lt(max(abs(found$accuracy$coverage_95[1:4] - 0.95)), 0.025)
  rough <- (persistent_curves(900) - 10) * rep(c(1, 3), c(500, 400))
  found <- backtest(rough, "ml", initial = 500, refit_every = Inf)
  expect_gt(found$accuracy$coverage_95[1], 0.85)
})

test_that("intervals for the signal are narrower, and hold for the true signal", {
  withr::local_seed(4)
  truth <- simulate_curves(700, d = 2, noise_level = 0.4, points = 20)
  x <- truth$observed$values
  fit <- denoise(x[1:500, ])
  signal <- forecast(fit, type = "signal")
  expect_lt(mean(half_width(signal)), 0.85 * mean(half_width(forecast(fit))))
  inside <- vapply(501:700, function(t) {
    ahead <- forecast(fit, newdata = x[(t - 60):(t - 1), ], type = "signal")
    mean(abs(truth$signal$values[t, ] - ahead$mean$values) < half_width(ahead, "80"))
  }, numeric(1))
  expect_lt(abs(mean(inside) - 0.8), 0.06)
})

test_that("a curve under way is completed from what was seen, and the forecast goes on", {
  so_far <- daily
  so_far[150, 5:8] <- NA
  ahead <- forecast(daily_fit, 2, newdata = so_far)
  expect_identical(ahead$horizon, 0:2)
  expect_identical(time(ahead$mean), days[150] + 0:2)
  expect_identical(ahead$lower[["95"]]$values[1, 1:4], daily$values[150, 1:4])
  blind <- forecast(daily_fit, 3, newdata = daily[1:149, ])
  expect_true(all(half_width(ahead)[1, 5:8] > 0))
  expect_true(all(half_width(ahead)[1:2, 5:8] < half_width(blind)[1:2, 5:8]))
  expect_equal(forecast(daily_fit, 2, newdata = so_far, complete = FALSE)$mean, ahead$mean[2:3, ])
  expect_equal(forecast(daily_fit, 0, newdata = so_far)$mean, ahead$mean[1, ])
  expect_identical(forecast(denoise(so_far))$horizon, 0:1)
})

test_that("completing a curve is Gaussian conditioning of its forecast error", {
  errors <- daily_fit$forecaster$errors
  covariance <- tcrossprod(errors$factor) + diag(errors$specific)
  diag(covariance) <- diag(covariance) * (1 + 2 / (errors$count + 2))
  blind <- forecast(daily_fit, newdata = daily[1:149, ])$mean$values[1, ]
  seen <- daily$values[150, 1:3] - blind[1:3]
  so_far <- daily
  so_far[150, 4:8] <- NA
  expect_equal(
    forecast(daily_fit, newdata = so_far)$mean$values[1, 4:8],
    blind[4:8] + drop(covariance[4:8, 1:3] %*% solve(covariance[1:3, 1:3], seen))
  )
})

test_that("a gap inside the last curve, or a column that has stopped, is no curve under way", {
  x <- daily$values
  x[150, 3] <- NA
  x[130:150, 8] <- NA
  expect_identical(forecast(daily_fit, newdata = x)$horizon, 1L)
  expect_identical(forecast(daily_fit, newdata = x, complete = TRUE)$horizon, 0:1)
  x[, 8] <- NA
  ahead <- forecast(quiet_fit(x), 2)
  expect_identical(colSums(is.na(ahead$upper[["80"]]$values)), rep(c(0, 2), c(7, 1)))
})

test_that("missing curves at the end count as steps ahead", {
  x <- daily
  x[149:150, ] <- NA
  expected <- forecast(daily_fit, 3, newdata = daily[1:148, ])
  expect_message(ahead <- forecast(daily_fit, newdata = x), "starts after 2 empty curves")
  expect_equal(ahead$upper[["95"]], expected$upper[["95"]][3, ])
})

test_that("paths spread like the intervals, and a seed fixes them without a trace", {
  withr::local_seed(5)
  before <- .Random.seed
  paths <- simulate(daily_fit, 2000, seed = 1, h = 3)
  expect_identical(.Random.seed, before)
  expect_identical(simulate(daily_fit, 2, seed = 1, h = 3), paths[1:2])
  expect_false(identical(simulate(daily_fit), simulate(daily_fit)))
  ahead <- forecast(daily_fit, 3)
  expect_identical(time(paths[[1]]), time(ahead$mean))
  inside <- vapply(paths, function(path) {
    rowMeans(abs(path$values - ahead$mean$values) < half_width(ahead, "80"))
  }, numeric(3))
  expect_lt(max(abs(rowMeans(inside) - 0.8)), 0.04)
  so_far <- daily
  so_far[150, 5:8] <- NA
  path <- simulate(daily_fit, newdata = so_far)[[1]]
  expect_identical(path$values[1, 1:4], daily$values[150, 1:4])
  expect_false(anyNA(path$values))
})

test_that("bad arguments are refused by name", {
  expect_error(forecast(daily_fit, 0), "`h` must be a whole number from 1 to 10,000")
  expect_error(forecast(daily_fit, 1e9), "`h` must be")
  expect_error(forecast(daily_fit, level = 100), "`level` must be percentages")
  expect_error(forecast(daily_fit, level = c(80, NA)), "`level` must be percentages")
  expect_error(forecast(daily_fit, level = c(0.8, 95)), "mixes shares and percentages")
  expect_error(forecast(daily_fit, levels = 80), "Did you mean `level`")
  expect_error(forecast(daily_fit, type = "noise"), "`type` must be")
  expect_error(forecast(daily_fit, complete = NA), "`complete` must be TRUE or FALSE")
  expect_error(forecast(daily_fit, newdata = matrix(1, 3, 5)), "another grid")
  expect_error(forecast(daily_fit, newdata = matrix(NA_real_, 3, 8)), "only missing values")
  expect_error(simulate(daily_fit, 1e6, h = 1000), "the limit is 100,000,000")
  expect_error(simulate(daily_fit, seed = "a"), "`seed` must be")
})

test_that("a forecast prints briefly, and its tables hold its values", {
  ahead <- forecast(daily_fit, 30)
  printed <- capture.output(print(ahead))
  expect_lte(length(printed), 14)
  expect_match(printed[1], "30 curves from 2021-07-29 to 2021-08-27")
  expect_output(print(forecast(daily_fit, newdata = c(1:3, rep(NA, 5)))), "from 3 of its 8 points")
  expect_equal(summary(ahead)$average, rowMeans(ahead$mean$values))
  expect_equal(summary(ahead)$margin_95, rowMeans(half_width(ahead)))
  table <- as.data.frame(ahead)
  expect_named(table, c(
    "time", "grid", "horizon", "mean", "lower_80", "upper_80", "lower_95", "upper_95"
  ))
  expect_identical(table$upper_80[table$horizon == 2], ahead$upper[["80"]]$values[2, ])
  expect_identical(as.matrix(ahead), as.matrix(ahead$mean))
})

test_that("a printed forecast gives each of a few variables its rows", {
  variables <- lapply(stats::setNames(1:5, letters[1:5]), function(i) daily$values[, i + 0:1])
  printed <- capture.output(print(forecast(denoise(as_curves(variables)), 9)))
  for (name in letters[1:4]) expect_length(grep(paste0("^ +", name, " "), printed), 3)
  expect_match(printed[length(printed)], "all 5 variables")
})

test_that("a forecast of anomalies gets the season of its own dates back", {
  withr::local_seed(6)
  season <- function(dates) 20 * cos(2 * pi * as.numeric(dates) / 365.25)
  dates <- as.Date("2018-01-01") + 0:1095
  x <- as_curves(persistent_curves(1096) + season(dates), time = dates)
  ahead <- forecast(denoise(deseasonalize(x, scale = TRUE)), 200)
  expect_output(print(ahead), "reseasonalize() puts it back", fixed = TRUE)
  restored <- reseasonalize(ahead)
  expected <- 10 + season(max(dates) + 1:200)
  expect_lt(sqrt(mean((rowMeans(restored$mean$values) - expected)^2)), 1.5)
  expect_equal(half_width(restored), half_width(ahead) * sd(deseasonalize(x)$values),
    tolerance = 1e-3
  )
})

test_that("a forecast plots as a fan, on one grid, by variable and as surfaces", {
  ahead <- forecast(daily_fit, 3, newdata = daily[1:140, ])
  expect_drawn(plot(ahead, overlay = FALSE, main = "Title"), c("Forecast", "95%", "Title"))
  overlaid <- drawn_text(plot(ahead, observed = daily, overlay = TRUE))
  expect_true(all(c("Past", "Forecast, 2021-07-21", "Observed") %in% overlaid))
  expect_error(plot(ahead, observed = daily[1:3, ]), "no curve at the times of the forecast")
  expect_false("95%" %in% drawn_text(plot(forecast(daily_fit, level = NULL), history = 0)))
  two <- as_curves(list(wind = daily$values[, 1:4], rain = daily$values[, 5:8]))
  ahead <- forecast(denoise(two), 2)
  expect_drawn(plot(ahead), c("wind", "rain", "95%"))
  expect_identical(summary(ahead)$variable, rep(c("wind", "rain"), each = 2))
  surfaces <- as_curves(array(daily$values, c(150, 2, 4)))
  ahead <- forecast(denoise(surfaces), 2)
  drawn <- drawn_text(plot(ahead, observed = surfaces$values[1, ]))
  expect_true(all(c("Observed, 150", "Forecast, 152", "Observed, 151") %in% drawn))
})

test_that("a forecast converts as its mean curves do, and takes a colour for its plot", {
  set.seed(1)
  x <- as_curves(stats::ts(c(t(persistent_curves(60, 12))), start = 1950, frequency = 12))
  ahead <- forecast(denoise(x, 2, "pca"), 2)
  expect_equal(stats::tsp(as.ts(ahead)), c(2010, 2011 + 11 / 12, 12))
  expect_equal(time(ahead), 2010:2011)
  expect_identical(as.array(ahead), as.matrix(ahead$mean))
  expect_identical(tidy(ahead), as.data.frame(ahead))
  expect_drawn(plot(ahead, col = "red"), "Forecast")
  expect_refusal(forecast(x), "forecast\\(denoise\\(x\\)")
  expect_refusal(backtest(x, "pca", d = quote(stop("evaluated"))), "must be a whole number")
})

test_that("a blend is called one, within the width of a printed fit", {
  describe <- function(shares, period = 0) {
    dynamics <- list(kind = "chosen", shares = shares, period = period)
    describe_dynamics(list(forecaster = list(dynamics = dynamics)))
  }
  three <- c(model = 0.3, changes = 0.5, levels = 0.2)
  expect_equal(describe(three), "a blend of past changes 50%, signal model 30%, past levels 20%")
  expect_lte(nchar(paste("  Forecasts:", describe(three, 365))), 80)
  expect_identical(describe(c(drift = 0.95, mean = 0.05)), "a blend, mostly drift 95%")
  expect_identical(describe(c(drift = 1, mean = 0)), "drift 100%")
})
