#' The state of the signal at each curve
#' @param model `list`: a fit's model.
#' @param values `matrix`: a row for each curve, NA in gaps.
#' @param type `character(1)`: `"signal"`, `"filtered"` or `"projected"`.
#' @return A matrix with a row for each curve and a column for each score.
#' @noRd
signal_states <- function(model, values, type = "signal") {
  sweep(values, 2, model$mean) %*% model$score_weights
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
