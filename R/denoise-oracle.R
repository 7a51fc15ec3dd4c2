#' An orthonormal basis, under the grid's weights, of the space that a user gave
#' @param space `matrix`: a function in each column.
#' @param weights `numeric`: the grid's weights.
#' @param arg `character(1)`: the argument's name.
#' @param call `environment`: the frame of the function that the user called.
#' @return The basis, with its rows multiplied by `sqrt(weights)`.
#' @noRd
check_space <- function(space, weights, arg, call) {
  if (!is.numeric(space) || length(dim(space)) > 2 || !all(is.finite(space))) {
    abort_user(
      "{.arg {arg}} must be a matrix of finite numbers, with a function in each column.",
      call = call
    )
  }
  if (NROW(space) != length(weights)) {
    abort_user(c(
      "{.arg {arg}} has {NROW(space)} row{?s}, but there are {length(weights)} grid points.",
      i = "Give it a row for each grid point and a column for each function."
    ), call = call)
  }
  decomposition <- qr(as.matrix(space) * sqrt(weights))
  if (decomposition$rank < NCOL(space)) {
    abort_user(c(
      "The {NCOL(space)} column{?s} of {.arg {arg}} {?is/are} not linearly independent.",
      i = "Drop those that are zero or a combination of the others."
    ), call = call)
  }
  qr.Q(decomposition)
}

#' Known spaces in coordinates, which gain an axis wherever a space leaves the span of the data
#' @param weights `numeric`: the grid's weights.
#' @inheritParams fit_coordinates
#' @return The `coordinates`, and `signal_space` and `noise_space` in them where given.
#' @noRd
oracle_coordinates <- function(coordinates, weights, settings, call) {
  given <- Filter(Negate(is.null), settings[c("signal_space", "noise_space")])
  if (length(given) == 0) {
    return(list(coordinates = coordinates))
  }
  spaces <- Map(function(space, arg) check_space(space, weights, arg, call), given, names(given))
  known_d <- ncol(spaces$signal_space)
  if (isTRUE(known_d != settings$d)) {
    abort_user(c(
      "{.arg d} is {settings$d}, but {.arg signal_space} has {known_d} column{?s}.",
      i = "Leave {.arg d} out."
    ), call = call)
  }
  axes <- coordinates$axes * sqrt(weights)
  known <- do.call(cbind, spaces)
  if (ncol(known) > 0) {
    outside <- svd(known - axes %*% crossprod(axes, known), nv = 0)
    axes <- cbind(axes, outside$u[, outside$d > 1e-6, drop = FALSE])
  }
  added <- ncol(axes) - length(coordinates$variances)
  coordinates$axes <- axes / sqrt(weights)
  coordinates$variances <- c(coordinates$variances, numeric(added))
  c(lapply(spaces, crossprod, x = axes), list(coordinates = coordinates))
}

#' Moments with further coordinates that are always zero
#' @param moments `list`: from `coordinate_moments()`.
#' @param dimension `integer(1)`: the new number of coordinates.
#' @noRd
pad_moments <- function(moments, dimension) {
  old <- seq_len(ncol(moments$border))
  if (length(old) < dimension) {
    sums <- array(0, c(dimension, dimension, length(moments$pairs)))
    sums[old, old, ] <- moments$sums
    moments$sums <- sums
    moments$border <- moments$border %*% diag(1, length(old), dimension)
  }
  moments
}
