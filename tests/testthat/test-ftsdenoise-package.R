test_that("impute() does the same when Hmisc's masks it", {
  skip_if_not_installed("Hmisc")
  x <- as_curves(nottem)
  x[5, 3:6] <- NA
  fit <- denoise(x, 1, "pca")
  expect_identical(Hmisc::impute(fit), impute(fit))
  expect_identical(Hmisc::impute(fit = fit, newdata = x[4:6, ]), impute(fit, x[4:6, ]))
  expect_refusal(Hmisc::impute(x), "Fit the curves first")
})
