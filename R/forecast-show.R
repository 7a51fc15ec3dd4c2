#' Print, summarise, plot and convert a forecast
#'
#' The plot shows the forecast as a fan after the recent history, with the curves end to end.
#' Several variables get a panel each, and surfaces are drawn as images. For a blend, `print()`
#' names the largest weights; see "Dynamics" in [forecast.ftsdenoise_fit()].
#'
#' @param x,object `ftsdenoise_forecast`: from [forecast.ftsdenoise_fit()].
#' @param history `integer(1)` or `NULL`: how many past curves to draw, of those in `x$history`.
#' @param observed `curves` or `NULL`: what happened, drawn over the forecast at the same times.
#' @param overlay `logical(1)` or `NULL`: draw the past curves and the furthest forecast on one
#'   grid instead? `NULL` does so if the curves are too steep for the fan to show, as in mortality.
#' @param row.names,optional `any`: not used.
#' @param ... `any`: for `plot()`, graphical parameters such as `main` and `ylim`; for `as.ts()`,
#'   `unfold`.
#' @return `summary()` gives a data frame with a row for each forecast curve: its `time` and
#'   `horizon`, its `average`, `lowest` and `highest` value, and the average half-width of each
#'   interval (`margin_80` and so on). `as.data.frame()` and `tidy()` give a row for each time and
#'   grid point, with `horizon`, `mean`, `lower_80`, `upper_80` and so on. `as.matrix()`,
#'   `as.array()`, `as.ts()` and `time()` apply to the mean curves; see [curves-convert]. `print()`
#'   and `plot()` return `x` invisibly.
#' @examples
#' carbon <- as_curves(co2)
#' ahead <- forecast(denoise(window(carbon, end = 1995)), h = 2)
#' summary(ahead)
#' head(as.data.frame(ahead))
#' plot(ahead, observed = carbon)
#' @name ftsdenoise_forecast
NULL

#' @rdname ftsdenoise_forecast
#' @export
print.ftsdenoise_forecast <- function(x, ...) {
  subject <- if (x$type == "signal") "the signal of " else ""
  cat("Forecast of ", subject, describe_span(x$mean), "\n", sep = "")
  cat("Grid:      ", describe_grid(x$mean$domain), "\n", sep = "")
  cat("Dynamics:  ", x$dynamics, "\n", sep = "")
  if (x$horizon[1] == 0) {
    seen <- sum(!is.na(x$history$values[nrow(x$history), ]))
    cat("Completed: the first curve, from ", seen, " of its ", ncol(x$mean), " points\n", sep = "")
  }
  if (!is.null(x$mean$season)) cat("Season:    removed; reseasonalize() puts it back\n")
  table <- summary(x)
  table$time <- format_times(table$time)
  table$average[which(abs(table$average) < 1e-10 * (table$highest - table$lowest))] <- 0
  names(table) <- sub("^margin_(.*)", "+/- (\\1%)", names(table))
  parts <- split(table, (seq_len(nrow(table)) - 1) %/% nrow(x$mean))
  shown <- lapply(utils::head(parts, 4), abridged_rows, if (length(parts) == 1) 8 else 4)
  cat("\n")
  print(do.call(rbind, shown), row.names = FALSE)
  if (length(parts) > 4) cat("summary() gives all ", length(parts), " variables.\n", sep = "")
  invisible(x)
}

#' The first rows of a table and its last, as text
#' @param table `data.frame`.
#' @param most `integer(1)`: how many rows, with the one that marks the omission.
#' @noRd
abridged_rows <- function(table, most) {
  n <- nrow(table)
  shown <- format(table[if (n > most) c(seq_len(most - 1), n) else seq_len(n), ], digits = 3)
  if (n > most) shown[most - 1, ] <- ":"
  shown
}

#' @rdname ftsdenoise_forecast
#' @export
summary.ftsdenoise_forecast <- function(object, ...) {
  check_no_dots(...)
  x <- object$mean
  groups <- variable_columns(x$domain)
  tables <- lapply(seq_along(groups), function(group) {
    columns <- groups[[group]]
    columns <- columns[!is.na(x$values[1, columns])]
    weights <- x$domain$weights[columns]
    average <- function(values) drop(values[, columns, drop = FALSE] %*% weights) / sum(weights)
    ranges <- apply(x$values[, columns, drop = FALSE], 1, function(row) {
      if (length(row) > 0) range(row) else c(NA, NA)
    })
    margins <- lapply(object$upper, function(upper) average(upper$values - x$values))
    list2DF(c(
      if (!is.null(x$domain$variable)) list(variable = rep(names(groups)[group], nrow(x))),
      list(time = x$time, horizon = object$horizon, average = average(x$values)),
      list(lowest = ranges[1, ], highest = ranges[2, ]),
      stats::setNames(margins, sprintf("margin_%s", names(margins)))
    ))
  })
  do.call(rbind, tables)
}

# nolint start: object_name_linter.
#' @rdname ftsdenoise_forecast
#' @export
as.data.frame.ftsdenoise_forecast <- function(x, row.names = NULL, optional = FALSE, ...) {
  # nolint end
  table <- as.data.frame(x$mean)
  table$horizon <- rep(x$horizon, each = ncol(x$mean))
  table$mean <- table$value
  table$value <- NULL
  for (level in names(x$lower)) {
    table[[paste0("lower_", level)]] <- c(t(x$lower[[level]]$values))
    table[[paste0("upper_", level)]] <- c(t(x$upper[[level]]$values))
  }
  table
}

#' @rdname ftsdenoise_forecast
#' @export
as.matrix.ftsdenoise_forecast <- function(x, ...) as.matrix(x$mean)

#' @rdname ftsdenoise_forecast
#' @export
as.array.ftsdenoise_forecast <- function(x, ...) as.array(x$mean)

#' @rdname ftsdenoise_forecast
#' @export
as.ts.ftsdenoise_forecast <- function(x, ...) as.ts(x$mean, ...)

#' @rdname ftsdenoise_forecast
#' @export
time.ftsdenoise_forecast <- function(x, ...) time(x$mean)

#' @rdname ftsdenoise_forecast
#' @export
tidy.ftsdenoise_forecast <- function(x, ...) {
  check_no_dots(...)
  as.data.frame(x)
}
