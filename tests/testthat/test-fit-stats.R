test_that("coef() gives the scores in the basis, and their least-squares VAR", {
  set.seed(1)
  curves <- simulate_curves(400, d = 2, points = 20)$observed
  for (method in denoise_methods) {
    fit <- unwarned(denoise(curves, 2, method, var_order = 2))
    scores <- coef(fit, "scores")
    expect_equal(
      sweep(tcrossprod(scores, basis(fit)), 2, coef(fit, "mean"), "+"),
      as.matrix(fitted(fit)),
      ignore_attr = TRUE
    )
    plain <- ar.ols(scores, FALSE, 2, demean = FALSE, intercept = FALSE)
    expect_equal(coef(fit), aperm(plain$ar, c(2, 3, 1)), ignore_attr = TRUE, tolerance = 1e-6)
    expect_equal(crossprod(basis(fit)) / 20, diag(2), ignore_attr = TRUE)
  }
  expect_identical(dim(coef(denoise(curves, 0))), c(0L, 0L, 1L))
})

test_that("nobs() leaves out missing curves", {
  values <- as.matrix(as_curves(nottem))
  values[c(4, 9), ] <- NA
  expect_equal(nobs(denoise(values, 1)), 18)
})

test_that("logLik() without a signal is that of independent normal curves", {
  set.seed(2)
  values <- matrix(rnorm(400), 100) %*% matrix(runif(16), 4)
  # The coordinates are those of the curves times the root of the weights.
  covariance <- cov(values / 2) * 99 / 100
  found <- logLik(denoise(values, 0))
  expect_equal(as.numeric(found), -50 * (log(det(2 * pi * covariance)) + 4))
  expect_equal(attr(found, "df"), 4 + 10)
  expect_error(logLik(denoise(values, 1, "pca")), "has no likelihood")
})

test_that("the mean and the projector together denoise a curve", {
  values <- small_values(1)
  fit <- denoise(values, 2, "mise")
  centre <- coef(fit, "mean")
  expect_equal(centre, colMeans(values))
  expect_equal(centre + drop(projector(fit) %*% (values[1, ] - centre)), fitted(fit)$values[1, ])
})

test_that("logLik() with a smaller d is that of a VAR for the scores kept, and AIC() finds d", {
  set.seed(3)
  curves <- simulate_curves(600, d = 4, points = 20)$observed
  fits <- lapply(0:4, function(d) denoise(curves, d, var_order = 1, outliers = FALSE))
  values <- vapply(fits, logLik, numeric(1))
  expect_true(all(diff(values) > 10))
  expect_identical(which.min(vapply(fits, AIC, numeric(1))), 5L)

  scores <- replicate(3, as.numeric(arima.sim(list(ar = 0.7), 600))) %*% diag(3:1)
  fits <- lapply(c(0, 2), function(d) denoise(scores, d, var_order = 1, outliers = FALSE))
  kept <- coef(fits[[2]], "scores")
  left <- stats::lm.fit(kept[-600, ], kept[-1, ])$residuals
  expect_equal(
    as.numeric(logLik(fits[[2]])) - as.numeric(logLik(fits[[1]])),
    -599 / 2 * log(det(crossprod(left)) / det(crossprod(kept[-1, ])))
  )
})
