#' Estimate by the paper's method, or by one of the two projections that it compares
#' @param domain `list`: that of the curves.
#' @inheritParams fit_coordinates
#' @return The core's estimate, with its `coordinates`, `selection` and `diagnostics`.
#' @noRd
estimate_paper <- function(coordinates, domain, settings, moments, call) {
  selection <- NULL
  if (is.null(settings$d) && is.null(settings$signal_space)) {
    spectrum <- dynamic_spectrum(coordinates, rep(1, settings$lags), moments, call)
    selection <- bootstrap_dimension(coordinates, spectrum, call)
  }
  oracle <- oracle_coordinates(coordinates, domain$weights, settings, call)
  d <- ncol(oracle$signal_space) %||% settings$d %||% selection$d
  lagged <- moments(coordinates, required_lag(settings), length(coordinates$variances))
  coordinates <- oracle$coordinates
  estimate <- run_core(cpp_paper_estimate(
    pad_moments(lagged, length(coordinates$variances)), coordinates,
    smoothing_grid(coordinates, domain, settings), settings$method, d, settings$lags,
    settings$var_order %||% 1L, settings$threshold, oracle$signal_space, oracle$noise_space
  ), call)
  unstable <- estimate$fault != "none"
  if (unstable && settings$method == "mise") warn_unstable(estimate$fault, d)
  c(estimate, list(
    coordinates = coordinates, selection = selection,
    diagnostics = list(converged = TRUE, unstable = unstable)
  ))
}

#' Warn of an unreliable estimate, with its cause and remedy
#' @param fault `character(1)`: see src/core/paper/paper_estimator.h.
#' @param d `integer(1)`: the dimension used.
#' @noRd
warn_unstable <- function(fault, d) {
  weak_direction <- c(
    i = "Some direction of the signal (of {d}) barely persists over two steps.",
    i = "Lower {.arg d}, or use {.code method = \"ml\"}, which does not divide by this covariance."
  )
  warn_user(switch(fault,
    singular = c(
      "The signal's lagged covariance is singular, so the curves were projected orthogonally.",
      weak_direction
    ),
    signal = c(
      "The noise estimate is unreliable: the signal's lagged covariance is nearly singular.",
      weak_direction
    ),
    regression = c(
      "Denoising added noise: the denoised curves vary more than the observed ones.",
      i = "The estimated covariance of the noise outside the signal space is nearly singular.",
      i = "Raise the {.field perpendicular} {.arg threshold}, or use {.code method = \"ml\"}."
    )
  ))
}
