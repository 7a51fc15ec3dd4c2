#' Print, summarise and convert a backtest
#'
#' @param x,object `ftsdenoise_backtest`: from [backtest()].
#' @param row.names,optional `any`: not used.
#' @param ... `any`: must be empty.
#' @return `summary()`, `as.data.frame()` and `tidy()` give the data frame `x$accuracy`. `print()`
#'   returns `x` invisibly. For several horizons it shows only two of the simple rules: `"naive"`
#'   and the best of the others.
#' @seealso [plot.ftsdenoise_backtest()].
#' @examples
#' result <- backtest(as_curves(sunspot.month), "ml", h = 4)
#' summary(result)
#' @name ftsdenoise_backtest
NULL

#' @rdname ftsdenoise_backtest
#' @export
print.ftsdenoise_backtest <- function(x, ...) {
  times <- format_times(range(x$errors$time))
  cat(
    "Backtest from ", times[1], " to ", times[2], "\n",
    count_of(length(unique(x$errors$origin)), "origin"), ", ", count_of(x$fits, "fit"),
    " (the first to ", count_of(min(x$initial, x$window), "curve"),
    if (!is.null(x$window)) paste(", none to more than", in_full(x$window)), ")",
    if (!is.null(x$cycle)) paste0("; snaive looks ", x$cycle, " back"), "\n\n",
    sep = ""
  )
  accuracy <- x$accuracy
  horizons <- sort(unique(accuracy$horizon))
  shown <- horizons[unique(round(seq(1, length(horizons), length.out = 3)))]
  overall <- tapply(log(pmax(accuracy$mse, .Machine$double.xmin)), accuracy$method, mean)
  hidden <- if (length(shown) > 1) names(sort(overall[setdiff(x$baselines, "naive")]))[-1]
  rows <- accuracy[accuracy$horizon %in% shown & !accuracy$method %in% hidden, ]
  rows <- rows[order(rows$horizon), ]
  table <- data.frame(
    horizon = ifelse(duplicated(rows$horizon), "", rows$horizon), method = rows$method,
    RMSE = format(sqrt(rows$mse), digits = 3), `MSE / naive` = sprintf("%.3f", rows$relative),
    check.names = FALSE
  )
  if (!is.null(rows$mase)) table$MASE <- sprintf("%.2f", rows$mase)
  for (level in x$level) {
    covered <- rows[[paste0("coverage_", level)]]
    table[[paste0("in ", level, "% interval")]] <- sprintf("%.1f%%", 100 * covered)
  }
  print(table, row.names = FALSE)
  cat("\nSmallest error", if (length(horizons) > 1) " over all horizons", ": ", sep = "")
  cat(names(which.min(overall)), ". summary() gives every figure.\n", sep = "")
  invisible(x)
}

#' @rdname ftsdenoise_backtest
#' @export
summary.ftsdenoise_backtest <- function(object, ...) {
  check_no_dots(...)
  object$accuracy
}

# nolint start: object_name_linter.
#' @rdname ftsdenoise_backtest
#' @export
as.data.frame.ftsdenoise_backtest <- function(x, row.names = NULL, optional = FALSE, ...) {
  # nolint end
  x$accuracy
}

#' @rdname ftsdenoise_backtest
#' @export
tidy.ftsdenoise_backtest <- function(x, ...) {
  check_no_dots(...)
  x$accuracy
}
