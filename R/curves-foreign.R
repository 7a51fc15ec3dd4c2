# Classes of other packages, read without importing them.
# lintr does not see the generic unpack() from here.
# nolint start: object_name_linter.

#' Stop unless the package that defines an object's class can be loaded
#' @param package `character(1)`.
#' @param spec `list`: the user's arguments.
#' @noRd
need_package <- function(package, spec) {
  if (!is_available(package)) {
    abort_user(c(
      "Reading {.arg {spec$arg}} needs the package {.pkg {package}}.",
      i = "Install it, or pass the values as a matrix."
    ), call = spec$call)
  }
}

#' Curves from the parts that functional data classes have
#' @param values `matrix`: a row for each curve.
#' @param grid `numeric`.
#' @param names `character` or `NULL`: of the curves, which may be their times.
#' @inheritParams need_package
#' @noRd
functional_curves <- function(values, grid, names, spec) {
  refuse_arguments(spec, c("period", "value"), "data that are already curves")
  domain <- set_grid(new_domain(seq_len(ncol(values))), grid, spec$call)
  values <- matrix(numeric_values(values, spec), nrow(values))
  as_given(loose_curves(values, name_times(names, nrow(values), spec), domain), spec)
}

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.zoo <- function(x, spec) {
  need_package(if (inherits(x, "xts")) "xts" else "zoo", spec)
  values <- as.matrix(zoo::coredata(x))
  if (is.null(colnames(values))) {
    colnames(values) <- if (ncol(values) == 1) "value" else paste0("V", seq_len(ncol(values)))
  }
  spec$time <- spec$time %||% zoo::index(x)
  unpack(as.data.frame(values, optional = TRUE), spec)
}

#' In rainbow's classes the columns are the curves.
#' @inheritParams build_curves
#' @noRd
#' @export
unpack.fds <- function(x, spec) {
  curves <- functional_curves(t(x$y), x$x, colnames(x$y), spec)
  if (!has_times(curves) && is.null(spec$time) && length(x$time) == nrow(curves)) {
    curves$time <- curve_times(read_times(x$time, spec))
  }
  # These default to the code that the user typed.
  is_name <- function(name) rlang::is_string(name) && !grepl("^[^ ]*[($:[]|^sliced data$", name)
  curves$domain$axis <- if (is_name(x$xname)) x$xname
  curves$domain$quantity <- if (is_name(x$yname)) x$yname
  curves
}

#' demography's class has a matrix of ages by years for each of its series, such as the sexes.
#' @inheritParams build_curves
#' @noRd
#' @export
unpack.demogdata <- function(x, spec) {
  series <- x[["rate"]] %||% x[["pop"]]
  total <- if (length(series) > 1) names(series)[tolower(names(series)) == "total"]
  if (is.null(spec$value) && length(total) > 0) {
    add_note("Took the total of ", list_columns(names(series)), "; see `value`.")
    spec$value <- total
  }
  series <- series[pick_columns(series, "value", spec) %||% TRUE]
  spec[c("value", "time")] <- list(NULL, spec$time %||% x[["year"]])
  x <- bind_variables(lapply(series, function(rate) functional_curves(t(rate), x$age, NULL, spec)))
  x$domain$axis <- "Age"
  x
}

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.fd <- function(x, spec) {
  need_package("fda", spec)
  limits <- x$basis$rangeval
  grid <- spec$grid %||% seq(limits[1], limits[2], length.out = max(101, 2 * x$basis$nbasis + 1))
  if (!is.numeric(grid) || !isTRUE(all(grid >= limits[1] & grid <= limits[2]))) {
    abort_user("{.arg grid} must be numbers from {limits[1]} to {limits[2]}.", call = spec$call)
  }
  values <- fda::eval.fd(grid, x)
  names <- dimnames(values)[[2]]
  variables <- if (length(dim(values)) == 3) dim(values)[3] else 1
  parts <- lapply(seq_len(variables), function(k) {
    one <- array(values, c(dim(values)[1:2], variables))[, , k]
    functional_curves(t(matrix(one, length(grid))), grid, names, spec)
  })
  bind_variables(named_parts(parts, if (variables > 1) dimnames(values)[[3]]))
}

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.fdSmooth <- function(x, spec) unpack(x$fd, spec)

#' Name the curves of several variables, by number if need be
#' @param parts `list`: of `curves`.
#' @param names `character` or `NULL`.
#' @noRd
named_parts <- function(parts, names) {
  if (length(parts) > 1 && (is.null(names) || !all(nzchar(names)))) {
    names <- paste0("variable", seq_along(parts))
  }
  stats::setNames(parts, names)
}

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.funData <- function(x, spec) {
  if (length(x@argvals) == 1) {
    return(functional_curves(x@X, x@argvals[[1]], rownames(x@X), spec))
  }
  spec$grid <- spec$grid %||% x@argvals
  unpack(x@X, spec)
}

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.irregFunData <- function(x, spec) {
  grid <- sort(unique(unlist(x@argvals)))
  values <- matrix(NA_real_, length(x@X), length(grid))
  values[cbind(rep(seq_along(x@X), lengths(x@X)), match(unlist(x@argvals), grid))] <- unlist(x@X)
  functional_curves(values, grid, names(x@X), spec)
}

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.multiFunData <- function(x, spec) unpack.list(stats::setNames(x@.Data, names(x)), spec)

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.tf <- function(x, spec) {
  need_package("tf", spec)
  # tf warns of the gaps in irregular curves, which are no trouble here.
  values <- suppressWarnings(as.matrix(x))
  functional_curves(values, attr(values, "arg"), names(x), spec)
}

#' Curves from a table that holds them in a column of class tf
#' @param x `data.frame`.
#' @inheritParams need_package
#' @noRd
unpack_tf_table <- function(x, spec) {
  columns <- as.list(x)
  is_curve <- vapply(columns, inherits, logical(1), "tf")
  value <- if (is.null(spec$value)) names(x)[is_curve] else pick_columns(columns, "value", spec)
  table <- c(lapply(columns[!is_curve], plain_times), list(`(row)` = seq_len(nrow(x))))
  when <- table_times(table, names(table), spec)
  spec$time <- if (!is.null(when)) curve_times(when$stamps)
  spec$value <- NULL
  unpack.list(columns[value], spec)
}

#' A list holds a variable in each element.
#' @inheritParams build_curves
#' @noRd
#' @export
unpack.list <- function(x, spec) {
  if (length(x) == 0 || !all(vapply(x, function(part) is.object(part) | is.array(part), TRUE))) {
    abort_user(c(
      "A list must hold a matrix, table or set of curves for each variable.",
      i = "To make curves from a list of vectors, use {.code do.call(rbind, x)}."
    ), call = spec$call)
  }
  parts <- lapply(x, function(part) arrange_curves(unpack(part, spec), call = spec$call))
  for (part in if (length(parts) > 1) parts) {
    check_same_times(parts[[1]], part, spec$call)
    if (length(c(part$domain$shape, part$season, part$domain$variable)) > 0) {
      abort_user(c(
        "Each variable must be plain curves: no surfaces, several variables or removed season.",
        i = "Combine the variables first, and call {.fn deseasonalize} on the result."
      ), call = spec$call)
    }
  }
  bind_variables(named_parts(parts, names(x)))
}
# nolint end
