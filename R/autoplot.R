#' Pictures with ggplot2
#'
#' `autoplot()` draws what `plot()` does, from the same tables, as a ggplot that you can add to.
#' Attach ggplot2 first, or write `ggplot2::autoplot()`.
#'
#' Along time, the horizontal axis holds the curves' own times, or the `timestamp` of
#' [as.data.frame()][as.data.frame.curves] where hourly curves run end to end. A ggplot has one
#' colour legend, so where a panel needs another scale, its title gives the range.
#'
#' @param object `curves`, a fit, a forecast or a backtest.
#' @param ... `any`: the arguments of [plot.curves()], [plot.ftsdenoise_fit()],
#'   [plot.ftsdenoise_forecast()] or [plot.ftsdenoise_backtest()]. Of the graphical parameters it
#'   takes `main`, `xlab`, `ylab`, `xlim`, `ylim`, `zlim`, `log`, `col`, `lty` and `lwd`.
#' @return A ggplot.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' library(ggplot2)
#' carbon <- as_curves(co2, units = "CO2 (ppm)")
#' autoplot(carbon, "heatmap")
#' autoplot(forecast(denoise(carbon), h = 3)) + labs(title = "Mauna Loa")
#' @name autoplot.curves
NULL

# nolint start: object_name_linter.
#' @rdname autoplot.curves
#' @exportS3Method ggplot2::autoplot
autoplot.curves <- function(object, ...) as_ggplot(curves_figure(object, ...))

#' @rdname autoplot.curves
#' @exportS3Method ggplot2::autoplot
autoplot.ftsdenoise_fit <- function(object, ...) as_ggplot(fit_figure(object, ...))

#' @rdname autoplot.curves
#' @exportS3Method ggplot2::autoplot
autoplot.ftsdenoise_forecast <- function(object, ...) as_ggplot(forecast_figure(object, ...))

#' @rdname autoplot.curves
#' @exportS3Method ggplot2::autoplot
autoplot.ftsdenoise_backtest <- function(object, ...) as_ggplot(backtest_figure(object, ...))
# nolint end

#' A figure as a ggplot
#' @inheritParams figure_keys
#' @inheritParams check_fit
#' @noRd
as_ggplot <- function(figure, call = caller_env()) {
  if (length(figure$extra) > 0) {
    abort_user(c(
      "{.fn autoplot} has no argument {.arg {rlang::names2(figure$extra)[1]}}.",
      i = "Style the result with {.fn ggplot2::theme}."
    ), call = call)
  }
  # Facets share the class of their axis, so times are drawn only if every panel has the same.
  dated <- !is.null(shared_part(figure, "x", "time"))
  titles <- facet_titles(figure)
  layers <- Filter(function(layer) NROW(layer$table %||% layer$values) > 0, figure_layers(figure))
  tables <- lapply(layers, function(layer) {
    table <- ggplot_table(layer, figure$panels[[layer$panel]], dated)
    if (!is.null(table$shade) && has_own_palette(figure$panels[[layer$panel]], figure)) {
      table$col <- scale_colours(figure$panels[[layer$panel]]$scale, table$value)
      table$col[is.na(table$col)] <- gap_colour
      table$shade <- NULL
    }
    table$panel <- factor(rep(titles[layer$panel], nrow(table)), titles)
    table
  })
  style <- mapply(function(layer, table) {
    rlang::hash(c(layer[setdiff(names(new_layer("", NULL)), "table")], names(table)))
  }, layers, tables)
  merged <- lapply(unname(split(seq_along(layers), factor(style, unique(style)))), function(alike) {
    replace(layers[[alike[1]]], "table", list(do.call(rbind, tables[alike])))
  })
  merged <- Filter(function(layer) nrow(layer$table) > 0, merged)
  if (length(merged) == 0) abort_user("There are only gaps, so nothing to draw.", call = call)
  main <- Find(function(layer) layer$main, merged) %||% merged[[length(merged)]]
  ggplot2::ggplot(main$table) +
    lapply(merged, ggplot_layer) +
    ggplot_legend(figure_keys(figure), main$table) +
    ggplot_colours(figure) +
    ggplot_frame(figure, dated)
}

#' The colour scales that a ggplot's one legend stands for: those with the palette of the first
#' @inheritParams as_ggplot
#' @noRd
legend_scales <- function(figure) {
  scales <- unique(Filter(length, lapply(figure$panels, `[[`, "scale")))
  Filter(function(scale) identical(scale$colours, scales[[1]]$colours), scales)
}

#' Whether a panel is coloured outside the legend, as the noise is beside the curves
#' @inheritParams as_ggplot
#' @inheritParams ggplot_table
#' @noRd
has_own_palette <- function(panel, figure) {
  !is.null(panel$scale) && !identical(panel$scale$colours, legend_scales(figure)[[1]]$colours)
}

#' A distinct title for each panel, with whatever the axes and the colour scale cannot say for it
#' @inheritParams figure_keys
#' @noRd
facet_titles <- function(figure) {
  make.unique(sep = " ", vapply(figure$panels, function(panel) {
    label <- if (is.null(shared_part(figure, "y", "label"))) panel$y$label
    scale <- if (has_own_palette(panel, figure) || length(legend_scales(figure)) > 1) panel$scale
    ends <- if (!is.null(scale)) {
      paste(signif(if (scale$log) 10^scale$limits else scale$limits, 2), collapse = " to ")
    }
    paste(c(panel$title, label, ends), collapse = ": ")
  }, character(1)))
}

#' A layer's table with times for positions, and for colours the `shade`, from 0 to 1
#' @param dated `logical(1)`: turn positions into times?
#' @inheritParams positive_layer
#' @inheritParams restyle
#' @noRd
ggplot_table <- function(layer, panel, dated) {
  table <- layer$table
  place <- function(x, curve = round(x)) if (dated) position_times(panel$x, x, curve) else x
  if (layer$kind == "image") {
    i <- c(row(layer$values))
    j <- c(col(layer$values))
    edges <- place(layer$across)
    table <- data.frame(
      x = edges[i], right = edges[i + 1], y = layer$up[j], upper = layer$up[j + 1],
      value = c(layer$values)
    )
  } else if (!is.null(table$x)) {
    # Each stroke is a group, so that gaps need no missing values.
    if (layer$kind %in% c("line", "band")) {
      linked <- links(table)
      table$group <- layer$panel * 1e7 + cumsum(c(1, !linked))
      table <- table[c(FALSE, linked) | c(linked, FALSE), ]
    }
    table$x <- place(table$x, table$curve)
    table <- table[!is.na(table$x) & !is.na(table$y), ]
  }
  if (!is.null(table$value)) {
    table$shade <- (scale_steps(panel$scale, table$value) - 1) / (length(panel$scale$colours) - 1)
  }
  table
}

#' The times at positions on a time axis
#' @param x `numeric`: the positions.
#' @param curve `integer`: the curve that each belongs to.
#' @inheritParams axis_positions
#' @noRd
position_times <- function(axis, x, curve) {
  curve <- pmin(pmax(curve, 1), length(axis$time))
  if (!is.null(axis$hours) && time_kind(axis$time) == "day") {
    return(clock_instants(axis$time[curve], (x - curve) * axis$hours, axis$zone))
  }
  step <- axis$calendar$step * if (axis$calendar$unit == "month") 30.4 else 1
  axis$time[curve] + (x - curve) * step
}

#' Aesthetics from the names of columns
#' @param ... `character(1)`: named by aesthetic.
#' @noRd
mapping_of <- function(...) ggplot2::aes(!!!rlang::syms(c(...)))

#' The geom that draws a layer
#' @inheritParams positive_layer
#' @noRd
ggplot_layer <- function(layer) {
  table <- layer$table
  geom <- function(draw, columns, ...) {
    colour <- if (is.null(table$shade)) list(colour = table$col %||% layer$col)
    columns <- c(columns, colour = if (is.null(colour)) "shade")
    do.call(draw, c(list(mapping_of(columns), table, alpha = layer$alpha, ...), colour))
  }
  width <- 0.4 * layer$lwd
  place <- c(x = "x", y = "y")
  span <- c(x = "x", ymin = "y", ymax = "upper")
  cell <- c(xmin = "x", xmax = "right", ymin = "y", ymax = "upper")
  switch(layer$kind,
    line = geom(
      ggplot2::geom_path, c(place, group = "group"),
      linewidth = width, linetype = layer$lty
    ),
    points = geom(ggplot2::geom_point, place, shape = layer$pch, size = 2 * layer$cex),
    bars = geom(ggplot2::geom_linerange, span, linewidth = width),
    text = geom(ggplot2::geom_text, c(place, label = "text"), size = 3, hjust = 0, vjust = -0.7),
    level = geom(ggplot2::geom_hline, c(yintercept = "y"), linetype = layer$lty),
    band = ggplot2::geom_ribbon(
      mapping_of(span, group = "group"), table,
      fill = layer$col, alpha = layer$alpha
    ),
    image = if (is.null(table$col)) {
      ggplot2::geom_rect(mapping_of(cell, fill = "shade"), table)
    } else {
      ggplot2::geom_rect(mapping_of(cell), table, fill = table$col)
    }
  )
}

#' One legend for lines, points and bands, carried by layers that draw nothing
#' @param keys `data.frame` or `NULL`: from `figure_keys()`.
#' @param like `data.frame`: a table of the plot, for the class of its `x`.
#' @noRd
ggplot_legend <- function(keys, like) {
  if (is.null(keys)) {
    return(NULL)
  }
  table <- data.frame(x = like$x[NA_integer_], y = NA_real_, key = factor(keys$name, keys$name))
  style <- list(colour = keys$col, linewidth = 0.4 * keys$lwd, size = 2.2 * keys$cex)
  guide <- ggplot2::guide_legend(override.aes = style, order = 1)
  list(
    ggplot2::geom_path(mapping_of(x = "x", y = "y", linetype = "key"), table, na.rm = TRUE),
    ggplot2::geom_point(mapping_of(x = "x", y = "y", shape = "key"), table, na.rm = TRUE),
    ggplot2::scale_linetype_manual(NULL, values = keys$lty, guide = guide),
    ggplot2::scale_shape_manual(NULL, values = keys$pch, guide = ggplot2::guide_legend(order = 1))
  )
}

#' The colour scale of a figure, or NULL
#' @inheritParams figure_keys
#' @noRd
ggplot_colours <- function(figure) {
  first <- Find(function(panel) !is.null(panel$scale), figure$panels)
  if (is.null(first)) {
    return(NULL)
  }
  scale <- first$scale
  ticks <- scale_ticks(scale)
  ticks$at <- (ticks$at - scale$limits[1]) / diff(scale$limits)
  if (length(legend_scales(figure)) > 1) {
    ticks <- list(at = 0:1, labels = c("low", "high"))
    scale$label <- ""
  }
  ggplot2::scale_colour_gradientn(
    name = scale$label, colours = scale$colours, limits = 0:1, breaks = ticks$at,
    labels = ticks$labels, na.value = gap_colour,
    aesthetics = if (is_image(first)) "fill" else "colour"
  )
}

#' The facets, axes, titles and theme of a figure
#' @inheritParams figure_keys
#' @inheritParams ggplot_table
#' @noRd
ggplot_frame <- function(figure, dated) {
  panels <- figure$panels
  first <- panels[[1]]
  zoom <- lapply(first[c("x", "y")], function(axis) {
    if (axis$zoomed || (length(panels) == 1 && !is.null(figure_keys(figure)))) axis$limits
  })
  if (dated) zoom$x <- if (first$x$zoomed) position_times(first$x, zoom$x, floor(zoom$x))
  free <- !vapply(c("x", "y"), function(side) !is.null(shared_part(figure, side, "limits")), TRUE)
  list(
    if (length(panels) > 1) {
      ggplot2::facet_wrap(
        "panel",
        ncol = figure$columns %||% best_columns(figure, c(8, 4.8)),
        scales = c("fixed", "free_x", "free_y", "free")[1 + sum(free * 1:2)]
      )
    },
    if (!dated) ggplot_axis(figure, "x"), ggplot_axis(figure, "y"),
    ggplot2::coord_cartesian(zoom$x, zoom$y, expand = !is_image(first), default = TRUE),
    ggplot2::labs(
      x = shared_part(figure, "x", "label"), y = shared_part(figure, "y", "label"),
      title = figure$main %||% if (length(panels) == 1) first$title
    ),
    ggplot2::theme_bw(),
    ggplot2::theme(
      aspect.ratio = figure$aspect, panel.grid.minor = ggplot2::element_blank(),
      plot.margin = ggplot2::margin(5.5, 14, 5.5, 5.5), # room for half of a last tick label
      legend.position = if (is.null(first$scale)) "top" else "right"
    )
  )
}

#' The scale of one axis, or NULL if ggplot2's own will do
#' @inheritParams figure_keys
#' @inheritParams settle_axis
#' @noRd
ggplot_axis <- function(figure, side) {
  axes <- lapply(figure$panels, `[[`, side)
  # Facets share one kind of scale.
  log <- any(vapply(axes, `[[`, TRUE, "log")) && all(vapply(axes, `[[`, c(0, 0), "limits") > 0)
  ticked <- any(lengths(lapply(axes, `[[`, "at")) > 0)
  if (!log && !ticked) {
    return(NULL)
  }
  scales <- if (log) {
    list(x = ggplot2::scale_x_log10, y = ggplot2::scale_y_log10)
  } else {
    list(x = ggplot2::scale_x_continuous, y = ggplot2::scale_y_continuous)
  }
  scales[[side]](
    breaks = function(limits) facet_breaks(axes, limits, log), labels = names,
    guide = ggplot2::guide_axis(check.overlap = TRUE)
  )
}

#' The ticks of one facet, named by their labels
#' @param axes `list`: those of all panels.
#' @param limits `numeric(2)`: the facet's, which is all that ggplot2 tells of it.
#' @inheritParams number_ticks
#' @noRd
facet_breaks <- function(axes, limits, log) {
  scaled <- if (log) log10 else identity
  away <- vapply(axes, function(axis) sum(abs(scaled(axis$limits) - scaled(limits))), numeric(1))
  own <- unique(lapply(axes[away == min(away)], function(axis) unclass(axis)[c("at", "labels")]))
  ticks <- own[[1]]
  if (length(own) > 1 || is.null(ticks$at)) ticks <- number_ticks(scaled(limits), log)
  stats::setNames(ticks$at, ticks$labels)
}
