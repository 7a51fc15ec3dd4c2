# More than this adds ink and time, but nothing that can be seen.
most_lines <- 5000
# Beyond this many, single curves can no longer be followed.
crowd <- 300

#' Plot curves
#'
#' Draws curves over their grid, coloured by time; as a heat map of time by grid; or along time.
#' Several variables get a panel each. Surfaces are drawn as images: up to eight, evenly spread over
#' time, so select others with `[` or [window()][window.curves].
#'
#' @section Layout:
#' The grid decides how curves are shown along time, here and for fits and forecasts.
#' * If it is **time within the period**, such as the hours of a day, curves run end to end.
#' * If it is **anything else**, such as age, maturity or place, curves are overlaid on it, and
#'   `type = "series"` follows a few grid points over time.
#'
#' A grid without a name counts as time if it is even and each curve starts about where the one
#' before it ended. `overlay` overrules the choice.
#'
#' A grid that is crowded at its start, as maturities are, gets a logarithmic axis. So do values
#' whose level varies several hundredfold along the grid, as death rates do. `log = ""` turns both
#' off, `log = "y"` asks for it, and `log = "z"` does so for the colours of a heat map.
#'
#' @section Many curves:
#' Gaps are breaks in the lines, and grey in images. Of more than 5,000 curves, 5,000 evenly
#' spread ones are drawn as lines; a heat map averages neighbours that would share a pixel. Over
#' more than 300 lines go the median and the 10% and 90% quantiles of the grid points that are
#' seldom missing, or in a series each curve's average. A few extreme values do not set a colour
#' scale: they get the colour of its end, which is then pointed. A heat map gives the points of a
#' very uneven grid equal heights.
#'
#' @param x `curves`.
#' @param type `character(1)`: `"lines"`, `"heatmap"` or `"series"`. Not used for surfaces.
#' @param main,xlab,ylab `character(1)`: the titles; by default the grid's name and the units.
#' @param ... `any`: graphical parameters, such as `ylim`, `zlim`, `log`, `col`, `lty` and `lwd`.
#'   Along time, `xlim` takes times.
#' @param at `numeric`, `character` or `NULL`: the grid points to follow over time, or their labels.
#'   Giving them implies `type = "series"`.
#' @param overlay `logical(1)` or `NULL`: treat the grid as something other than time? See "Layout".
#' @param variables `character` or `NULL`: which of several variables to draw; by default as many
#'   as fit.
#' @return `x`, invisibly.
#' @seealso [autoplot()][autoplot.curves] draws the same with ggplot2.
#' @examples
#' sunspots <- as_curves(sunspot.month, units = "Sunspot number")
#' plot(window(sunspots, 1990))
#' plot(sunspots, type = "heatmap")
#' plot(window(sunspots, 1990), type = "series")
#' plot(as_curves(nottem), at = c("Jan", "Jul"))
#' @export
plot.curves <- function(x, type = c("lines", "heatmap", "series"), ..., main = NULL, xlab = NULL,
                        ylab = NULL, at = NULL, overlay = NULL, variables = NULL) {
  draw_figure(curves_figure(
    x, type, ...,
    main = main, xlab = xlab, ylab = ylab, at = at, overlay = overlay, variables = variables
  ))
  invisible(x)
}

#' @inheritParams plot.curves
#' @inheritParams check_fit
#' @noRd
curves_figure <- function(x, type = c("lines", "heatmap", "series"), ..., at = NULL, overlay = NULL,
                          variables = NULL, call = caller_env()) {
  type <- check_view(type, c("lines", "heatmap", "series"), at, call)
  x <- input_curves(x, call = call)
  if (is_surface(x)) {
    rows <- evenly_spread(nrow(x), 8)
    titles <- paste0(if (!has_times(x)) "Surface ", format_times(x$time[rows]))
    panels <- surface_panels(x, x$values[rows, , drop = FALSE], titles)
    return(new_figure(panels, surface_shape(x), ...))
  }
  parts <- variable_parts(x, variables, call = call)
  if (type == "lines" && all(lengths(variable_columns(x$domain)) == 1)) type <- "series"
  if (type == "series" && (overlays(x, overlay, call) || !is.null(at))) type <- "points"
  log <- list(...)[["log"]]
  panels <- lapply(parts, function(part) {
    own <- part_curves(x, part)
    panel <- switch(type,
      lines = lines_panel(own),
      series = chain_panel(own),
      points = points_panel(own, chosen_points(own, at, 5, call)),
      heatmap = heatmap_panel(own, function(shown) {
        logged <- if (is.null(log)) spans_magnitudes(own$values) else any(grepl("z", log))
        colour_scale(shown, if (length(parts) == 1) value_label(own) else "", log = logged)
      })
    )
    panel$title <- part$title %||% panel$title
    panel
  })
  new_figure(panels, list(), ...)
}

#' The type of picture, which is a series if grid points were chosen
#' @param choices `character`: the types.
#' @inheritParams curves_figure
#' @noRd
check_view <- function(type, choices, at, call) {
  if (!is.null(at) && identical(type, choices)) type <- "series"
  type <- check_choice(type, choices, call = call)
  if (!is.null(at) && type != "series") {
    abort_user(c(
      "{.arg at} chooses grid points to follow over time, which {.val {type}} does not do.",
      i = "Use {.code type = \"series\"}."
    ), call = call)
  }
  type
}

#' The opacity of each of many curves
#' @param n `integer(1)`: their number.
#' @noRd
crowd_alpha <- function(n) max(0.15, min(1, 9 / sqrt(n)))

#' A layer of overlaid curves, coloured by `time_scale()`
#' @param x `curves`: of one variable.
#' @param rows `integer`: those to draw, bottom first.
#' @inheritParams curves_layer
#' @noRd
timed_layer <- function(view, kind, x, ..., rows = seq_len(nrow(x))) {
  layer <- curves_layer(view, kind, x$values[rows, , drop = FALSE], ..., rows = rows)
  if (!is.null(layer)) {
    layer$table$value <- as.double(x$time)[layer$table$curve]
    layer$table$group <- match(layer$table$curve, rows)
  }
  layer
}

#' One variable's curves over their grid
#' @inheritParams timed_layer
#' @noRd
lines_panel <- function(x) {
  n <- nrow(x)
  view <- curve_view(x, overlay = TRUE)
  rows <- evenly_spread(n, most_lines)
  # Many curves are drawn in a scattered order, or the last year would hide all the others.
  if (n > crowd) rows <- rows[order((seq_along(rows) * 0.618034) %% 1)]
  layers <- list(timed_layer(
    view, "line", x,
    rows = rows, lwd = 1 + (n <= 30) / 2, alpha = crowd_alpha(n), main = TRUE
  ))
  if (n > crowd) {
    levels <- apply(x$values[rows, , drop = FALSE], 2, stats::quantile, 1:9 / 10, na.rm = TRUE)
    # A point that is seen in only part of the series would put a false kink in the quantiles.
    kept <- view$order %in% well_observed(x)
    full <- replace(view, c("order", "across"), list(view$order[kept], view$across[kept]))
    layers <- c(layers, list(
      curves_layer(full, "line", levels[c(1, 5, 9), , drop = FALSE], col = "white", lwd = 3.5),
      curves_layer(full, "line", levels[5, , drop = FALSE], "Median", lwd = 2),
      curves_layer(full, "line", levels[c(1, 9), , drop = FALSE], "10% and 90%", lty = 2)
    ))
  }
  if (n == 1) {
    layers[[1]] <- curves_layer(view, "line", x$values, NULL, series_colours(1), 1, 2, main = TRUE)
  }
  view$axis$limits <- value_range(view$across)
  new_panel(view$axis, value_axis(x), layers, scale = if (n > 1) time_scale(x))
}

#' One variable's curves end to end
#' @inheritParams timed_layer
#' @noRd
chain_panel <- function(x) {
  view <- curve_view(x, overlay = FALSE)
  crowded <- nrow(x) > crowd && ncol(x) > 1
  colour <- tint(plot_colours[["signal"]], if (crowded) 0.45 else 1)
  layers <- list(curves_layer(view, "line", x$values, col = colour, main = TRUE))
  if (crowded) {
    seen <- !is.na(x$values)
    means <- replace(x$values, !seen, 0) %*% x$domain$weights / seen %*% x$domain$weights
    middle <- list(order = 1, across = 0.5, overlay = FALSE, joined = TRUE)
    layers[[2]] <- curves_layer(middle, "line", means, "Average of each curve")
  }
  new_panel(view$axis, value_axis(x), layers, if (ncol(x) == 1) point_titles(x))
}

#' Some of one variable's grid points over time
#' @param columns `integer`: those points.
#' @inheritParams timed_layer
#' @noRd
points_panel <- function(x, columns) {
  view <- curve_view(take_points(x, columns[1]), overlay = FALSE)
  layers <- Map(function(j, name, colour) {
    curves_layer(view, "line", x$values[, j, drop = FALSE], name, colour, lwd = 1.5, main = TRUE)
  }, columns, point_titles(x)[columns], series_colours(length(columns)))
  new_panel(view$axis, value_axis(take_points(x, unique(columns))), layers)
}
