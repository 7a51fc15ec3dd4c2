test_that("an updated fit is the fit to the whole series", {
  x <- as_curves(withr::with_seed(1, two_factor_values()), time = as.Date("2020-01-01") + 0:119)
  for (method in c("ml", "mise")) {
    fit <- denoise(x[1:100, ], 2, method, lags = 3)
    expect_equal(update(fit, x[101:120, ]), denoise(x, 2, method, lags = 3))
    expect_equal(update(fit, x$values[101, ]), denoise(x[1:101, ], 2, method, lags = 3))
  }
  expect_equal(update(fit, d = 1, method = "pca"), denoise(x[1:100, ], 1, "pca", lags = 3))
})

test_that("a fit to moments takes in curves or moments, and does not grow", {
  x <- as_curves(withr::with_seed(2, two_factor_values()), time = 1901:2020)
  expected <- forecast(denoise(x, 2, "mise"), 2)$mean
  first <- denoise(curve_moments(x[1:100, ]), 2, "mise")
  fit <- Reduce(function(fit, row) update(fit, x$values[row, ]), 101:120, first)
  expect_equal(forecast(fit, 2)$mean, expected)
  expect_lte(as.numeric(object.size(fit)), 1.02 * as.numeric(object.size(first)))
  later <- curve_moments(x[101:120, ])
  expect_equal(forecast(update(first, later), 2)$mean, expected)
  expect_equal(forecast(update(denoise(x[1:100, ], 2, "mise"), later), 2)$mean, expected)
})

test_that("curves already seen, and unknown arguments, are refused", {
  x <- as_curves(nottem)
  fit <- denoise(x, 1, "pca")
  expect_refusal(update(fit, x[20, ]), "must come after")
  expect_refusal(update(denoise(curve_moments(x), 1, "pca"), x[20, ]), "counts twice")
  expect_refusal(update(fit, dimension = 2), "no argument `dimension`")
  expect_refusal(update(fit, d = quote(stop("evaluated"))), "`d` must be")
  expect_refusal(update(fit, NULL, 2), "unnamed")
})
