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

#' Call a drawing function with defaults that the user's arguments replace
#' @param draw `function`.
#' @param defaults `list`: its arguments.
#' @param ... `any`: the user's. A title from `bquote()` must arrive unevaluated.
#' @noRd
draw_with <- function(draw, defaults, ...) {
  do.call(draw, utils::modifyList(defaults, list(...)), quote = TRUE)
}

#' The axis title for the values of curves
#' @param x `curves`.
#' @noRd
value_label <- function(x) {
  label <- x$domain$quantity %||% "Value"
  if (is.null(x$season)) {
    return(label)
  }
  paste0(label, if (x$season$settings$scale) ", standardised anomaly" else ", anomaly")
}

#' The axis title for their grid
#' @inheritParams value_label
#' @noRd
grid_label <- function(x) x$domain$axis %||% "Grid point"

#' The axis title for their time
#' @inheritParams value_label
#' @noRd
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
