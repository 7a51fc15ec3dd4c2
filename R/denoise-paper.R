#' Estimate by the paper's method, or by one of the two projections that it compares
#' @param weights `numeric`: the grid's weights.
#' @inheritParams fit_coordinates
#' @return The core's estimate, with its `coordinates`, `selection` and `diagnostics`.
#' @noRd
estimate_paper <- function(coordinates, weights, settings, moments, call) {
  selection <- NULL
  if (is.null(settings$d) && is.null(settings$signal_space)) {
    selection <- bootstrap_dimension(coordinates, settings$lags, call)
  }
  oracle <- oracle_coordinates(coordinates, weights, settings, call)
  d <- ncol(oracle$signal_space) %||% settings$d %||% selection$d
  lagged <- moments(coordinates, required_lag(settings), length(coordinates$variances))
  coordinates <- oracle$coordinates
  estimate <- run_core(cpp_paper_estimate(
    pad_moments(lagged, length(coordinates$variances)), coordinates$variances,
    remainder_variance(coordinates), settings$method, d, settings$lags, settings$var_order %||% 1L,
    settings$threshold, oracle$signal_space, oracle$noise_space
  ), call)
  # The last two catch a regression on perpendicular noise that is itself mostly sampling error.
  unstable <- max(estimate$implausibility, estimate$removed + estimate$remaining - 1) > 0.25
  if (unstable && settings$method == "mise") warn_unstable(estimate$implausibility, d)
  c(estimate, list(
    coordinates = coordinates, selection = selection,
    diagnostics = list(converged = TRUE, unstable = unstable)
  ))
}

#' The variance that lies outside the coordinates
#' @inheritParams fit_coordinates
#' @noRd
remainder_variance <- function(coordinates) {
  max(coordinates$total_variance - sum(coordinates$variances), 0)
}

#' @param implausibility `numeric(1)`: see src/core/paper_estimator.h.
#' @param d `integer(1)`: the dimension used.
#' @noRd
warn_unstable <- function(implausibility, d) {
  warn_user(c(
    if (is.finite(implausibility)) {
      "The noise estimate is unreliable: the signal's lagged covariance is nearly singular."
    } else {
      "The signal's lagged covariance is singular, so the curves were projected orthogonally."
    },
    i = "One of the {d} signal direction{?s} barely persists over two steps.",
    i = "Lower {.arg d}, or use {.code method = \"ml\"}, which does not divide by this covariance."
  ))
}
