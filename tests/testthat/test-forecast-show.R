test_that("under a transform, a forecast prints medians and true half-widths", {
  ahead <- forecast(denoise(rates(), 1, transform = "log"), h = 2)
  widths <- as.matrix(ahead$upper[["95"]] - ahead$lower[["95"]])
  expect_equal(summary(ahead)$margin_95, unname(drop(widths %*% ahead$mean$domain$weights)) / 2)
  expect_output(print(ahead), "medians.*margin \\(95%\\)")
  expect_output(print(forecast(denoise(log(rates()), 1))), "+/- (95%)", fixed = TRUE)
})
