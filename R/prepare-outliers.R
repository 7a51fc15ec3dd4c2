#' Learn what ordinary curves look like
#' @param x `curves`: transformed, and less the baseline.
#' @inheritParams fit_preparation
#' @return The step, or NULL for none.
#' @noRd
fit_outliers <- function(x, settings, call) NULL

#' Values with their outliers as gaps
#' @param step `list`: from `fit_outliers()`.
#' @param values `matrix`: transformed, and less the baseline.
#' @param fitted `logical(1)`: are these the curves that the step was fitted to?
#' @param ahead `logical(1)`: will the forecaster read them?
#' @inheritParams fit_preparation
#' @noRd
without_outliers <- function(step, values, fitted, ahead, call) values
