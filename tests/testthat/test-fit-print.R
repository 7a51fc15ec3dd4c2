test_that("a fit and its summary say what was found", {
  set.seed(1)
  fit <- denoise(simulate_curves(800, d = 2, points = 24)$observed, 2, "mise")
  expect_snapshot({
    fit
    summary(fit)
  })
})

test_that("the default fit prints in ten lines, with its own figures", {
  set.seed(2)
  fit <- denoise(simulate_curves(400, d = 2, points = 24)$observed)
  lines <- utils::capture.output(print(fit))
  expect_lte(length(lines), 10)
  expect_lte(max(nchar(lines)), 80)
  level <- sprintf("%.1f%% of the variance", 100 * noise_level(fit)[["level"]])
  for (text in c("2 patterns that persist (chosen by likelihood)", level, "converged")) {
    expect_match(lines, text, fixed = TRUE, all = FALSE)
  }
})

test_that("no signal, no noise and many patterns each read well", {
  set.seed(3)
  expect_output(print(summary(quiet_fit(matrix(rnorm(600), 100)))), "every denoised curve is the")
  persistent <- replicate(8, as.numeric(arima.sim(list(ar = 0.8), 300)))
  expect_output(print(denoise(persistent, 8, "pca")), "Noise: +none found")
  expect_output(print(summary(denoise(persistent, 8, "pca"))), "and 2 more in")
  expect_output(print(denoise(co2)), "under 0.1% of the variance")
})

test_that("summary() gives each pattern's share and its autocorrelation", {
  set.seed(4)
  values <- as.matrix(simulate_curves(300, d = 2, points = 24)$observed)
  components <- prcomp(values)
  patterns <- summary(denoise(values, 2, "pca"))$patterns
  expect_equal(patterns$share, prop.table(components$sdev^2)[1:2])
  expect_equal(patterns$persistence, diag(acf(components$x[, 1:2], 1, plot = FALSE)$acf[2, , ]))
})
