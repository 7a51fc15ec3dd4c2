test_that("newdata may be one curve, a matrix or curves, and is consecutive without times", {
  values <- numbered_matrix(6, 3)
  x <- as_curves(values, grid = c(1, 2, 5), time = days_from("2024-01-01", 6))
  expect_equal(input_newdata(values[2, ], x)$values, values[2, , drop = FALSE])
  expect_equal(input_newdata(values, x)$domain, x$domain)
  expect_identical(next_times(input_newdata(values, x), 1), 7L)
  expect_equal(input_newdata(x[3:4, ], x), x[3:4, ])
  expect_equal(input_newdata(x[, 3:1], x), x)
})

test_that("newdata on another grid is refused", {
  values <- numbered_matrix(6, 3)
  x <- as_curves(values, grid = c(1, 2, 5))
  expect_refusal(input_newdata(values[, 1:2], x), "2 points, where 3 uneven points")
  expect_refusal(input_newdata(t(values), x), "t\\(\\)")
  expect_refusal(input_newdata(as_curves(values, grid = c(1, 2, 6)), x), "another grid")
  expect_refusal(input_newdata(as_curves(values, grid = 2:4), x), "another grid")
  colnames(values) <- c("a", "b", "c")
  x <- as_curves(values)
  expect_equal(input_newdata(values[, c(2, 3, 1)], x), x)
  colnames(values)[3] <- "d"
  expect_refusal(input_newdata(values, x), "another grid")
})

test_that("a new table is read like the fitted one, even if it holds part of a day", {
  table <- cbind(hourly_table("2024-01-01 01:00", 53), price = 0)
  x <- quietly_curves(table[1:48, ], value = "load")
  today <- suppressMessages(input_newdata(table[49:53, ], x))
  expect_equal(time(today), as.Date("2024-01-03"))
  expect_equal(c(today$values), c(49:53 + 0.5, rep(NA, 19)))
})

test_that("curves from a later format are refused", {
  x <- as_curves(numbered_matrix(3, 2))
  x$format_version <- 99L
  expect_refusal(input_curves(x), "format 99")
})

test_that("the faults of other packages do not occur", {
  set.seed(3)
  values <- simulate_curves(150, d = 2, points = 12)$observed$values + 50
  signal <- function(x, ...) as.matrix(fitted(quiet_fit(x, ...)))
  clean <- signal(values, d = 2)

  partial <- values
  partial[150, 7:12] <- NA
  expect_true(all(is.finite(signal(partial, d = 1))))
  expect_lt(mean((signal(partial, d = 2) - clean)[1:140, ]^2), 0.01 * stats::var(c(clean)))

  padded <- signal(cbind(values, NA, 7), d = 2)
  expect_true(all(is.na(padded[, 13])))
  expect_equal(padded[, 14], rep(7, 150))
  for (points in 3:7) expect_true(all(is.finite(signal(values[, 1:points]))))

  uneven <- as_curves(values, grid = (1:12)^3)
  expect_gt(
    max(abs(signal(uneven, d = 1, method = "pca") - signal(values, d = 1, method = "pca"))), 0.01
  )
  days <- days_from("2024-01-01", 150)
  expect_equal(rownames(signal(as_curves(values, time = days), d = 2)), format(days))
  expect_equal(as.matrix(predict(denoise(values, d = 2), values)), clean)

  wide <- simulate_curves(30, d = 2, points = 300, white_share = 0.5)$observed
  expect_lte(dimensions(quiet_fit(wide))[["signal"]], 5)
})

test_that("a wide table takes its grid, time and weights in the order of a matrix", {
  values <- numbered_matrix(5, 3)
  days <- days_from("2020-01-01", 5)
  table <- as.data.frame(values)
  expect_equal(as_curves(table, c(1, 2, 5), days, 3:1), as_curves(values, c(1, 2, 5), days, 3:1))
  expect_equal(grid_points(as_curves(data.frame(days, table), c(1, 2, 5))), c(1, 2, 5))
  pass_on <- function(...) as_curves(...)
  expect_equal(bare_values(pass_on(table, value = 2:3)), values[, 2:3])
})

test_that("a period that cannot cut the series is refused with a remedy", {
  hours <- hourly_table("2020-01-01", 96)
  expect_refusal(as_curves(hours, period = "month"), "differ in length.*28 days")
  expect_refusal(as_curves(datasets::co2, period = "month"), "differ in length")
  expect_refusal(as_curves(hours, period = TRUE), "\"day\", \"week\", or \"year\", not TRUE")
  expect_refusal(as_curves(hours$load, period = "day"), "no dates that show where a day ends")
})

test_that("a result given as data, or data given as a fit, is pointed the right way", {
  set.seed(1)
  sim <- simulate_curves(60, d = 2, points = 10)
  fit <- denoise(sim$observed, 2, "pca")
  expect_refusal(denoise(sim), "\\$observed")
  expect_refusal(backtest(fit), "fitted\\(\\)")
  expect_refusal(denoise(forecast(fit)), "\\$mean")
  expect_refusal(white_noise_test(curve_moments(sim$observed)), "curves themselves")
  expect_refusal(impute(sim$observed), "Fit the curves first")
  expect_identical(grid_points(forecast(fit)), grid_points(sim$observed))
})
