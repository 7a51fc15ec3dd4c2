#' Plot a backtest
#'
#' @param x `ftsdenoise_backtest`: from [backtest()].
#' @param type `character`: the panels to draw.
#' * `"error"`: the squared error relative to the naive forecast, by horizon.
#' * `"coverage"`: how often the intervals held, against their level.
#' * `"time"`: the squared error summed over time at the first horizon, which shows whether a
#'   method wins steadily or by a few curves.
#' @param ... `any`: must be empty.
#' @return `x`, invisibly.
#' @export
plot.ftsdenoise_backtest <- function(x, type = c("error", "coverage"), ...) {
  check_no_dots(...)
  if (missing(type) && length(x$level) == 0) type <- "error"
  call <- environment()
  for (one in if (length(type) > 0) type else list(NULL)) {
    check_choice(one, c("error", "coverage", "time"), arg = "type", call = call)
  }
  if ("coverage" %in% type && length(x$level) == 0) {
    abort_user(c("This backtest has no intervals.", i = "Run {.fn backtest} with a {.arg level}."))
  }
  if (length(type) > 1) local_par(mfrow = c(1, length(type)), mar = c(4.1, 4.1, 2.6, 1))
  methods <- unique(x$accuracy$method)
  style <- list(
    methods = methods, pch = rep_len(c(16, 17, 15, 18, 1, 2), length(methods)),
    col = c(series_colours(length(methods) - 2), unname(plot_colours[c("observed", "black")]))
  )
  for (one in type) {
    switch(one,
      error = draw_by_horizon(
        x$accuracy, x$accuracy["relative"], 1, style, "y", "Squared error / naive"
      ),
      coverage = draw_by_horizon(
        x$accuracy, 100 * x$accuracy[paste0("coverage_", x$level)], x$level, style, "",
        "Values inside the intervals (%)"
      ),
      time = draw_summed_errors(x$errors, style)
    )
  }
  invisible(x)
}

#' Draw measures against the horizon, or against the method if there is one horizon
#' @param accuracy `data.frame`: a backtest's.
#' @param measures `data.frame`: the columns to draw, with the same rows.
#' @param targets `numeric`: heights to mark.
#' @param style `list`: the `methods`, with their `col` and `pch`.
#' @param log,ylab `character(1)`: for [graphics::plot.default()].
#' @noRd
draw_by_horizon <- function(accuracy, measures, targets, style, log, ylab) {
  single <- length(unique(accuracy$horizon)) == 1
  method <- match(accuracy$method, style$methods)
  across <- if (single) method else accuracy$horizon
  ylim <- value_range(unlist(measures), targets)
  graphics::plot.default(
    range(across) + c(-0.4, 0.4), ylim,
    type = "n", log = if (ylim[1] > 0) log else "", xaxt = "n", ylab = ylab,
    xlab = if (single) paste("Horizon", accuracy$horizon[1]) else "Horizon"
  )
  graphics::abline(h = targets, lty = 3, col = "grey50")
  for (measure in measures) {
    for (i in seq_along(style$methods)) {
      graphics::lines(
        across[method == i], measure[method == i],
        type = "o", col = style$col[i], pch = style$pch[i], cex = if (single) 1.6 else 0.9
      )
    }
  }
  if (single) {
    graphics::axis(1, seq_along(style$methods), style$methods, gap.axis = 0)
  } else {
    graphics::axis(1, if (max(across) <= 12) unique(across) else pretty(across))
    legend_above(style$methods, col = style$col, pch = style$pch)
  }
}

#' @param errors `data.frame`: a backtest's.
#' @inheritParams draw_by_horizon
#' @noRd
draw_summed_errors <- function(errors, style) {
  errors <- errors[errors$horizon == min(errors$horizon), ]
  sums <- do.call(cbind, lapply(split(errors$mse, errors$method)[style$methods], cumsum))
  time <- errors$time[errors$method == "naive"]
  # On a trending series the mean's error would flatten all the others.
  top <- min(max(sums), 2 * max(sums[, style$methods != "mean"]))
  graphics::matplot(
    sums,
    type = "l", lty = 1, lwd = 2, col = style$col, ylim = value_range(0, top), xaxt = "n",
    xlab = "", ylab = "Squared error, summed over time"
  )
  time_axis(time)
  legend_above(style$methods, col = style$col, lwd = 2)
}
