random_matrix <- function(rows, columns) matrix(stats::rnorm(rows * columns), rows, columns)

# The error that an operator which keeps the signal leaves of the noise.
error_of <- function(operator, noise, w) sum(w * diag(operator %*% noise %*% t(operator)))

test_that("the projector of a fit is idempotent and keeps the signal space", {
  x <- as_curves(small_values(1, n = 1000, d = 4), grid = uneven_grid(20))
  for (method in paper_methods) {
    fit <- denoise(x, 4, method)
    operator <- projector(fit)
    expect_agrees(operator %*% operator, operator)
    expect_agrees(operator %*% basis(fit), basis(fit))
    expect_equal(sum(diag(operator)), 4)
    expect_agrees(predict(fit, fitted(fit)), fitted(fit))
  }
})

test_that("on known covariances it is the paper's operator and reaches the paper's minimum", {
  withr::local_seed(2)
  w <- literal_weights(uneven_grid(12))
  signal <- random_matrix(12, 3)
  psi <- qr.Q(qr(signal * sqrt(w))) / sqrt(w)
  for (rank in c(10, 12)) {
    noise <- tcrossprod(random_matrix(12, rank))
    literal <- literal_projection(psi, noise, w)
    operator <- mise_projector(signal, noise, 7 * w)
    expect_agrees(operator, literal$operator$mise)
    expect_agrees(operator %*% operator, operator)
    expect_agrees(operator %*% signal, signal)
    expect_agrees(minimum_mise(signal, noise, 7 * w), literal$minimum$mise)
    expect_agrees(error_of(operator, noise, w), literal$minimum$mise)
    # Every other projection on the signal space is this one plus such a term.
    others <- replicate(20, {
      other <- operator + 0.01 * signal %*% random_matrix(3, 12) %*% (diag(12) - operator)
      error_of(other, noise, w)
    })
    expect_gt(min(others), literal$minimum$mise)
  }
})

test_that("with regular noise it is generalised least squares, at any scale", {
  withr::local_seed(3)
  signal <- random_matrix(8, 2)
  noise <- tcrossprod(random_matrix(8, 16))
  whitened <- solve(noise, signal)
  expected <- signal %*% solve(crossprod(signal, whitened), t(whitened))
  for (factor in c(1e-8, 1, 1e8)) {
    expect_agrees(mise_projector(signal / factor, noise * factor^2), expected)
    minimum <- minimum_mise(signal, noise * factor^2)
    expect_agrees(minimum / factor^2, error_of(expected, noise, 1 / 8))
  }
})

test_that("in two dimensions it leaves the parallel variance times 1 - rho^2", {
  along <- c(cos(0.4), sin(0.4))
  across <- c(-sin(0.4), cos(0.4))
  axes <- cbind(along, across)
  for (rho in c(-1, -0.6, 0, 0.9, 1)) {
    noise <- axes %*% matrix(c(4, 6 * rho, 6 * rho, 9), 2) %*% t(axes)
    expect_agrees(mise_projector(along, noise), along %o% (along - 6 * rho / 9 * across))
    expect_equal(2 * minimum_mise(along, noise), 4 * (1 - rho^2), tolerance = 1e-8)
  }
})

test_that("if the spaces share no direction it acts as the oblique projector, and is perfect", {
  withr::local_seed(4)
  # Points, signal dimension, noise dimension. In the last the two spaces do not fill the grid.
  for (size in list(c(2, 1, 1), c(7, 3, 4), c(12, 3, 4))) {
    signal <- random_matrix(size[1], size[2])
    noise <- random_matrix(size[1], size[3])
    both <- cbind(signal, noise)
    oblique <- cbind(signal, 0 * noise) %*% solve(crossprod(both)) %*% t(both)
    expect_agrees(mise_projector(signal, tcrossprod(noise)), oblique)
    expect_lt(minimum_mise(signal, tcrossprod(noise)), 1e-12)
  }
})

test_that("the paper's design has the minimum of its last appendix", {
  sim <- simulate_curves(1, 4, points = 20, angles = c(pi / 4, 0, pi / 4, pi / 4))
  noise <- sim$noise_space %*% (sim$noise_variances * t(sim$noise_space))
  scale <- 0.2 * (1 - 1.5^-2) / (1 - 1.5^-16)
  expect_agrees(minimum_mise(sim$signal_space, noise), scale / 1.5^2)
})

test_that("with no noise, or noise wholly inside or outside the signal space, it is orthogonal", {
  axes <- qr.Q(qr(withr::with_seed(5, random_matrix(6, 6))))
  signal <- axes[, 1:2]
  for (columns in list(integer(), 1:2, 3:5)) {
    noise <- tcrossprod(axes[, columns])
    expect_agrees(mise_projector(signal, noise), tcrossprod(signal))
    expect_equal(6 * minimum_mise(signal, noise), sum(columns <= 2))
  }
  expect_agrees(mise_projector(axes, diag(1:6)), diag(6))
  expect_equal(mise_projector(axes[, 0], diag(1:6)), matrix(0, 6, 6))
})

test_that("perpendicular noise that is rounding error is not divided by", {
  noise <- tcrossprod(c(1, 1e-15))
  expect_agrees(mise_projector(c(1, 0), noise), diag(c(1, 0)))
  expect_equal(minimum_mise(c(1, 0), noise), 0.5)
  expect_agrees(mise_projector(c(1, 0), tcrossprod(c(1, 1e-4))), rbind(c(1, -1e4), 0))
})

test_that("bad input to the projectors is refused", {
  expect_refusal(projector(diag(2)), "must be a fit")
  for (noise in list(1:2, matrix(1:4, 2), matrix(1, 2, 3), diag(c(1, NA)), matrix("1"))) {
    expect_refusal(mise_projector(c(1, 0), noise), "symmetric matrix of finite numbers")
  }
  expect_refusal(minimum_mise(c(1, 0), diag(c(1, -1))), "negative eigenvalue, -1")
  for (weights in list(1, c(1, 0), c(1, NA), c("1", "2"))) {
    expect_refusal(mise_projector(c(1, 0), diag(2), weights), "`weights` must be 2 positive")
  }
  expect_refusal(mise_projector(1:3, diag(2)), "`signal_basis` has 3 rows")
  wide <- withr::with_seed(6, denoise(random_matrix(6, 20001), 1, "pca"))
  expect_refusal(projector(wide), "20001 grid points would take 4 GB")
})
