fit_format <- 2L

#' Take an estimate from principal coordinates to the grid
#' @param estimate `list`: what an estimator returns; see src/core/paper/estimate.h.
#' @inheritParams fit_coordinates
#' @noRd
new_fit <- function(estimate, data, settings) {
  coordinates <- estimate$coordinates
  unit <- coordinates$unit
  on_grid <- function(directions) along_axes(estimate$axes %||% coordinates$axes, directions)
  basis <- on_grid(estimate$basis)
  model <- list(
    mean = estimate$mean %||% coordinates$mean,
    score_weights = on_grid(estimate$weights) * (data$domain$weights / unit),
    loadings = on_grid(estimate$loadings) * unit,
    basis = with_fixed_signs(basis),
    readout = crossprod(estimate$basis, estimate$loadings) * (fixed_signs(basis) * unit),
    dynamics = estimate$dynamics,
    covariance = factor_covariance(coordinates, data$domain$weights, ncol(estimate$weights)),
    uncertainty = estimate$uncertainty,
    unobserved = which(coordinates$observed == 0)
  )
  structure(
    list(
      format_version = fit_format, method = settings$method, settings = settings, data = data,
      n = coordinates$n, model = model,
      spaces = lapply(estimate$spaces, function(space) with_fixed_signs(on_grid(space))),
      total_variance = coordinates$total_variance * unit^2,
      noise = unlist(estimate[c("noise_trace", "removed", "remaining")]),
      eigenvalues = estimate$eigenvalues, selection = estimate$selection,
      likelihood = estimate$likelihood, diagnostics = estimate$diagnostics
    ),
    class = "ftsdenoise_fit"
  )
}

#' Check that an argument is a fit that this release can read
#' @param fit `any`: what the user passed.
#' @param arg `character(1)`: the argument's name.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
check_fit <- function(fit, arg = caller_arg(fit), call = caller_env()) {
  if (!inherits(fit, "ftsdenoise_fit")) {
    is_data <- inherits(fit, c("curves", "matrix", "data.frame", "ts"))
    abort_user(c(
      "{.arg {arg}} must be a fit from {.fn denoise}, not {describe_value(fit)}.",
      i = if (is_data) "Fit the curves first, with {.code fit <- denoise(x)}."
    ), call = call)
  }
  check_format_version(fit, fit_format, arg = arg, call = call)
}
