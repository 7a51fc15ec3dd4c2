#' The state of the signal at each curve
#' @param model `list`: a fit's model.
#' @param values `matrix`: a row for each curve, NA in gaps.
#' @param type `character(1)`: `"signal"`, the same `"rough"`, `"filtered"` or `"projected"`.
#' @return A matrix with a row for each curve and a column for each score.
#' @noRd
signal_states <- function(model, values, type = "signal") {
  cpp_signal_states(model, known_columns(values, model), type)
}

#' Values with zeros, their mean in the model, in the columns that it never saw
#' @inheritParams signal_states
#' @noRd
known_columns <- function(values, model) {
  if (length(model$unobserved)) values[, model$unobserved] <- 0
  values
}

#' The mean square of the residuals as a share of that of the centred curves, where observed
#' @param x `curves`.
#' @inheritParams signal_states
#' @noRd
residual_share <- function(model, x) {
  # A share needs few digits, and each gap costs a large model many steps of its filter.
  type <- if (anyNA(x$values)) "rough" else "signal"
  states <- tcrossprod(signal_states(model, x$values, type), model$readout)
  cpp_residual_share(x$values, x$domain$weights, model$mean, model$basis, states)
}

#' The curves that states stand for
#' @param states `matrix`: from `signal_states()`.
#' @inheritParams signal_states
#' @noRd
signal_values <- function(model, states) {
  tcrossprod(cbind(tcrossprod(states, model$readout), 1), cbind(model$basis, model$mean))
}

#' Blank the columns that were never observed, which the model holds at zero
#' @inheritParams signal_states
#' @noRd
mask_unobserved <- function(values, model) {
  if (length(model$unobserved)) values[, model$unobserved] <- NA
  values
}
