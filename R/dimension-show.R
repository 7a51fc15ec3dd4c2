#' Print, summarise and plot a choice of dimension
#'
#' The plot shows the eigenvalues of K with the p-value of each test, or for the methods that do
#' not read them, the criterion.
#'
#' @param x,object `ftsdenoise_dimension`: from [select_dimension()].
#' @param ... `any`: for `plot()`, passed to [graphics::plot.default()]; otherwise not used.
#' @return `print()` and `plot()` give `x`, invisibly. `summary()` gives a list whose `tests` is the
#'   whole table, with each eigenvalue's `share` of their sum.
#' @examples
#' set.seed(1)
#' chosen <- select_dimension(simulate_curves(400, points = 50)$observed)
#' summary(chosen)
#' plot(chosen)
#' @export
print.ftsdenoise_dimension <- function(x, ...) {
  nearest <- order(abs(x$tests$d - x$d - 0.25))
  show_selection(x, sort(utils::head(nearest, 6)))
  invisible(x)
}

#' @rdname print.ftsdenoise_dimension
#' @export
summary.ftsdenoise_dimension <- function(object, ...) {
  if (!is.null(object$eigenvalues)) {
    object$tests$share <- object$eigenvalues[object$tests$d] / sum(object$eigenvalues)
  }
  structure(unclass(object), class = "summary.ftsdenoise_dimension")
}

#' @export
print.summary.ftsdenoise_dimension <- function(x, ...) {
  show_selection(x, seq_len(nrow(x$tests)))
  invisible(x)
}

#' @param x `ftsdenoise_dimension` or its summary.
#' @param rows `integer`: the rows of its table to show.
#' @noRd
show_selection <- function(x, rows) {
  how <- switch(x$method,
    bootstrap = paste("bootstrap tests down from", x$max_d, "at level", x$alpha),
    ascending = paste("bootstrap tests up from 1 at level", x$alpha),
    ratio = "the ratio of each eigenvalue to the one before",
    likelihood = "penalised likelihood",
    forecast = "forecast errors"
  )
  if (x$method == "ratio" && x$d == 0) how <- "the sum of the eigenvalues"
  if (isTRUE(x$noise_free)) how <- "the rank of the curves, which are free of noise"
  cat("Signal dimension ", x$d, ", by ", how, "\n", sep = "")
  if (length(rows) > 0) print(readable_tests(x)[rows, ], row.names = FALSE)
  hidden <- nrow(x$tests) - length(rows)
  writeLines(as.character(c(
    if (hidden > 0) paste(hidden, "more in summary()."),
    if (x$d == 0) "Nothing was found to carry over from one curve to the next.",
    if (x$at_limit) "This is the largest dimension tried; more directions may persist."
  )))
}

#' @inheritParams show_selection
#' @noRd
readable_tests <- function(x) {
  tests <- x$tests
  shown <- data.frame(d = tests$d)
  if (!is.null(tests$eigenvalue)) shown$eigenvalue <- format_numbers(tests$eigenvalue, 3)
  if (!is.null(tests$share)) shown$share <- format_numbers(tests$share, 3)
  if (is.null(tests$p_value)) {
    name <- if (x$method == "ratio") "next / this" else "criterion"
    shown[[name]] <- format(tests$criterion, digits = 4)
    shown[[" "]] <- ifelse(tests$d == x$d, "<- lowest", "")
  } else {
    shown[["p-value"]] <- format_p_values(tests)
    shown$replicates <- tests$replicates
    shown$verdict <- ifelse(tests$rejected, "above zero", "may be zero")
  }
  shown
}

#' P-values with no more digits than their replicates support
#' @param tests `data.frame`: bootstrap tests.
#' @noRd
format_p_values <- function(tests) {
  digits <- as.integer(pmax(ceiling(log10(tests$replicates)), 2))
  bound <- ceiling(10^digits / tests$replicates) / 10^digits
  ifelse(tests$p_value > 0, sprintf("%.*f", digits, tests$p_value), sprintf("<%.*f", digits, bound))
}

#' @rdname print.ftsdenoise_dimension
#' @export
plot.ftsdenoise_dimension <- function(x, ...) {
  if (!is.null(x$eigenvalues)) {
    plot_eigenvalues(x$eigenvalues, x$d, x$tests, ...)
    return(invisible(x))
  }
  tests <- x$tests[order(x$tests$d), ]
  label <- if (x$method == "forecast") "Forecast error" else "Penalised deviance"
  titles <- list(xlab = "Dimension", ylab = paste(label, "(lower is better)"))
  dimension_frame(tests$d, tests$criterion, titles, ...)
  mark_points(tests$d, tests$criterion, tests$d == x$d, c("chosen", "others"))
  invisible(x)
}

#' Plot the leading eigenvalues of K on a logarithmic scale
#' @param eigenvalues `numeric`: all of them.
#' @param d `integer(1)`: how many belong to the signal.
#' @param tests `data.frame` or `NULL`: from `select_dimension()`.
#' @param ... `any`: for [graphics::plot.default()].
#' @noRd
plot_eigenvalues <- function(eigenvalues, d, tests = NULL, ...) {
  shown <- seq_len(min(max(d + 3, tests$d + 1, 10), sum(eigenvalues > 0)))
  if (length(shown) == 0) {
    abort_user("There are no eigenvalues to plot: the curves do not vary.", call = caller_env())
  }
  shares <- eigenvalues[shown] / sum(eigenvalues)
  dimension_frame(shown, shares, list(
    xlab = "Direction", ylab = "Share of the sum of the eigenvalues", log = "y",
    ylim = range(shares) * c(1, (shares[1] / min(shares))^0.06), xlim = range(shown) + c(-0.2, 0.6)
  ), ...)
  tested <- tests$d %in% shown & !is.null(tests$p_value)
  if (any(tested)) {
    labels <- sub("^p=<", "p<", paste0("p=", format_p_values(tests)))[tested]
    at <- tests$d[tested]
    graphics::text(at, shares[at], labels, adj = c(-0.1, -0.7), cex = 0.7, xpd = NA, srt = 30)
  }
  mark_points(shown, shares, shown <= d, c("signal", "left out"))
}

#' Open a plot over whole dimensions
#' @param at,values `numeric`: the points.
#' @param defaults `list`: arguments that the user's may replace.
#' @inheritParams plot_eigenvalues
#' @noRd
dimension_frame <- function(at, values, defaults, ...) {
  defaults <- c(defaults, list(type = "l", col = "grey80", xaxt = "n"))
  do.call(graphics::plot.default, c(list(at, values), utils::modifyList(defaults, list(...))))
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
