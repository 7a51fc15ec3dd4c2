#' @rdname plot.ftsdenoise_fit
#' @importFrom stats screeplot
#' @export
screeplot.ftsdenoise_fit <- function(x, ...) {
  check_fit(x)
  values <- x$eigenvalues[x$eigenvalues > 1e-14 * max(x$eigenvalues, 0)]
  dynamic <- x$method %in% c("mise", "orthogonal")
  draw_with(plot_eigenvalues, list(
    values, ncol(x$model$basis),
    xlab = "Pattern", ylab = paste("Share of the", if (dynamic) "eigenvalues of K" else "variance")
  ), ...)
  invisible(x)
}

#' @rdname print.ftsdenoise_dfpca
#' @export
screeplot.ftsdenoise_dfpca <- function(x, ...) plot(x, "eigenvalues", ...)

#' Plot the leading eigenvalues on a logarithmic scale
#' @param eigenvalues `numeric`: all of them.
#' @param d `integer(1)`: how many belong to the signal.
#' @param tests `data.frame` or `NULL`: from `select_dimension()`.
#' @param ... `any`: for [graphics::plot.default()].
#' @noRd
plot_eigenvalues <- function(eigenvalues, d, tests = NULL, ...) {
  shown <- seq_len(min(max(d + 3, tests$d + 1, 10), sum(eigenvalues > 0)))
  if (length(shown) == 0) {
    abort_user("There are no eigenvalues to plot: the curves do not vary.", call = NULL)
  }
  shares <- eigenvalues[shown] / sum(eigenvalues)
  dimension_frame(shown, shares, list(
    xlab = "Direction", ylab = "Share of the eigenvalues of K", log = "y",
    ylim = range(shares) * c(1, (shares[1] / min(shares))^0.06), xlim = range(shown) + c(-0.2, 0.6)
  ), ...)
  tested <- tests$d %in% shown & !is.null(tests$p_value)
  if (any(tested)) {
    labels <- sub("^p=<", "p<", paste0("p=", format_p_values(tests)))[tested]
    at <- tests$d[tested]
    graphics::text(at, shares[at], labels, adj = c(-0.1, -0.7), cex = 0.7, xpd = NA, srt = 30)
  }
  mark_points(shown, shares, shown <= d, c("Signal", "Left out"))
}

#' Open a plot over whole dimensions
#' @param at,values `numeric`: the points.
#' @param defaults `list`: arguments that the user's may replace.
#' @inheritParams plot_eigenvalues
#' @noRd
dimension_frame <- function(at, values, defaults, ...) {
  defaults <- c(defaults, list(type = "l", col = "grey80", xaxt = "n"))
  draw_with(graphics::plot.default, c(list(at, values), defaults), ...)
  graphics::axis(1, if (length(at) <= 20) at else pretty(at))
}

#' @param marked `logical`: the points to fill.
#' @param labels `character(2)`: for those and for the others.
#' @inheritParams dimension_frame
#' @noRd
mark_points <- function(at, values, marked, labels) {
  colours <- plot_colours[c("signal", "observed")]
  fills <- c(colours[[1]], "white")
  graphics::points(at, values, pch = 21, col = colours[2 - marked], bg = fills[2 - marked])
  legend_above(labels, pch = 21, col = colours, pt.bg = fills)
}
