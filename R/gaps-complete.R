#' Principal coordinates of curves that may have gaps
#' @param x `curves`.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
reduce_curves <- function(x, call = caller_env()) {
  if (anyNA(x$values)) {
    abort_user("{.arg x} has missing values; fill or drop them first.", call = call)
  }
  principal_coordinates(x$values, x$domain$weights, call = call)
}
