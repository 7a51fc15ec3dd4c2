orthonormal <- function(space, w) qr.Q(qr(space * sqrt(w))) / sqrt(w)

test_that("the oracle is the paper's formula with either space known, or both", {
  sim <- small_sample(1, d = 4)
  values <- unname(as.matrix(sim$observed))
  for (grid in list(1:20, uneven_grid(20))) {
    signal <- orthonormal(sim$signal_space, literal_weights(grid))
    noise <- orthonormal(sim$noise_space, literal_weights(grid))
    for (method in c("mise", "orthogonal")) {
      expect_literal(values, 4, method, grid = grid, signal_space = signal)
      expect_literal(values, 4, method, grid = grid, noise_space = noise)
      expect_literal(values, 4, method, grid = grid, signal_space = signal, noise_space = noise)
    }
  }
})

test_that("known spaces may leave the span of the curves", {
  sim <- small_sample(2, n = 30, points = 80)
  expect_literal(
    unname(as.matrix(sim$observed)), 2, "mise",
    signal_space = sim$signal_space, noise_space = sim$noise_space
  )
})

test_that("any basis of a known space will do, and it sets the method and the dimension", {
  sim <- small_sample(3)
  fit <- denoise(sim$observed, signal_space = sim$signal_space, noise_space = sim$noise_space)
  mixed <- denoise(
    sim$observed, 2, "mise",
    signal_space = sim$signal_space %*% rbind(c(1e8, 2e-8), c(-3e8, 1e-8)),
    noise_space = sim$noise_space %*% upper.tri(diag(8), diag = TRUE)
  )
  expect_agrees(fitted(mixed), fitted(fit))
  expect_agrees(noise_level(mixed), noise_level(fit))
  one <- unwarned(denoise(sim$observed, signal_space = sim$signal_space[, 1]))
  expect_agrees(abs(basis(one)), abs(sim$signal_space[, 1]))
})

test_that("with the whole noise space found, the oracle takes out all noise but its mean", {
  sim <- small_sample(4, n = 5000, white_share = 0)
  fit <- denoise(
    sim$observed,
    signal_space = sim$signal_space, noise_space = sim$noise_space, threshold = 0
  )
  expect_identical(unname(dimensions(fit)), c(2L, 8L, 2L, 8L))
  centred <- function(x) scale(as.matrix(x), scale = FALSE)
  expect_agrees(centred(fitted(fit)), centred(sim$signal))
})

test_that("the oracle works on constant curves, and with an empty space", {
  sim <- small_sample(5)
  flat <- matrix(1:20, 30, 20, byrow = TRUE)
  expect_agrees(fitted(unwarned(denoise(flat, signal_space = sim$signal_space))), flat)
  nothing <- denoise(sim$observed, 0, signal_space = sim$signal_space[, 0])
  expect_agrees(fitted(nothing), fitted(denoise(sim$observed, 0, "mise")))
  expect_agrees(
    fitted(denoise(sim$observed, 2, noise_space = sim$noise_space[, 0])),
    fitted(denoise(sim$observed, 2, "orthogonal"))
  )
})

test_that("a few gaps hardly change the oracle", {
  sim <- small_sample(5)
  values <- unname(as.matrix(sim$observed))
  complete <- as.matrix(fitted(denoise(values, signal_space = sim$signal_space)))
  values[c(10, 2000)] <- NA
  gappy <- as.matrix(fitted(denoise(values, signal_space = sim$signal_space)))
  expect_lt(mean((gappy - complete)^2), 1e-3)
})

test_that("a known space that cannot be used is refused", {
  sim <- small_sample(6, n = 50)
  space <- sim$signal_space
  refused <- function(message, ...) {
    expect_error(denoise(sim$observed, ...), message, class = "ftsdenoise_error")
  }
  refused("`signal_space` must be a matrix of finite", signal_space = replace(space, 3, NA))
  refused("`noise_space` must be a matrix of finite", d = 2, noise_space = "waves")
  refused("`signal_space` has 2 rows, but there are 20", signal_space = t(space))
  refused("not linearly independent", signal_space = cbind(space, rowSums(space)))
  refused("`d` is 3, but `signal_space` has 2 columns", d = 3, signal_space = space)
  refused("have no use in method", method = "pca", signal_space = space)
})
