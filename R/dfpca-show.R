#' Print, summarise and plot dynamic principal components
#'
#' @param x,object `ftsdenoise_dfpca`: from [dfpca()].
#' @param type `character(1)`: plot the patterns (`"basis"`), at most the first seven, or the
#'   `"eigenvalues"` with any tests of them.
#' @param ... `any`: for `plot()`, graphical parameters; otherwise not used.
#' @return `print()` and the plots give `x`, invisibly. `summary()` gives a list whose `components`
#'   is a data frame with each pattern's number (`direction`), its `eigenvalue`, that one's
#'   `share` of their sum, and its `variance_share` of the variance of the curves.
#' @examples
#' components <- dfpca(sunspot.month, d = 3)
#' summary(components)
#' plot(components, "eigenvalues")
#' @export
print.ftsdenoise_dfpca <- function(x, ...) {
  show_components(summary(x), 6)
  invisible(x)
}

#' @rdname print.ftsdenoise_dfpca
#' @export
summary.ftsdenoise_dfpca <- function(object, ...) {
  check_format_version(object, dfpca_format)
  kept <- seq_len(object$d)
  components <- data.frame(
    direction = kept, eigenvalue = object$eigenvalues[kept],
    share = object$eigenvalues[kept] / sum(object$eigenvalues),
    variance_share = object$variances / object$total_variance
  )
  structure(
    list(
      components = components, n = object$n, points = nrow(object$basis),
      lags = which(object$lag_weights > 0), selection = object$selection
    ),
    class = "summary.ftsdenoise_dfpca"
  )
}

#' @param x `summary.ftsdenoise_dfpca`.
#' @param ... `any`: not used.
#' @noRd
#' @export
print.summary.ftsdenoise_dfpca <- function(x, ...) {
  show_components(x, Inf)
  if (!is.null(x$selection)) {
    cat("\n")
    print(x$selection)
  }
  invisible(x)
}

#' @param x `summary.ftsdenoise_dfpca`.
#' @param most `numeric(1)`: how many directions to list.
#' @noRd
show_components <- function(x, most) {
  d <- nrow(x$components)
  cat(
    count_of(d, "dynamic principal component"), " of ", count_of(x$n, "curve"), " on ",
    count_of(x$points, "grid point"), ", from lag", if (length(x$lags) > 1) "s", " ",
    toString(x$lags, width = 20), "\n",
    sep = ""
  )
  shown <- x$components[seq_len(min(d, most)), ]
  percent <- function(share) paste0(format_numbers(100 * share, 3), "%")
  if (d > 0) {
    print(row.names = FALSE, data.frame(
      pattern = shown$direction, eigenvalue = format_numbers(shown$eigenvalue, 3),
      `share of eigenvalues` = percent(shown$share),
      `share of variance` = percent(shown$variance_share), check.names = FALSE
    ))
  }
  if (d > most) cat(d - most, "more in summary().\n")
}

#' @rdname print.ftsdenoise_dfpca
#' @export
plot.ftsdenoise_dfpca <- function(x, type = c("basis", "eigenvalues"), ...) {
  check_format_version(x, dfpca_format)
  type <- check_choice(type, c("basis", "eigenvalues"))
  patterns <- t(x$basis[, seq_len(min(x$d, 7)), drop = FALSE])
  like <- curves_like(x$template, t(rep(0, ncol(patterns))), 1L)
  shape <- list()
  if (type == "eigenvalues" || x$d == 0) {
    panels <- list(eigenvalues_panel(x$eigenvalues, x$d, x$selection$tests))
  } else if (is_surface(like)) {
    scale <- colour_scale(patterns, diverging = TRUE)
    panels <- surface_panels(like, patterns, paste("Pattern", seq_len(nrow(patterns))), scale)
    shape <- surface_shape(like)
  } else {
    panels <- lapply(variable_parts(like, most = Inf), patterns_panel, x = like, patterns)
  }
  draw_figure(new_figure(panels, shape, ...))
  invisible(x)
}
