#' Get the values out of curves
#'
#' @param x `curves`, such as the result of `fitted()` or the `$mean` of a forecast.
#' @param format `character(1)`: `"long"` for a row for each value, or `"wide"` for a row for each
#'   curve.
#' @param unfold `logical(1)`: put the curves end to end in one series? By default, only curves
#'   that were cut from one.
#' @param row.names,optional `any`: not used.
#' @param ... `any`: not used.
#' @return
#' * `as.matrix()`: a row for each curve, named by time and grid.
#' * `as.data.frame()`: if long, the columns `time`, `grid` and `value`, with `row` and `column` in
#'   place of `grid` for surfaces, and `variable` if there are several. If the grid is the hour of
#'   dated curves, `timestamp` is the date-time of each value: in the data's time zone if they had
#'   one and otherwise as UTC, and `NA` in the hour that clocks skip. If the grid points have names,
#'   `label` holds them as a factor in the grid's order. If wide, `time` and a column for each grid
#'   point.
#' * `as.ts()`: one series if unfolded, and otherwise a series for each grid point.
#' * `as.array()`: time by rows by columns for surfaces, with `NA` in masked cells; time by grid by
#'   variable for several variables on one grid; otherwise the matrix.
#' @examples
#' x <- as_curves(nottem)
#' as.matrix(x)[1:3, 1:6]
#' head(as.data.frame(x))
#' all.equal(as.ts(x), nottem)
#' @name curves-convert
NULL

#' @rdname curves-convert
#' @export
as.matrix.curves <- function(x, ...) {
  values <- x$values
  names <- dimnames(x)
  if (!identical(dimnames(values), names)) {
    dimnames(values) <- names
  }
  values
}

#' @rdname curves-convert
#' @export
as.array.curves <- function(x, ...) {
  domain <- x$domain
  groups <- variable_columns(domain)
  grids <- unique(lapply(groups, function(columns) domain$grid[columns]))
  if (is_surface(x)) {
    values <- surface_array(x$values, domain)
    names <- domain$shape$names %||% list(NULL, NULL)
  } else if (length(groups) > 1 && length(grids) == 1) {
    values <- array(x$values[, unlist(groups)], c(nrow(x), length(grids[[1]]), length(groups)))
    names <- list(grid_labels(grids[[1]]), names(groups))
  } else {
    return(as.matrix(x))
  }
  names <- c(list(rownames(x)), names)
  structure(values, dimnames = if (any(lengths(names) > 0)) names)
}

#' @rdname curves-convert
#' @importFrom stats as.ts
#' @export
as.ts.curves <- function(x, ..., unfold = NULL) {
  check_no_dots(...)
  x <- input_curves(x)
  unfold <- check_flag(unfold %||% isTRUE(x$domain$folded), "unfold")
  timing <- switch(if (isTRUE(x$calendar$uneven)) "uneven" else x$calendar$unit,
    number = c(x$time[1], 1 / x$calendar$step),
    month = c(month_of(x$time[1]) / 12, 12 / x$calendar$step),
    c(1, 1)
  )
  if (unfold) {
    return(stats::ts(c(t(x$values)), start = timing[1], frequency = timing[2] * ncol(x)))
  }
  stats::ts(unname(x$values), start = timing[1], frequency = timing[2], names = x$domain$labels)
}
