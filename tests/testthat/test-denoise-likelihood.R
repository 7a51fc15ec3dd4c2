whitened_series <- function(n = 300) {
  values <- as.matrix(simulate_curves(n, d = 2, points = 9, noise_dimension = 4)$observed)
  scale(stats::prcomp(values, rank. = 6)$x)[, ]
}

subspace_objective <- function(series, lags, directions, start = directions) {
  cpp_subspace_objective(
    cpp_lag_moments(series, 6L, max(lags), integer()), lags, directions, start,
    0.6^(1:6), matrix(1:8, 2, 4)
  )
}

test_that("the subspace deviance is that of a VAR fitted by least squares", {
  set.seed(1)
  series <- whitened_series()
  directions <- matrix(rnorm(12), 6)
  scores <- series %*% directions
  for (lags in list(1, 1:2, c(1, 7))) {
    now <- (max(lags) + 1):nrow(scores)
    past <- do.call(cbind, lapply(lags, function(lag) scores[now - lag, ]))
    left <- stats::lm.fit(past, scores[now, ])$residuals
    expect_equal(
      subspace_objective(series, lags, directions)$deviance,
      length(now) * log(det(crossprod(left)) / det(crossprod(scores[now, ]))),
      tolerance = 1e-7
    )
  }
})

test_that("the gradients of the deviance and of the slopes' prior match finite differences", {
  set.seed(2)
  series <- whitened_series()
  start <- matrix(rnorm(12), 6)
  directions <- start + rnorm(12, sd = 0.2)
  for (lags in list(1, c(1, 2, 5))) {
    at <- function(point) subspace_objective(series, lags, point, start)
    expect_equal(
      as.vector(at(directions)$gradient),
      central_differences(function(point) at(point)$deviance, directions),
      tolerance = 1e-6
    )
    expect_equal(
      as.vector(at(directions)$penalty_gradient),
      central_differences(function(point) at(point)$penalty, directions),
      tolerance = 1e-6
    )
  }
})

test_that("the gradient of the likelihood with measurement noise matches finite differences", {
  set.seed(3)
  scores <- whitened_series()[, 1:3]
  at <- function(point) {
    cpp_band_objective(scores, setdiff(4:300, 50:60), c(1, 3), diag(0.1, 3), c(0.7, 0, -0.7), point)
  }
  # Coefficients, the innovation's triangle, the graded part, and two columns of noise.
  point <- rnorm(18 + 6 + 2 + 6, sd = 2)
  expect_equal(
    at(point)$gradient, central_differences(function(p) at(p)$deviance, point, 1e-4),
    tolerance = 1e-6
  )
})

test_that("an AR(1) in white noise gets the estimates of base R's ARMA(1, 1)", {
  set.seed(4)
  series <- as.numeric(arima.sim(list(ar = 0.85), 4000)) + rnorm(4000, sd = 1.2)
  fit <- denoise(outer(series, c(1, 2, 3)))
  arma <- arima(series, c(1, 0, 1))
  ar <- arma$coef[["ar1"]]
  expect_equal(drop(coef(fit)), ar, tolerance = 0.01)
  expect_equal(
    noise_level(fit)[["level"]], -arma$coef[["ma1"]] * arma$sigma2 / ar / var(series),
    tolerance = 0.05
  )
  expect_equal(as.numeric(logLik(fit)), arma$loglik - 2000 * log(14 / 3), tolerance = 0.001)
})

test_that("on the paper's design it finds d and the noise level, and leaves far less noise", {
  set.seed(5)
  for (d in c(2L, 4L, 6L)) {
    found <- replicate(5, {
      simulated <- simulate_curves(800, d, points = 40)
      fit <- denoise(simulated$observed)
      paper <- unwarned(denoise(simulated$observed, d, "mise"))
      c(
        share_of_noise_left(fitted(fit), simulated), share_of_noise_left(fitted(paper), simulated),
        dimensions(fit)[["signal"]], noise_level(fit)[["level"]]
      )
    })
    medians <- apply(found, 1, median)
    expect_lt(medians[1], medians[2] / 3)
    expect_equal(medians[3], d)
    expect_lt(abs(medians[4] - 0.2), 0.025)
  }
})

test_that("smoothing removes noise that no projection can, and the past alone removes less", {
  set.seed(6)
  simulated <- simulate_curves(800, d = 2, points = 40, angles = c(pi / 4, 0))
  fit <- denoise(simulated$observed)
  left <- vapply(c("signal", "filtered", "projected"), function(type) {
    share_of_noise_left(fitted(fit, type), simulated)
  }, numeric(1))
  expect_lt(left[["signal"]], 0.08)
  expect_lt(left[["signal"]], left[["filtered"]])
  expect_equal(left[["projected"]], simulated$bounds[["optimal"]], tolerance = 0.2)
})

test_that("it keeps up with principal components under white noise, little noise and few curves", {
  set.seed(7)
  designs <- list(
    list(800, points = 60, white_share = 1), list(800, points = 60, noise_level = 0.01),
    list(40, points = 60), list(60, points = 300)
  )
  for (design in designs) {
    left <- replicate(7, {
      simulated <- do.call(simulate_curves, design)
      c(
        share_of_noise_left(fitted(denoise(simulated$observed)), simulated),
        share_of_noise_left(fitted(denoise(simulated$observed, 4, "pca")), simulated)
      )
    })
    expect_lt(median(left[1, ]), 1.1 * median(left[2, ]))
  }
})

test_that("a signal that shows only at lag 2 or lag 7 is kept", {
  set.seed(8)
  for (lag in c(2, 7)) {
    dynamics <- c(rep(list(diag(0, 2)), lag - 1), list(diag(c(0.8, -0.6))))
    simulated <- simulate_curves(800, dynamics = dynamics, points = 30)
    fit <- denoise(simulated$observed)
    expect_identical(dimensions(fit)[["signal"]], 2L)
    expect_lt(share_of_noise_left(fitted(fit), simulated), 0.1)
    expect_true(paste0("lag", lag) %in% dimnames(coef(fit))[[3]])
  }
})

test_that("white noise gives dimension 0, the mean curve and a message", {
  set.seed(9)
  values <- matrix(rnorm(300 * 12), 300) %*% diag(0.7^(1:12))
  expect_message(fit <- denoise(values), "look like white noise")
  expect_equal(as.matrix(fitted(fit))[7, ], colMeans(values), ignore_attr = TRUE)
  expect_equal(noise_level(fit)[["level"]], 1)
  found <- replicate(30, {
    dimensions(quiet_fit(simulate_curves(200, noise_level = 1, points = 20)$observed))[["signal"]]
  })
  expect_gte(mean(found == 0), 0.9)
})

test_that("curves without noise come back unchanged, constant columns included", {
  set.seed(10)
  values <- cbind(as.matrix(simulate_curves(400, d = 2, noise_level = 0, points = 20)$observed), 3)
  expect_equal(as.matrix(fitted(denoise(values))), values, ignore_attr = TRUE, tolerance = 1e-8)
  constant <- matrix(1:5, 30, 5, byrow = TRUE)
  expect_equal(as.matrix(fitted(quiet_fit(constant))), constant, ignore_attr = TRUE)
})

test_that("results follow a shift and a rescaling, and without smoothing a shuffle of the grid", {
  set.seed(11)
  values <- unname(as.matrix(simulate_curves(300, d = 2, points = 20, white_share = 0.3)$observed))
  signal_of <- function(...) unname(as.matrix(fitted(denoise(...))))
  signal <- signal_of(values)
  shuffle <- sample(20)
  expect_equal(
    signal_of(values[, shuffle], smooth = FALSE, outliers = FALSE),
    signal_of(values, smooth = FALSE, outliers = FALSE)[, shuffle],
    tolerance = 1e-4
  )
  expect_equal(signal_of(values + 1000) - 1000, signal, tolerance = 1e-4)
  for (scale in c(1e-8, 1e8)) {
    expect_equal(signal_of(values * scale) / scale, signal, tolerance = 1e-4)
  }
})

test_that("a smaller d keeps the largest directions of the signal, not the most predictable", {
  set.seed(12)
  scores <- cbind(5 * arima.sim(list(ar = 0.5), 600), 0.1 * arima.sim(list(ar = 0.98), 600))
  patterns <- rbind(rep(1, 10), rep(c(1, -1), 5))
  fit <- denoise(scores %*% patterns + rnorm(6000, sd = 0.05), d = 1)
  expect_identical(dimensions(fit)[["signal"]], 1L)
  expect_equal(drop(basis(fit)), patterns[1, ], tolerance = 0.01, ignore_attr = TRUE)
  expect_identical(dim(coef(fit))[1:2], c(2L, 2L))
})

test_that("a given d or var_order is used", {
  set.seed(13)
  curves <- simulate_curves(300, d = 2, points = 20)$observed
  for (d in c(0L, 1L, 5L)) expect_identical(dimensions(denoise(curves, d))[["signal"]], d)
  expect_identical(dimnames(coef(denoise(curves, var_order = 3)))[[3]], paste0("lag", 1:3))
})

test_that("a given var_order is fitted around absent curves, or refused with the reason", {
  set.seed(15)
  simulated <- simulate_curves(700, d = 2, points = 30)
  values <- as.matrix(simulated$observed)
  weekday <- seq_len(700) %% 7 < 5
  values[!weekday, ] <- NA
  error <- function(x) mean((as.matrix(x) - as.matrix(simulated$signal))[weekday, ]^2)
  for (order in 2:4) {
    fit <- denoise(values, var_order = order)
    expect_identical(dim(coef(fit)), c(2L, 2L, order))
    expect_lt(error(fitted(fit)), 0.1 * error(values))
  }
  for (method in c("ml", "orthogonal")) {
    expect_error(denoise(values, 2, method, var_order = 5), "has 0 of them.*at most 4")
  }
})

test_that("a long var_order on a short series does not fit noise by chance", {
  set.seed(16)
  found <- replicate(60, {
    values <- matrix(rnorm(60 * 20), 60) %*% diag(0.8^(1:20))
    dimensions(quiet_fit(values, var_order = 4))[["signal"]]
  })
  # Without a given order, noise passes for signal in 3 to 5% of such samples.
  expect_lte(mean(found > 0), 0.1)
})

test_that("the optimiser has converged at a minimum, and not where its line search fails", {
  found <- cpp_minimize(function(x) c(sum((x - 1:2)^2), 2 * (x - 1:2)), c(5, 5))
  expect_equal(found, list(point = c(1, 2), converged = TRUE))
  uphill <- function(x) c(sum(x^2), -2 * x)
  expect_false(cpp_minimize(uphill, c(5, 5))$converged)
  expect_false(cpp_minimize(function(x) c(NaN, x), c(5, 5))$converged)
})

test_that("a tiny term that is perfectly predictable does not spoil the fit", {
  grid <- (1:48 - 0.5) / 48
  time <- 1:800
  term <- outer(cos(4 * pi * time / 365), grid^2) + time / 800 * sin(2 * pi * time / 365) +
    outer(time %% 7 == 0, exp(-(grid - 0.5)^2 / 0.05))
  set.seed(2)
  simulated <- lapply(simulate_curves(800, points = 48)[c("observed", "signal")], as.matrix)
  left <- vapply(c(0, 10^-(2:5)), function(size) {
    fit <- denoise(simulated$observed + size * term)
    share_of_noise_left(as.matrix(fitted(fit)) - size * term, simulated)
  }, numeric(1))
  expect_lt(max(left), 1.1 * left[1])
})

test_that("beside a term that is all but certain, the smoother stays near the projection", {
  grid <- (1:48 - 0.5) / 48
  time <- 1:800
  term <- outer(cos(4 * pi * time / 365), grid^2) + outer(time %% 7 == 0, exp(-grid^2 / 0.05))
  for (seed in 1:3) {
    set.seed(seed)
    fit <- denoise(as.matrix(simulate_curves(800, d = 2, points = 48)$observed) + term / 10)
    projected <- as.matrix(fitted(fit, "projected"))
    expect_lt(mean((as.matrix(fitted(fit)) - projected)^2), 0.002 * mean(projected^2))
  }
})

test_that("90% bands keep most of their level on 40 curves, and do not exceed it on many", {
  set.seed(17)
  coverage <- function(n, samples) {
    mean(replicate(samples, {
      simulated <- simulate_curves(n, points = 30)
      bands <- lapply(confint(quiet_fit(simulated$observed), level = 0.9), as.matrix)
      signal <- as.matrix(simulated$signal)
      mean(bands$lower <= signal & signal <= bands$upper)
    }))
  }
  expect_gt(coverage(40, 20), 0.83)
  expect_lt(coverage(800, 10), 0.95)
})

test_that("a floor of equal variances is not taken for white noise if it persists", {
  set.seed(14)
  values <- replicate(12, as.numeric(arima.sim(list(ar = 0.7), 500)))
  expect_identical(dimensions(denoise(scale(values)))[["signal"]], 12L)
})

test_that("every real series is fitted, and a given d keeps most of what components keep", {
  for (file in list.files(real_data_path("series"), full.names = TRUE)) {
    curves <- suppressMessages(read_curves(file))
    fit <- quiet_fit(curves)
    expect_true(all(is.finite(as.matrix(fitted(fit)))), label = basename(file))
    expect_true(fit$diagnostics$converged, label = basename(file))
    kept <- function(method) 1 - noise_level(quiet_fit(curves, 2, method))[["removed"]]
    if (kept("ml") < 0.8 * kept("pca")) {
      expect_gt(white_noise_test(quiet_fit(curves, 2))$p.value, 0.01, label = basename(file))
    }
  }
})

test_that("a given d does not drop much variance that clearly persists", {
  curves <- sqrt(read_curves(real_data_path("series", "pm10_graz.csv")))
  kept <- function(fit) 1 - noise_level(fit)[["removed"]]
  for (d in 1:6) {
    fit <- denoise(curves, d)
    share <- kept(fit) / kept(denoise(curves, d, "pca"))
    expect_true(share >= 0.8 || white_noise_test(fit)$p.value > 0.01, label = paste("d =", d))
  }
})

test_that("a large model barely depends on the processor, or on the first curves", {
  curves <- read_curves(real_data_path("series", "elec_demand_adelaide.csv"))
  fit <- quiet_fit(curves)
  best <- cpp_use_instruction_set(0L)
  withr::defer(cpp_use_instruction_set(best))
  apart <- as.matrix(fitted(quiet_fit(curves))) - as.matrix(fitted(fit))
  cpp_use_instruction_set(best)
  expect_lt(sd(apart), 0.01 * sd(as.matrix(residuals(fit))))
  shorter <- quiet_fit(curves[-(1:170), ])
  expect_lt(abs(shorter$noise[["removed"]] / fit$noise[["removed"]] - 1), 1 / 3)
})

# Freed memory often keeps its values, so it takes `make sanitize` to be sure of this.
test_that("the moments that R hands to the core outlive a garbage collection", {
  set.seed(3)
  x <- simulate_curves(100, d = 2, points = 12)$observed
  coordinates <- reduce_curves(x)
  estimate <- function(moments) {
    on.exit(gctorture(FALSE))
    run_likelihood(coordinates, x$domain, denoise(x)$settings, moments, call = NULL)
  }
  collected <- estimate(function(...) {
    found <- coordinate_moments(...)
    gctorture(TRUE)
    found
  })
  expect_identical(collected, estimate(coordinate_moments))
})
