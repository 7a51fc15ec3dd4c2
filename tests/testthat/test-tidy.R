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

test_that("augment() adds the bands of confint() and marks outliers", {
  x <- withr::with_seed(1, simulate_curves(150, d = 2, points = 20)$observed)
  x[40, 7] <- 500
  fit <- suppressMessages(denoise(x, d = 2))
  table <- augment(fit, level = 90, outliers = TRUE)
  expect_equal(table$.lower, c(t(confint(fit, level = 0.9)$lower$values)))
  expect_true(table$.outlier[39 * 20 + 7])
  expect_lt(mean(table$.outlier), 0.02)
  expect_message(new <- augment(fit, x[31:50, ], level = 0.9, outliers = TRUE), "Set aside")
  band <- suppressMessages(confint(fit, level = 0.9, newdata = x[31:50, ]))
  expect_equal(new$.upper, c(t(band$upper$values)))
  expect_true(new$.outlier[9 * 20 + 7])
  expect_refusal(augment(fit, type = "filtered", level = 0.9), "no band")
})

test_that("a forecast's table is long or wide", {
  ahead <- forecast(denoise(datasets::nottem, 1, "pca"), h = 2, level = 80)
  wide <- as.data.frame(ahead, format = "wide")
  expect_named(wide, c("time", month.abb))
  expect_equal(unname(as.matrix(wide[-1])), unname(as.matrix(ahead)))
  expect_identical(tidy(ahead, format = "wide"), wide)
  expect_named(tidy(ahead), c("time", "grid", "horizon", "mean", "lower_80", "upper_80", "label"))
  expect_refusal(as.data.frame(ahead, format = "tall"), "`format` must be")
})
