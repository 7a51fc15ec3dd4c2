#' Print, summarise, plot and convert a forecast
#'
#' Where curves run end to end, the plot shows the recent history and then the forecast with its
#' intervals. Where they are overlaid, it shows the past curves and the furthest forecast, and
#' `type = "series"` follows a few grid points into the future. Several variables get a panel each,
#' and surfaces are drawn as images. For a blend, `print()` names the largest weights; see
#' "Dynamics" in [forecast.ftsdenoise_fit()].
#'
#' @inheritSection plot.curves Layout
#' @param x,object `ftsdenoise_forecast`: from [forecast.ftsdenoise_fit()].
#' @param history `integer(1)` or `NULL`: how many past curves to draw, of those in `x$history`.
#' @param observed `curves` or `NULL`: what happened, drawn over the forecast at the same times.
#' @param type `character(1)`: plot whole `"curves"`, or a `"series"` for each of a few grid points.
#' @inheritParams plot.curves
#' @param format `character(1)`: `"long"` or `"wide"`.
#' @param row.names,optional `any`: not used.
#' @param ... `any`: for `plot()`, graphical parameters such as `main` and `ylim`; for `as.ts()`,
#'   `unfold`.
#' @return `summary()` gives a data frame with a row for each forecast curve: its `time` and
#'   `horizon`, its `average`, `lowest` and `highest` value, and the average half-width of each
#'   interval (`margin_80` and so on). `as.data.frame()` and `tidy()` give a row for each time and
#'   grid point, with `horizon`, `mean`, `lower_80`, `upper_80` and so on, and the `timestamp` and
#'   `label` of [as.data.frame.curves()]. If wide, they give the forecast curves, one in each row;
#'   the intervals' ends are curves too, such as `x$upper[["95"]]`. `as.matrix()`, `as.array()`,
#'   `as.ts()` and `time()` apply to the forecast curves; see [curves-convert]. `print()` and
#'   `plot()` return `x` invisibly.
#' @seealso [autoplot()][autoplot.curves] draws the same with ggplot2.
#' @examples
#' carbon <- as_curves(co2)
#' ahead <- forecast(denoise(window(carbon, end = 1995)), h = 2)
#' summary(ahead)
#' head(as.data.frame(ahead))
#' plot(ahead, observed = carbon)
#' plot(ahead, at = "May")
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
  skewed <- length(c(x[["origin"]]$prepared$transform, x[["origin"]]$maps)) > 0
  if (skewed) cat("Values:    medians, as the fit was on another scale\n")
  table <- summary(x)
  table$time <- format_times(table$time)
  table$average[which(abs(table$average) < 1e-10 * (table$highest - table$lowest))] <- 0
  margin <- if (skewed) "margin (\\1%)" else "+/- (\\1%)"
  names(table) <- sub("^margin_(.*)", margin, names(table))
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
    half_width <- function(upper, lower) average(upper$values - lower$values) / 2
    margins <- Map(half_width, object$upper, object$lower)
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
as.data.frame.ftsdenoise_forecast <- function(x, row.names = NULL, optional = FALSE, ...,
                                              format = c("long", "wide")) {
  # nolint end
  parts <- list(mean = x$mean)
  for (level in names(x$lower)) {
    parts[paste0(c("lower_", "upper_"), level)] <- list(x$lower[[level]], x$upper[[level]])
  }
  if (check_choice(format, c("long", "wide")) == "wide") {
    return(as.data.frame(x$mean, format = "wide"))
  }
  horizon <- matrix(x$horizon, nrow(x$mean), ncol(x$mean))
  long_table(x$mean, c(list(horizon = horizon), lapply(parts, `[[`, "values")))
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
tidy.ftsdenoise_forecast <- function(x, ..., format = c("long", "wide")) {
  check_no_dots(...)
  as.data.frame(x, format = format)
}
