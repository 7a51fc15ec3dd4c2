test_that("each method is the paper's formula", {
  for (d in c(2, 4, 6)) {
    values <- small_values(d, n = 1000, d = d)
    expect_true(all(dimensions(expect_literal(values, d, "mise")) > 0))
    for (method in c("orthogonal", "pca")) expect_literal(values, d, method)
  }
})

test_that("the formulas hold with one dimension, an uneven grid, or more points than curves", {
  for (method in paper_methods) {
    expect_literal(small_values(1, d = 1), 1, method)
    expect_literal(small_values(2), 2, method, grid = uneven_grid(20))
    expect_literal(small_values(3, n = 40, points = 90), 2, method)
    expect_literal(small_values(4, n = 40, points = 90), 2, method, grid = uneven_grid(90))
  }
})

test_that("the formulas hold for curves of less than full rank", {
  for (method in paper_methods) expect_literal(small_values(5, white_share = 0), 2, method)
})

test_that("the formulas hold for any number of lags and any order of the autoregression", {
  values <- small_values(6)
  for (method in paper_methods) {
    for (lags in c(1, 5)) expect_literal(values, 2, method, lags = lags)
    for (order in 2:5) expect_literal(values, 2, method, var_order = order)
  }
  expect_literal(values, 1, "mise", var_order = 3, lags = 3, grid = uneven_grid(20))
})

test_that("the literal covariance of order one is the main text's", {
  scores <- scale(small_values(7)[, 1:3], scale = FALSE)
  first <- literal_lag_covariance(scores, 1)
  product <- first %*% solve(literal_lag_covariance(scores, 2)) %*% first
  expect_agrees(literal_sigma_0(scores, 1), (product + t(product)) / 2)
})

test_that("a second-order signal needs, and gets, the second-order formula", {
  sim <- small_sample(8, n = 20000, dynamics = list(diag(c(0.4, -0.3)), diag(c(0.5, 0.5))))
  level <- function(order) {
    unwarned(noise_level(denoise(sim$observed, 2, "mise", var_order = order)))[["trace"]]
  }
  expect_lt(abs(level(2) - 0.2), 0.03)
  expect_gt(abs(level(1) - 0.2), 0.1)
})

test_that("each of the three spaces has its own threshold", {
  values <- small_values(9, d = 4)
  low <- c(perpendicular = 0.002, noise = 0.002, parallel = 0.002)
  full <- dimensions(expect_literal(values, 4, "mise", threshold = low))
  for (space in names(low)) {
    fit <- expect_literal(values, 4, "mise", threshold = replace(low, space, 0.1))
    expect_lt(dimensions(fit)[[space]], full[[space]])
    if (space != "noise") expect_identical(sum(dimensions(fit) != full), 1L)
  }
})

test_that("a threshold of one on any space gives orthogonal denoising", {
  values <- small_values(9)
  orthogonal <- fitted(denoise(values, 2, "orthogonal"))
  usual <- c(noise = 0.01, parallel = 0.01, perpendicular = 0.01)
  for (space in names(usual)) {
    fit <- denoise(values, 2, "mise", threshold = replace(usual, space, 1))
    expect_agrees(fitted(fit), orthogonal)
  }
})

test_that("principal components are those of prcomp()", {
  values <- small_values(11)
  found <- stats::prcomp(values, rank. = 3)
  expected <- sweep(tcrossprod(found$x, found$rotation), 2, found$center, "+")
  expect_agrees(fitted(denoise(values, 3, "pca")), expected)
})

test_that("new curves, or a single one, go through the fitted operator", {
  values <- small_values(12, n = 310)
  for (method in paper_methods) {
    fit <- denoise(values[1:300, ], 2, method)
    operator <- literal_denoise(values[1:300, ], rep(1 / 20, 20), 2, method)$operator
    centre <- colMeans(values[1:300, ])
    expected <- t(centre + operator %*% (t(values[301:310, ]) - centre))
    expect_agrees(predict(fit, values[301:310, ]), expected)
    expect_agrees(predict(fit, values[301, ]), expected[1, , drop = FALSE])
  }
})

# `change` acts on a matrix of curves, and `change_basis` on one of basis functions.
expect_follows <- function(change, change_basis = identity) {
  values <- small_values(13, d = 4)
  for (method in paper_methods) {
    plain <- denoise(values, 4, method)
    changed <- denoise(change(values), 4, method)
    expect_identical(dimensions(changed), dimensions(plain))
    expect_agrees(noise_level(changed), noise_level(plain))
    for (space in names(dimensions(plain))) {
      expect_agrees(basis(changed, space), change_basis(basis(plain, space)))
    }
    # Measured from the changed zero curve, so that a large shift cannot hide an error.
    expect_changed <- function(part) {
      before <- as.matrix(part(plain))
      zero <- change(0 * before)
      expect_agrees(as.matrix(part(changed)) - zero, change(before) - zero)
    }
    expect_changed(fitted)
    expect_changed(function(fit) as.matrix(fitted(fit, type = "one_step"))[-1, ])
    expect_changed(function(fit) forecast(fit, h = 2)$mean)
  }
}

test_that("shuffling the grid shuffles the results and changes nothing else", {
  shuffle <- withr::with_seed(1, sample(20))
  expect_follows(function(x) x[, shuffle], function(x) x[shuffle, , drop = FALSE])
})

test_that("adding a curve to all curves adds it to the results", {
  expect_follows(function(x) sweep(x, 2, 1e4 * cos(1:20), "+"))
})

test_that("rescaling by 1e-8 or 1e8 rescales the results", {
  for (factor in c(1e-8, 1e8)) expect_follows(function(x) factor * x)
})

test_that("the dimension selected does not depend on the scale", {
  values <- small_values(14)
  for (factor in c(1e-8, 1, 1e8)) {
    fit <- withr::with_seed(1, denoise(factor * values, method = "mise"))
    expect_identical(dimensions(fit)[["signal"]], 2L)
  }
})
