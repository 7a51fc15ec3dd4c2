# The designs on which method "ml" is judged. Each draws a list with the matrices `observed` and
# `signal`, and the true dimension `d`.

#' The paper's design, with any arguments of `simulate_curves()`
#' @param n `integer(1)`: the number of curves.
#' @param ... `any`: passed on.
paper_design <- function(n = 800, ...) {
  function() {
    drawn <- simulate_curves(n, ...)
    list(
      observed = as.matrix(drawn$observed), signal = as.matrix(drawn$signal),
      d = ncol(drawn$signal_space)
    )
  }
}

#' Signal plus noise, scaled to a noise level of 0.2
#' @param signal,noise `matrix`: a row for each curve.
#' @param d `integer(1)`: the true dimension.
mixed <- function(signal, noise, d) {
  list(observed = signal + noise * sqrt(mean(signal^2) / mean(noise^2) / 4), signal = signal, d = d)
}

#' Noise of one of three kinds
#' @param kind `character(1)`: `"brownian"`, `"white"` or `"bumps"`.
#' @param n `integer(1)`: the number of curves.
#' @param grid `numeric`: the points.
noise_of <- function(kind, n, grid) {
  normal <- function(columns) matrix(stats::rnorm(n * columns), n)
  switch(kind,
    brownian = t(apply(normal(length(grid)), 1, cumsum)),
    white = normal(length(grid)),
    bumps = normal(3) %*% exp(-outer(c(0.2, 0.5, 0.8), grid, "-")^2 / (2 * 0.04^2))
  )
}

#' An ARMA series of variance one
#' @param model `list`: as for `arima.sim()`.
#' @inheritParams noise_of
unit_series <- function(model, n) {
  series <- as.numeric(stats::arima.sim(model, n, n.start = 500))
  series / sqrt(1 + sum(stats::ARMAtoMA(c(model$ar, 0), c(model$ma, 0), 2000)^2))
}

#' 21 Fourier functions with independent AR(1) scores of variance 1 / j^2
#' @param noise `character(1)`: for `noise_of()`.
#' @inheritParams noise_of
fourier_design <- function(noise, n = 800) {
  grid <- (1:200 - 0.5) / 200
  phases <- 2 * pi * outer(1:20 %/% 2 + 1:20 %% 2, grid) - pi / 2 * (1:20 %% 2)
  functions <- rbind(1, sqrt(2) * cos(phases)) / 1:21
  function() {
    scores <- replicate(21, unit_series(list(ar = 0.8), n))
    mixed(scores %*% functions, noise_of(noise, n, grid), 21)
  }
}

#' Polynomials on 48 points, each with an ARMA series as its score
#' @param models `list`: one for each, as for `arima.sim()`.
#' @inheritParams fourier_design
polynomial_design <- function(models, noise, n = 800) {
  grid <- (1:48 - 0.5) / 48
  d <- length(models)
  functions <- t(cbind(1, sqrt(48) * stats::poly(grid, d)))[1:d, , drop = FALSE] / sqrt(1:d)
  function() {
    scores <- vapply(models, unit_series, numeric(n), n = n)
    mixed(scores %*% functions, noise_of(noise, n, grid), d)
  }
}

autoregressive <- list(list(ar = 0.9), list(ar = 0.7), list(ar = 0.5))
moving_average <- list(list(ma = 0.9), list(ma = c(0.8, 0.6)), list(ma = -0.8))
seasonal <- list(list(ar = 0.8), list(ar = c(0, 0.7)), list(ar = c(0, 0, 0, 0, 0, 0, 0.7)))

likelihood_designs <- list(
  "d = 2" = paper_design(d = 2),
  "d = 4" = paper_design(),
  "d = 6" = paper_design(d = 6),
  "n = 200, d = 2" = paper_design(200, d = 2),
  "n = 200, d = 4" = paper_design(200),
  "n = 200, d = 6" = paper_design(200, d = 6),
  "theta2 = 0, d = 2" = paper_design(d = 2, angles = c(pi / 4, 0)),
  "theta2 = 0, d = 4" = paper_design(angles = c(1, 0, 1, 1) * pi / 4),
  "theta = pi / 2" = paper_design(angles = pi / 2),
  "10% white" = paper_design(white_share = 0.1),
  "50% white" = paper_design(white_share = 0.5),
  "90% white" = paper_design(white_share = 0.9),
  "all white" = paper_design(white_share = 1),
  "noise level 0.01" = paper_design(noise_level = 0.01),
  "noise level 0.05" = paper_design(noise_level = 0.05),
  "noise level 0.6" = paper_design(noise_level = 0.6),
  "t(3) noise" = paper_design(df = 3),
  "n = 100, N = 500" = paper_design(100, points = 500),
  "n = 100, d = 6" = paper_design(100, d = 6),
  "n = 40, d = 2" = paper_design(40, d = 2),
  "n = 40, d = 4" = paper_design(40),
  "n = 40, d = 6" = paper_design(40, d = 6),
  "n = 40, all white" = paper_design(40, white_share = 1),
  "n = 40, noise level 0.01" = paper_design(40, noise_level = 0.01),
  "Fourier, Brownian noise" = fourier_design("brownian"),
  "Fourier, white noise" = fourier_design("white"),
  "Fourier, bumps" = fourier_design("bumps"),
  "polynomials, autoregressive" = polynomial_design(autoregressive, "brownian"),
  "polynomials, moving average" = polynomial_design(moving_average, "bumps"),
  "polynomials, lags 2 and 7" = polynomial_design(seasonal, "bumps"),
  "polynomials, n = 60" = polynomial_design(autoregressive, "brownian", 60)
)

#' The mean squared error of an estimate over that of the raw curves
#' @param estimate `curves` or `matrix`.
#' @param drawn `list`: from a design.
#' @param rows `integer`: the curves that count.
noise_left <- function(estimate, drawn, rows = seq_len(nrow(drawn$signal))) {
  mean((as.matrix(estimate) - drawn$signal)[rows, ]^2) /
    mean((drawn$observed - drawn$signal)[rows, ]^2)
}

#' The noise that principal components leave at their best dimension, found with the truth in hand
#' @inheritParams noise_left
best_components <- function(drawn) {
  found <- stats::prcomp(drawn$observed, rank. = 25)
  centre <- rep(found$center, each = nrow(drawn$observed))
  min(vapply(seq_len(ncol(found$x)), function(d) {
    noise_left(centre + tcrossprod(found$x[, 1:d], found$rotation[, 1:d]), drawn)
  }, numeric(1)))
}

#' The share of the signal's values inside the fit's 90% bands
#' @param fit `ftsdenoise_fit`.
#' @param cells `logical`: the values that count.
#' @inheritParams noise_left
band_coverage <- function(fit, drawn, cells = TRUE) {
  bands <- lapply(stats::confint(fit, level = 0.9), as.matrix)
  mean((bands$lower <= drawn$signal & drawn$signal <= bands$upper)[cells])
}

#' Values with 10% of them and 2% of whole curves missing
#' @param values `matrix`: a row for each curve.
with_gaps <- function(values) {
  values[stats::runif(length(values)) < 0.1] <- NA
  values[sample(nrow(values), round(0.02 * nrow(values))), ] <- NA
  values
}

#' A fit without its messages and warnings, which the figures stand in for
#' @param ... `any`: for `denoise()`.
silent_fit <- function(...) suppressWarnings(suppressMessages(denoise(...)))

#' Named numbers as rows of `measure` and `value`
#' @param values `numeric`: named.
as_rows <- function(values) data.frame(measure = names(values), value = unname(values))
