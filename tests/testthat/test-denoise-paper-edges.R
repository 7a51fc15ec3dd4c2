mean_curves <- function(values) matrix(colMeans(values), nrow(values), ncol(values), byrow = TRUE)

test_that("one dimension works in everything that takes a fit", {
  values <- small_values(1, d = 1)
  withr::local_pdf(NULL)
  withr::local_seed(1)
  for (method in paper_methods) {
    fit <- denoise(values, method = method)
    expect_identical(dim(basis(fit)), c(20L, 1L))
    expect_agrees(as.matrix(fitted(fit)) + as.matrix(residuals(fit)), values)
    expect_agrees(predict(fit, values[7, ]), as.matrix(fitted(fit))[7, , drop = FALSE])
    ahead <- forecast(fit, h = 2)
    expect_true(all(as.matrix(ahead$lower[[1]]) < as.matrix(ahead$mean)))
    expect_output(print(fit), "300")
    expect_output(print(summary(fit)), "Verdict")
    expect_silent(plot(fit))
  }
})

test_that("a single grid point comes back unchanged, and is forecast as by ar.ols()", {
  series <- matrix(withr::with_seed(2, stats::arima.sim(list(ar = 0.8), 200)))
  model <- stats::ar.ols(series[, 1], FALSE, 1, intercept = FALSE, demean = TRUE)
  for (method in paper_methods) {
    fit <- denoise(series, 1, method)
    expect_agrees(fitted(fit), series)
    expect_agrees(forecast(fit, h = 2)$mean, predict(model, series[, 1], n.ahead = 2)$pred)
  }
})

test_that("white noise gives dimension zero, the mean curve, and a message", {
  withr::local_seed(3)
  white_noise <- function() matrix(stats::rnorm(100 * 10, mean = rep(1:10, each = 100)), 100)
  # The tests have a level, so now and then one of them rejects.
  selected <- replicate(30, ncol(basis(quiet_fit(white_noise(), method = "mise"))))
  expect_gte(mean(selected == 0), 0.8)
  values <- withr::with_seed(1, white_noise())
  for (method in paper_methods) {
    expect_message(fit <- denoise(values, method = method), "white noise.*mean curve")
    expect_identical(dim(basis(fit)), c(10L, 0L))
    expect_agrees(fitted(fit), mean_curves(values))
    expect_agrees(forecast(fit, h = 2)$mean, mean_curves(values)[1:2, ])
    expect_equal(noise_level(fit)[["level"]], 1)
    expect_equal(projector(fit), matrix(0, 10, 10))
    expect_silent(denoise(values, 0, method))
  }
})

test_that("curves without noise come back unchanged, with the dimension given or selected", {
  withr::local_seed(4)
  for (d in c(1, 2, 4, 6)) {
    values <- small_values(d, d = d, noise_level = 0)
    for (method in paper_methods) {
      # One direction of the paper's model with d = 6 barely persists, and may be taken for noise.
      for (given in if (d == 6) list(d) else list(d, NULL)) {
        fit <- unwarned(denoise(values, given, method))
        expect_agrees(fitted(fit), values)
        expect_identical(dimensions(fit)[["perpendicular"]], 0L)
      }
    }
  }
})

test_that("rounding error is not reported as a noise space", {
  for (seed in 1:5) {
    fit <- denoise(small_values(seed, d = 6, noise_level = 0), 6, "pca")
    expect_identical(unname(dimensions(fit)), c(6L, 0L, 0L, 0L))
  }
})

test_that("a search for the dimension that ends at its limit says so", {
  withr::local_seed(5)
  # Sixteen cycles, which take more dimensions than sixty curves can support.
  values <- cos(outer(1:60, rep(seq(0.1, 3, length.out = 16), 2)) + rep(0:1 * pi / 2, each = 960))
  expect_message(denoise(values, method = "pca"), "the largest that was tried")
})

test_that("constant columns stay constant and change nothing else", {
  values <- small_values(6, n = 1000)
  padded <- cbind(0, values, -3e5)
  for (method in paper_methods) {
    plain <- denoise(values, 2, method)
    fit <- denoise(padded, 2, method)
    expect_agrees(as.matrix(fitted(fit))[, 2:21], fitted(plain))
    expect_agrees(as.matrix(fitted(fit))[, c(1, 22)], padded[, c(1, 22)], tolerance = 1e-13)
    expect_agrees(noise_level(fit), noise_level(plain))
  }
})

test_that("identical curves come back unchanged", {
  values <- matrix(0.1 * 1:5, 50, 5, byrow = TRUE)
  for (method in paper_methods) {
    expect_message(fit <- denoise(values, method = method), "dimension 0")
    expect_agrees(fitted(fit), values)
    expect_identical(unname(dimensions(fit)), integer(4))
    expect_equal(unname(noise_level(fit)), numeric(4))
  }
})

# Both directions persist strongly, so a sample of this size is close to the limit.
slow <- diag(c(0.8, -0.7))

test_that("noise wholly inside the signal space stays, and is reported as remaining", {
  values <- small_values(7, 2e4, white_share = 0, angles = 0, noise_dimension = 2, dynamics = slow)
  for (method in paper_methods) expect_agrees(fitted(denoise(values, 2, method)), values)
  for (method in c("mise", "orthogonal")) {
    fit <- denoise(values, 2, method)
    expect_identical(unname(dimensions(fit)), c(2L, 2L, 2L, 0L))
    expect_lt(max(abs(noise_level(fit)[c("removed", "remaining")] - c(0, 0.2))), 0.03)
  }
})

test_that("noise wholly outside the signal space goes", {
  sim <- small_sample(8, 2e4, white_share = 0, angles = pi / 2, noise_level = 0.1, dynamics = slow)
  for (method in paper_methods) {
    fit <- denoise(sim$observed, 2, method)
    expect_lt(mean((as.matrix(fitted(fit)) - as.matrix(sim$signal))^2), 0.01 * 0.1)
    expect_lt(abs(noise_level(fit)[["removed"]] - 0.1), 0.01)
  }
})

test_that("a singular covariance at lag two gives the orthogonal projection, and a warning", {
  # No two values that are not zero lie two steps apart in either column.
  scores <- cbind(rep(c(1, 1, 0, 0, -1, -1, 0, 0), 25), rep(c(0, 0, 0.1, -0.1, 0, 0, 0, 0), 25))
  values <- cbind(scores[, 1], 2 * scores[, 1])
  expect_warning(fit <- denoise(values, 1, "mise"), "singular, so the curves were projected")
  expect_agrees(fitted(fit), values)
  expect_warning(fit <- denoise(scores, 2, "mise"), "singular, so the curves were projected")
  expect_agrees(fitted(fit), scores)
})

test_that("a nearly singular covariance at lag two is never passed over", {
  withr::local_seed(9)
  shocks <- stats::rnorm(401)
  # A moving average, and a cycle of eight steps: neither is correlated at lag two.
  for (score in list(shocks[-1] + shocks[-401], cos(1:400 * pi / 4))) {
    values <- outer(score, 1:6) + stats::rnorm(2400)
    expect_warning(fit <- denoise(values, 1, "mise"), "nearly singular.*Lower `d`")
    expect_output(print(summary(fit)), "unreliable")
    expect_silent(fit <- denoise(values, 1, "orthogonal"))
    expect_warning(noise_level(fit), "Only removed is reliable")
    expect_silent(noise_level(denoise(values, 1, "pca")))
  }
})

test_that("a nearly singular perpendicular covariance is never passed over", {
  none <- c(noise = 0.01, parallel = 0.01, perpendicular = 0)
  outcomes <- vapply(1:20, function(seed) {
    sim <- small_sample(seed, n = 800, white_share = 0, noise_level = 0.05)
    run <- evaluate_promise(denoise(sim$observed, 2, "mise", threshold = none))
    left <- mean((as.matrix(fitted(run$result)) - as.matrix(sim$signal))^2) / 0.05
    c(left = left, warned = any(grepl("Denoising added noise.*perpendicular", run$warnings)))
  }, numeric(2))
  ruined <- outcomes["left", ] > 3
  expect_gt(sum(ruined), 3)
  expect_true(all(outcomes["warned", ruined] == 1))
  expect_true(all(outcomes["warned", outcomes["left", ] < 0.5] == 0))
})

test_that("ordinary samples of the paper's design raise no warning", {
  for (seed in 1:10) expect_silent(denoise(small_values(seed, n = 800, d = 4), 4, "mise"))
})

test_that("bad input gets an error that names the cause", {
  values <- small_values(10, n = 40, white_share = 0)
  for (method in paper_methods) {
    expect_refusal(denoise(replace(values, 45, -Inf), 2, method), "1 infinite value")
    expect_refusal(denoise(matrix(letters, 26, 4), 2, method), "numeric|numbers")
    expect_refusal(denoise(values[1:4, ], 2, method), "4 curves.*at least 6")
    expect_refusal(denoise(values[1:8, ], 2, method, var_order = 3), "Lower `lags` or `var_order`")
    expect_refusal(denoise(values, 11, method), "`d` is 11, but the curves vary in only 10")
    expect_refusal(denoise(values, 2, method, treshold = 0.1), "Did you mean `threshold`")
    expect_refusal(denoise(values, 2, method, threshold = c(noise = 0.1)), "or three named")

    fit <- unwarned(denoise(as_curves(values, grid = 1:20), 2, method))
    expect_refusal(predict(fit, values[, -1]), "19.*20|20.*19")
    expect_refusal(predict(fit, as_curves(values, grid = (1:20)^2)), "grid")
    expect_refusal(predict(fit, replace(values, 1, Inf)), "`newdata`.*infinite")
    expect_refusal(predict(fit, new_data = values), "Did you mean `newdata`")
    expect_refusal(fitted(fit, type = "onestep"), "one_step")
    expect_refusal(predict(fit, h = 3), "forecast\\(fit")
  }
  expect_refusal(denoise(values, 2, "mize"), "`method` must be")
})
