daily_fit <- function(method = "ml", d = NULL, ...) {
  set.seed(1)
  values <- unname(as.matrix(simulate_curves(200, d = 2, points = 24)$observed))
  denoise(as_curves(values, time = days_from("2020-01-01", 200), ...), d, method)
}

test_that("each picture of a fit shows its parts, with the dates and units as they are", {
  fit <- daily_fit(units = "{stop()} %s")
  expect_drawn(plot(fit), c("Observed", "Denoised", "95% band", "2020-07-13", "{stop()} %s"))
  expect_drawn(plot(fit, curves = 1:3, level = 0.8, main = "Mine"), c("80% band", "Mine"))
  expect_false(any(grepl("band", drawn_text(plot(fit, level = NULL)))))
  expect_drawn(plot(fit, "parts"), c("Observed", "Denoised", "Noise"))
  expect_drawn(plot(fit, "basis"), "Signal: 2 patterns")
  expect_drawn(plot(fit, "dimension"), "Dimension")
  expect_drawn(screeplot(fit), c("Share of the variance", "Left out"))
  expect_drawn(plot(daily_fit("orthogonal", 2), "dimension"), "Share of the eigenvalues of K")
  expect_drawn(plot(daily_fit(d = 0), "basis"), "Signal: 0 patterns")
})

test_that("surfaces are drawn as images, and variables in a panel each", {
  values <- as.matrix(daily_fit()$data)
  surfaces <- denoise(array(values, c(200, 4, 6)))
  expect_drawn(plot(surfaces), c("Observed, 200", "Denoised, 200", "Noise, 198"))
  expect_drawn(plot(surfaces, "basis"), c("Signal pattern 2", "Noise pattern 1"))
  both <- denoise(list(warm = values[, 1:12], damp = values[, 13:24]))
  expect_drawn(plot(both), c("warm", "damp"))
  expect_drawn(plot(both, "parts"), c("warm, Denoised", "damp, Noise"))
})

test_that("rows that are not a stretch of the series are refused", {
  expect_refusal(plot(daily_fit(), curves = c(1, 5)), "consecutive row numbers from 1 to 200")
})

test_that("a title from bquote() is drawn and not evaluated", {
  fit <- daily_fit(d = 2)
  for (type in c("curves", "parts", "basis", "dimension")) {
    expect_drawn(plot(fit, type, main = quote("Mine" + unknown)), "Mine")
  }
})

test_that("curves are chosen by their times", {
  fit <- daily_fit(d = 2)
  days <- as.Date("2020-02-01") + 0:2
  by_row <- fit_figure(fit, curves = 32:34)
  for (curves in list(days, format(days), days[-2])) {
    expect_equal(fit_figure(fit, curves = curves), by_row)
  }
  expect_length(fit_figure(fit, curves = "2020-02")$panels[[1]]$x$time, 29)
  expect_drawn(plot(fit, curves = days + c(0, 9, 40)), c("2020-02-11", "Grid point"))
  expect_refusal(plot(fit, curves = "2021-02-01"), "from 2020-01-01 to 2020-07-18")
  expect_refusal(plot(fit, curves = 900), "row numbers from 1 to 200")
})

test_that("a fit on ages is overlaid on them, in the units given", {
  fit <- denoise(rates(), transform = "log")
  figure <- fit_figure(fit, curves = c(1995, 2020))
  expect_equal(layer_table(figure, "2020")$x, 0:80)
  expect_equal(layer_table(figure, "2020")$y, unname(fitted(fit)$values[30, ]))
  expect_drawn(plot(fit), c("Age", "1991", "2020", "Observed", "95% band"))
  expect_drawn(plot(fit, curves = 1:12), c("Year", "Denoised"))
  band <- layer_table(fit_figure(fit, at = 65, level = 80), "80% band")
  expect_equal(band$upper, unname(confint(fit, level = 0.8)$upper$values[, 66]))
  parts <- fit_figure(fit, "parts")$panels
  expect_equal(parts[[1]]$layers[[1]]$values, rates()$values, ignore_attr = TRUE)
  expect_identical(parts[[3]]$title, "Noise (as a ratio)")
})

test_that("a forecast on ages is overlaid in every panel, or followed at some of them", {
  ahead <- forecast(denoise(list(women = rates(), men = 2 * rates()), transform = "log"), 10)
  figure <- forecast_figure(ahead)
  expect_equal(layer_table(figure, "Forecast, 2030", 2)$y, unname(ahead$mean$values[10, 82:162]))
  expect_identical(shared_part(figure, "x", "label"), "Age")
  series <- forecast_figure(ahead, at = 65)
  expect_equal(layer_table(series, "95%")$y, unname(ahead$lower$`95`$values[, 66]))
  expect_drawn(plot(ahead, type = "series"), c("women, Age 0", "men, Age 80", "Year"))
})

test_that("scores, filled values and outliers are drawn where they are", {
  x <- daily_fit(d = 2)$data
  x[50:51, ] <- x[90, 3] <- NA
  x[120, 7] <- 500
  fit <- suppressMessages(denoise(x, d = 2))
  expect_equal(layer_table(fit_figure(fit, "scores"), panel = 2)$y, coef(fit, "scores")[, 2])
  filled <- layer_table(fit_figure(fit, "filled"), "Filled")
  expect_equal(filled$y, c(t(impute(fit)$values[50:51, ])))
  expect_drawn(plot(fit, "filled", overlay = TRUE), c("Filled", "2020-02-19"))
  for (figure in list(fit_figure(fit, "outliers"), fit_figure(fit, curves = 119:121))) {
    expect_true(500 %in% layer_table(figure, "Outlier")$y)
  }
  surfaces <- suppressMessages(denoise(array(x$values, c(200, 4, 6)), d = 2))
  expect_drawn(plot(surfaces, "filled"), "Filled, 50")
  expect_drawn(plot(surfaces, "outliers"), "Outliers, 120")
  expect_refusal(plot(surfaces, "series"), "follows them over time")
  plain <- daily_fit("pca", 2)
  expect_refusal(plot(plain, "filled"), "no gaps")
  expect_refusal(plot(plain, "outliers"), "no outliers")
  expect_refusal(plot(daily_fit(d = 0), "scores"), "no patterns")
})

test_that("filled values and smooth curves are drawn with their bands, in the units given", {
  x <- rates()
  x[12, 30:40] <- NA
  fit <- denoise(x, transform = "log")
  band <- function(figure) Find(function(layer) layer$kind == "band", figure_layers(figure))$table
  filled <- band(fit_figure(fit, "filled"))
  expect_equal(filled$upper, unname(confint(fit, type = "observed")$upper$values[12, ]))
  smooth <- fit_figure(fit, curves = 2010, estimate = "smooth")
  expect_equal(layer_table(smooth, "2010")$y, unname(fitted(fit, "smooth")$values[20, ]))
  expect_equal(band(smooth)$y, unname(confint(fit, type = "smooth")$lower$values[20, ]))
  expect_drawn(plot(fit, "parts", estimate = "smooth"), "Remainder (as a ratio)")
  expect_refusal(plot(fit, estimate = "rough"), "`estimate` must be")
})

test_that("a day without a curve, and limits that are not numbers, are refused by name", {
  days <- as.Date("2024-01-01") + which(0:139 %% 7 < 5) - 1
  values <- withr::with_seed(1, as.matrix(simulate_curves(100, d = 2, points = 24)$observed))
  fit <- denoise(as_curves(unname(values), time = days), 2)
  expect_refusal(fit_figure(fit, curves = "2024-01-06"), "2024-01-06, when the series has no curve")
  expect_refusal(fit_figure(fit, "parts", zlim = "a"), "`zlim` must be two finite numbers")
  expect_refusal(fit_figure(fit, ylim = 0), "`ylim` must be two finite numbers")
})
