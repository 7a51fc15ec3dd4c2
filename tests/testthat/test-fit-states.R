# A fit with noise inside its signal space and two lags, and a short stretch with every kind of gap.
noisy_case <- function() {
  set.seed(1)
  simulated <- simulate_curves(
    1500, 2,
    points = 7, noise_dimension = 3, angles = c(pi / 4, 0), white_share = 0.2
  )
  complete <- unname(as.matrix(simulated$observed))
  broken <- complete[1:14, ]
  broken[cbind(c(1, 3, 3, 9), c(2, 1, 6, 4))] <- NA
  broken[5:6, ] <- NA
  broken[11, -3] <- NA
  broken[14, 4:7] <- NA
  list(fit = denoise(complete, var_order = 2), complete = complete[1:40, ], broken = broken)
}

test_that("the smoother equals a direct Gaussian conditioning, with and without gaps", {
  case <- noisy_case()
  model <- case$fit$model
  expect_gt(max(model$dynamics$measurement), 0.05)
  for (values in case[c("complete", "broken")]) {
    direct <- condition_directly(model, values)
    smoothed <- cpp_smoothed_states(model, values)
    expect_equal(smoothed$states, direct$states, tolerance = 1e-7)
    for (t in seq_len(nrow(values))) {
      expect_equal(
        matrix(smoothed$covariances[, smoothed$covariance_of[t]], 2),
        direct$covariance[2 * t - 1:0, 2 * t - 1:0],
        tolerance = 1e-6
      )
    }
  }
})

test_that("the filter equals a direct conditioning on each curve and its past", {
  case <- noisy_case()
  model <- case$fit$model
  direct <- t(vapply(1:14, function(t) {
    condition_directly(model, case$broken, t)$states[t, ]
  }, numeric(2)))
  expect_equal(signal_states(model, case$broken, "filtered"), direct, tolerance = 1e-7)
})

test_that("the first guess in the gaps equals a direct conditioning on the whole series", {
  case <- noisy_case()
  expect_equal(
    cpp_expected_values(case$fit$model, case$broken),
    condition_directly(case$fit$model, case$broken)$values,
    tolerance = 1e-7, ignore_attr = TRUE
  )
})

test_that("an explosive model does not run away across a long gap", {
  case <- noisy_case()
  model <- case$fit$model
  model$dynamics$coefficients <- cbind(diag(1.5, 2), diag(0, 2))
  values <- rbind(case$complete, matrix(NA, 300, 7))
  expect_lt(max(abs(signal_states(model, values, "filtered"))), 100)
})

test_that("dynamics whose roots cannot be found stop the filter", {
  set.seed(9)
  values <- as.matrix(simulate_curves(100, d = 2, points = 12)$observed)
  fit <- denoise(values, 2, "pca")
  fit$model$dynamics$coefficients[1] <- NaN
  values[5, ] <- NA
  expect_error(predict(fit, values), "roots", class = "ftsdenoise_error")
})
