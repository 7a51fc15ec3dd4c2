#' Print and summarise curves
#'
#' @param x,object `curves`.
#' @param ... `any`: not used.
#' @return `print()` gives `x`, invisibly. `summary()` gives a list whose `points` is a data frame
#'   with the mean, standard deviation, range and number of missing values at each grid point.
#' @examples
#' x <- as_curves(nottem)
#' x
#' summary(x)
#' @export
print.curves <- function(x, ...) {
  check_format_version(x, curves_format)
  cat(describe_curves(x), sep = "\n")
  rows <- ends_of(nrow(x), 6)
  columns <- ends_of(ncol(x), 6)
  # Each column has the decimals that give its largest number four digits.
  cells <- apply(x$values[rows, columns, drop = FALSE], 2, function(values) {
    largest <- max(abs(values), 1e-300, na.rm = TRUE)
    format(round(values, max(0, 3 - floor(log10(largest)))), digits = 4)
  })
  names <- list(format_times(x$time[rows]), x$domain$labels[columns])
  cells <- with_ellipsis(matrix(cells, length(rows), dimnames = names), nrow(x))
  print(t(with_ellipsis(t(cells), ncol(x))), quote = FALSE, right = TRUE)
  invisible(x)
}

#' The first and last few of some positions
#' @param n `integer(1)`: how many there are.
#' @param most `integer(1)`: how many to keep; even.
#' @noRd
ends_of <- function(n, most) {
  if (n <= most + 1) seq_len(n) else c(seq_len(most / 2), n - rev(seq_len(most / 2)) + 1)
}

#' Mark the middle of a table from which rows were left out
#' @param cells `matrix`: text.
#' @param n `integer(1)`: the full number of rows.
#' @noRd
with_ellipsis <- function(cells, n) {
  if (nrow(cells) == n) {
    return(cells)
  }
  top <- seq_len(nrow(cells) / 2)
  cells <- cells[c(top, NA, top + length(top)), , drop = FALSE]
  cells[length(top) + 1, ] <- ""
  rownames(cells)[length(top) + 1] <- "..."
  cells
}

#' Curves in a few lines of text
#' @param x `curves`.
#' @noRd
describe_curves <- function(x) {
  quantity <- x$domain$quantity %||% vapply(unique(x$domain$variable), function(name) {
    paste(unique(c(name, x$domain$quantities[[name]])), collapse = ": ")
  }, character(1))
  calendar <- x$calendar
  if (isTRUE(x$thinned) && any(calendar_steps(x$time, calendar) > 1)) calendar$uneven <- TRUE
  c(
    paste(c(describe_span(x), describe_calendar(calendar)), collapse = ", "),
    paste("Grid:   ", paste(c(describe_grid(x$domain), x$domain$axis), collapse = "; ")),
    if (length(quantity) > 0) paste("Values: ", first_few(quantity, 6)),
    if (!is.null(x$season)) "Season:  removed; reseasonalize() puts it back",
    if (anyNA(x$values)) paste("Missing:", describe_gaps(x$values))
  )
}

#' How many curves there are, and from when to when
#' @inheritParams describe_curves
#' @noRd
describe_span <- function(x) {
  count <- count_of(nrow(x), if (is_surface(x)) "surface" else "curve")
  ends <- format_times(x$time[c(1, nrow(x))])
  span <- if (nrow(x) == 1) paste("at", ends[1]) else paste("from", ends[1], "to", ends[2])
  if (has_times(x)) paste(count, span) else count
}

#' A grid in a few words
#' @param domain `list`.
#' @noRd
describe_grid <- function(domain) {
  points <- length(domain$grid)
  if (!is.null(domain$shape)) {
    size <- c(length(domain$shape$rows), length(domain$shape$columns))
    masked <- if (prod(size) > points) paste0(" (", prod(size) - points, " masked)")
    return(paste0(size[1], " x ", size[2], " cells", masked))
  }
  noun <- if (is.null(domain$variable) && !is_even(domain$grid)) "uneven point" else "point"
  ends <- unique(domain$labels[c(1, points)])
  span <- if (has_labels(domain)) paste0(" (", paste(ends, collapse = " to "), ")")
  paste0(count_of(points, noun), span)
}

#' The gaps of curves in a few words
#' @param values `matrix`.
#' @noRd
describe_gaps <- function(values) {
  gaps <- rowSums(is.na(values))
  empty <- sum(gaps == ncol(values))
  paste0(
    count_of(sum(gaps), "value"), " (", format_numbers(signif(100 * mean(gaps) / ncol(values), 2)),
    "%) in ", count_of(sum(gaps > 0), "curve"), if (empty > 0) paste0(", ", empty, " of them empty")
  )
}

#' @rdname print.curves
#' @export
summary.curves <- function(object, ...) {
  check_no_dots(...)
  figures <- vapply(seq_len(ncol(object)), function(j) {
    seen <- object$values[!is.na(object$values[, j]), j]
    missing <- nrow(object) - length(seen)
    if (length(seen) == 0) seen <- NA_real_
    c(mean = mean(seen), sd = stats::sd(seen), min = min(seen), max = max(seen), missing = missing)
  }, numeric(5))
  points <- data.frame(point = object$domain$labels, weight = object$domain$weights, t(figures))
  structure(list(description = describe_curves(object), points = points), class = "summary.curves")
}

#' @param x `summary.curves`.
#' @param ... `any`: not used.
#' @noRd
#' @export
print.summary.curves <- function(x, ...) {
  cat(x$description, "", sep = "\n")
  total <- nrow(x$points)
  shown <- unique(round(seq(1, total, length.out = min(total, 12))))
  print(x$points[shown, ], digits = 3, row.names = FALSE)
  if (total > length(shown)) {
    cat(sprintf("(%d of %s; all are in $points)\n", length(shown), count_of(total, "grid point")))
  }
  invisible(x)
}
