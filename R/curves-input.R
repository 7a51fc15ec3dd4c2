#' The door: whatever a function takes as `x`, as checked curves
#' @param x `any`: anything that `as_curves()` takes.
#' @param arg `character(1)`: the argument's name.
#' @param call `environment`: the frame of the function that the user called.
#' @param spec `list`: further arguments for `build_curves()`.
#' @noRd
input_curves <- function(x, arg = "x", call = caller_env(), spec = list()) {
  if (inherits(x, "curves")) {
    check_format_version(x, curves_format, arg = arg, call = call)
    return(if (isTRUE(x$thinned)) with_notes(arrange_curves(x, spec$calendar, call)) else x)
  }
  x <- with_notes(build_curves(x, c(spec, list(arg = arg, call = call))))
  if (!inherits(x, "curves")) {
    abort_user(c(
      "{.arg {arg}} holds {length(x)} series, which its key tells apart: {first_few(names(x))}.",
      i = "Keep one, or fit them all with {.code denoise_each(as_curves({arg}))}."
    ), call = call)
  }
  x
}

#' The door for `newdata`: curves on the grid and in the units of `template`
#' @param newdata `any`: anything that `as_curves()` takes, or one curve as a vector.
#' @param template `curves`: those that were fitted, possibly cut to the last few.
#' @inheritParams input_curves
#' @noRd
input_newdata <- function(newdata, template, arg = "newdata", call = caller_env()) {
  bare <- is.atomic(newdata) && !is.object(newdata)
  # A single surface or curve gets its row.
  sides <- unname(lengths(template$domain$shape[c("rows", "columns")]))
  if (bare && identical(dim(newdata), sides)) newdata <- array(newdata, c(1, sides))
  if (bare && length(dim(newdata)) < 2 && length(newdata) > 0) newdata <- t(newdata)
  spec <- c(list(calendar = template$calendar), reading_of(template, newdata))
  x <- input_curves(newdata, arg, call, spec)
  result <- curves_like(template, values_on_grid(x, template$domain, arg, call), x$time)
  result$calendar <- if (has_times(x)) x$calendar else find_calendar(x$time)
  result$season <- x$season
  match_season(result, template, bare, arg, call)
}

#' The arguments with which the fitted table was read, if a new table has the same columns
#' @inheritParams input_newdata
#' @noRd
reading_of <- function(template, newdata) {
  reading <- template$domain$reading
  columns <- unlist(reading[c("value", "grid", "time")])
  if (is.data.frame(newdata) && length(columns) > 0 && all(columns %in% names(newdata))) {
    points <- template$domain$grid
    timed <- grepl("^Hour", c(template$domain$axis, "")[1]) && is.null(reading$step)
    clock <- if (timed) sort(unique(to_milliseconds(3600 * points) %% 86400))
    c(reading, list(points = points, clock = clock))
  }
}

#' The values of curves in the columns of another domain, which must have the same points
#' @param x `curves`.
#' @param domain `list`: the domain wanted.
#' @inheritParams input_curves
#' @noRd
values_on_grid <- function(x, domain, arg, call) {
  own <- x$domain
  if (is_surface(x) && same_surface(own$shape, domain$shape)) {
    columns <- match(domain$grid, own$grid)
  } else {
    columns <- if (ncol(x) == length(domain$grid)) matching_points(own, domain)
  }
  if (is.null(columns)) {
    turned <- nrow(x) == length(domain$grid) && ncol(x) != nrow(x)
    abort_user(c(
      "{.arg {arg}} is on another grid.",
      i = "It has {describe_grid(own)}, where {describe_grid(domain)} are needed.",
      i = if (turned) "Rows are curves: {.code t()} turns a matrix around.",
      i = if (nrow(x) == 1 && ncol(x) < length(domain$grid)) "Pad a partial curve with NA."
    ), call = call)
  }
  in_place <- is_counting(columns) && ncol(x) == length(columns)
  if (in_place) x$values else x$values[, columns, drop = FALSE]
}

#' Whether two surfaces have the same rows and columns; an unnamed side matches by its length
#' @param shape,other `list` or `NULL`.
#' @noRd
same_surface <- function(shape, other) {
  !is.null(other) && all(vapply(c("rows", "columns"), function(side) {
    length(shape[[side]]) == length(other[[side]]) &&
      (is_counting(shape[[side]]) || same_points(shape[[side]], other[[side]]))
  }, logical(1)))
}

#' Whether two grids agree but for rounding
#' @param grid,other `numeric`: of equal length.
#' @noRd
same_points <- function(grid, other) all(abs(grid - other) <= 1e-6 * diff(range(other)))

#' Where each point of a domain is among as many others, or NULL if they differ
#' @param own,wanted `list`: domains of equal size.
#' @noRd
matching_points <- function(own, wanted) {
  if (!has_labels(own) || identical(own$labels, wanted$labels) && is_counting(own$grid)) {
    return(seq_along(wanted$grid))
  }
  if (setequal(own$labels, wanted$labels) && !anyDuplicated(own$labels)) {
    return(match(wanted$labels, own$labels))
  }
  # Names that hold no grid must agree, unless only one side has any.
  by_name <- has_labels(wanted) && is.null(header_grid(own$labels))
  columns <- order(own$grid)[rank(wanted$grid, ties.method = "first")]
  if (!by_name && same_points(own$grid[columns], wanted$grid)) columns
}
