#' Simulate curves with a known signal
#'
#' Draws a series of curves as a signal that follows a vector autoregression plus noise without
#' serial dependence, so that a method can be judged against the truth. The defaults are the design
#' of Diks and Wouters (2023). `dynamics`, `white_share` and `df` go beyond it.
#'
#' The grid is the midpoints of `points` equal cells of \eqn{[0, 1]}. Signal pattern \eqn{j} is
#' \eqn{\cos 2\pi j u + \sin 2\pi j u}{cos(2 pi j u) + sin(2 pi j u)}. Noise pattern \eqn{j} is
#' the same wave shifted by `angles[j]`: it makes that angle with signal pattern \eqn{j} and is
#' perpendicular to the others. The observed curves have variance one, averaged over the grid.
#'
#' For `d` = 2, 4 or 6 the signal follows the paper's model. For another `d`, or if
#' `spectral_radius` is given, a first-order model is drawn as in the paper: normal coefficients,
#' scaled to the radius (0.8 by default), until they can produce uncorrelated scores with variances
#' from 0.7 down to 0.2. If 2,000 draws fail (one, above eight dimensions, where hardly any
#' succeed), the last is moved towards a rotation until it is valid. Pass `$dynamics` of the result
#' back in to draw more samples from the same model.
#'
#' @param n `integer(1)`: the number of curves.
#' @param d `integer(1)`: the dimension of the signal. Taken from `dynamics` if that is given.
#' @param noise_level `numeric(1)`: the noise's share of the total variance, from 0 to 1.
#' @param ... `any`: must be empty: name the arguments that follow.
#' @param points `integer(1)`: the number of grid points, more than twice `d` and
#'   `noise_dimension`.
#' @param angles `numeric`: in radians, one angle for all pairs of a signal and a noise pattern,
#'   or one for each of the `min(d, noise_dimension)` pairs. At 0 that noise lies inside the signal
#'   space, and at `pi / 2` it is perpendicular to it.
#' @param noise_dimension `integer(1)`: the number of noise patterns.
#' @param decay `numeric(1)`: each noise pattern's standard deviation over that of the next.
#' @param spectral_radius `numeric(1)` or `NULL`: draw a new model whose largest eigenvalue has this
#'   modulus, between 0 and 1. The signal is more persistent near 1.
#' @param dynamics `list`, `matrix` or `NULL`: your own stationary autoregression of any order, as
#'   `list(coefficients = , innovation = )` or the coefficients alone. They are a list with a `d`
#'   by `d` matrix for each lag, or those matrices side by side. The innovation covariance is the
#'   identity by default; its scale is immaterial.
#' @param white_share `numeric(1)`: the share of the noise variance that is independent from one
#'   grid point to the next, from 0 to 1.
#' @param df `numeric(1)`: degrees of freedom, above 2, of the multivariate t distributions of the
#'   noise and the innovations. `Inf` is normal. Variances stay the same.
#' @return A list of class `ftsdenoise_simulation`:
#'   * `observed`, `signal`: curves.
#'   * `signal_space`, `noise_space`: the true patterns, one in each column, which
#'     [denoise()] can be given. The white part of the noise is not in `noise_space`.
#'   * `noise_variances`: the variance along each column of `noise_space`, white part aside.
#'   * `bounds`: the least mean squared error in the population. `optimal` (the best projection)
#'     and `orthogonal` (the orthogonal one) are shares of the noise variance. Smoothing over time
#'     is no projection, and can beat both. `forecast` (one step ahead, of the signal) is a share
#'     of the signal variance.
#'   * `dynamics`: the `coefficients` and `innovation` of the autoregression.
#'   * `noise_level`, `white_share`, `df`: as given.
#' @references Diks, C. and Wouters, B. (2023). Noise reduction for functional time series.
#'   \doi{10.48550/arXiv.2307.02154}.
#' @examples
#' set.seed(1)
#' sim <- simulate_curves(400, d = 2)
#' sim
#' plot(sim)
#'
#' # One noise pattern inside the signal space: no projection removes it
#' simulate_curves(400, d = 2, angles = c(pi / 4, 0))$bounds
#'
#' # A signal that shows only at lag 2, under heavy-tailed noise that is half white
#' second_order <- list(diag(0, 2), diag(c(0.8, -0.6)))
#' summary(simulate_curves(400, dynamics = second_order, white_share = 0.5, df = 5))
#' @export
simulate_curves <- function(n, d = 4, noise_level = 0.2, ..., points = 200, angles = pi / 4,
                            noise_dimension = min(8, (points - 1) %/% 2), decay = 1.5,
                            spectral_radius = NULL, dynamics = NULL, white_share = 0, df = Inf) {
  check_no_dots(...)
  n <- check_count(n)
  noise_level <- check_number(noise_level, 0, 1)
  white_share <- check_number(white_share, 0, 1)
  df <- if (identical(df, Inf)) df else check_number(df, 2, open = TRUE)
  points <- check_count(points, 3)
  check_value_count(as.double(n) * points, "Lower {.arg n} or {.arg points}.")
  noise_dimension <- check_count(noise_dimension)
  decay <- check_number(decay, 0, open = TRUE)
  if (!is.null(dynamics)) {
    dynamics <- check_dynamics(dynamics)
    d <- dimension_of_dynamics(dynamics, if (!missing(d)) check_count(d), spectral_radius)
  }
  d <- check_count(d)
  check_waves_fit(points, d, noise_dimension)
  angles <- check_angles(angles, min(d, noise_dimension))
  dynamics <- dynamics %||% default_dynamics(d, spectral_radius)

  grid <- (seq_len(points) - 0.5) / points
  signal_space <- shifted_waves(grid, numeric(d))
  noise_space <- shifted_waves(grid, c(angles, numeric(noise_dimension - length(angles))))
  shares <- (1 - white_share) * geometric_shares(decay, noise_dimension)
  scores <- draw_signal_scores(n, dynamics, df)
  signal <- tcrossprod(sqrt(1 - noise_level) * scores$values, signal_space)
  noise <- draw_noise(n, noise_space, noise_level * shares, noise_level * white_share, df)
  observed <- new_curves(signal + noise, seq_len(n), new_domain(grid))

  structure(list(
    observed = observed, signal = curves_like(observed, signal),
    signal_space = signal_space, noise_space = noise_space,
    noise_variances = noise_level * shares,
    bounds = c(
      projection_bounds(angles, shares, white_share / points, d),
      forecast = scores$unpredictable
    ),
    dynamics = dynamics, noise_level = noise_level, white_share = white_share, df = df
  ), class = "ftsdenoise_simulation")
}

#' The dimension of the user's autoregression, if the other arguments agree with it
#' @param dynamics `list`: checked.
#' @param d,spectral_radius `numeric(1)`: `NULL` unless the user gave them.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
dimension_of_dynamics <- function(dynamics, d, spectral_radius, call = caller_env()) {
  if (!is.null(spectral_radius)) {
    abort_user(c(
      "{.arg spectral_radius} draws a new model, and {.arg dynamics} gives one.",
      i = "Leave one of them out."
    ), call = call)
  }
  size <- nrow(dynamics$coefficients)
  if (!is.null(d) && d != size) {
    abort_user(c(
      "{.arg d} is {d}, but {.arg dynamics} has dimension {size}.",
      i = "Leave {.arg d} out."
    ), call = call)
  }
  size
}

#' Refuse a grid too coarse to keep the waves orthonormal
#' @param points,d,noise_dimension `integer(1)`: checked.
#' @inheritParams dimension_of_dynamics
#' @noRd
check_waves_fit <- function(points, d, noise_dimension, call = caller_env()) {
  waves <- max(d, noise_dimension)
  if (points <= 2 * waves) {
    abort_user(c(
      "{.arg points} is {points}, too few to tell {waves} waves apart.",
      i = "Use at least {2 * waves + 1} points, or lower {.arg d} and {.arg noise_dimension}."
    ), call = call)
  }
}

#' An angle for each pair of a signal and a noise direction
#' @param angles `any`: what the user passed.
#' @param pairs `integer(1)`: the number of pairs.
#' @inheritParams dimension_of_dynamics
#' @noRd
check_angles <- function(angles, pairs, call = caller_env()) {
  if (!is_finite_numbers(angles) || !length(angles) %in% c(1, pairs)) {
    abort_user(c(
      "{.arg angles} must be finite numbers, in radians, not {describe_value(angles)}.",
      i = "Give one, or one for each pair of a signal and a noise direction ({pairs} here)."
    ), call = call)
  }
  rep_len(as.double(angles), pairs)
}
