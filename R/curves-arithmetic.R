#' Arithmetic on curves
#'
#' Operators and mathematical functions work on the values and keep the times and the grid:
#' `sqrt(x)`, `log(x)`, `x - y`, `2 * x`. `pmax(x, 0)` and `pmin(x, y)` give curves if curves come
#' first. `diff()` gives the change from each curve to the next, which removes a trend.
#'
#' The other operand is one number, one number for each grid point, a matrix of the same size, or
#' curves with the same times and grid. Results that are not finite, such as `log(0)`, become gaps
#' with a warning. The result no longer carries a season for [reseasonalize()].
#'
#' @param x `curves`.
#' @param e1,e2 `curves` or `numeric`: the operands.
#' @param lag `integer(1)`: how many curves back the difference is taken.
#' @param ... `any`: passed to the mathematical function.
#' @return `curves`; comparisons and `is.na()` give a logical matrix, and `mean()`, `median()`,
#'   `quantile()`, `range()`, `min()`, `max()` and `sum()` give numbers.
#' @examples
#' celsius <- (as_curves(nottem) - 32) / 1.8
#' range(celsius)
#' diff(celsius)
#' pmax(15.5 - celsius, 0)
#' @name curves-arithmetic
NULL

utils::globalVariables(".Generic")

#' @rdname curves-arithmetic
#' @export
Ops.curves <- function(e1, e2) {
  operator <- get(.Generic, baseenv())
  x <- if (inherits(e1, "curves")) e1 else e2
  call <- call(.Generic)
  values <- if (missing(e2)) {
    operator(x$values)
  } else {
    operator(operand_values(e1, x, call), operand_values(e2, x, call))
  }
  if (is.logical(values)) {
    return(values)
  }
  same_units <- .Generic %in% c("+", "-") && !missing(e2) && !is.atomic(e1) && !is.atomic(e2)
  transformed_curves(x, values, if (same_units) x$domain$quantity)
}

#' An operand as numbers that line up with curves
#' @param operand `any`.
#' @param x `curves`.
#' @param call `call`: the operation.
#' @noRd
operand_values <- function(operand, x, call) {
  if (inherits(operand, "curves")) {
    check_same_times(x, operand, call)
    return(values_on_grid(operand, x$domain, "e2", call))
  }
  whole <- length(operand) == 1 | identical(dim(operand), dim(x))
  flat <- !is.matrix(operand) & length(operand) %in% c(ncol(x), length(x))
  if (!(is.numeric(operand) || is.logical(operand)) || !(whole || flat)) {
    abort_user(c(
      "Curves cannot be combined with {describe_value(operand)}.",
      i = "Use one number, one for each grid point, or a matrix of {nrow(x)} by {ncol(x)}."
    ), call = call)
  }
  operand <- as.vector(operand)
  by_point <- !whole & length(operand) == ncol(x)
  # pmax() repeats its other arguments down the columns, which is right only for one number.
  if (!any(whole, by_point) && !is_constant(operand)) {
    abort_user(c(
      "A plain vector as long as all the values does not show which value goes where.",
      i = "Use one number or a matrix of {nrow(x)} by {ncol(x)}, also in {.fn pmax} and {.fn pmin}."
    ), call = call)
  }
  if (by_point) rep(operand, each = nrow(x)) else operand
}

#' Refuse curves at other times; curves without times go with any as many
#' @param x,other `curves`.
#' @inheritParams operand_values
#' @noRd
check_same_times <- function(x, other, call) {
  same <- nrow(x) == nrow(other) && (!has_times(x) || !has_times(other) ||
    all(abs(as.double(x$time) - as.double(other$time)) < 1e-6))
  if (!same) {
    abort_user(c(
      "The two sets of curves have different times.",
      i = "One has {describe_span(x)}, the other {describe_span(other)}.",
      i = "Cut them to the same stretch with {.fn window}."
    ), call = call)
  }
}

#' Curves after a change of their values
#' @param x `curves`.
#' @param values `matrix`: the new values.
#' @param quantity `character(1)` or `NULL`: what they now are.
#' @noRd
transformed_curves <- function(x, values, quantity = NULL) {
  if (anyNA(values) || !is.finite(sum(values))) {
    lost <- is.infinite(values) | (is.nan(values) & !is.na(x$values))
    if (any(lost)) {
      warn_user(c(
        "{sum(lost)} result{?s} {?is/are} not finite and {?is/are} treated as missing.",
        i = "One is in {describe_cell(x, arrayInd(which.max(lost), dim(lost)))}."
      ))
      values[lost] <- NA
    }
  }
  x$values <- values
  x$domain$quantity <- quantity
  x$domain$reading <- NULL
  x$season <- NULL
  balance_variables(x)
}

#' @rdname curves-arithmetic
#' @export
Math.curves <- function(x, ...) {
  if (startsWith(.Generic, "cum")) {
    abort_user(c(
      "{.fn {(.Generic)}} could run over time or over the grid.",
      i = "Use {.fn apply} on {.code as.matrix(x)}."
    ))
  }
  quantity <- x$domain$quantity
  if (!is.null(quantity) && !.Generic %in% c("round", "signif")) {
    quantity <- paste(.Generic, "of", quantity)
  }
  transformed_curves(x, suppressWarnings(get(.Generic, baseenv())(x$values, ...)), quantity)
}

#' @rdname curves-arithmetic
#' @export
diff.curves <- function(x, lag = 1, ...) {
  check_no_dots(...)
  x <- input_curves(x)
  lag <- check_count(lag, max = nrow(x) - 1)
  later <- take_curves(x, seq(lag + 1, nrow(x)))
  quantity <- if (!is.null(x$domain$quantity)) paste("Change in", x$domain$quantity)
  transformed_curves(later, diff(x$values, lag), quantity)
}
