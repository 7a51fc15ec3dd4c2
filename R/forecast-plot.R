fan_colours <- c(mean = "#00553E", observed = "grey25")

#' @rdname ftsdenoise_forecast
#' @export
plot.ftsdenoise_forecast <- function(x, history = NULL, observed = NULL, overlay = NULL, ...) {
  if (!is.null(overlay)) check_flag(overlay)
  history <- check_count(history %||% max(5, 2 * max(x$horizon)), min = 0)
  # A completed curve is in both, and is drawn once.
  before <- nrow(x$history) - (x$horizon[1] == 0)
  past <- utils::tail(seq_len(before), history)
  truth <- observed_values(x, observed)
  if (is_surface(x$mean)) {
    plot_forecast_surfaces(x, past, truth)
    return(invisible(x))
  }
  groups <- variable_columns(x$mean$domain)
  if (length(groups) > 1) {
    local_par(mfrow = grDevices::n2mfrow(length(groups)), mar = c(3, 4, 2.5, 1), mgp = c(2, 0.6, 0))
  }
  variables <- split_variables(x$mean)
  for (i in seq_along(groups)) {
    draw <- if (overlay %||% dwarfs_fan(x, groups[[i]])) draw_overlay else draw_fan
    # Unnamed, `columns` would take the user's `col` by partial matching.
    draw(x, variables[[i]], columns = groups[[i]], past, truth, ...)
  }
  invisible(x)
}

#' The observed values at the times of a forecast, NA where there are none
#' @inheritParams ftsdenoise_forecast
#' @inheritParams check_fit
#' @noRd
observed_values <- function(x, observed, call = caller_env()) {
  truth <- x$mean$values * NA
  if (x$horizon[1] == 0) truth[1, ] <- x$history$values[nrow(x$history), ]
  if (is.null(observed)) {
    return(truth)
  }
  observed <- input_newdata(observed, x$mean, "observed", call)
  rows <- match(format_times(x$mean$time), format_times(observed$time))
  if (all(is.na(rows)) && !has_times(observed) && nrow(observed) <= nrow(truth)) {
    rows[seq_len(nrow(observed))] <- seq_len(nrow(observed))
  }
  if (all(is.na(rows))) {
    abort_user(c(
      "{.arg observed} has no curve at the times of the forecast.",
      i = "The forecast is of {describe_span(x$mean)}; it holds {describe_span(observed)}."
    ), call = call)
  }
  truth[!is.na(rows), ] <- observed$values[rows[!is.na(rows)], ]
  truth
}

#' Draw one variable's history and fan
#' @param variable `curves`: the forecast of that variable.
#' @param columns `integer`: its columns.
#' @param past `integer`: the rows of the history to draw.
#' @param truth `matrix`: from `observed_values()`.
#' @param ylim `numeric(2)` or `NULL`.
#' @inheritParams ftsdenoise_forecast
#' @noRd
draw_fan <- function(x, variable, columns, past, truth, ylim = NULL, ...) {
  pick <- function(curves) curves$values[, columns, drop = FALSE]
  history <- pick(x$history)[past, , drop = FALSE]
  truth <- truth[, columns, drop = FALSE]
  lower <- lapply(x$lower, pick)
  upper <- lapply(x$upper, pick)
  ylim <- ylim %||% value_range(history, truth, variable$values, unlist(c(lower, upper)))
  stretch_frame(variable, c(x$history$time[past], variable$time), ylim, ...)
  first <- length(past) + 1
  shades <- fan_shades(length(lower))
  for (i in rev(seq_along(lower))) {
    stretch_band(variable, lower[[i]], upper[[i]], first, col = shades[i])
  }
  draw <- function(values, ...) {
    stretch_lines(variable, values, type = if (length(columns) == 1) "p" else "l", pch = 16, ...)
  }
  draw(variable$values, first = first, col = fan_colours[["mean"]], lwd = 2)
  if (length(past) > 0) draw(history, col = fan_colours[["observed"]])
  draw(truth, first = first, col = fan_colours[["observed"]])
  labels <- c("Observed", if (x$type == "signal") "Signal" else "Forecast")
  fan_legend(labels, fan_colours[c("observed", "mean")], names(lower))
}

#' A legend for the past, the forecast and its intervals
#' @param labels,colours `character(2)`: of the first two.
#' @param levels `character`: the intervals' levels.
#' @param dots `logical(1)`: are observations drawn as dots too?
#' @noRd
fan_legend <- function(labels, colours, levels, dots = FALSE) {
  counts <- c(1, 1, length(levels), dots)
  legend_above(
    c(labels, sprintf("%s%%", levels), if (dots) "Observed"),
    col = c(colours, fan_shades(length(levels)), fan_colours[["observed"]]),
    lwd = rep(c(1, 2, NA, NA), counts), pch = rep(c(NA, NA, 15, 16), counts),
    pt.cex = rep(c(1, 1, 2, 0.6), counts), seg.len = 1.4, x.intersp = 0.4
  )
}

#' Ever lighter colours for nested intervals
#' @param n `integer(1)`: how many.
#' @noRd
fan_shades <- function(n) {
  grDevices::colorRampPalette(c(plot_colours[["forecast"]], "white"))(n + 4)[2 + seq_len(n)]
}

#' Whether the curves are so steep that, end to end, their intervals would not show
#' @inheritParams draw_fan
#' @noRd
dwarfs_fan <- function(x, columns) {
  last <- function(curves) curves$values[nrow(curves), columns]
  length(x$upper) > 0 && isTRUE(
    stats::median(last(x$upper[[1]]) - last(x$mean), na.rm = TRUE) <
      0.04 * diff(value_range(last(x$mean)))
  )
}

#' Draw one variable's curves on one grid, with the fan of the last
#' @param xlab,ylab `character(1)`.
#' @inheritParams draw_fan
#' @noRd
draw_overlay <- function(x, variable, columns, past, truth, ylim = NULL,
                         xlab = grid_label(variable), ylab = value_label(variable), ...) {
  grid <- sort(variable$domain$grid)
  columns <- columns[order(variable$domain$grid)]
  last <- function(curves) curves$values[nrow(curves), columns]
  history <- x$history$values[past, columns, drop = FALSE]
  mean <- x$mean$values[, columns, drop = FALSE]
  lower <- lapply(x$lower, last)
  upper <- lapply(x$upper, last)
  truth <- truth[nrow(truth), columns]
  ylim <- ylim %||% value_range(history, truth, mean, unlist(c(lower, upper)))
  graphics::plot.default(range(grid), ylim, type = "n", xaxt = "n", xlab = xlab, ylab = ylab, ...)
  grid_axis(variable)
  if (length(past) > 0) graphics::matlines(grid, t(history), lty = 1, col = "grey75")
  shades <- fan_shades(length(lower))
  known <- which(!is.na(mean[1, ]))
  for (i in rev(seq_along(lower))) {
    band <- c(lower[[i]][known], rev(upper[[i]][known]))
    graphics::polygon(grid[c(known, rev(known))], band, col = shades[i], border = NA)
  }
  graphics::lines(grid, mean[nrow(mean), ], col = fan_colours[["mean"]], lwd = 2)
  graphics::points(grid, truth, pch = 16, cex = 0.5, col = fan_colours[["observed"]])
  fan_legend(
    c("Past", format_times(x$mean$time[nrow(mean)])), c("grey75", fan_colours[["mean"]]),
    names(lower), !all(is.na(truth))
  )
}

#' Draw the last surface, and the first few forecast with what was observed
#' @inheritParams draw_fan
#' @noRd
plot_forecast_surfaces <- function(x, past, truth) {
  past <- utils::tail(past, 1)
  ahead <- utils::head(seq_len(nrow(x$mean)), 5)
  known <- ahead[rowSums(!is.na(truth[ahead, , drop = FALSE])) > 0]
  values <- rbind(x$history$values[past, ], x$mean$values[ahead, ], truth[known, ])
  times <- format_times(x$mean$time)
  surface_panels(x$mean, values, c(
    sprintf("Observed, %s", format_times(x$history$time[past])),
    sprintf("Forecast, %s", times[ahead]), sprintf("Observed, %s", times[known])
  ))
}
