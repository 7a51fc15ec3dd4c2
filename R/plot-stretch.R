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

#' Draw curves end to end
#' @inheritParams stretch_points
#' @param ... `any`: for [graphics::lines()].
#' @noRd
stretch_lines <- function(x, values = x$values, first = 1, ...) {
  graphics::lines(stretch_points(x, values, first), ...)
}

#' Draw the band between two sets of curves, end to end
#' @inheritParams stretch_points
#' @param lower,upper `matrix`: values on the grid of `x`.
#' @param ... `any`: for [graphics::polygon()].
#' @noRd
stretch_band <- function(x, lower, upper, first = 1, ...) {
  low <- stretch_points(x, lower, first)
  high <- stretch_points(x, upper, first)$y
  known <- !is.na(low$y + high)
  for (run in split(which(known), cumsum(!known)[known])) {
    graphics::polygon(low$x[c(run, rev(run))], c(low$y[run], rev(high[run])), border = NA, ...)
  }
}
