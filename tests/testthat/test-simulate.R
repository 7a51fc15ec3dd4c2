lagged_products <- function(scores, lag) {
  crossprod(utils::head(scores, nrow(scores) - lag), utils::tail(scores, nrow(scores) - lag)) /
    nrow(scores)
}

signal_scores <- function(sim) sim$signal$values %*% sim$signal_space / nrow(sim$signal_space)

test_that("the paper's models have the variances and the radius that it states", {
  for (model in paper_dynamics) {
    variances <- diag(seq(0.7, 0.2, length.out = nrow(model$innovation)))
    implied <- model$coefficients %*% variances %*% t(model$coefficients) + model$innovation
    expect_equal(implied, variances, tolerance = 1e-6)
    expect_equal(max(Mod(eigen(model$coefficients)$values)), 0.8, tolerance = 1e-6)
  }
})

test_that("the bases are the paper's: orthonormal, and at the angles asked for", {
  angles <- c(pi / 4, 0, pi / 2, 1)
  sim <- simulate_curves(5, angles = angles, points = 17)
  expect_equal(crossprod(sim$signal_space) / 17, diag(4))
  expect_equal(crossprod(sim$noise_space) / 17, diag(8))
  expect_equal(crossprod(sim$signal_space, sim$noise_space) / 17, diag(cos(angles), 4, 8))
  phase <- 2 * pi * 4 * sim$observed$domain$grid
  expect_equal(
    sim$noise_space[, 4], (cos(1) + sin(1)) * cos(phase) + (cos(1) - sin(1)) * sin(phase)
  )
})

test_that("the bounds are the paper's", {
  shares <- 1.5^(-2 * 0:7) / sum(1.5^(-2 * 0:7))
  expect_equal(
    simulate_curves(2)$bounds,
    c(optimal = 0, orthogonal = sum(shares[1:4]) / 2, forecast = 0.617),
    tolerance = 1e-3
  )
  expect_equal(simulate_curves(2, d = 2, angles = c(1, 0))$bounds[["optimal"]], shares[2])
  expect_equal(unname(simulate_curves(2, angles = pi / 2)$bounds[1:2]), c(0, 0))
})

test_that("with white noise the optimal bound is that of generalised least squares", {
  sim <- simulate_curves(
    2, 4, 0.3,
    points = 30, angles = c(0, 0.3, 2), noise_dimension = 3, white_share = 0.4
  )
  noise <- sim$noise_space %*% (t(sim$noise_space) * sim$noise_variances) + diag(0.3 * 0.4, 30)
  error <- solve(crossprod(sim$signal_space, solve(noise, sim$signal_space)))
  expect_equal(sim$bounds[["optimal"]], sum(diag(error)) / 0.3)
  parallel <- crossprod(sim$signal_space, noise %*% sim$signal_space) / 30^2
  expect_equal(sim$bounds[["orthogonal"]], sum(diag(parallel)) / 0.3)
})

test_that("a long sample has the variances of the design, and noise without memory", {
  withr::local_seed(1)
  for (df in c(Inf, 6)) {
    sim <- simulate_curves(20000, noise_level = 0.3, points = 20, white_share = 0.5, df = df)
    variances <- summary(sim)$variances
    expect_equal(variances$sample, variances$design, tolerance = 0.03)
    noise <- sim$observed$values - sim$signal$values
    expect_lt(max(abs(lagged_products(noise, 1))), 0.01)
    kurtosis <- mean(noise^4) / mean(noise^2)^2
    expect_identical(kurtosis > 4, is.finite(df))
  }
})

test_that("least squares recovers an autoregression of the user's, and its forecast bound", {
  withr::local_seed(2)
  lags <- list(rbind(c(0.2, 0.4), c(-0.3, 0)), rbind(c(0.5, 0), c(0.1, -0.4)))
  model <- list(coefficients = lags, innovation = rbind(c(2, 1), c(1, 3)))
  sim <- simulate_curves(20000, dynamics = model, points = 17)
  stacked <- stats::embed(signal_scores(sim), 3)
  fit <- stats::lm.fit(stacked[, 3:6], stacked[, 1:2])
  expect_lt(max(abs(t(fit$coefficients) - do.call(cbind, lags))), 0.03)
  expect_equal(sum(fit$residuals^2) / sum(stacked[, 1:2]^2), sim$bounds[[3]], tolerance = 0.03)
  expect_equal(simulate_curves(2, dynamics = 0.6)$bounds[["forecast"]], 1 - 0.6^2)
})

test_that("the signal is stationary from its first curve", {
  withr::local_seed(3)
  first <- replicate(300, mean(simulate_curves(1, dynamics = 0.99, points = 3)$signal$values^2))
  expect_equal(mean(first), 0.8, tolerance = 0.25)
})

test_that("a random model of any dimension has the radius and the variances asked for", {
  withr::local_seed(4)
  for (design in list(c(1, 0.5), c(3, 0.8), c(4, 0.95), c(25, 0.999))) {
    model <- simulate_curves(2, design[1], spectral_radius = design[2])$dynamics
    variances <- diag(seq(0.7, 0.2, length.out = design[1]), design[1])
    expect_equal(max(Mod(eigen(model$coefficients)$values)), design[2])
    expect_gt(min(eigen(model$innovation)$values), 0)
    expect_equal(
      model$coefficients %*% variances %*% t(model$coefficients) + model$innovation, variances
    )
    expect_equal(simulate_curves(2, dynamics = model)$dynamics, model)
  }
  expect_equal(dim(simulate_curves(2, d = 5)$dynamics$coefficients), c(5, 5))
})

test_that("a seed fixes the sample, and the extreme noise levels are pure", {
  draw <- function(...) withr::with_seed(5, simulate_curves(10, ...))
  expect_identical(draw(), draw())
  expect_identical(draw(noise_level = 0)$observed, draw(noise_level = 0)$signal)
  expect_true(all(draw(noise_level = 1)$signal$values == 0))
})

test_that("an impossible design is refused, with the remedy", {
  refused <- function(pattern, ...) {
    expect_error(simulate_curves(10, ...), pattern, class = "ftsdenoise_error")
  }
  refused("at least 9 points", points = 8)
  refused("4 here", angles = c(1, 2))
  refused("above 2", df = 2)
  refused("below 1", spectral_radius = 1)
  refused("not stationary", dynamics = list(0.6, 0.5))
  refused("square matrices", dynamics = matrix(0.1, 2, 3))
  refused("square matrices", dynamics = "paper")
  refused("unknown part", dynamics = list(coefficient = 0.5))
  refused("covariance matrix", dynamics = list(coefficients = 0.5, innovation = -1))
  refused("has dimension 1", d = 2, dynamics = 0.5)
  refused("Leave one of them out", dynamics = 0.5, spectral_radius = 0.5)
  refused("Did you mean `angles`", angle = 1)
})

test_that("a simulation prints its design, and plots without touching par()", {
  sim <- simulate_curves(1200, d = 2, white_share = 0.5, df = 5)
  expect_output(print(sim), "1,200 curves on 200 grid points.*VAR\\(1\\).*50% of it is white")
  expect_output(print(summary(sim)), "Student t with 5.*observed +1")
  withr::local_pdf(NULL)
  before <- graphics::par("mar", "mfrow", "xpd", "las")
  expect_identical(plot(sim, curves = 3:4, ylim = c(-10, 10)), sim)
  expect_equal(graphics::par("usr")[4], 10.8)
  expect_identical(graphics::par(names(before)), before)
  expect_error(plot(sim, curves = 0), "from 1 to 1200", class = "ftsdenoise_error")
})
