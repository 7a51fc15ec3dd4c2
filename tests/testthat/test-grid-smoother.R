# The share of a white error of this size that is left, for each function.
error_left <- function(truth, layout, sd = 0.1, samples = 10) {
  truth <- as.matrix(truth)
  left <- replicate(samples, {
    noisy <- truth + rnorm(length(truth), sd = sd)
    colMeans((smooth_along_grid(noisy, layout, sd^2)$values - truth)^2) / sd^2
  })
  rowMeans(matrix(left, ncol(truth)))
}

test_that("smooth functions lose most of their error, on even, uneven and unsorted grids", {
  set.seed(1)
  for (grid in list(1:150 / 150, sort(runif(150)), sample(150) / 150, (1:150 / 150)^3)) {
    expect_lt(max(error_left(cbind(sin(6 * grid), grid^2), grid_layout(new_domain(grid)))), 0.12)
  }
})

test_that("rough functions, sharp features and points without error are kept", {
  set.seed(2)
  grid <- 1:100 / 100
  layout <- grid_layout(new_domain(grid))
  rough <- cbind(rnorm(100))
  expect_equal(smooth_along_grid(rough, layout, 1e-4)$values, rough, tolerance = 1e-3)
  infant <- c(3, 1, rep(0, 98)) + grid^2
  expect_lt(max(error_left(cbind(infant, grid > 0.4), layout, 0.02)), 0.4)
  noisy <- infant + rnorm(100, sd = 0.02)
  expect_equal(smooth_along_grid(noisy, layout, 0.02^2)$values[1:2], noisy[1:2], tolerance = 0.01)
  expect_identical(drop(smooth_along_grid(noisy, layout, 0)$values), noisy)
  expect_identical(drop(smooth_along_grid(noisy, list(), 1)$values), noisy)
})

test_that("an error that is smooth itself is no reason to flatten a wiggle", {
  grid <- 1:100 / 100
  layout <- grid_layout(new_domain(grid))
  wiggle <- cbind(0.3 * sin(40 * grid))
  expect_equal(smooth_along_grid(wiggle, layout, factor = cbind(1, grid))$values, wiggle)
  expect_lt(sd(smooth_along_grid(wiggle, layout, 1 + grid^2)$values), 0.3 * sd(wiggle))
})

test_that("a white error does the same as variances or as a wide factor, and is reported", {
  set.seed(3)
  grid <- 1:120 / 120
  layout <- grid_layout(new_domain(grid))
  noisy <- sin(6 * grid) + rnorm(120, sd = 0.1)
  plain <- smooth_along_grid(noisy, layout, 1, scales = 0.01)
  wide <- smooth_along_grid(noisy, layout, factor = matrix(rnorm(120 * 400, sd = 0.005), 120))
  expect_equal(wide$values, plain$values, tolerance = 0.03)
  expect_true(mean(plain$error_left) > 0.03 && mean(plain$error_left) < 0.15)
})

test_that("surfaces are smoothed along both sides, and variables each alone", {
  set.seed(4)
  surfaces <- as_curves(array(rnorm(3 * 20 * 25), c(3, 20, 25)))
  truth <- as.vector(outer(sin(1:20 / 4), cos(1:25 / 6)))
  expect_lt(error_left(truth, grid_layout(surfaces$domain), samples = 3), 0.12)
  both <- list(grid = c(1:60, 1:60), variable = rep(c("a", "b"), each = 60))
  expect_lt(error_left(c(sin(1:60 / 15), 50 - 1:60), grid_layout(both)), 0.15)
})

test_that("columns in no order, and skipped points, are left out of the layout", {
  set.seed(5)
  both <- list(grid = c(1:60, 1:60), variable = rep(c("a", "b"), each = 60))
  wave <- sin(1:60 / 10)
  layout <- grid_layout(both, skip = 7L, evidence = cbind(c(wave, sample(wave))))
  expect_identical(lapply(layout, `[[`, "points"), list(setdiff(1:60, 7L)))
})
