#' Principal coordinates of curves, the common start of every estimator
#'
#' Curve t is `mean + unit * axes %*% scores[t, ]`; see src/core/moments/coordinates.h.
#' @param values `matrix`: a row for each curve, with no gaps outside the `absent` rows.
#' @param weights `numeric`: the grid's weights.
#' @param absent `integer`: ascending rows that take no part.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
principal_coordinates <- function(values, weights, absent = integer(), call = caller_env()) {
  check_curves_size(values, call)
  found <- run_core(cpp_coordinates(values, weights, absent), call)
  c(found, list(absent = absent, n = nrow(values) - length(absent)))
}

#' Lagged moments of the leading coordinates; see src/core/moments/lag_moments.h
#' @param coordinates `list`: from `principal_coordinates()`.
#' @param max_lag `integer(1)`: the largest lag needed.
#' @param dimension `integer(1)`: how many coordinates.
#' @inheritParams principal_coordinates
#' @noRd
coordinate_moments <- function(coordinates, max_lag, dimension = length(coordinates$variances),
                               call = caller_env()) {
  check_moments_size(dimension, max_lag, call)
  run_core(cpp_lag_moments(coordinates$scores, dimension, max_lag, coordinates$absent), call)
}

#' Directions in the leading coordinates as functions on the grid, without a copy of the axes
#' @param axes `matrix`: those of the coordinates.
#' @param directions `matrix`: a column for each, and a row for each coordinate used.
#' @noRd
along_axes <- function(axes, directions) run_core(cpp_along_axes(axes, directions), call = NULL)

#' Signs that make each basis function's largest value positive, whatever the grid's order
#' @param functions `matrix`: a function in each column.
#' @noRd
fixed_signs <- function(functions) {
  vapply(seq_len(ncol(functions)), function(j) {
    if (sum(range(functions[, j], na.rm = TRUE)) < 0) -1 else 1
  }, numeric(1))
}

#' Functions with those signs
#' @inheritParams fixed_signs
#' @noRd
with_fixed_signs <- function(functions) {
  functions * rep(fixed_signs(functions), each = nrow(functions))
}

#' The variance that lies outside the coordinates
#' @inheritParams fit_coordinates
#' @noRd
remainder_variance <- function(coordinates) {
  max(coordinates$total_variance - sum(coordinates$variances), 0)
}

#' Refuse an order whose autoregression absent curves leave too few rows to fit
#' @param order `integer(1)` or `NULL`: the `var_order` that the user gave.
#' @param size `integer(1)`: the number of scores.
#' @inheritParams fit_coordinates
#' @noRd
check_whole_windows <- function(coordinates, order, size, call) {
  absent <- coordinates$absent
  runs <- diff(c(0, absent, coordinates$n + length(absent) + 1)) - 1
  windows <- function(order) sum(pmax(runs - order, 0))
  # Three rows for each coefficient, unless it is the series itself that is short.
  needed <- function(order) ceiling(min(3 * size * order, (coordinates$n - order) / 2))
  if (isTRUE(order > 1) && windows(order) < needed(order)) {
    possible <- max(1, Filter(function(lower) windows(lower) >= needed(lower), seq_len(order)))
    abort_user(c(
      "{.arg var_order} is {order}, which needs stretches of {order + 1} curves with none missing.",
      x = "{.arg x} has {windows(order)} of them, and at least {needed(order)} are needed.",
      i = "Choose {.arg var_order} of at most {possible}, or leave it out.",
      i = "If the same days are always missing, such as weekends, leave out their rows."
    ), call = call)
  }
}
