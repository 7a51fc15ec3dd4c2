# Methods that let curves stand in for a matrix. Without them, R would work on the list inside.

#' @param x `curves`.
#' @noRd
#' @export
dim.curves <- function(x) dim(x$values)

#' @param x `curves`.
#' @noRd
#' @export
length.curves <- function(x) length(x$values)

#' @param x `curves`.
#' @noRd
#' @export
dimnames.curves <- function(x) {
  names <- list(if (has_times(x)) format_times(x$time), if (has_labels(x$domain)) x$domain$labels)
  if (any(lengths(names) > 0)) names
}

#' @param x `curves`.
#' @param n `integer(1)`: how many curves.
#' @param ... `any`: not used.
#' @noRd
#' @importFrom utils tail
#' @export
tail.curves <- function(x, n = 6L, ...) x[tail(seq_len(nrow(x)), n), ]

#' @param ... `curves` or `numeric`.
#' @param na.rm `logical(1)`.
#' @noRd
#' @export
Summary.curves <- function(..., na.rm = FALSE) { # nolint: object_name_linter.
  values <- lapply(list(...), function(x) if (inherits(x, "curves")) x$values else x)
  do.call(.Generic, c(values, na.rm = na.rm))
}

#' @param x `curves`.
#' @param ... `any`: for [mean()].
#' @noRd
#' @export
mean.curves <- function(x, ...) mean(x$values, ...)

#' @param x `curves`.
#' @noRd
#' @export
is.na.curves <- function(x) is.na(x$values)

#' @param x `curves`.
#' @param recursive `logical(1)`: not used.
#' @noRd
#' @export
anyNA.curves <- function(x, recursive = FALSE) anyNA(x$values)

#' @param x `curves`.
#' @param ... `any`: not used.
#' @noRd
#' @export
as.double.curves <- function(x, ...) as.double(x$values)

#' @param x `curves`.
#' @param na.rm `logical(1)`.
#' @param ... `any`: for [stats::median()].
#' @noRd
#' @importFrom stats median
#' @export
median.curves <- function(x, na.rm = FALSE, ...) { # nolint: object_name_linter.
  stats::median(x$values, na.rm = na.rm, ...)
}

#' @param x `curves`.
#' @param ... `any`: for [stats::quantile()].
#' @noRd
#' @importFrom stats quantile
#' @export
quantile.curves <- function(x, ...) stats::quantile(x$values, ...)

#' @param x `curves`.
#' @noRd
#' @export
t.curves <- function(x) t(as.matrix(x))

#' @param ... `any`: refused.
#' @noRd
#' @export
cbind.curves <- function(...) {
  abort_user(c(
    "Curves are put side by side as variables, each with a name.",
    i = "Use {.code as_curves(list(first = x, second = y))}, or bind {.code as.matrix(x)}."
  ), call = quote(cbind()))
}

#' @param ... `curves`, in time order; after the first, anything that `newdata` takes.
#' @noRd
#' @export
rbind.curves <- function(...) {
  call <- quote(rbind())
  parts <- Filter(Negate(is.null), list(...))
  Reduce(function(x, later) {
    join_curves(x, input_newdata(later, x, "...", call), "...", call)
  }, parts[-1], input_curves(parts[[1]], "...", call))
}
