#' Fill the gaps in curves
#'
#' Each missing value becomes its expectation under the fit, given the rest of its curve and the
#' curves before and after it. That includes the part of the noise that the rest of the curve gives
#' away, so filled values join the observed ones. For the signal alone use
#' [fitted()][fitted.ftsdenoise_fit].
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
impute <- function(fit, newdata = NULL, ..., xreg = NULL) {
  check_no_dots(...)
  prepared <- prepare(fit, newdata, xreg)
  filled <- known_columns(prepared$values, fit$model)
  if (anyNA(filled)) filled <- run_core(cpp_fill_gaps(fit$model, filled))
  with_observed(restore(prepared, mask_unobserved(filled, fit$model)), prepared)
}
