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
#'   place of `grid` for surfaces, and `variable` if there are several. If wide, `time` and a
#'   column for each grid point.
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

# nolint start: object_name_linter.
#' @rdname curves-convert
#' @export
as.data.frame.curves <- function(x, row.names = NULL, optional = FALSE, ...,
                                 format = c("long", "wide")) {
  # nolint end
  # data.frame() passes stringsAsFactors to every method.
  if (!identical(...names(), "stringsAsFactors")) {
    check_no_dots(...)
  }
  if (check_choice(format, c("long", "wide")) == "wide") {
    columns <- lapply(seq_len(ncol(x)), function(j) unname(x$values[, j]))
    return(list2DF(c(list(time = x$time), stats::setNames(columns, x$domain$labels))))
  }
  points <- lapply(point_table(x$domain), rep, times = nrow(x))
  list2DF(c(list(time = rep(x$time, each = ncol(x))), points, list(value = c(t(x$values)))))
}

#' The columns that identify each grid point in a long table, as a list
#' @param domain `list`.
#' @noRd
point_table <- function(domain) {
  if (!is.null(domain$shape)) {
    return(as.list(as.data.frame(cell_points(domain))))
  }
  c(if (!is.null(domain$variable)) list(variable = domain$variable), list(grid = domain$grid))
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
  if (any(lengths(names) > 0)) {
    dimnames(values) <- names
  }
  values
}

#' @rdname curves-convert
#' @importFrom stats as.ts
#' @export
as.ts.curves <- function(x, ..., unfold = NULL) {
  check_no_dots(...)
  x <- input_curves(x)
  unfold <- check_flag(unfold %||% isTRUE(x$domain$folded), "unfold")
  timing <- if (isTRUE(x$calendar$uneven)) {
    c(1, 1)
  } else {
    switch(x$calendar$unit,
      number = c(x$time[1], 1 / x$calendar$step),
      month = c(month_of(x$time[1]) / 12, 12 / x$calendar$step),
      c(1, 1)
    )
  }
  if (unfold) {
    return(stats::ts(c(t(x$values)), start = timing[1], frequency = timing[2] * ncol(x)))
  }
  stats::ts(unname(x$values), start = timing[1], frequency = timing[2], names = x$domain$labels)
}
