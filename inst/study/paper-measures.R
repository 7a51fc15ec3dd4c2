# What the study of Diks and Wouters (2023) measures on one sample, and what they published.
# study-paper.R repeats these at the paper's sizes, and the tests repeat them in small.

#' A sample of the paper's design
#' @param angles `character(1)`: `"default"` (all pi / 4), `"shared"` (the second is 0) or
#'   `"perpendicular"` (all pi / 2).
#' @param n,d,... `any`: passed on to `simulate_curves()`.
paper_sample <- function(n, d, angles = "default", ...) {
  simulate_curves(n, d, ..., angles = switch(angles,
    default = pi / 4,
    shared = replace(rep(pi / 4, d), 2, 0),
    perpendicular = pi / 2
  ))
}

#' A stand-in for the paper's second model
#'
#' The paper does not print its model with eigenvalues "much closer to the unit circle". A radius
#' fixes only the largest, so of 20 draws we keep the one with the largest mean modulus.
persistent_dynamics <- function() {
  draws <- replicate(20, simulate_curves(1, 4, spectral_radius = 0.95)$dynamics, simplify = FALSE)
  moduli <- vapply(draws, function(model) mean(Mod(eigen(model$coefficients)$values)), numeric(1))
  draws[[which.max(moduli)]]
}

#' Keep a fit that the package warns is unstable, since the paper keeps every sample
#' @param expr `expression`: a call of `denoise()`.
unwarned <- function(expr) suppressWarnings(expr, classes = "ftsdenoise_warning")

#' Fit with the true dimension given, as the paper does
#' @param sim `ftsdenoise_simulation`.
#' @param method,var_order,... `any`: passed on to `denoise()`.
paper_fit <- function(sim, method, var_order = 1, ...) {
  unwarned(denoise(sim$observed, ncol(sim$signal_space), method, var_order = var_order, ...))
}

#' The mean squared error against the signal, over the variance of the noise
#' @param estimate `curves` or `matrix`.
#' @inheritParams paper_fit
noise_left <- function(estimate, sim) {
  mean((as.matrix(estimate) - as.matrix(sim$signal))^2) / sim$noise_level
}

#' The appendix's alternative: project along the estimated noise space, with no regression step
#' @param fit `ftsdenoise_fit`: of these curves.
#' @inheritParams paper_fit
oblique_estimate <- function(fit, sim) {
  centred <- t(as.matrix(sim$observed)) - colMeans(as.matrix(sim$observed))
  signal <- basis(fit)
  coefficients <- qr.coef(qr(cbind(signal, basis(fit, "noise"))), centred)
  t(signal %*% coefficients[seq_len(ncol(signal)), ] + colMeans(as.matrix(sim$observed)))
}

#' Noise left by the three estimators of the paper's box plots
#' @inheritParams oblique_estimate
denoising_errors <- function(sim, fit = paper_fit(sim, "mise")) {
  fits <- list(
    optimal = fit, orthogonal = paper_fit(sim, "orthogonal"),
    oracle = paper_fit(sim, "mise", signal_space = sim$signal_space, noise_space = sim$noise_space)
  )
  vapply(fits, function(fit) noise_left(fitted(fit), sim), numeric(1))
}

#' Noise left by the appendices' variants, and the estimates of the noise level
#' @inheritParams oblique_estimate
variant_measures <- function(sim, fit = paper_fit(sim, "mise")) {
  c(
    order_2 = noise_left(fitted(paper_fit(sim, "mise", var_order = 2)), sim),
    order_3 = noise_left(fitted(paper_fit(sim, "mise", var_order = 3)), sim),
    oblique = noise_left(oblique_estimate(fit, sim), sim),
    noise_level(fit)[c("level", "trace", "removed")]
  )
}

#' The five one-step forecasts of each curve, as matrices whose first row is of no use
#' @param x `curves`.
#' @param d,components `integer(1)`: the dimension for denoising, and for Karhunen-Loeve.
one_step_forecasts <- function(x, d, components = d) {
  values <- as.matrix(x)
  by_method <- function(method, d) {
    as.matrix(fitted(unwarned(denoise(x, d, method, var_order = 1)), type = "one_step"))
  }
  list(
    mean = matrix(colMeans(values), nrow(values), ncol(values), byrow = TRUE),
    naive = rbind(NA, values[-nrow(values), ]),
    components = by_method("pca", components),
    optimal = by_method("mise", d),
    orthogonal = by_method("orthogonal", d)
  )
}

#' The paper's normalised forecast error
#' @param forecasts `list`: from `one_step_forecasts()`.
#' @param target `curves`: the signal or, if that is unknown, the observed curves.
forecast_errors <- function(forecasts, target) {
  target <- as.matrix(target)[-1, ]
  vapply(forecasts, function(ahead) mean((ahead[-1, ] - target)^2) / mean(target^2), numeric(1))
}

#' The five errors of forecasting the signal, and their bound
#' @inheritParams paper_fit
simulated_forecast_errors <- function(sim) {
  errors <- forecast_errors(one_step_forecasts(sim$observed, ncol(sim$signal_space)), sim$signal)
  c(errors, bound = sim$bounds[["forecast"]])
}

#' The largest change in the denoised curves when the grid is shuffled, and shuffled back
#' @inheritParams paper_fit
shuffle_difference <- function(sim) {
  values <- as.matrix(sim$observed)
  shuffle <- sample(ncol(values))
  shuffled <- unwarned(denoise(unname(values[, shuffle]), ncol(sim$signal_space), "mise"))
  max(abs(as.matrix(fitted(shuffled)) - as.matrix(fitted(paper_fit(sim, "mise")))[, shuffle]))
}

#' Another reading of the paper: the noise covariance keeps its negative eigenvalues
#' @param x `curves`: on an even grid, with a variance of one.
#' @param fit `ftsdenoise_fit`: of these curves, by `"mise"`.
#' @return The noise `remaining` and `removed`, the `forecast` error, and the lowest `eigenvalue`.
uncut_reading <- function(x, fit) {
  points <- ncol(x)
  centred <- scale(as.matrix(x), scale = FALSE) / sqrt(points)
  signal <- basis(fit) / sqrt(points)
  lagged <- function(lag) t(signal) %*% t(as.matrix(lag_covariance(x, lag))) %*% signal / points
  persistent <- lagged(1) %*% solve(lagged(2), lagged(1))
  noise <- cov(centred) - signal %*% (persistent + t(persistent)) %*% t(signal) / 2
  inside <- eigen(tcrossprod(signal) %*% noise %*% tcrossprod(signal), symmetric = TRUE)
  parallel <- inside$vectors[, inside$values >= 0.01 * noise_level(fit)[["trace"]], drop = FALSE]
  across <- basis(fit, "perpendicular") / sqrt(points)
  shared <- t(across) %*% noise %*% parallel
  regression <- solve(t(across) %*% noise %*% across, shared)
  scores <- centred %*% (signal - across %*% regression %*% t(parallel) %*% signal)
  ahead <- fitted(lm(scores[-1, ] ~ 0 + scores[-nrow(scores), ])) %*% t(signal)
  c(
    remaining = sum(parallel * noise %*% parallel) - sum(shared * regression),
    removed = sum((centred - scores %*% t(signal))^2) / sum(centred^2),
    forecast = sum((centred[-1, ] - ahead)^2) / sum(centred[-1, ]^2),
    eigenvalue = min(eigen(noise, symmetric = TRUE)$values)
  )
}

# The paper's Table 1.
published_forecasts <- data.frame(
  noise_level = c(0.05, 0.2, 0.4),
  measure = rep(c("mean", "naive", "components", "optimal", "orthogonal", "bound"), each = 3),
  paper = c(
    0.998, 0.999, 0.999, 2.335, 2.527, 2.935, 0.623, 0.669, 0.767,
    0.614, 0.618, 0.628, 0.622, 0.654, 0.709, 0.617, 0.617, 0.617
  ),
  paper_se = 1e-3 * c(
    0.116, 0.115, 0.0998, 5.83, 5.01, 6.00, 1.56, 1.62, 2.52,
    1.59, 1.56, 1.61, 1.56, 1.53, 1.47, 0, 0, 0
  )
)

# The figures in the paper's section on De Bilt, and its Table 2.
published_debilt <- c(
  d = 4, noise = 7, parallel = 3, perpendicular = 5, first_share = 0.9620, second_share = 0.9996,
  removed = 0.0884, remaining = 0.0759, level = 0.164,
  optimal_share = 0.538, orthogonal_level = 0.164, orthogonal_share = 0.272,
  mean = 1, naive = 0.687, components = 0.401, optimal = 0.418, orthogonal = 0.406
)
