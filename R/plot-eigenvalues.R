#' @rdname plot.ftsdenoise_fit
#' @importFrom stats screeplot
#' @export
screeplot.ftsdenoise_fit <- function(x, ...) {
  check_fit(x)
  draw_figure(scree_figure(x, ...))
  invisible(x)
}

#' @rdname print.ftsdenoise_dfpca
#' @export
screeplot.ftsdenoise_dfpca <- function(x, ...) plot(x, "eigenvalues", ...)

#' The eigenvalues of a fit
#' @inheritParams estimates_figure
#' @noRd
scree_figure <- function(fit, ...) {
  values <- fit$eigenvalues[fit$eigenvalues > 1e-14 * max(fit$eigenvalues, 0)]
  panel <- eigenvalues_panel(values, ncol(fit$model$basis))
  if (!fit$method %in% c("mise", "orthogonal")) panel$y$label <- "Share of the variance"
  new_figure(list(panel), list(), ...)
}

#' How a dimension was chosen
#' @param selection `ftsdenoise_dimension`.
#' @inheritParams estimates_figure
#' @noRd
selection_figure <- function(selection, ...) {
  panel <- if (is.null(selection$eigenvalues)) {
    tests <- selection$tests[order(selection$tests$d), ]
    label <- if (selection$method == "forecast") "Forecast error" else "Penalised deviance"
    dimension_panel(
      tests$d, tests$criterion, tests$d == selection$d, c("Chosen", "Others"), "Dimension",
      list(label = paste(label, "(lower is better)"))
    )
  } else {
    eigenvalues_panel(selection$eigenvalues, selection$d, selection$tests)
  }
  new_figure(list(panel), list(), ...)
}

#' The leading eigenvalues on a logarithmic scale
#' @param eigenvalues `numeric`: all of them.
#' @param d `integer(1)`: how many belong to the signal.
#' @param tests `data.frame` or `NULL`: from `select_dimension()`.
#' @noRd
eigenvalues_panel <- function(eigenvalues, d, tests = NULL) {
  shown <- seq_len(min(max(d + 3, tests$d + 1, 10), sum(eigenvalues > 0)))
  if (length(shown) == 0) {
    abort_user("There are no eigenvalues to plot: the curves do not vary.", call = NULL)
  }
  shares <- eigenvalues[shown] / sum(eigenvalues)
  y <- list(
    label = "Share of the eigenvalues of K", log = TRUE,
    limits = range(shares) * c(1, (shares[1] / min(shares))^0.06)
  )
  panel <- dimension_panel(shown, shares, shown <= d, c("Signal", "Left out"), "Pattern", y)
  tested <- tests$d %in% shown & !is.null(tests$p_value)
  if (any(tested)) {
    labels <- sub("^p=<", "p<", paste0("p=", format_p_values(tests)))[tested]
    table <- data.frame(x = tests$d[tested], y = shares[tests$d[tested]], text = labels)
    panel$layers <- c(panel$layers, list(new_layer("text", table)))
  }
  panel
}

#' Values over whole dimensions, some of them marked
#' @param at,values `numeric`: the points.
#' @param marked `logical`: the points to fill.
#' @param names `character(2)`: for those and for the others.
#' @param label `character(1)`: the title of the horizontal axis.
#' @inheritParams new_panel
#' @noRd
dimension_panel <- function(at, values, marked, names, label, y) {
  table <- data.frame(x = at, y = values, group = 1L)
  ticks <- if (length(at) <= 20) at else pretty(at)
  x <- list(label = label, at = ticks, labels = paste(ticks), limits = range(at) + c(-0.2, 0.6))
  new_panel(x, y, list(
    new_layer("line", table, col = "grey80"),
    new_layer("points", table[marked, ], names[1], plot_colours[["signal"]], main = TRUE),
    new_layer("points", table[!marked, ], names[2], plot_colours[["observed"]], pch = 1)
  ))
}
