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
  expect_drawn(plot(fit, "parts"), c("Observed", "Signal", "Noise"))
  expect_drawn(plot(fit, "basis"), "Signal: 2 patterns")
  expect_drawn(plot(fit, "dimension"), "Dimension")
  expect_drawn(screeplot(fit), c("Share of the variance", "Left out"))
  expect_drawn(plot(daily_fit("orthogonal", 2), "dimension"), "Share of the eigenvalues of K")
  expect_drawn(plot(daily_fit(d = 0), "basis"), "Signal: 0 patterns")
})

test_that("surfaces are drawn as images, and variables in a panel each", {
  values <- as.matrix(daily_fit()$data)
  surfaces <- denoise(array(values, c(200, 4, 6)))
  expect_drawn(plot(surfaces), c("Observed, 200", "Signal, 200", "Noise, 198"))
  expect_drawn(plot(surfaces, "basis"), c("Signal pattern 2", "Noise pattern 1"))
  both <- denoise(list(warm = values[, 1:12], damp = values[, 13:24]))
  for (type in c("curves", "parts")) expect_drawn(plot(both, type), c("warm", "damp"))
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
