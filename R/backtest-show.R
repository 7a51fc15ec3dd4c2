#' Print, summarise and convert a backtest
#'
#' @param x,object `ftsdenoise_backtest`: from [backtest()].
#' @param row.names,optional `any`: not used.
#' @param ... `any`: must be empty.
#' @return `summary()` and `as.data.frame()` give the data frame `x$accuracy`. `print()` returns
#'   `x` invisibly.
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
    " (the first to ", count_of(x$initial, "curve"), ")\n\n",
    sep = ""
  )
  accuracy <- x$accuracy
  horizons <- sort(unique(accuracy$horizon))
  shown <- horizons[unique(round(seq(1, length(horizons), length.out = 3)))]
  rows <- accuracy[accuracy$horizon %in% shown, ]
  rows <- rows[order(rows$horizon), ]
  table <- data.frame(
    horizon = ifelse(duplicated(rows$horizon), "", rows$horizon), method = rows$method,
    RMSE = format(sqrt(rows$mse), digits = 3), `MSE / naive` = sprintf("%.3f", rows$relative),
    check.names = FALSE
  )
  for (level in x$level) {
    covered <- rows[[paste0("coverage_", level)]]
    table[[paste0("in ", level, "% interval")]] <- sprintf("%.1f%%", 100 * covered)
  }
  print(table, row.names = FALSE)
  overall <- tapply(log(pmax(accuracy$mse, .Machine$double.xmin)), accuracy$method, mean)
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
