#' @importFrom generics components
#' @export
generics::components

#' Split curves into baseline, signal, transient and remainder
#'
#' Four sets of curves that add up to the data. The first two make
#' [`fitted(fit)`][fitted.ftsdenoise_fit], and the first three `fitted(fit, type = "smooth")`.
#'
#' @inheritParams fitted.ftsdenoise_fit
#' @return A list of `curves`, on the transformed scale: with `transform = "log"` they add up to
#'   the logs of the data.
#' * `baseline`: the mean curve, and the effects of the season, holidays and inputs.
#' * `signal`: what carries over from one curve to the next.
#' * `transient`: the noise that is real, such as a one-day storm.
#' * `remainder`: the other noise, which is measurement error, and outliers. It alone is NA in gaps.
#' @examples
#' parts <- components(denoise(sunspot.month))
#' sapply(parts, function(part) sd(as.matrix(part)))
#' plot(parts$transient)
#' @export
components.ftsdenoise_fit <- function(object, newdata = NULL, ..., xreg = NULL) {
  check_no_dots(...)
  call <- environment()
  prepared <- prepare(object, newdata, xreg)
  signal <- estimate_values(object, prepared, "signal", call)
  smooth <- smooth_estimate(object, prepared, is.null(newdata))$values
  mean_curve <- matrix(object$model$mean, nrow(signal), ncol(signal), byrow = TRUE)
  parts <- list(
    baseline = mask_unobserved(mean_curve + (prepared$baseline %||% 0), object$model),
    signal = signal - mean_curve, transient = smooth - signal, remainder = prepared$given - smooth
  )
  parts <- lapply(parts, function(values) curves_like(prepared$x, unname(values)))
  # A season that deseasonalize() took out belongs to the baseline, and to no other part.
  for (name in names(parts)[-1]) parts[[name]]$season <- NULL
  parts
}
