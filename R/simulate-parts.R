#' Orthonormal waves of frequency 1, 2, ..., each turned by its angle within its frequency's plane
#' @param grid `numeric`: equally spaced over one period.
#' @param angles `numeric`: one for each wave.
#' @noRd
shifted_waves <- function(grid, angles) {
  phase <- 2 * pi * outer(grid, seq_along(angles)) + rep(angles, each = length(grid))
  cos(phase) + sin(phase)
}

#' Shares of the variance, for standard deviations that shrink by a fixed factor
#' @param decay `numeric(1)`: the factor.
#' @param count `integer(1)`: how many shares.
#' @noRd
geometric_shares <- function(decay, count) {
  logs <- -2 * log(decay) * seq_len(count)
  variances <- exp(logs - max(logs))
  variances / sum(variances)
}

#' Factors of mean square one that turn normal rows into multivariate t rows
#' @param n `integer(1)`: the number of rows.
#' @param df `numeric(1)`: the degrees of freedom.
#' @noRd
tail_factors <- function(n, df) if (is.finite(df)) sqrt((df - 2) / stats::rchisq(n, df)) else 1

#' Independent standard normal numbers
#' @param rows,columns `integer(1)`.
#' @noRd
normal_matrix <- function(rows, columns) matrix(stats::rnorm(as.double(rows) * columns), rows)

#' Scores of total variance one, and the share of it that no forecast can foresee
#' @param dynamics `list`: `coefficients` and `innovation`.
#' @inheritParams tail_factors
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
draw_signal_scores <- function(n, dynamics, df, call = caller_env()) {
  coefficients <- dynamics$coefficients
  innovation <- dynamics$innovation / sum(diag(dynamics$innovation))
  d <- nrow(coefficients)
  covariance <- run_core(cpp_stationary_covariance(coefficients, innovation), call)
  variance <- sum(diag(covariance)[seq_len(d)])
  start <- stats::rnorm(ncol(coefficients))
  shocks <- normal_matrix(n, d) * tail_factors(n, df)
  path <- run_core(cpp_autoregressive_path(coefficients, innovation, start, shocks), call)
  list(values = path / sqrt(variance), unpredictable = 1 / variance)
}

#' Noise curves, as rows
#' @param space `matrix`: the noise directions, as columns.
#' @param variances `numeric`: the variance along each.
#' @param white `numeric(1)`: the variance added at each grid point on its own.
#' @inheritParams tail_factors
#' @noRd
draw_noise <- function(n, space, variances, white, df) {
  factors <- tail_factors(n, df)
  noise <- (normal_matrix(n, ncol(space)) * factors) %*% (t(space) * sqrt(variances))
  if (white > 0) noise + normal_matrix(n, nrow(space)) * (sqrt(white) * factors) else noise
}

#' The share of the noise that the best projection, and the orthogonal one, leave
#'
#' Each frequency is a plane with one signal direction, so the paper's two-dimensional result
#' applies plane by plane.
#' @param angles `numeric`: one for each plane that has both signal and noise.
#' @param shares `numeric`: of the noise variance, along each noise direction.
#' @param white `numeric(1)`: the share that white noise adds in every direction.
#' @param d `integer(1)`: the dimension of the signal.
#' @noRd
projection_bounds <- function(angles, shares, white, d) {
  shares <- shares[seq_along(angles)]
  parallel <- shares * cospi(angles / pi)^2
  perpendicular <- shares * sinpi(angles / pi)^2
  kept <- ifelse(perpendicular > 0, white / (perpendicular + white), 1)
  c(optimal = sum(parallel * kept), orthogonal = sum(parallel)) + d * white
}
