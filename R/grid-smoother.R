#' Describe a grid to the smoother; see src/core/algebra/grid_smoother.h
#' @param domain `list`: that of some curves.
#' @param skip `integer`: grid points to leave out, such as those never observed.
#' @param evidence `matrix` or `NULL`: functions on the grid, as columns. A variable in which none
#'   of them is clearly smooth is left out, as its columns may be in no order.
#' @return A list with the `points` and `positions` of each variable. An empty list smooths nothing.
#' @noRd
grid_layout <- function(domain, skip = integer(), evidence = NULL) {
  positions <- if (is.null(domain$shape)) {
    cbind(as.double(domain$grid))
  } else {
    cells <- arrayInd(domain$grid, c(length(domain$shape$rows), length(domain$shape$columns)))
    cbind(as.double(domain$shape$rows[cells[, 1]]), domain$shape$columns[cells[, 2]])
  }
  parts <- Filter(length, lapply(unname(variable_columns(domain)), setdiff, skip))
  parts <- lapply(parts, function(points) {
    list(points = points, positions = positions[points, , drop = FALSE])
  })
  if (is.null(evidence)) parts else Filter(function(part) cpp_is_ordered(evidence, part), parts)
}

#' What an estimator needs to smooth its patterns; see src/core/moments/smooth_projection.h
#' @inheritParams estimate_paper
#' @noRd
smoothing_grid <- function(coordinates, domain, settings) {
  # A signal space that the user gave has no sampling error.
  wanted <- uses(settings, "smooth") && is.null(settings$signal_space)
  list(
    layout = if (wanted) grid_layout(domain, which(coordinates$observed == 0)) else list(),
    weights = as.double(domain$weights), test_order = !isTRUE(settings$smooth)
  )
}

#' Smooth functions on the grid, each as far as its sampling error supports
#'
#' The error of function `j` has covariance `scales[j] * (diag(variances) + tcrossprod(factor))`.
#' For the mean of `n` curves with `residuals` as rows, `factor` is `t(residuals) / n`.
#' @param functions `matrix`: finite, with a row for each grid point and a column for each function.
#' @param layout `list`: from `grid_layout()`.
#' @param variances `numeric`: of an error that is independent between points; one, or one for each.
#' @param factor `matrix` or `NULL`: a row for each grid point, without NA.
#' @param scales `numeric`: one, or one for each function.
#' @return Two matrices like `functions`: the smoothed `values`, and the share of the error's
#'   variance that is left, `error_left`.
#' @noRd
smooth_along_grid <- function(functions, layout, variances = 0, factor = NULL, scales = 1) {
  functions <- as.matrix(functions)
  points <- nrow(functions)
  run_core(cpp_smooth_along_grid(
    functions, layout, rep_len(variances, points), factor %||% matrix(0, points, 0),
    rep_len(scales, ncol(functions))
  ), call = NULL)
}
