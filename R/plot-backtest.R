#' Plot a backtest
#'
#' A simple rule whose squared error is over ten times that of the naive forecast and of every
#' method is named, but not drawn.
#'
#' @param x `ftsdenoise_backtest`: from [backtest()].
#' @param type `character`: the panels to draw.
#' * `"error"`: the squared error relative to the naive forecast, by horizon.
#' * `"coverage"`: how often the intervals held, in a panel for each level, which is dotted.
#' * `"time"`: the squared error summed over time at the first horizon, which shows whether a
#'   method wins steadily or by a few curves.
#' @param ... `any`: graphical parameters, such as `main`.
#' @return `x`, invisibly.
#' @seealso [autoplot()][autoplot.curves] draws the same with ggplot2.
#' @examples
#' result <- backtest(as_curves(co2), "pca", h = 3, d = 2)
#' plot(result)
#' plot(result, "time")
#' @export
plot.ftsdenoise_backtest <- function(x, type = c("error", "coverage"), ...) {
  draw_figure(if (missing(type)) backtest_figure(x, ...) else backtest_figure(x, type, ...))
  invisible(x)
}

#' @inheritParams plot.ftsdenoise_backtest
#' @inheritParams check_fit
#' @noRd
backtest_figure <- function(x, type = c("error", if (length(x$level) > 0) "coverage"), ...,
                            call = caller_env()) {
  for (one in if (length(type) > 0) type else list(NULL)) {
    check_choice(one, c("error", "coverage", "time"), arg = "type", call = call)
  }
  if ("coverage" %in% type && length(x$level) == 0) {
    abort_user(
      c("This backtest has no intervals.", i = "Run {.fn backtest} with a {.arg level}."),
      call = call
    )
  }
  accuracy <- x$accuracy
  methods <- unique(accuracy$method)
  others <- setdiff(methods, c("mean", "naive"))
  colours <- c(mean = plot_colours[["observed"]], naive = "black")
  colours <- replace(colours, others, series_colours(length(others)))[methods]
  hopeless <- hopeless_rules(x)
  colours <- colours[setdiff(methods, hopeless)]
  accuracy <- accuracy[!accuracy$method %in% hopeless, ]
  left_out <- if (length(hopeless) > 0) paste("Without", toString(hopeless), "(far worse)")
  errors <- x$errors[!x$errors$method %in% hopeless, ]
  panels <- unlist(recursive = FALSE, lapply(type, function(one) {
    switch(one,
      error = list(horizon_panel(
        accuracy, accuracy$relative, 1, colours,
        list(label = "Squared error / naive", log = TRUE), left_out
      )),
      coverage = lapply(x$level, function(level) {
        horizon_panel(
          accuracy, 100 * accuracy[[paste0("coverage_", level)]], level, colours,
          list(label = "Values inside the intervals (%)"), paste0(level, "% intervals")
        )
      }),
      time = list(summed_errors_panel(errors, colours, left_out))
    )
  }))
  new_figure(panels, list(columns = if (length(panels) <= 3) length(panels)), ...)
}

#' The simple rules that are so far behind at every horizon that they would flatten the picture
#' @inheritParams plot.ftsdenoise_backtest
#' @noRd
hopeless_rules <- function(x) {
  rules <- setdiff(x$baselines, "naive")
  relative <- split(x$accuracy$relative, x$accuracy$method)
  worst <- max(1, unlist(relative[setdiff(names(relative), rules)]))
  Filter(function(rule) isTRUE(min(relative[[rule]]) > 10 * worst), rules)
}

#' A measure against the horizon, or against the method if there is one horizon
#' @param accuracy `data.frame`: a backtest's.
#' @param measure `numeric`: a value for each of its rows.
#' @param target `numeric(1)`: the height to mark.
#' @param colours `character`: named by method.
#' @inheritParams new_panel
#' @noRd
horizon_panel <- function(accuracy, measure, target, colours, y, title) {
  methods <- names(colours)
  method <- match(accuracy$method, methods)
  single <- length(unique(accuracy$horizon)) == 1
  across <- if (single) method else accuracy$horizon
  at <- if (max(across) <= 12) unique(across) else pretty(across)
  x <- list(
    label = if (single) paste("Horizon", accuracy$horizon[1]) else "Horizon", at = at,
    labels = if (single) methods[at] else paste(at), limits = range(across) + c(-0.4, 0.4)
  )
  layers <- lapply(seq_along(methods), function(i) {
    table <- data.frame(x = across, y = measure, group = 1L)[method == i, ]
    shape <- rep_len(c(16, 17, 15, 18, 1, 2), i)[i]
    list(
      if (!single) new_layer("line", table, col = colours[i], main = TRUE),
      new_layer("points", table, methods[i], colours[i], pch = shape, cex = 0.9 + 0.7 * single)
    )
  })
  layers <- c(list(level_layer(target, col = "grey40", lty = 3)), unlist(layers, recursive = FALSE))
  new_panel(x, y, layers, title)
}

#' @param errors `data.frame`: a backtest's.
#' @inheritParams horizon_panel
#' @noRd
summed_errors_panel <- function(errors, colours, title) {
  errors <- errors[errors$horizon == min(errors$horizon), ]
  time <- errors$time[errors$method == "naive"]
  layers <- lapply(names(colours), function(method) {
    own <- errors[errors$method == method, ]
    rows <- match(own$time, time)
    table <- data.frame(x = rows, y = cumsum(own$mse), curve = rows, group = 1L)
    new_layer("line", table, method, colours[[method]], lwd = 2, main = TRUE)
  })
  totals <- tapply(errors$mse, errors$method, sum)
  # On a trending series the mean's error would flatten all the others.
  top <- min(max(totals), 2 * max(totals[names(totals) != "mean"]))
  y <- list(label = "Squared error, summed over time", limits = value_range(0, top))
  new_panel(time_axis(list(time = time, calendar = find_calendar(time))), y, layers, title)
}
