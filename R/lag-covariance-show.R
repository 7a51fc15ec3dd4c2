#' @param x `ftsdenoise_covariance`.
#' @param ... `any`: not used.
#' @noRd
#' @export
as.matrix.ftsdenoise_covariance <- function(x, ...) array(x, dim(x), dimnames(x))

#' @param x `ftsdenoise_covariance`.
#' @noRd
#' @export
t.ftsdenoise_covariance <- function(x) structure(NextMethod(), lag = -attr(x, "lag"))

#' @param e1,e2 `ftsdenoise_covariance` or `numeric`.
#' @noRd
#' @export
Ops.ftsdenoise_covariance <- function(e1, e2) as.matrix(NextMethod())

#' @param x `ftsdenoise_covariance`.
#' @param ... `any`: passed to the function.
#' @noRd
#' @export
Math.ftsdenoise_covariance <- function(x, ...) {
  x <- as.matrix(x)
  NextMethod()
}

#' @param x `ftsdenoise_covariance`.
#' @param ... `any`: not used.
#' @noRd
#' @export
print.ftsdenoise_covariance <- function(x, ...) {
  cat(describe_covariance(x), "\n", sep = "")
  shown <- ends_of(nrow(x), 6)
  cells <- with_ellipsis(format(x[shown, shown, drop = FALSE], digits = 3), nrow(x))
  print(t(with_ellipsis(t(cells), nrow(x))), quote = FALSE, right = TRUE)
  invisible(x)
}

#' @param x `ftsdenoise_covariance`.
#' @noRd
describe_covariance <- function(x) {
  lag <- attr(x, "lag")
  order <- if (lag > 0) c("earlier", "later") else c("later", "earlier")
  paste0(
    "Covariance at lag ", lag, " on ", count_of(nrow(x), "grid point"),
    if (lag != 0) paste0(" (rows: ", order[1], " curve; columns: ", order[2], ")")
  )
}

#' @rdname lag_covariance
#' @export
summary.ftsdenoise_covariance <- function(object, ...) {
  strongest <- arrayInd(which.max(abs(object)), dim(object))
  structure(
    list(
      description = describe_covariance(object), range = range(object, na.rm = TRUE),
      strongest = rownames(object)[strongest]
    ),
    class = "summary.ftsdenoise_covariance"
  )
}

#' @param x `summary.ftsdenoise_covariance`.
#' @param ... `any`: not used.
#' @noRd
#' @export
print.summary.ftsdenoise_covariance <- function(x, ...) {
  writeLines(c(
    x$description,
    paste("Range:    ", paste(format_numbers(x$range, 4), collapse = " to ")),
    paste0("Strongest: row ", x$strongest[1], ", column ", x$strongest[2])
  ))
  invisible(x)
}

#' @rdname lag_covariance
#' @export
plot.ftsdenoise_covariance <- function(x, ...) {
  like <- new_curves(x[1, , drop = FALSE], 1L, attr(x, "domain"))
  side <- if (!is_surface(like) && is.null(like$domain$variable)) {
    image_side(like)
  } else {
    list(axis = list(label = "Column"), places = seq_len(nrow(x)))
  }
  lag <- attr(x, "lag")
  shift <- paste0(", ", count_of(abs(lag), "curve"), if (lag > 0) " later" else " earlier")
  shifted <- replace(side$axis, "label", paste0(side$axis$label, if (lag != 0) shift))
  values <- as.matrix(x)
  scale <- colour_scale(values, "Covariance", diverging = prod(sign(value_range(values))) < 0)
  panel <- image_panel(side$places, side$places, values, side$axis, shifted, scale)
  draw_figure(new_figure(list(panel), list(), ...))
  invisible(x)
}
