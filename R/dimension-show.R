#' Print, summarise and plot a choice of dimension
#'
#' The plot shows the eigenvalues that [select_dimension()] read, with the p-value of each test, or
#' else its criterion for each dimension.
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

#' @param x `summary.ftsdenoise_dimension`.
#' @param ... `any`: not used.
#' @noRd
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
  draw_figure(selection_figure(x, ...))
  invisible(x)
}
