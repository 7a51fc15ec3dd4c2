#' Estimate by penalised likelihood; see src/core/likelihood/likelihood_estimator.h
#' @inheritParams estimate_paper
#' @return The core's estimate, with its `coordinates`, `selection`, `diagnostics` and more.
#' @noRd
estimate_likelihood <- function(coordinates, domain, settings, moments, call) {
  estimate <- run_likelihood(coordinates, domain, settings, moments, call = call)
  if (!estimate$converged) warn_unconverged()
  c(estimate, list(
    coordinates = coordinates, diagnostics = list(converged = estimate$converged, unstable = FALSE)
  ))
}

#' The core's estimate, with the `selection` of its dimension unless that was given
#' @param max_d `integer(1)` or `NULL`: the largest dimension to try.
#' @inheritParams estimate_paper
#' @noRd
run_likelihood <- function(coordinates, domain, settings, moments, max_d = NULL,
                           call = caller_env()) {
  request <- list(
    d = settings$d, max_d = max_d %||% length(coordinates$variances),
    var_order = settings$var_order %||% 0L, least_lag = required_lag(settings),
    held_lag = coordinates$max_lag %||% limits$lags, threshold = settings$threshold,
    filling_error = coordinates$filling_error %||% 0,
    grid = smoothing_grid(coordinates, domain, settings)
  )
  lagged <- function(max_lag, dimension) moments(coordinates, max_lag, dimension)
  estimate <- run_core(cpp_likelihood_estimate(coordinates, lagged, request), call)
  if (is.null(settings$d)) {
    tests <- data.frame(d = seq_along(estimate$criteria) - 1L, criterion = estimate$criteria)
    estimate$selection <- new_selection(ncol(estimate$weights), tests, "likelihood")
  }
  estimate
}

#' Warn that the optimiser gave up
#' @noRd
warn_unconverged <- function() {
  warn_user(c(
    "The likelihood had not converged when the optimiser ran out of steps.",
    i = "Remove any trend or season, or set {.arg var_order} to 1, and fit again."
  ))
}
