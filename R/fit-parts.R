#' Dimensions of the signal and noise spaces
#'
#' The signal's dimension is its number of patterns, and their mixes make up the signal space.
#' The noise has patterns too: those with at least a share `threshold` of its variance (see
#' [denoise()]) make up the noise space. The part of that which looks like signal is the parallel
#' space, and the rest the perpendicular space. One noise pattern can add to both, so their
#' dimensions need not sum to that of the noise.
#'
#' @param fit `ftsdenoise_fit`: from [denoise()].
#' @return Named integers `signal`, `noise`, `parallel` and `perpendicular`.
#' @examples
#' dimensions(denoise(sunspot.month, d = 2))
#' @export
dimensions <- function(fit) {
  check_fit(fit)
  vapply(c(list(signal = fit$model$basis), fit$spaces), ncol, integer(1))
}

#' The patterns of the signal or of the noise
#'
#' @inheritParams dimensions
#' @param space `character(1)`: `"signal"`, `"noise"`, `"parallel"` or `"perpendicular"`; see
#'   [dimensions()].
#' @return A matrix with a row for each grid point and a column for each pattern, the most
#'   important first. The patterns are orthonormal under the grid's weights, which sum to one,
#'   and the value furthest from zero of each is positive.
#' @examples
#' basis(denoise(sunspot.month, d = 2))
#' @export
basis <- function(fit, space = c("signal", "noise", "parallel", "perpendicular")) {
  check_fit(fit)
  spaces <- c(list(signal = fit$model$basis), fit$spaces)
  spaces[[check_choice(space, names(spaces))]]
}

#' How much of the variance is noise
#'
#' @inheritParams dimensions
#' @return Named shares of the variance of the curves, on the transformed scale and without
#'   outliers:
#' * `removed`: the mean square of the residuals.
#' * `remaining`: the noise that the model expects to be left in the denoised curves. It is zero
#'   for `"pca"`, which takes its patterns to be pure signal.
#' * `level`: the sum of those two, and the estimate to report.
#' * `trace`: the paper's second estimate of the level, from the noise covariance.
#' @examples
#' noise_level(denoise(simulate_curves(400, noise_level = 0.2)$observed, d = 4))
#' @export
noise_level <- function(fit) {
  check_fit(fit)
  noise <- as.list(fit$noise * (1 - baseline_share(fit)))
  if (fit$diagnostics$unstable && fit$method != "mise") {
    warn_user(c(
      "Only {.field removed} is reliable: the signal's lagged covariance is nearly singular.",
      i = "Lower {.arg d}, or use {.code method = \"ml\"}."
    ))
  }
  c(
    level = noise$removed + noise$remaining, trace = noise$noise_trace, removed = noise$removed,
    remaining = noise$remaining
  )
}
