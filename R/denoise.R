#' Separate what persists from the noise
#'
#' Splits each curve into a signal, which carries over from one curve to the next, and noise,
#' which does not. Nothing is assumed about smoothness.
#'
#' @param x `curves`, or anything that [as_curves()] takes.
#' @param d `integer(1)` or `NULL`: the number of signal dimensions. `NULL` selects it.
#' @param method `character(1)`: `"mise"`, `"orthogonal"` or `"pca"`.
#' @param lags `integer(1)`: how many lagged covariances identify the signal space.
#' @param var_order `integer(1)` or `NULL`: the order of the vector autoregression.
#' @param threshold `numeric`: the least share of the noise variance that a direction needs.
#' @param ... Must be empty.
#' @param signal_space,noise_space `matrix` or `NULL`: known bases.
#' @return A fit.
#' @export
denoise <- function(x, d = NULL, method = c("ml", "mise", "orthogonal", "pca"), lags = 2,
                    var_order = NULL, threshold = 0.01, ..., signal_space = NULL,
                    noise_space = NULL) {
  check_no_dots(...)
  call <- environment()
  settings <- denoise_settings(d, method, lags, var_order, threshold, signal_space, noise_space)
  local_spinner("Denoising")
  if (is_moments(x)) {
    return(denoise_moments(x, settings, call))
  }
  x <- input_curves(x)
  check_enough_curves(x, settings)
  coordinates <- reduce_curves(x)
  fit_coordinates(coordinates, x, settings, call = call)
}

#' Fit a model to principal coordinates
#' @param coordinates `list`: from `reduce_curves()`; without `scores` if only moments are known.
#' @param data `curves`: the series, or its last few curves if only moments are known.
#' @param settings `list`: from `denoise_settings()`.
#' @param moments `function(coordinates, max_lag, dimension)`: gives the lagged moments.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
fit_coordinates <- function(coordinates, data, settings, moments = coordinate_moments,
                            call = caller_env()) {
  check_dimension_fits(settings$d, coordinates, call)
  estimator <- if (settings$method == "ml") estimate_likelihood else estimate_paper
  fit <- new_fit(estimator(coordinates, data$domain$weights, settings, moments, call), data, settings)
  # Moments tell what a projection removes, but not what a smoother does.
  if (!is.null(coordinates$observed) || any(fit$model$dynamics$measurement != 0)) {
    fit$noise[["removed"]] <- run_core(residual_share(fit$model, data), call)
  }
  fit$forecaster <- fit_forecaster(fit, coordinates, call)
  if (is.null(settings$d) && ncol(fit$model$basis) == 0) {
    inform_user(c(
      "Nothing carries over from one curve to the next: the curves look like white noise.",
      i = "The signal has dimension 0, so every denoised curve is the mean curve."
    ))
  }
  fit
}
