masked_surfaces <- function() {
  set.seed(2)
  surfaces <- array(simulate_curves(80, d = 2, points = 20)$observed$values, c(80, 5, 4))
  surfaces[, 1:2, 1] <- NA
  surfaces
}

test_that("surfaces come back in their shape, with masked cells still masked", {
  surfaces <- masked_surfaces()
  x <- as_curves(surfaces)
  expect_equal(ncol(x), 18)
  expect_identical(as.array(x), surfaces)
  fit <- denoise(surfaces, d = 2, method = "orthogonal")
  flat <- denoise(matrix(surfaces, 80)[, -(1:2)], d = 2, method = "orthogonal")
  expect_equal(is.na(as.array(fitted(fit))), is.na(surfaces))
  expect_equal(bare_values(fitted(fit)), bare_values(fitted(flat)))
  expect_equal(as.array(predict(fit, surfaces[7, , ]))[1, , ], as.array(fitted(fit))[7, , ])
  expect_refusal(predict(fit, surfaces[, 1:4, ]), "another grid")
})

test_that("a cell weighs its area", {
  x <- as_curves(array(1, c(2, 3, 2)), grid = list(east = c(0, 1, 4), north = c(10, 20)))
  expect_equal(x$domain$weights, c(1, 2, 3, 1, 2, 3) / 12)
  expect_equal(grid_points(x)[6, ], c(row = 4, column = 20))
  expect_refusal(as_curves(array(1, c(2, 3, 2)), grid = 1:6), "list of two")
})

test_that("surfaces survive wide and long tables", {
  surfaces <- masked_surfaces()
  for (format in c("wide", "long")) {
    table <- as.data.frame(as_curves(surfaces), format = format)
    expect_equal(unname(as.array(as_curves(table))), surfaces)
  }
})

test_that("surfaces and several variables are forecast and drawn in their own shape", {
  withr::local_pdf(NULL)
  surfaces <- masked_surfaces()
  flat <- matrix(surfaces, 80)
  variables <- list(warm = flat[, 3:11], damp = 1000 * flat[, 12:20])
  for (x in list(as_curves(surfaces), as_curves(variables))) {
    fit <- denoise(x, d = 2)
    ahead <- forecast(fit, h = 2)
    expect_equal(unname(is.na(as.array(ahead$upper$`95`))), unname(is.na(as.array(x)[1:2, , ])))
    expect_silent(plot(fit))
    expect_silent(plot(ahead))
  }
  variables$damp <- variables$damp / 1000
  same_units <- as.array(fitted(denoise(variables, d = 2)))
  expect_equal(as.array(fitted(fit))[, , "damp"] / 1000, same_units[, , "damp"], tolerance = 1e-4)
})
