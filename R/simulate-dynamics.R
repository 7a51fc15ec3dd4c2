#' The autoregression behind a simulated signal
#' @param d `integer(1)`: its dimension.
#' @param spectral_radius `numeric(1)` or `NULL`: as the user gave it.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
default_dynamics <- function(d, spectral_radius, call = caller_env()) {
  if (is.null(spectral_radius)) {
    return(paper_dynamics[[as.character(d)]] %||% random_dynamics(d, 0.8))
  }
  random_dynamics(d, check_number(spectral_radius, 0, 1, open = TRUE, call = call))
}

#' Draw a VAR(1) whose scores are uncorrelated, with variances falling from 0.7 to 0.2
#'
#' The paper draws again until the innovation covariance is positive definite, which hardly ever
#' happens beyond a few dimensions. So the search is bounded, and its last draw is then moved
#' towards a rotation of the standardised scores, which is valid at every radius below one.
#' @param d `integer(1)`: the dimension.
#' @param radius `numeric(1)`: the largest modulus of an eigenvalue.
#' @param attempts `numeric(1)`: how many draws to try.
#' @noRd
random_dynamics <- function(d, radius, attempts = if (d <= 8) 2000 else 1) {
  deviations <- sqrt(seq(0.7, 0.2, length.out = d))
  standardise <- outer(1 / deviations, deviations)
  at_radius <- function(draw) draw * radius / cpp_spectral_radius(draw)
  is_valid <- function(standardised) norm(standardised, "2") < 1

  for (attempt in seq_len(attempts)) {
    draw <- at_radius(matrix(stats::rnorm(d * d), d) * standardise)
    if (is_valid(draw)) break
  }
  rotation <- radius * do.call(tcrossprod, unname(svd(draw)[c("u", "v")]))
  for (share in seq(0, 1, by = 0.05)) {
    moved <- at_radius((1 - share) * draw + share * rotation)
    if (is_valid(moved)) break
  }
  list(
    coefficients = moved / standardise,
    innovation = (diag(d) - tcrossprod(moved)) * tcrossprod(deviations)
  )
}

#' Check an autoregression of the user's
#' @param dynamics `any`: what the user passed.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
check_dynamics <- function(dynamics, call = caller_env()) {
  if (!is.list(dynamics) || is.null(names(dynamics))) {
    dynamics <- list(coefficients = dynamics)
  }
  unknown <- setdiff(names(dynamics), c("coefficients", "innovation"))
  if (length(unknown) > 0) {
    abort_user(c(
      "{.arg dynamics} has an unknown part, {.val {unknown[1]}}.",
      i = "Its parts are {.field coefficients} and {.field innovation}."
    ), call = call)
  }
  coefficients <- check_lag_matrices(dynamics$coefficients, call)
  radius <- run_core(cpp_spectral_radius(coefficients), call)
  if (radius > 1 - 1e-10) {
    abort_user(c(
      "{.arg dynamics} is not stationary: its spectral radius is {signif(radius, 4)}.",
      i = "Scale the coefficients down until the radius is below 1."
    ), call = call)
  }
  d <- nrow(coefficients)
  innovation <- check_innovation(dynamics$innovation %||% diag(d), d, call)
  list(coefficients = coefficients, innovation = innovation)
}

#' The coefficients of all lags, side by side
#' @param coefficients `any`: a matrix or a list of matrices, if all is well.
#' @inheritParams check_dynamics
#' @noRd
check_lag_matrices <- function(coefficients, call) {
  blocks <- if (is.list(coefficients)) coefficients else list(coefficients)
  valid <- length(blocks) > 0 && all(vapply(blocks, is_finite_numbers, logical(1)))
  if (valid) {
    blocks <- lapply(blocks, function(block) if (is.matrix(block)) block else rbind(block))
    d <- nrow(blocks[[1]])
    valid <- all(vapply(blocks, function(x) nrow(x) == d && ncol(x) %% d == 0, logical(1)))
  }
  if (!valid) {
    abort_user(c(
      "The coefficients in {.arg dynamics} must be square matrices of finite numbers.",
      i = "Give one matrix of the same size for each lag, in a list or side by side."
    ), call = call)
  }
  unname(do.call(cbind, blocks)) + 0
}

#' @param innovation `any`: a covariance matrix, if all is well.
#' @param d `integer(1)`: the dimension of the coefficients.
#' @inheritParams check_dynamics
#' @noRd
check_innovation <- function(innovation, d, call) {
  valid <- is_finite_numbers(innovation) && length(innovation) == d * d
  if (valid) {
    innovation <- matrix(as.double(innovation), d)
    values <- eigen(innovation, symmetric = TRUE, only.values = TRUE)$values
    valid <- isSymmetric(innovation) && values[1] > 0 && values[d] >= -1e-10 * values[1]
  }
  if (!valid) {
    abort_user(c(
      "The innovation in {.arg dynamics} must be a {d} by {d} covariance matrix.",
      i = "It has to be symmetric, not zero, and without negative eigenvalues."
    ), call = call)
  }
  innovation
}
