signal_of <- function(...) unname(as.matrix(fitted(quiet_fit(..., outliers = FALSE))))

test_that("under white noise, smoothing halves what a short series leaves", {
  set.seed(1)
  left <- replicate(5, {
    simulated <- simulate_curves(40, points = 100, white_share = 1)
    vapply(list("auto", FALSE), function(smooth) {
      share_of_noise_left(signal_of(simulated$observed, smooth = smooth), simulated)
    }, numeric(1))
  })
  expect_lt(median(left[1, ]), 0.075)
  expect_gt(median(left[2, ]), 0.14)
})

test_that("a smoothed fit is a projection, and its scores, dynamics and noise level agree", {
  set.seed(2)
  for (n in c(30, 200)) {
    values <- as.matrix(simulate_curves(n, d = 2, points = 60, white_share = 0.6)$observed)
    for (method in denoise_methods) {
      fit <- unwarned(quiet_fit(values, 2, method, var_order = 1, smooth = TRUE, outliers = FALSE))
      centre <- coef(fit, "mean")
      expect_lt(sd(diff(centre, differences = 2)), sd(diff(colMeans(values), differences = 2)) / 2)
      operator <- projector(fit)
      expect_equal(operator %*% operator, operator)
      expect_equal(crossprod(basis(fit)) / 60, diag(2), ignore_attr = TRUE)
      projected <- t(centre + operator %*% (t(values) - centre))
      expect_equal(as.matrix(fitted(fit, "projected")), projected, ignore_attr = TRUE)
      scores <- coef(fit, "scores")
      expect_equal(t(centre + basis(fit) %*% t(scores)), fitted(fit)$values, ignore_attr = TRUE)
      expect_equal(
        fit$noise[["removed"]],
        mean(as.matrix(residuals(fit))^2) / mean(scale(values, scale = FALSE)^2)
      )
      if (method != "ml") {
        plain <- ar.ols(scores, FALSE, 1, demean = FALSE, intercept = FALSE)
        expect_equal(coef(fit)[, , 1], plain$ar[1, , ], ignore_attr = TRUE)
      }
      if (method == "pca") expect_equal(operator, t(operator))
    }
  }
})

test_that("moments are smoothed as the curves are", {
  set.seed(3)
  curves <- simulate_curves(150, d = 2, points = 40, white_share = 0.5)$observed
  whole <- denoise(curves, outliers = FALSE)
  expect_equal(projector(denoise(curve_moments(curves))), projector(whole), tolerance = 1e-5)
})

test_that("columns in no order, rough patterns and constant columns are left alone", {
  set.seed(4)
  values <- as.matrix(simulate_curves(60, d = 2, points = 50, white_share = 1)$observed)
  shuffled <- unname(values[, sample(50)])
  expect_identical(signal_of(shuffled), signal_of(shuffled, smooth = FALSE))

  scores <- replicate(2, arima.sim(list(ar = 0.8), 60))
  signal <- scores %*% rbind(sin(1:50 / 8), rnorm(50))
  signal[, 1:6] <- 0
  observed <- signal + cbind(matrix(0, 60, 6), matrix(rnorm(60 * 44, sd = 0.5), 60))
  smooth <- signal_of(observed)
  expect_lt(mean((smooth - signal)^2), mean((signal_of(observed, smooth = FALSE) - signal)^2))
  expect_lt(max(abs(smooth[, 1:6])), 1e-10)
})

test_that("a sharp feature of the mean curve is kept, on an uneven grid", {
  set.seed(5)
  age <- c(0:40, seq(42, 100, by = 2))
  centre <- replace(-8 + age / 14, 1, -4)
  signal <- t(centre + outer(exp(-age / 50), as.numeric(arima.sim(list(ar = 0.9), 50)) / 5))
  observed <- as_curves(signal + rnorm(length(signal), sd = 0.15), grid = age)
  error <- signal_of(observed) - signal
  expect_lt(abs(mean(error[, 1])), 0.06)
  expect_lt(mean(error^2), 0.6 * mean((signal_of(observed, smooth = FALSE) - signal)^2))
})

test_that("surfaces are smoothed, and a point never observed does not pull its neighbours", {
  set.seed(6)
  pattern <- outer(sin(1:12 / 4), cos(1:10 / 5))
  signal <- outer(as.numeric(arima.sim(list(ar = 0.8), 40)), pattern) + 5
  observed <- signal + rnorm(length(signal), sd = 0.5)
  observed <- as_curves(observed)
  observed$values[, 54] <- NA
  error <- function(smooth) {
    mean((signal_of(observed, smooth = smooth) - as.matrix(as_curves(signal)))^2, na.rm = TRUE)
  }
  expect_lt(error("auto"), 0.5 * error(FALSE))
})
