#' Fill the gaps in curves
#'
#' Each missing value becomes its expectation under the fit, given the rest of its curve and the
#' curves before and after it. That includes the part of the noise that the rest of the curve gives
#' away, so filled values join the observed ones; for the signal alone use [fitted()].
#'
#' @inheritParams dimensions
#' @inheritParams fitted.ftsdenoise_fit
#' @return `curves` with the observed values untouched. A grid point that the fit never saw stays
#'   NA.
#' @examples
#' temperature <- as_curves(nottem)
#' with_gaps <- as.matrix(temperature)
#' with_gaps[5, 3:6] <- NA
#' filled <- impute(denoise(with_gaps, d = 1))
#' rbind(true = as.matrix(temperature)[5, 3:6], filled = as.matrix(filled)[5, 3:6])
#' @export
impute <- function(fit, newdata = NULL) {
  x <- series_or_newdata(fit, newdata)
  unobserved <- fit$model$unobserved
  filled <- run_core(fill_gaps(fit$model, x$values))
  if (length(unobserved)) filled[, unobserved] <- x$values[, unobserved]
  curves_like(x, filled)
}

#' Values with their gaps filled, and zeros in the columns that the model never saw
#' @param causal `logical(1)`: whether to use only each curve and its past.
#' @inheritParams signal_states
#' @noRd
fill_gaps <- function(model, values, causal = FALSE) {
  values <- known_columns(values, model)
  if (!anyNA(values)) {
    return(values)
  }
  cpp_fill_gaps(model, values, if (causal) "filtered" else "signal")
}
