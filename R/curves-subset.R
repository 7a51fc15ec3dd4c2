#' Parts of curves
#'
#' Curves behave like a matrix with a row for each curve, and keep their times, grid and units.
#'
#' Curves stay in time order. If you skip some, as in `x[-5, ]`, later steps see a missing curve
#' there, unless what is left is regular again (every seventh day, or weekdays only).
#'
#' `head()`, `tail()` and `dim()` work as for a matrix, and `rbind()` puts later curves after
#' earlier ones. Functions that need a true matrix, such as `rowMeans()`, take `as.matrix(x)`.
#'
#' @param x `curves`. `grid_points()` also takes a fit or a forecast.
#' @param i `vector`: the curves: positions, a logical vector, or times as dates or text. A
#'   logical matrix selects single values, as in `x[x < 0] <- NA`.
#' @param j `vector`: the grid points: positions, a logical vector, labels or names of variables.
#' @param drop `logical(1)`: return plain numbers rather than curves?
#' @param value `numeric`: the new values.
#' @param start,end `Date`, `character(1)` or `numeric(1)`: the first and last time to keep. For
#'   dated curves, a year such as `2020` or a month such as `"2020-06"` stands for all of it.
#' @param ... `any`: not used.
#' @return `[` and `window()` give `curves`. `time()` gives the time of each curve, and
#'   `grid_points()` the point of each column (for surfaces, a matrix of rows and columns).
#' @examples
#' x <- as_curves(nottem)
#' dim(x)
#' x[1:5, c("Jun", "Jul", "Aug")]
#' time(window(x, start = 1935))
#' grid_points(x)
#' @name curves-parts
NULL

#' @rdname curves-parts
#' @export
`[.curves` <- function(x, i, j, ..., drop = FALSE) {
  check_no_dots(...)
  if (!missing(i) && is.matrix(i)) {
    return(x$values[i])
  }
  rows <- row_positions(x, i)
  columns <- column_positions(x, j)
  if (check_flag(drop)) {
    return(as.matrix(x)[rows, columns])
  }
  if (length(rows) == 0 || length(columns) == 0) {
    abort_user("The selection is empty: curves need at least one row and one column.")
  }
  if (is.unsorted(rows, strictly = TRUE) || anyDuplicated(columns)) {
    abort_user(c(
      "Curves stay in time order, and hold each time and grid point once.",
      i = "To shuffle or repeat them, index {.code as.matrix(x)}."
    ))
  }
  if (!missing(j)) x <- take_points(x, columns)
  if (any(diff(rows) > 1)) {
    x$thinned <- TRUE
    x$calendar <- find_calendar(x$time[rows])
  }
  take_curves(x, rows)
}

#' @rdname curves-parts
#' @export
`[<-.curves` <- function(x, i, j, value) {
  spec <- list(arg = "value", call = environment())
  value <- numeric_values(if (inherits(value, "curves")) value$values else value, spec)
  if (!missing(i) && is.matrix(i)) {
    x$values[i] <- value
  } else {
    x$values[row_positions(x, i), column_positions(x, j)] <- value
  }
  check_finite_curves(x, "value", environment())
}

#' Rows from an index of any kind; all of them if it is missing
#' @param x `curves`.
#' @param index `vector`: what the user passed.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
row_positions <- function(x, index, call = caller_env()) {
  if (!missing(index) && time_kind(index) != "number") index <- format_times(index)
  positions(index, nrow(x), format_times(x$time), "curve", call)
}

#' Columns from an index of any kind
#' @inheritParams row_positions
#' @noRd
column_positions <- function(x, index, call = caller_env()) {
  named <- !missing(index) && is.character(index) && length(index) > 0
  if (named && all(index %in% x$domain$variable)) {
    return(unlist(variable_columns(x$domain)[index], use.names = FALSE))
  }
  positions(index, ncol(x), x$domain$labels, "grid point", call)
}

#' Positions among named things, all of which must exist
#' @inheritParams row_positions
#' @param n `integer(1)`: how many there are.
#' @param names `character`: their names, evaluated only if needed.
#' @param noun `character(1)`: what they are.
#' @noRd
positions <- function(index, n, names, noun, call) {
  found <- if (!missing(index) && is.character(index)) {
    match(index, names)
  } else {
    tryCatch(seq_len(n)[index], error = function(failure) NA)
  }
  if (anyNA(found)) {
    abort_user(c(
      "The index asks for a {noun} that does not exist.",
      i = "There {cli::qty(n)}{?is/are} {n}, from {names[1]} to {names[n]}."
    ), call = call)
  }
  found
}

#' @rdname curves-parts
#' @importFrom stats time
#' @export
time.curves <- function(x, ...) x$time

#' @rdname curves-parts
#' @export
grid_points <- function(x) {
  x <- switch(class(x)[1], ftsdenoise_fit = x$data, ftsdenoise_forecast = x$mean, x)
  domain <- input_curves(x)$domain
  if (is.null(domain$shape)) domain$grid else cell_points(domain)
}

#' The row and column of each cell of a surface
#' @param domain `list`: that of surfaces.
#' @noRd
cell_points <- function(domain) {
  shape <- domain$shape
  cells <- arrayInd(domain$grid, c(length(shape$rows), length(shape$columns)))
  cbind(row = shape$rows[cells[, 1]], column = shape$columns[cells[, 2]])
}
