test_that("tidy tables of a fit agree with its own accessors", {
  x <- as_curves(datasets::nottem)
  fit <- denoise(x, d = 2, method = "pca")
  table <- augment(fit)
  expect_equal(table$value, c(datasets::nottem))
  expect_equal(table$.fitted, c(as.ts(fitted(fit))))
  expect_equal(table$.resid, c(as.ts(residuals(fit))))
  expect_equal(augment(fit, newdata = x[1:2, ]), table[1:24, ])
  expect_equal(subset(tidy(fit), component == 2)$value, unname(basis(fit)[, 2]))
  expect_equal(glance(fit)$d_signal, 2)
  expect_equal(glance(fit)$noise_level, noise_level(fit)[["level"]])
})

test_that("curves have tidy tables too", {
  x <- as_curves(datasets::nottem)
  expect_equal(tidy(x)$value, c(datasets::nottem))
  expect_equal(augment(x)$label[13], "Jan")
  expect_equal(unlist(glance(x)), c(nobs = 20, points = 12, start = 1920, end = 1939, missing = 0))
})
