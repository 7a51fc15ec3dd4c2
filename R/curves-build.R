#' Curves from anything, checked and in order
#' @param x `any`: the data.
#' @param spec `list`: the arguments of [as_curves()], with `arg` and `call` for errors, and
#'   perhaps a `calendar` to follow.
#' @noRd
build_curves <- function(x, spec) {
  if (!is.data.frame(x)) refuse_arguments(spec, "key", "data that are not a table")
  x <- unpack(x, spec)
  if (inherits(x, "curves")) finish_curves(x, spec) else x
}

#' Check curves as they were unpacked, put them in order, and give them weights and units
#' @inheritParams as_given
#' @noRd
finish_curves <- function(x, spec) {
  if (length(x$values) == 0) {
    abort_user(
      "{.arg {spec$arg}} is empty: it has {nrow(x)} curve{?s} of {ncol(x)} point{?s}.",
      call = spec$call
    )
  }
  x <- check_finite_curves(x, spec$arg, spec$call)
  if (!is.null(spec$file) && anyNA(x$values)) x <- without_empty_ends(x)
  x <- balance_variables(arrange_curves(x, spec$calendar %||% x$calendar, spec$call))
  if (!is.null(spec$weights)) x$domain <- set_weights(x$domain, spec$weights, spec$call)
  if (!is.null(spec$units)) x$domain <- set_units(x$domain, spec$units, spec$call)
  # The cells of a surface that are never observed are masked.
  seen <- if (is_surface(x) && anyNA(x$values)) which(colSums(!is.na(x$values)) > 0)
  if (length(seen) %in% c(0, ncol(x))) x else take_points(x, seen)
}

#' Curves from the first to the last that holds a value
#' @inheritParams as_given
#' @noRd
without_empty_ends <- function(x) {
  filled <- x$time[!no_values(x$values)]
  empty <- if (length(filled) > 0) which(x$time < min(filled) | x$time > max(filled))
  note_left_out(format_times(x$time[empty]), "empty curve", "at the ends of the file")
  values <- without(x$values, empty)
  curves_like(x, values, if (has_times(x)) without(x$time, empty) else seq_len(nrow(values)))
}

#' Curves as the data have them, in any order; a new input class needs one method of this
#' @inheritParams build_curves
#' @noRd
unpack <- function(x, spec) UseMethod("unpack")

#' Curves that still have to be sorted and given a calendar
#' @inheritParams new_curves
#' @noRd
loose_curves <- function(values, time, domain) new_curves(values, time, domain, calendar = NULL)

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.default <- function(x, spec) {
  if (length(dim(x)) == 3) {
    return(unpack_surfaces(x, spec))
  }
  if (!is.matrix(x)) {
    return(unpack_vector(x, spec))
  }
  refuse_arguments(spec, c("period", "value"), "a matrix, whose rows are already curves")
  check_orientation(colnames(x), spec)
  check_row_names(dimnames(x), spec)
  values <- numeric_values(x, spec)
  domain <- column_domain(colnames(x), ncol(x), spec)
  as_given(loose_curves(values, name_times(rownames(x), nrow(x), spec), domain), spec)
}

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.curves <- function(x, spec) {
  check_format_version(x, curves_format, spec$arg, spec$call)
  refuse_arguments(spec, c("period", "value"), "data that are already curves")
  x$values <- numeric_values(x$values, spec)
  as_given(x, spec)
}

#' Give curves the grid, times and step that the user passed, if any
#' @param x `curves`.
#' @inheritParams build_curves
#' @noRd
as_given <- function(x, spec) {
  if (!is.null(spec$grid)) {
    x$domain$shape <- NULL
    x$domain <- set_grid(x$domain, spec$grid, spec$call)
  }
  if (!is.null(spec$time)) {
    time <- curve_times(given_times(nrow(x), spec))
    x <- new_curves(x$values, time, x$domain, x$season, calendar = NULL)
  }
  with_step(x, spec)
}

#' The stamps of the `time` argument
#' @param n `integer(1)`: how many there must be.
#' @inheritParams build_curves
#' @noRd
given_times <- function(n, spec) {
  if (length(spec$time) != n || n == 0) {
    abort_user(c(
      "{.arg time} must have one element for each of the {n} row{?s}, not {length(spec$time)}.",
      i = "Rows are curves and columns are grid points; {.code t()} turns a matrix around."
    ), call = spec$call)
  }
  in_zone(read_times(spec$time, spec), character(), spec)
}

#' Refuse arguments that mean nothing for this kind of data
#' @inheritParams build_curves
#' @param names `character`: those arguments.
#' @param kind `character(1)`: the data, in words.
#' @noRd
refuse_arguments <- function(spec, names, kind) {
  given <- Filter(function(name) !is.null(spec[[name]]), names)
  if (length(given) > 0) abort_user("{.arg {given}} cannot be used with {kind}.", spec$call)
}

#' Data as plain doubles with missing codes set to NA; plain doubles are not copied
#' @param x `any`: a vector, matrix or array.
#' @inheritParams build_curves
#' @noRd
numeric_values <- function(x, spec) {
  if (!is.numeric(x) && !(is.logical(x) && all(is.na(x)))) {
    abort_user(c(
      "{.arg {spec$arg}} must be numeric, not {if (is.object(x)) class(x)[1] else typeof(x)}.",
      i = "A table with dates or text in it can be passed as a data frame."
    ), call = spec$call)
  }
  if (is.object(x) || !is.double(x)) {
    x <- structure(as.double(x), dim = dim(x))
  }
  if (!is.null(spec$na)) {
    x[x %in% as_number(spec$na)] <- NA
  }
  x
}

#' The times that row names stand for; other names leave the rows numbered
#' @param names `character` or `NULL`.
#' @param n `integer(1)`: the number of rows.
#' @inheritParams build_curves
#' @noRd
name_times <- function(names, n, spec) {
  if (is.null(names) || !is.null(spec$time)) {
    return(seq_len(n))
  }
  if (looks_like_dates(names) && !identical(names[1], "1")) {
    return(curve_times(read_times(names, spec)))
  }
  # Row numbers left over from subsetting a table are not times, but years are.
  numbers <- as_number(sub("^X", "", names))
  usable <- all(is.finite(numbers)) && !anyDuplicated(numbers) &&
    (are_years(numbers) || (!is.unsorted(numbers) && is_even(numbers)))
  if (usable) numbers else seq_len(n)
}

#' Whether numbers could all be calendar years
#' @param numbers `numeric`.
#' @noRd
are_years <- function(numbers) isTRUE(all(numbers >= 1600 & numbers <= 2200))
