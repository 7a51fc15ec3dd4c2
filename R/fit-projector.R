#' The matrix that denoises a curve
#'
#' A projector estimates a curve's signal from that curve alone. `projector()` gives the one of a
#' fit. `mise_projector()` gives the best one for known patterns and a known noise covariance (Diks
#' and Wouters 2023), and `minimum_mise()` the mean integrated squared error (MISE) that it leaves.
#'
#' @inheritParams dimensions
#' @param signal_basis `matrix`: the signal's patterns as columns, with a row for each grid point.
#'   They need not be orthonormal.
#' @param noise_covariance `matrix`: the covariance of the noise between grid points. It may be
#'   singular.
#' @param weights `numeric` or `NULL`: the weight of each grid point, by default equal. They are
#'   scaled to sum to one; for a sum of squares, multiply the error by the number of points.
#' @return `projector()` and `mise_projector()` return a square matrix `P` with a row for each grid
#'   point: a curve `y` is denoised as `baseline + P %*% (y - baseline)`, on the transformed scale.
#'   That is what `predict(fit, y, type = "projected")` does. Without `season`, `holidays` or
#'   `xreg`, the baseline is `coef(fit, "mean")`. `minimum_mise()` returns a number.
#' @references Diks, C. and Wouters, B. (2023). Noise reduction for functional time series.
#'   \doi{10.48550/arXiv.2307.02154}.
#' @examples
#' # The signal lies along the first axis; the noise is correlated across the two.
#' noise <- matrix(c(1, 0.8, 0.8, 1), 2)
#' mise_projector(c(1, 0), noise)
#' minimum_mise(c(1, 0), noise)
#'
#' dim(projector(denoise(sunspot.month, d = 2)))
#' @export
projector <- function(fit) {
  check_fit(fit)
  model <- fit$model
  points <- length(model$mean)
  if (points > limits$projector) {
    abort_user(c(
      "The operator on {points} grid points would take {ceiling(8e-9 * points^2)} GB.",
      i = "Apply it with {.code predict(fit, newdata, type = \"projected\")} instead."
    ))
  }
  tcrossprod(model$basis %*% model$readout, model$score_weights)
}

#' @rdname projector
#' @export
mise_projector <- function(signal_basis, noise_covariance, weights = NULL) {
  known <- known_projection(signal_basis, noise_covariance, weights)
  tcrossprod(known$basis / known$root_weights, known$weights * known$root_weights)
}

#' @rdname projector
#' @export
minimum_mise <- function(signal_basis, noise_covariance, weights = NULL) {
  known_projection(signal_basis, noise_covariance, weights)$minimum_mise
}

#' The optimal projection, on a grid scaled by the roots of its weights
#' @inheritParams projector
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
known_projection <- function(signal_basis, noise_covariance, weights, call = caller_env()) {
  check_covariance(noise_covariance, call)
  points <- nrow(noise_covariance)
  weights <- weights %||% rep(1, points)
  if (!is.numeric(weights) || length(weights) != points || !all(is.finite(weights) & weights > 0)) {
    abort_user(
      "{.arg weights} must be {points} positive number{?s}, one for each grid point.",
      call = call
    )
  }
  root_weights <- sqrt(weights / sum(weights))
  basis <- check_space(signal_basis, root_weights^2, "signal_basis", call)
  noise <- noise_covariance * tcrossprod(root_weights)
  found <- run_core(cpp_optimal_projection(basis, noise), call)
  c(found, list(basis = basis, root_weights = root_weights))
}

#' Refuse a matrix that cannot be a covariance
#' @inheritParams known_projection
#' @noRd
check_covariance <- function(noise_covariance, call) {
  usable <- is.matrix(noise_covariance) && is.numeric(noise_covariance) &&
    length(noise_covariance) > 0 && all(is.finite(noise_covariance))
  if (!usable || !isSymmetric(unname(noise_covariance), tol = 1e-8)) {
    abort_user("{.arg noise_covariance} must be a symmetric matrix of finite numbers.", call = call)
  }
  extremes <- range(eigen(noise_covariance, symmetric = TRUE, only.values = TRUE)$values)
  if (extremes[1] < -1e-8 * extremes[2]) {
    abort_user(c(
      "{.arg noise_covariance} has a negative eigenvalue, {signif(extremes[1], 3)}.",
      i = "A covariance has none. If it is an estimate, set those eigenvalues to zero."
    ), call = call)
  }
}
