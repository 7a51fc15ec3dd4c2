expect_coordinates <- function(values, weights = rep(1 / ncol(values), ncol(values))) {
  found <- principal_coordinates(values, weights)
  rank <- length(found$variances)
  centred <- scale(values, scale = FALSE)
  singular <- svd(centred * rep(sqrt(weights), each = nrow(values)), 0, 0)$d
  expect_equal(found$variances * found$unit^2, singular[seq_len(rank)]^2 / (nrow(values) - 1))
  expect_equal(crossprod(found$axes * sqrt(weights)), diag(rank))
  expect_equal(found$unit * tcrossprod(found$scores, found$axes), centred, ignore_attr = TRUE)
  rank
}

test_that("coordinates are the principal components of any shape, on every path", {
  withr::local_seed(1)
  on_each_path(function() {
    expect_identical(expect_coordinates(matrix(rnorm(531 * 53), 531), prop.table(1:53)), 53L)
    expect_identical(expect_coordinates(matrix(rnorm(19 * 600), 19), prop.table(1:600)), 18L)
    expect_identical(expect_coordinates(matrix(rnorm(7), 7)), 1L)
  })
})

test_that("a low rank is found exactly, under a huge mean too", {
  withr::local_seed(2)
  values <- matrix(rnorm(300 * 5), 300) %*% (matrix(rnorm(5 * 80), 5) * 10^-(0:4))
  expect_identical(expect_coordinates(values), 5L)
  expect_identical(expect_coordinates(t(values)), 5L)
  expect_length(principal_coordinates(values + 1e9, rep(1 / 80, 80))$variances, 5)
})

test_that("the scale of the curves does not matter, and constant ones have no coordinates", {
  withr::local_seed(3)
  values <- two_factor_values()
  weights <- rep(1 / 9, 9)
  plain <- principal_coordinates(values, weights)
  for (scale in c(1e-200, 1e200)) {
    scaled <- principal_coordinates(values * scale, weights)
    expect_equal(scaled$variances, plain$variances)
    expect_equal(scaled$unit / scale, plain$unit)
  }
  constant <- principal_coordinates(matrix(0.1, 30, 9), weights)
  expect_identical(constant$mean, rep(0.1, 9))
  expect_identical(dim(constant$scores), c(30L, 0L))
  expect_refusal(principal_coordinates(cbind(c(1.7e308, -1.7e308, 0)), 1), "too large")
})

test_that("absent curves are not read", {
  withr::local_seed(4)
  for (values in list(two_factor_values(300), two_factor_values(20, 40))) {
    absent <- c(1L, 2L, 9L, nrow(values))
    weights <- rep(1 / ncol(values), ncol(values))
    values[absent, ] <- NA
    found <- principal_coordinates(values, weights, absent)
    without <- principal_coordinates(values[-absent, ], weights)
    expect_equal(found[c("mean", "unit", "variances")], without[c("mean", "unit", "variances")])
    expect_true(all(found$scores[absent, ] == 0))
  }
})

test_that("with over a thousand curves and points, the leading components are those of the SVD", {
  withr::local_seed(5)
  signal <- matrix(rnorm(1010 * 6), 1010) %*% (matrix(rnorm(6 * 1001), 6) / 1:6)
  values <- signal + rnorm(length(signal), sd = 0.3)
  weights <- rep(1 / 1001, 1001)
  found <- principal_coordinates(values, weights)
  exact <- eigen(cov(values) / 1001, symmetric = TRUE, only.values = TRUE)$values
  expect_length(found$variances, 200)
  expect_equal(found$variances[1:6] * found$unit^2, exact[1:6], tolerance = 1e-10)
  expect_equal(found$total_variance * found$unit^2, sum(exact))
  expect_equal(cov(found$scores), diag(found$variances))
  expect_length(principal_coordinates(signal, weights)$variances, 6)
})

test_that("lagged moments are plain sums of products, on every path", {
  withr::local_seed(6)
  values <- two_factor_values(700, 11)
  absent <- c(3L, 4L, 256L, 699L)
  coordinates <- principal_coordinates(values, rep(1 / 11, 11), absent)
  scores <- coordinates$scores[, 1:7]
  scores[absent, ] <- NA
  on_each_path(function() {
    found <- coordinate_moments(coordinates, 300, 7)
    for (lag in c(0, 1, 13, 300)) {
      covariance <- found$sums[, , lag + 1] / (found$pairs[lag + 1] - 1)
      expect_equal(covariance, literal$plain_covariance(scores, lag), tolerance = 1e-12)
    }
  })
})

test_that("a few eigenvectors of a large matrix give the fit that all of them give", {
  withr::local_seed(7)
  values <- simulate_curves(300, d = 3, points = 90, white_share = 0.3)$observed$values
  fit <- denoise(values, 3, "orthogonal")
  exact <- eigen(literal$plain_operator(values), symmetric = TRUE)
  expect_equal(abs(crossprod(basis(fit), exact$vectors[, 1:3])) / sqrt(90), diag(3),
    tolerance = 1e-8, ignore_attr = TRUE
  )
  expect_equal(prop.table(fit$eigenvalues), prop.table(exact$values), tolerance = 1e-8)
})

test_that("repeated eigenvalues get orthonormal vectors", {
  withr::local_seed(8)
  turn <- qr.Q(qr(matrix(rnorm(100 * 7), 100)))
  # Six equal directions of noise, one of which leans into the signal.
  noise <- cbind(turn[, 2:6], (turn[, 1] + turn[, 7]) / sqrt(2))
  projection <- as.matrix(mise_projector(turn[, 1, drop = FALSE], tcrossprod(noise)))
  expect_lt(max(abs(projection %*% noise)), 1e-10)
})
