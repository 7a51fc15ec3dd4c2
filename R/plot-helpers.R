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
  # Taken at every step, these palettes leave the gamut and jump, which draws false contours.
  anchors <- grDevices::hcl.colors(5 + 2 * diverging, if (diverging) "Blue-Red 3" else "viridis")
  grDevices::colorRampPalette(anchors, space = "Lab")(n)
}

#' Colours mixed with white
#' @param colours `character`.
#' @param strength `numeric(1)`: the share of the colour.
#' @noRd
tint <- function(colours, strength) {
  grDevices::rgb(1 - strength * (1 - t(grDevices::col2rgb(colours)) / 255))
}

#' Positions spread evenly from first to last
#' @param n `integer(1)`: how many there are.
#' @param most `integer(1)`: how many to keep.
#' @noRd
evenly_spread <- function(n, most) round(seq(1, n, length.out = min(n, most)))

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

#' Round times within the range of some times, as list(at, labels)
#' @param time `vector`: times of curves.
#' @noRd
time_ticks <- function(time) {
  if (length(time) <= 8) {
    return(list(at = as.double(time), labels = format_times(time)))
  }
  ticks <- pretty(time, n = 5)
  ticks <- ticks[ticks >= min(time) & ticks <= max(time)]
  labels <- switch(time_kind(time),
    number = {
      if (all(time %% 1 == 0)) ticks <- ticks[ticks %% 1 == 0]
      format_times(ticks)
    },
    day = {
      parts <- as.POSIXlt(ticks)
      if (any(parts$mday != 1) || length(ticks) < 2) {
        # A day without a curve, such as a Saturday, must not lend its name to another.
        ticks <- unique(time[findInterval(ticks, time, left.open = TRUE) + 1])
        format(ticks)
      } else {
        format(ticks, if (all(parts$mon == 0)) "%Y" else "%Y-%m")
      }
    },
    second = format_times(ticks)
  )
  list(at = as.double(ticks), labels = labels)
}

#' Draw a legend in one row above the plot region, where it covers no data
#' @param legend `character`: the entries.
#' @param ... `any`: for [graphics::legend()].
#' @param frame `character(1)`: `"npc"` to stand on the plot region, or `"nic"` on all panels.
#' @noRd
legend_above <- function(legend, ..., frame = "npc") {
  inches <- function(share) graphics::grconvertX(share, frame, "inches")
  draw <- function(cex, plot) {
    widths <- graphics::strwidth(paste0(legend, "n"), cex = cex)
    graphics::legend(
      graphics::grconvertX(1, frame), graphics::grconvertY(1, frame), legend, ...,
      xjust = 1, yjust = 0.1, horiz = TRUE, bty = "n", xpd = NA, cex = cex, plot = plot,
      x.intersp = 0.5, seg.len = 1.6, text.width = if (getRversion() >= "4.2.0") widths
    )
  }
  size <- 0.9 / sqrt(graphics::par("cex"))
  width <- draw(size, FALSE)$rect$w / diff(graphics::par("usr")[1:2]) * graphics::par("pin")[1]
  draw(size * min(1, (inches(1) - inches(0)) / abs(width)), TRUE)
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
