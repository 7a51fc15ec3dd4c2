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
  for (text in c("2 patterns that persist", level, "converged")) {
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

test_that("the printed shares of baseline, signal and noise are those of the simulation", {
  withr::local_seed(5)
  drawn <- simulate_curves(700, d = 2, points = 24)
  signal <- bare_values(drawn$signal)
  parts <- list(outer(1:700 %% 7 < 2, rep(2, 24)), signal, bare_values(drawn$observed) - signal)
  truth <- prop.table(vapply(parts, function(part) sum(apply(part, 2, var)), 1))
  fit <- quiet_fit(replace(Reduce(`+`, parts), 99, 9999), season = 7)
  lines <- utils::capture.output(print(fit))
  shown <- grep("^  (Baseline|Signal|Noise):", lines, value = TRUE)
  shares <- as.numeric(sub("^[^0-9]*([0-9.]+)%.*", "\\1", shown)) / 100
  expect_lt(max(abs(shares - truth)), 0.02)
  expect_equal(sum(shares), 1, tolerance = 0.002)
  expect_equal(noise_level(fit)[["level"]], shares[3], tolerance = 0.01)
  expect_match(lines, "Outliers: +1 value set aside", all = FALSE)
})

test_that("curves are called white noise only if forecasts treat them so", {
  withr::local_seed(6)
  expect_message(fit <- denoise(matrix(rnorm(2400), 200)), "look like white noise")
  expect_output(print(fit), "Forecasts: the mean curve")
  fit$forecaster$dynamics[c("kind", "period", "shares")] <- list("chosen", 7L, c(levels = 1))
  said <- conditionMessage(rlang::catch_cnd(report_no_signal(fit)))
  expect_match(said, "cycle\\s+of\\s+7")
  expect_false(grepl("white noise", said))
})
