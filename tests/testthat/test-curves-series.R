test_that("a ts is folded by its frequency, and comes back the same", {
  x <- expect_silent(as_curves(datasets::nottem))
  expect_equal(bare_values(x), matrix(datasets::nottem, ncol = 12, byrow = TRUE))
  expect_equal(time(x), 1920:1939)
  expect_equal(colnames(x), month.abb)
  expect_equal(as.ts(x), datasets::nottem)
  expect_equal(next_times(x[1, ], 2), 1921:1922)
})

test_that("partial first and last cycles are padded", {
  series <- ts(1:8, start = c(2000, 3), frequency = 4)
  expect_match(only_message(x <- as_curves(series)), "first and last curves with 4 NAs")
  expect_equal(bare_values(x), rbind(c(NA, NA, 1, 2), 3:6, c(7, 8, NA, NA)))
  expect_equal(time(x), 2000:2002)
})

test_that("a period cuts a series or a vector into shorter curves", {
  expected <- matrix(1:24, ncol = 3, byrow = TRUE)
  expect_equal(bare_values(as_curves(ts(1:24, frequency = 12), period = 3)), expected)
  expect_equal(bare_values(as_curves(ts(1:24), period = 3)), expected)
  expect_equal(bare_values(as_curves(1:24, period = 3)), expected)
  hours <- hourly_table("2024-01-01", 48)
  expect_equal(dim(as_curves(hours$load, time = hours$stamp)), c(2, 24))
  expect_refusal(as_curves(ts(1:24)), "frequency 1.*`period`")
  expect_refusal(as_curves(ts(1:200, frequency = 52.18)), "frequency 52.18")
  expect_refusal(as_curves(1:24), "single vector")
})

test_that("each row of an mts is a curve, or each column a variable if there is a period", {
  series <- ts(numbered_matrix(24, 2), start = 2000, frequency = 12, names = c("a", "b"))
  expect_equal(as.ts(as_curves(series)), series)
  x <- as_curves(series, period = 12)
  expect_equal(bare_values(x[, "b"]), matrix(series[, "b"], 2, byrow = TRUE))
})

test_that("several variables each have the same share of the variance, whatever their units", {
  set.seed(1)
  warm <- simulate_curves(120, d = 2, points = 8)$observed$values
  damp <- warm[, 8:1] + stats::rnorm(960, sd = 0.3)
  x <- as_curves(list(warm = warm, damp = 1000 * damp))
  shares <- tapply(x$domain$weights * apply(x$values, 2, stats::var), x$domain$variable, sum)
  expect_equal(shares[["warm"]], shares[["damp"]])
  denoised <- function(x) as.array(fitted(denoise(x, d = 2, method = "orthogonal")))
  expect_equal(denoised(x)[, , "damp"], 1000 * denoised(list(warm = warm, damp = damp))[, , "damp"])
  expect_refusal(as_curves(list(warm, damp[-1, ])), "different times")
  expect_refusal(as_curves(list(x, warm)), "plain curves")
  expect_refusal(as_curves(list(1:3, 4:6)), "rbind")
})

test_that("days start at midnight in a year that is no whole number of days", {
  skip_if_not_installed("forecast")
  hours <- (7 + 0:199) %% 24
  for (year in c(1, 2021)) {
    series <- suppressMessages(forecast::msts(hours, c(24, 168, 8766), start = c(year, 8)))
    for (x in list(series, ts(hours, start = c(year, 8), frequency = 8766))) {
      expect_equal(quietly_curves(x, period = 24)$values[1, ], c(rep(NA, 7), 7:23))
    }
    expect_equal(quietly_curves(series, period = 168)$values[1, 7:9], c(NA, 7, 8))
  }
})
