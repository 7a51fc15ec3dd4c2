seasonal_curves <- function(n = 1100) {
  set.seed(5)
  days <- days_from("2019-03-01", n)
  summer <- -cos(2 * pi * as.POSIXlt(days)$yday / 366)
  noise <- simulate_curves(n, d = 2, points = 6)$observed$values
  as_curves(20 + outer(summer, 5:10) + noise, time = days)
}

literal_season <- function(series, days, bandwidth = 15) {
  day <- as.POSIXlt(days)$yday
  vapply(day, function(today) {
    apart <- pmin(abs(day - today), 366 - abs(day - today))
    stats::weighted.mean(series, exp(-(apart / bandwidth)^2))
  }, numeric(1))
}

test_that("the season is the kernel mean of the daily averages, then the mean curve", {
  x <- seasonal_curves()
  rest <- x$values - literal_season(rowMeans(x$values), time(x), 20)
  rest <- sweep(rest, 2, colMeans(rest))
  expect_equal(bare_values(deseasonalize(x, 20)), rest)
  expect_equal(bare_values(deseasonalize(x, 20, scale = TRUE)), rest / stats::sd(rest))
})

test_that("a pointwise season treats each grid point alone", {
  x <- seasonal_curves()
  rest <- x$values[, 6] - literal_season(x$values[, 6], time(x))
  expect_equal(deseasonalize(x, pointwise = TRUE)$values[, 6], rest - mean(rest))
})

test_that("the season goes back exactly, on any part, with gaps and several variables", {
  x <- seasonal_curves()
  x[3, ] <- x[9, 1:5] <- x[, 2] <- NA
  both <- as_curves(list(a = x, b = 100 * x))
  for (pointwise in c(FALSE, TRUE)) {
    anomalies <- deseasonalize(both, scale = TRUE, pointwise = pointwise)
    expect_equal(anomalies[, "a"]$values, anomalies[, "b"]$values)
    expect_equal(reseasonalize(anomalies), both)
    expect_equal(reseasonalize(anomalies[5:9, 8:9]), both[5:9, 8:9])
  }
})

test_that("forecasts and bands get the season of their own dates", {
  x <- seasonal_curves()
  anomalies <- deseasonalize(x, pointwise = TRUE)
  ahead <- curves_like(anomalies, matrix(0, 1, 6), as.Date("2030-07-02"))
  expect_equal(c(reseasonalize(ahead)$values), 20 + 5:10, tolerance = 0.03)
  forecast <- list(mean = ahead, lower = list(`80` = ahead), upper = list(), history = anomalies)
  restored <- reseasonalize(structure(forecast, class = "ftsdenoise_forecast"))
  expect_equal(restored$lower$`80`, reseasonalize(ahead))
  expect_equal(restored$history, x)
  expect_equal(reseasonalize(list(lower = anomalies, level = 95)), list(lower = x, level = 95))
})

test_that("monthly series have a season too, and constant ones stay zero", {
  monthly <- ts(cbind(a = rep(1:12, 5), b = rep(1:12, 5) + 3), start = 2000, frequency = 12)
  expect_lt(max(abs(deseasonalize(monthly, bandwidth = 1, scale = TRUE))), 1e-10)
})

test_that("newdata for a deseasonalised fit is never misread in silence", {
  x <- seasonal_curves()
  anomalies <- deseasonalize(x, scale = TRUE)
  expect_equal(expect_silent(input_newdata(anomalies[1:5, ], anomalies)), anomalies[1:5, ])
  same <- function(newdata, pattern) {
    expect_match(only_message(new <- input_newdata(newdata, anomalies)), pattern)
    expect_equal(as.matrix(new), as.matrix(anomalies[1:5, ]))
  }
  same(x[1:5, ], "Removed the season")
  same(as.matrix(x[1:5, ]), "Removed the season")
  same(deseasonalize(x, 40)[1:5, ], "Removed the season")
  same(as.matrix(anomalies[1:5, ]), "already deseasonalised")
  same(as.data.frame(anomalies[1:5, ]), "already deseasonalised")
  expect_refusal(input_newdata(x$values[1, ], anomalies), "original units")
  expect_refusal(input_newdata(anomalies, x), "has had its season removed")
  undated <- suppressMessages(input_newdata(anomalies$values[1, ], anomalies))
  expect_refusal(reseasonalize(undated), "no dates")
})

test_that("curves that show no season are refused or warned of", {
  x <- seasonal_curves(400)
  expect_refusal(deseasonalize(x$values), "needs dates")
  expect_refusal(deseasonalize(datasets::nottem), "Yearly curves")
  expect_refusal(deseasonalize(deseasonalize(x)), "already been removed")
  expect_refusal(deseasonalize(x * NA), "only missing")
  expect_refusal(deseasonalize(x, bandwidth = 0), "`bandwidth`")
  expect_refusal(reseasonalize(x), "no season")
  expect_refusal(reseasonalize(x$values), "fitted")
  expect_warning(short <- deseasonalize(x[1:30, ], bandwidth = 2), "less than a year")
  expect_true(all(is.finite(short$season$cycle)))
})
