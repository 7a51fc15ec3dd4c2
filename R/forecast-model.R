#' The forecaster of a fit: the plain autoregression of its scores
#' @param fit `ftsdenoise_fit`: complete but for its forecaster.
#' @inheritParams fit_coordinates
#' @noRd
fit_forecaster <- function(fit, coordinates, call) fit$model$dynamics[c("lags", "coefficients")]

#' The forecast of each curve from those before it
#' @param values `matrix`: a row for each curve.
#' @inheritParams fit_forecaster
#' @noRd
one_step_values <- function(fit, values) {
  states <- signal_states(fit$model, values, "filtered")
  rows <- seq_len(nrow(states))
  past <- lapply(fit$forecaster$lags, function(lag) {
    rbind(matrix(0, lag, ncol(states)), states)[rows, , drop = FALSE]
  })
  ahead <- signal_values(fit$model, tcrossprod(do.call(cbind, past), fit$forecaster$coefficients))
  ahead[1, ] <- NA
  ahead
}
