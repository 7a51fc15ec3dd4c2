# More than this adds ink and time, but nothing that can be seen.
most_lines <- 5000
most_pixels <- 1500
# Beyond this many, single curves can no longer be followed.
crowd <- 300

#' Plot curves
#'
#' Draws curves over their grid, coloured by time; as a heat map of time by grid; or end to end as
#' one series. Several variables get a panel each. Surfaces are drawn as images: up to nine,
#' evenly spread over time, so select others with `[` or [window()][window.curves].
#'
#' Gaps are breaks in the lines, and grey in images. Of more than 5,000 curves, 5,000 evenly
#' spread ones are drawn as lines; a heat map averages neighbours that would share a pixel. Over
#' more than 300 lines go the median and the 10% and 90% quantiles at each grid point, or in a
#' series each curve's average. A heat map gives the points of a very uneven grid equal heights.
#'
#' @param x `curves`.
#' @param type `character(1)`: `"lines"`, `"heatmap"` or `"series"`. Not used for surfaces.
#' @param main,xlab,ylab `character(1)`: the titles; by default the grid's name and the units.
#' @param ... `any`: graphical parameters for the frame, such as `ylim` or `log`; for lines also
#'   `col`, `lty` and `lwd`.
#' @return `x`, invisibly.
#' @examples
#' sunspots <- as_curves(sunspot.month, units = "Sunspot number")
#' plot(window(sunspots, 1990))
#' plot(sunspots, type = "heatmap")
#' plot(window(sunspots, 1990), type = "series")
#' @export
plot.curves <- function(x, type = c("lines", "heatmap", "series"), ..., main = NULL, xlab = NULL,
                        ylab = NULL) {
  type <- check_choice(type, c("lines", "heatmap", "series"))
  curves <- input_curves(x)
  if (is_surface(curves)) {
    check_no_dots(...)
    rows <- evenly_spread(nrow(curves), 9)
    titles <- paste0(if (!has_times(curves)) "Surface ", format_times(curves$time[rows]))
    surface_panels(curves, curves$values[rows, , drop = FALSE], titles, main = main)
    return(invisible(x))
  }
  panels <- split_variables(curves)
  if (length(panels) > 1) {
    local_par(mfrow = grDevices::n2mfrow(length(panels)))
  }
  right <- switch(type, lines = if (nrow(curves) > 1) 6 else 1, heatmap = 6, series = 1)
  local_par(mar = c(3.6, 4, if (is.null(main)) 1.6 else 4, right), mgp = c(2.4, 0.7, 0))
  draw <- switch(type, lines = draw_lines, heatmap = draw_heatmap, series = draw_series)
  for (panel in panels) {
    draw(panel, xlab, ylab, main = main, ...)
  }
  invisible(x)
}

#' Positions spread evenly from first to last
#' @param n `integer(1)`: how many there are.
#' @param most `integer(1)`: how many to keep.
#' @noRd
evenly_spread <- function(n, most) round(seq(1, n, length.out = min(n, most)))

#' One panel of curves over their grid
#' @param x `curves`: of one variable.
#' @param xlab,ylab `character(1)` or `NULL`.
#' @param col,lty,lwd,ylim,... `any`: graphical parameters.
#' @noRd
draw_lines <- function(x, xlab, ylab, ..., col = NULL, lty = 1, lwd = NULL,
                       ylim = value_range(x$values)) {
  n <- nrow(x)
  along <- order(x$domain$grid)
  grid <- x$domain$grid[along]
  graphics::plot.default(
    range(grid), ylim,
    type = "n", xaxt = "n", xlab = xlab %||% grid_label(x), ylab = ylab %||% value_label(x),
    ylim = ylim, ...
  )
  grid_axis(x)
  # The palest yellow is left out, as it vanishes on white.
  scale <- list(limits = value_range(as.double(x$time)), colours = ramp_colours(110)[1:101])
  rows <- evenly_spread(n, most_lines)
  shade <- 1 + round(100 * (as.double(x$time[rows]) - scale$limits[1]) / diff(scale$limits))
  colours <- if (is.null(col)) see_through(scale$colours[shade], n) else rep_len(col, n)[rows]
  # Many curves are drawn in a scattered order, or the last year would hide all the others.
  for (i in order(if (n > crowd) (seq_along(rows) * 0.618034) %% 1 else rows)) {
    values <- x$values[rows[i], along]
    graphics::lines(grid, values, col = colours[i], lty = lty, lwd = lwd %||% (1 + (n <= 30) / 2))
    alone <- !is.na(values) & is.na(c(NA, values[-length(values)])) & is.na(c(values[-1], NA))
    graphics::points(grid[alone], values[alone], col = colours[i], pch = 16, cex = 0.5)
  }
  if (n > crowd) {
    draw_quantiles(grid, x$values[rows, along, drop = FALSE])
  }
  if (is.null(col) && n > 1) {
    colour_bar(scale, time_label(x), time_ticks(x$time))
  }
}

#' One panel of time by grid
#' @param zlim `numeric(2)` or `NULL`: the ends of the colour scale.
#' @inheritParams draw_lines
#' @noRd
draw_heatmap <- function(x, xlab, ylab, ..., zlim = NULL) {
  across <- block_means(x$values, seq_len(nrow(x)))
  along <- order(x$domain$grid)
  # To scale, the close points of a grid such as maturities would be too thin to see.
  by_rank <- ncol(x) <= 40 && min(cell_weights(x$domain$grid)) < 0.2 / ncol(x)
  heights <- if (by_rank) seq_along(along) else x$domain$grid[along]
  up <- block_means(t(across$values)[along, , drop = FALSE], heights)
  scale <- if (is.null(zlim)) colour_scale(up$values) else colour_scale(zlim)
  draw_image(
    across$at, up$at, t(up$values), scale,
    xlab = xlab %||% time_label(x), ylab = ylab %||% grid_label(x), ...
  )
  time_axis(x$time)
  if (by_rank) {
    labels <- format_numbers(x$domain$grid[along], 2 + 4 * (max(abs(x$domain$grid)) >= 100))
    graphics::axis(2, heights, labels, las = 1, cex.axis = 0.85, mgp = c(2.4, 0.6, 0))
  } else {
    grid_axis(x, side = 2)
  }
  colour_bar(scale, value_label(x))
}

#' One panel of curves end to end
#' @inheritParams draw_lines
#' @noRd
draw_series <- function(x, xlab, ylab, ..., col = plot_colours[["signal"]], lty = 1, lwd = 1) {
  stretch_frame(x, xlab = xlab %||% time_label(x), ylab = ylab %||% value_label(x), ...)
  crowded <- nrow(x) > crowd
  stretch_lines(x, col = if (crowded) see_through(col, nrow(x)) else col, lty = lty, lwd = lwd)
  if (crowded) {
    seen <- !is.na(x$values)
    means <- replace(x$values, !seen, 0) %*% x$domain$weights / seen %*% x$domain$weights
    graphics::lines(seq_len(nrow(x)) + 0.5, means)
    legend_above("Average of each curve", lty = 1)
  }
}

#' Draw the median and outer deciles over a crowd of curves
#' @param grid `numeric`: ascending.
#' @param values `matrix`: the curves on it.
#' @noRd
draw_quantiles <- function(grid, values) {
  levels <- t(apply(values, 2, stats::quantile, c(0.1, 0.5, 0.9), na.rm = TRUE))
  graphics::matlines(grid, levels, col = "white", lty = 1, lwd = c(3, 4, 3))
  graphics::matlines(grid, levels, col = "black", lty = c(2, 1, 2), lwd = c(1, 2, 1))
  legend_above(c("Median", "10% and 90%"), lty = 1:2, lwd = 2:1)
}

#' Colours that are the more transparent the more curves there are, if the device allows it
#' @param colours `character`.
#' @param n `integer(1)`: the number of curves.
#' @noRd
see_through <- function(colours, n) {
  if (!isTRUE(grDevices::dev.capabilities("semiTransparency")$semiTransparency)) {
    return(colours)
  }
  grDevices::adjustcolor(colours, max(0.15, min(1, 9 / sqrt(n))))
}

#' Average neighbouring rows down to what a picture can show; gives list(values, at)
#' @param values `matrix`.
#' @param at `numeric`: the ascending position of each row.
#' @noRd
block_means <- function(values, at) {
  size <- ceiling(nrow(values) / most_pixels)
  if (size == 1) {
    return(list(values = values, at = at))
  }
  block <- (seq_along(at) - 1) %/% size
  means <- rowsum(values, block, na.rm = TRUE) / rowsum(1 - is.na(values), block)
  first <- at[!duplicated(block)]
  list(values = means, at = first + (at[size] - at[1]) / 2)
}
