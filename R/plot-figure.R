# A figure is a list of `panels`, and a panel is two axes and some layers, each with its table.
# plot() draws it with base graphics (plot-draw.R) and autoplot() with ggplot2 (autoplot.R), so
# all that is decided about a picture is decided before either sees it.

#' One thing to draw
#' @param kind `character(1)`: `"line"`, `"points"`, `"band"`, `"bars"` (a band at single points),
#'   `"level"` (a line across the panel), `"text"` or `"image"`.
#' @param table `data.frame` or `NULL` for an entry of the legend alone: `x`, `y` and `group`;
#'   `upper` in a band; `curve` on a time axis; `value` if the panel's scale gives the colour.
#' @param name `character(1)` or `NULL`: its entry in the legend.
#' @param col,lty,lwd,pch,cex `any`: graphical parameters.
#' @param alpha `numeric(1)`: its opacity.
#' @param main `logical(1)`: do the user's `col`, `lty` and `lwd` apply to it?
#' @noRd
new_layer <- function(kind, table, name = NULL, col = "black", lty = 1, lwd = 1, pch = 16, cex = 1,
                      alpha = 1, main = FALSE) {
  list(
    kind = kind, table = table, name = name, col = unname(col), lty = lty, lwd = lwd, pch = pch,
    cex = cex, alpha = alpha, main = main
  )
}

#' Dotted or plain lines across a panel
#' @param heights `numeric`.
#' @param ... `any`: for `new_layer()`.
#' @noRd
level_layer <- function(heights, ...) new_layer("level", data.frame(y = heights), ...)

#' One frame of a figure
#' @param x,y `list`: axes, each with a `label` and perhaps `limits`, `log`, and ticks `at` with
#'   their `labels`. A time axis also has `time`; see `time_axis()`.
#' @param layers `list`: from `new_layer()`, bottom first; NULL is skipped.
#' @param title `character(1)` or `NULL`.
#' @param scale `list` or `NULL`: from `colour_scale()`.
#' @noRd
new_panel <- function(x, y, layers, title = NULL, scale = NULL) {
  list(x = x, y = y, layers = Filter(length, layers), title = title, scale = scale)
}

#' A figure ready to draw, with the user's graphical parameters worked in
#' @param panels `list`: from `new_panel()`, row by row.
#' @param shape `list`: the number of `columns` and the panels' height over width, `aspect`, if
#'   they are fixed.
#' @param main,xlab,ylab,xlim,ylim,zlim,log,col,lty,lwd,... `any`: the user's.
#' @noRd
new_figure <- function(panels, shape = list(), ..., main = NULL, xlab = NULL, ylab = NULL,
                       xlim = NULL, ylim = NULL, zlim = NULL, log = NULL, col = NULL, lty = NULL,
                       lwd = NULL) {
  if (!is.null(log) && !(rlang::is_string(log) && grepl("^[xyz]*$", log))) {
    abort_user(
      "{.arg log} must be letters from {.val xyz}, or {.val {''}}, not {describe_value(log)}.",
      call = NULL
    )
  }
  check_limits(ylim)
  check_limits(zlim)
  style <- Filter(length, list(col = col, lty = lty, lwd = lwd))
  panels <- lapply(unname(panels), function(panel) {
    panel <- restyle(panel, style)
    panel <- settle_axis(panel, "x", xlab, xlim, log)
    panel <- settle_axis(panel, "y", ylab, ylim, log)
    panel$layers <- c(panel$layers, Filter(length, lapply(panel$layers, lone_points)))
    if (!is.null(zlim) && !is.null(panel$scale)) {
      panel$scale$limits <- value_range(on_scale(panel$scale, zlim))
    }
    panel
  })
  panels <- note_cuts(note_cuts(panels, "x"), "y")
  c(list(panels = panels, main = main, extra = list(...)), shape)
}

#' Refuse limits of values that are not two numbers
#' @param limits `any`: what the user passed.
#' @param arg `character(1)`: its name.
#' @noRd
check_limits <- function(limits, arg = caller_arg(limits)) {
  if (!is.null(limits) && !(is.numeric(limits) && length(limits) == 2 && all(is.finite(limits)))) {
    abort_user(
      "{.arg {arg}} must be two finite numbers, not {describe_value(limits)}.",
      call = NULL
    )
  }
}

#' Say on logarithmic axes that values are left out; on all alike, so that they share a title
#' @inheritParams new_figure
#' @inheritParams settle_axis
#' @noRd
note_cuts <- function(panels, side) {
  cut <- unlist(lapply(panels, function(panel) if (isTRUE(panel[[side]]$cut)) panel[[side]]$label))
  lapply(panels, function(panel) {
    if (panel[[side]]$log && isTRUE(panel[[side]]$label %in% cut)) {
      panel[[side]]$label <- paste(panel[[side]]$label, "(positive values only)")
    }
    panel
  })
}

#' Give the main layers of a panel the user's style, in turn
#' @param panel `list`.
#' @param style `list`: some of `col`, `lty` and `lwd`.
#' @noRd
restyle <- function(panel, style) {
  main <- which(vapply(panel$layers, `[[`, logical(1), "main"))
  for (i in seq_along(main)) {
    layer <- panel$layers[[main[i]]]
    layer[names(style)] <- lapply(style, function(values) rep_len(values, i)[i])
    if (!is.null(style$col) && !is.null(layer$table$value)) {
      layer$table$value <- NULL
      layer$table$col <- rep_len(style$col, max(layer$table$curve))[layer$table$curve]
      layer$alpha <- 1
      panel$scale <- NULL
    }
    panel$layers[[main[i]]] <- layer
  }
  panel
}

#' Fix the title, scale and limits of one axis of a panel
#' @param side `character(1)`: `"x"` or `"y"`.
#' @param label,limits,log `any`: the user's, or NULL.
#' @inheritParams restyle
#' @noRd
settle_axis <- function(panel, side, label, limits, log) {
  axis <- panel[[side]]
  columns <- if (side == "x") "x" else c("y", "upper")
  values <- axis$limits %||%
    unlist(lapply(panel$layers, function(layer) unclass(layer$table)[columns]), use.names = FALSE)
  axis$log <- (if (is.null(log)) isTRUE(axis$log) else grepl(side, log)) && is.null(axis$time) &&
    if (is.null(axis$limits)) any(values > 0, na.rm = TRUE) else all(values > 0)
  axis$zoomed <- !is.null(limits)
  axis$limits <- axis_positions(axis, limits) %||%
    value_range(if (axis$log) values[which(values > 0)] else values)
  if (axis$log) {
    cut <- lapply(panel$layers, positive_layer, side, min(axis$limits) / 10)
    axis$cut <- is.null(label) && sum(vapply(cut, `[[`, numeric(1), "lost")) > 0
    panel$layers <- cut
  }
  axis$label <- label %||% axis$label
  panel[[side]] <- axis
  panel
}

#' Limits on an axis, where those of a time axis may be times
#' @param axis `list`.
#' @inheritParams settle_axis
#' @noRd
axis_positions <- function(axis, limits) {
  time <- axis$time
  if (is.null(time) || length(limits) != 2 ||
    (is.numeric(limits) && !(has_times(axis) && min(limits) > length(time) + 1))) {
    return(limits)
  }
  rows <- rows_between(time, limits[1], limits[2], c("xlim[1]", "xlim[2]"), NULL)
  value_range(range(rows) + c(0, axis$chained))
}

#' A layer without what a logarithmic axis cannot show; `lost` counts the values
#' @param layer `list`.
#' @param floor `numeric(1)`: below the axis, for bands that reach zero.
#' @inheritParams settle_axis
#' @noRd
positive_layer <- function(layer, side, floor) {
  low <- which(layer$table[[side]] <= 0)
  reaching <- layer$kind == "band" && side == "y"
  if (length(low) > 0) {
    layer$table[[side]][low] <- if (reaching) ifelse(layer$table$upper[low] > 0, floor, NA) else NA
  }
  layer$lost <- if (reaching || layer$kind == "level") 0 else length(low)
  layer
}

#' The values of a line or band that have no neighbour and would not show, as a layer or NULL
#' @inheritParams positive_layer
#' @noRd
lone_points <- function(layer) {
  table <- layer$table
  if (!layer$kind %in% c("line", "band") || NROW(table) == 0) {
    return(NULL)
  }
  linked <- links(table)
  alone <- !is.na(table$x + table$y) & !c(FALSE, linked) & !c(linked, FALSE)
  if (any(alone)) {
    bars <- layer$kind == "band"
    layer[c("kind", "table", "name", "lwd", "pch", "cex")] <- list(
      if (bars) "bars" else "points", table[alone, ], NULL, if (bars) 5 else 1, 16, 0.45 * layer$lwd
    )
    layer
  }
}

#' Whether each row of a layer's table is joined to the next
#' @param table `data.frame`.
#' @noRd
links <- function(table) {
  known <- !is.na(table$x + table$y + table$upper %||% 0)
  known[-1] & known[-nrow(table)] & diff(table$group) == 0
}

#' The entries of a figure's legend, as a data frame of their names and styles, or NULL
#' @param figure `list`: from `new_figure()`.
#' @noRd
figure_keys <- function(figure) {
  layers <- Filter(function(layer) !is.null(layer$name), figure_layers(figure))
  keys <- do.call(rbind, lapply(layers, function(layer) {
    band <- layer$kind == "band"
    line <- layer$kind %in% c("line", "level")
    data.frame(
      name = layer$name, col = tint(layer$col, if (band) layer$alpha else 1), band = band,
      lty = if (line) line_type(layer$lty) else "blank", lwd = layer$lwd,
      pch = if (band) 15 else if (line) NA else layer$pch,
      cex = if (band) 2 else max(layer$cex, 0.7)
    )
  }))
  # Bands are drawn first and widest first, but read best last and narrowest first.
  if (!is.null(keys)) {
    keys <- keys[!duplicated(keys$name), ]
    keys[c(which(!keys$band), rev(which(keys$band))), ]
  }
}

#' The layers of all panels, each with the number of its `panel`
#' @inheritParams figure_keys
#' @noRd
figure_layers <- function(figure) {
  unlist(recursive = FALSE, Map(function(panel, number) {
    lapply(panel$layers, c, list(panel = number))
  }, figure$panels, seq_along(figure$panels)))
}

#' A type of line by name
#' @param lty `numeric(1)` or `character(1)`.
#' @noRd
line_type <- function(lty) {
  names <- c("solid", "dashed", "dotted", "dotdash", "longdash", "twodash")
  if (is.character(lty)) lty else if (lty == 0) "blank" else names[(lty - 1) %% 6 + 1]
}

#' What all panels of a figure have in common, or NULL if they differ
#' @param ... `character(1)`: the path to it within a panel.
#' @inheritParams figure_keys
#' @noRd
shared_part <- function(figure, ...) {
  parts <- unique(lapply(figure$panels, function(panel) Reduce(`[[`, c(...), panel)))
  if (length(parts) == 1) parts[[1]]
}
