series <- withr::with_seed(1, persistent_curves(100))

test_that("the baselines' errors are those of the last curve and of the training mean", {
  found <- backtest(series, "naive", h = 2, initial = 60, refit_every = 20)
  errors <- split(found$errors, ~ method + horizon)
  expect_equal(errors$naive.2$mse, rowMeans((series[62:100, ] - series[60:98, ])^2))
  means <- rbind(colMeans(series[1:60, ]), colMeans(series[1:80, ]))[rep(1:2, each = 20), ]
  expect_equal(errors$mean.1$mae, rowMeans(abs(series[61:100, ] - means)))
  expect_identical(found$accuracy$n, rep(c(40L, 39L), 3))
  expect_equal(found$accuracy$relative[1], mean(errors$mean.1$mse) / mean(errors$naive.1$mse))
})

test_that("drift, the cycle and a window follow their formulas", {
  found <- backtest(series, "drift", h = 8, initial = 60, refit_every = Inf, window = 20, cycle = 7)
  errors <- split(found$errors, ~ method + horizon)
  slope <- (series[60, ] - series[41, ]) / 19
  changes <- series[63:100, ] - series[60:97, ]
  expect_equal(errors$drift.3$mse, rowMeans(sweep(changes, 2, 3 * slope)^2))
  expect_equal(errors$snaive.3$mae, rowMeans(abs(series[63:100, ] - series[56:93, ])))
  expect_equal(errors$snaive.8$mae, rowMeans(abs(series[68:100, ] - series[54:86, ])))
  expect_equal(errors$mean.1$mse[1], mean((series[61, ] - colMeans(series[41:60, ]))^2))
  expect_equal(errors$naive.1$mase, errors$naive.1$mae / mean(abs(diff(series[41:60, ]))))
  expect_identical(tidy(found), found$accuracy)
})

test_that("the cycle comes from the dates, and a contender may take a new baseline's name", {
  daily <- as_curves(series, time = as.Date("2024-01-01") + 0:99)
  expect_identical(backtest(daily, "naive")$cycle, 7L)
  expect_error(backtest(series, "snaive"), "as `cycle`")
  own <- list(method = "pca", d = 1)
  found <- backtest(daily, list(drift = own, snaive = own, pca = own))$accuracy
  expect_identical(found$method, c("drift", "snaive", "pca", "mean", "naive"))
  expect_identical(found$mse[1:2], found$mse[c(3, 3)])
})

test_that("inputs that are matched by row stay aligned in a window", {
  input <- withr::with_seed(4, rnorm(100))
  found <- backtest(series + 20 * input, "ml", xreg = list(input = input), window = 50)
  expect_lt(found$accuracy$relative[1], 0.02)
})

test_that("each row scores the forecast that a user would have made at that origin", {
  found <- backtest(series, "ml", h = c(1, 3), initial = 70, refit_every = 10, keep = TRUE)
  row <- which(found$errors$method == "ml" & found$errors$origin == 84 & found$errors$horizon == 3)
  ahead <- forecast(denoise(series[1:80, ]), 3, newdata = series[1:84, ])
  misses <- abs(series[87, ] - ahead$mean$values[3, ])
  expect_equal(found$forecasts$ml[row, ], ahead$mean$values[3, ])
  expect_equal(found$errors$mse[row], mean(misses^2))
  expect_equal(found$errors$coverage_80[row], mean(misses <= half_width(ahead, "80")[3, ]))
  expect_equal(found$errors$width_95[row], 2 * mean(half_width(ahead)[3, ]))
})

test_that("changing the future changes no forecast, the season and the scales included", {
  withr::local_seed(2)
  days <- as.Date("2019-01-01") + 0:599
  values <- persistent_curves(600) + 5 * sin(2 * pi * seq_along(days) / 365)
  values[sample(length(values), 100)] <- NA
  run <- function(values) {
    x <- as_curves(list(a = values[, 1:4], b = values[, 5:8]), time = days)
    backtest(deseasonalize(x, scale = TRUE), c("ml", "pca"),
      h = 2, d = 2, initial = 450, refit_every = 50, keep = TRUE
    )
  }
  changed <- values
  changed[521:600, 1:6] <- 40 + 7 * values[600:521, 1:6]
  before <- run(values)
  after <- run(changed)
  for (method in names(before$forecasts)) {
    early <- before$errors$origin[before$errors$method == method] <= days[520]
    expect_equal(after$forecasts[[method]][early, ], before$forecasts[[method]][early, ])
    expect_gt(max(abs(after$forecasts[[method]] - before$forecasts[[method]])[!early, ]), 1)
  }
  early <- before$errors$time <= days[520]
  expect_equal(after$errors[early, ], before$errors[early, ])
})

test_that("gaps are not scored, and a missing curve is no origin", {
  series[90, ] <- NA
  series[95, 1:6] <- NA
  errors <- backtest(series, "naive", initial = 80)$errors
  expect_false(any(errors$origin == 90 | errors$time == 90) || anyNA(errors))
  naive <- errors$mse[errors$method == "naive" & errors$time == 95]
  expect_equal(naive, mean((series[95, 7:8] - series[94, 7:8])^2))
  series[81:100, ] <- NA
  expect_error(backtest(series, "naive", initial = 80), "no observed curve to score")
})

test_that("contenders take their own arguments before the shared ones", {
  contenders <- list(one = list(method = "pca", d = 1), two = list(method = "pca"))
  found <- backtest(series, contenders, d = 2)
  expect_identical(found$accuracy$method, c("one", "two", "mean", "naive", "drift"))
  expect_equal(found$accuracy$mse[1], backtest(series, "pca", d = 1)$accuracy$mse[1])
  expect_equal(found$accuracy$mse[2], backtest(series, "pca", d = 2)$accuracy$mse[1])
})

test_that("the fits' warnings come as one", {
  warnings <- capture_warnings(backtest(series, "mise", d = 7))
  expect_length(warnings, 1)
  expect_match(warnings, "of the fits of \"mise\" gave a warning")
})

test_that("a backtest shows its progress only to a user who is there", {
  withr::local_options(cli.progress_show_after = 0, cli.progress_handlers_only = "logger")
  expect_silent(backtest(series, "naive"))
  rlang::local_interactive()
  expect_output(backtest(series, "naive"), "0/15")
})

test_that("bad arguments are refused by name", {
  expect_error(backtest(series, "arima"), "`methods` must be")
  expect_error(backtest(series, list(list(d = 1))), "names of their own")
  expect_error(backtest(series, list(naive = list())), "taken by the baselines")
  expect_error(backtest(series, horizon = 3), "no argument `horizon`")
  expect_error(backtest(series, list(a = list(2))), "unnamed argument too many")
  expect_error(backtest(series, h = c(1, 0)), "`h` must be")
  expect_error(backtest(series, h = 31), "31 more must follow")
  expect_error(backtest(series, initial = 3), "needs at least 6")
  expect_error(backtest(series, refit_every = 0), "`refit_every` must be")
  expect_error(backtest(series, "pca", d = 20), "could not be fitted to the first 70 curves")
})

test_that("a backtest prints briefly and plots", {
  found <- backtest(series, "ml", h = 10)
  printed <- capture.output(print(found))
  expect_lte(length(printed), 15)
  expect_match(printed[2], "30 origins, 5 fits")
  expect_identical(summary(found), as.data.frame(found))
  drawn <- drawn_text(plot(found))
  expect_true(all(c("Squared error / naive", "Values inside the intervals (%)", "ml") %in% drawn))
  expect_true("Squared error, summed over time" %in% drawn_text(plot(found, "time")))
  expect_error(plot(found, "fan"), "`type` must be")
  bare <- backtest(series, "naive", level = NULL)
  expect_true("Horizon 1" %in% drawn_text(plot(bare)))
  expect_error(plot(bare, "coverage"), "has no intervals")
})

test_that("the dimension by forecasts is that of the signal, and zero for white noise", {
  withr::local_seed(3)
  found <- forecast_dimension(simulate_curves(600, d = 2, points = 20)$observed, 5, NULL)
  expect_identical(found$d, 2L)
  expect_identical(found$tests$d, 0:5)
  expect_identical(forecast_dimension(as_curves(matrix(rnorm(2000), 200)), NULL, NULL)$d, 0L)
  expect_error(forecast_dimension(as_curves(series[1:11, ]), NULL, NULL), "at least 12")
})
