# Okabe and Ito's colours, which stay distinct for the colour-blind.
plot_colours <- c(
  observed = "#8C8C8C", signal = "#0072B2", noise = "#D55E00", forecast = "#009E73",
  accent = "#E69F00", purple = "#CC79A7", sky = "#56B4E9", black = "#000000"
)

#' Colours for a few series
#' @param n `integer(1)`: how many.
#' @noRd
series_colours <- function(n) {
  if (n <= 7) unname(plot_colours[1 + seq_len(n)]) else ramp_colours(n)
}

#' Colours for ordered values
#' @inheritParams series_colours
#' @param diverging `logical(1)`: do the values lie around zero?
#' @noRd
ramp_colours <- function(n, diverging = FALSE) {
  grDevices::hcl.colors(n, if (diverging) "Blue-Red 3" else "viridis")
}

#' Set graphical parameters until the calling function ends
#' @param ... `any`: for [graphics::par()].
#' @param frame `environment`: that function's frame.
#' @noRd
local_par <- function(..., frame = parent.frame()) {
  # Setting a layout resets the text size, so that is restored after it.
  kept <- c(names(list(...)), if ("mfrow" %in% ...names()) c("cex", "mex"))
  old <- graphics::par(no.readonly = TRUE)[unique(c(intersect("mfrow", kept), kept))]
  restore <- as.call(list(graphics::par, old))
  do.call(on.exit, list(restore, add = TRUE, after = FALSE), envir = frame)
  graphics::par(...)
  invisible()
}

#' Axis titles for the values, the grid and the time of curves
#' @param x `curves`.
#' @noRd
value_label <- function(x) {
  label <- x$domain$quantity %||% "Value"
  if (is.null(x$season)) {
    return(label)
  }
  paste0(label, if (x$season$settings$scale) ", standardised anomaly" else ", anomaly")
}

grid_label <- function(x) x$domain$axis %||% "Grid point"

time_label <- function(x) {
  if (time_kind(x$time) != "number") {
    return("")
  }
  if (are_years(x$time)) "Year" else if (all(x$time %% 1 == 0)) "Curve" else "Time"
}

#' Draw the axis of the grid, by name where the names are not numbers
#' @inheritParams value_label
#' @param side `integer(1)`: as in [graphics::axis()].
#' @noRd
grid_axis <- function(x, side = 1) {
  domain <- x$domain
  named <- ncol(x) <= 30 && is.null(domain$variable) && !any(grepl("[0-9]", domain$labels))
  if (named) {
    graphics::axis(side, domain$grid, domain$labels)
  } else if (startsWith(grid_label(x), "Hour") && diff(range(domain$grid)) >= 18) {
    graphics::axis(side, seq(0, 168, by = if (max(domain$grid) > 48) 24 else 6))
  } else {
    graphics::axis(side)
  }
}

#' Round times within the range of some times, as list(at, labels)
#' @param time `vector`: times of curves.
#' @noRd
time_ticks <- function(time) {
  if (length(time) <= 4) {
    return(list(at = as.double(time), labels = format_times(time)))
  }
  ticks <- pretty(time, n = 5)
  labels <- attr(ticks, "labels") %||% format_times(ticks)
  if (time_kind(time) == "day" && !all(grepl("^[0-9]{4}$", labels))) {
    labels <- format(ticks, if (all(as.POSIXlt(ticks)$mday == 1)) "%Y-%m" else "%Y-%m-%d")
  }
  inside <- ticks >= min(time) & ticks <= max(time)
  if (time_kind(time) == "number" && all(time %% 1 == 0)) {
    inside <- inside & ticks %% 1 == 0
  }
  list(at = as.double(ticks)[inside], labels = labels[inside])
}

#' Draw a time axis on which curve `i` stands at `i + offset`
#' @inheritParams time_ticks
#' @inheritParams grid_axis
#' @param offset `numeric(1)`.
#' @param ... `any`: for [graphics::axis()].
#' @noRd
time_axis <- function(time, side = 1, offset = 0, ...) {
  ticks <- time_ticks(time)
  rows <- if (length(time) > 1) stats::approx(as.double(time), seq_along(time), ticks$at)$y else 1
  graphics::axis(side, rows + offset, ticks$labels, ...)
}

#' Draw a legend in one row above the plot region, where it covers no data
#' @param legend `character`: the entries.
#' @param ... `any`: for [graphics::legend()].
#' @noRd
legend_above <- function(legend, ...) {
  region <- graphics::par("usr")
  draw <- function(cex, plot) {
    graphics::legend(
      graphics::grconvertX(1, "npc"), graphics::grconvertY(1, "npc"), legend, ...,
      xjust = 1, yjust = 0, horiz = TRUE, bty = "n", xpd = NA, cex = cex, plot = plot,
      text.width = if (getRversion() >= "4.2.0") NA
    )
  }
  width <- draw(0.9, FALSE)$rect$w
  draw(0.9 * min(1, abs(diff(region[1:2]) / width)), TRUE)
  invisible()
}

#' The range of values, which is never empty
#' @param ... `numeric`: may hold NA.
#' @noRd
value_range <- function(...) {
  limits <- suppressWarnings(range(..., finite = TRUE))
  if (!all(is.finite(limits))) {
    return(c(0, 1))
  }
  if (limits[1] == limits[2]) limits + c(-1, 1) * max(abs(limits[1]) / 10, 1e-8) else limits
}

#' Curves end to end, as list(x, y): curve `i` runs from `i` to `i + 1`, with a break after it
#' @inheritParams value_label
#' @param values `matrix`: values on the grid of `x`.
#' @param first `integer(1)`: the position of the first row.
#' @noRd
stretch_points <- function(x, values = x$values, first = 1) {
  grid <- if (is.null(x$domain$variable)) x$domain$grid else seq_len(ncol(x))
  along <- order(grid)
  span <- diff(range(grid))
  share <- if (span > 0) (grid[along] - min(grid)) / span else 0.5
  within <- (0.5 + share * (length(grid) - 1)) / length(grid)
  list(
    x = c(outer(c(within, NA), first - 1 + seq_len(nrow(values)), "+")),
    y = c(rbind(t(values[, along, drop = FALSE]), NA))
  )
}

#' Open a plot for curves end to end
#' @inheritParams value_label
#' @param time `vector`: the times of all curves that will be drawn.
#' @param ylim,xlab,ylab,... `any`: for [graphics::plot.default()].
#' @noRd
stretch_frame <- function(x, time = x$time, ylim = value_range(x$values), xlab = time_label(x),
                          ylab = value_label(x), ...) {
  n <- length(time)
  graphics::plot.default(c(1, n + 1), ylim, type = "n", xaxt = "n", xlab = xlab, ylab = ylab, ...)
  if (n <= 40) {
    graphics::abline(v = seq_len(n + 1), col = "grey92")
  }
  time_axis(time, offset = 0.5)
}

#' Draw curves, or the band between two sets, end to end
#' @inheritParams stretch_points
#' @param lower,upper `matrix`: values on the grid of `x`.
#' @param ... `any`: for [graphics::lines()] or [graphics::polygon()].
#' @noRd
stretch_lines <- function(x, values = x$values, first = 1, ...) {
  graphics::lines(stretch_points(x, values, first), ...)
}

stretch_band <- function(x, lower, upper, first = 1, ...) {
  low <- stretch_points(x, lower, first)
  high <- stretch_points(x, upper, first)$y
  known <- !is.na(low$y + high)
  for (run in split(which(known), cumsum(!known)[known])) {
    graphics::polygon(low$x[c(run, rev(run))], c(low$y[run], rev(high[run])), border = NA, ...)
  }
}

#' Curves of several variables as a named list of curves of one
#' @inheritParams value_label
#' @noRd
split_variables <- function(x) {
  if (is.null(x$domain$variable)) {
    return(list(x))
  }
  lapply(variable_columns(x$domain), take_points, x = x)
}
