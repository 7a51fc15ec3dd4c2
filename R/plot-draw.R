#' Draw a figure with base graphics
#' @inheritParams figure_keys
#' @noRd
draw_figure <- function(figure) {
  panels <- figure$panels
  keys <- figure_keys(figure)
  several <- length(panels) > 1
  page <- if (several) page_of_panels(figure, !is.null(keys)) else page_of_one(figure)
  if (length(page$par) > 0) do.call(local_par, c(page$par, list(frame = environment())))
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush(), add = TRUE)
  for (i in seq_along(panels)) {
    panel <- panels[[i]]
    draw_panel(panel, figure$extra)
    for (side in setdiff(1:2, page$outer)) {
      margin_text(panel[[side]]$label, side, page$lines[side], figure$extra$cex.lab %||% 1)
    }
    if (several) margin_text(panel$title, 3, 0.25, fit = TRUE)
    if (page$bars[i]) colour_bar(panel$scale, page$tall_bar)
  }
  for (side in page$outer) margin_text(panel[[side]]$label, side, 0.3, 1.1, outer = TRUE)
  if (!is.null(keys)) {
    legend_above(
      keys$name,
      col = keys$col, lty = keys$lty, lwd = keys$lwd, pch = keys$pch, pt.cex = keys$cex,
      frame = if (several) "nic" else "npc"
    )
  }
  draw_title(figure, line = 0.5 + 1.3 * !is.null(keys))
}

#' Draw the title of a whole figure
#' @param line `numeric(1)`: its place in the margin.
#' @inheritParams figure_keys
#' @noRd
draw_title <- function(figure, line) {
  several <- length(figure$panels) > 1
  main <- figure$main %||% if (!several) figure$panels[[1]]$title
  style <- figure$extra[intersect(names(figure$extra), c("cex.main", "col.main", "font.main"))]
  defaults <- list(main = main, line = line, outer = several, font.main = 1 + !is.null(figure$main))
  do.call(graphics::title, utils::modifyList(defaults, style), quote = TRUE)
}

#' Write in a margin at the size of the panel's other text
#' @param text `character(1)`, an expression or `NULL`.
#' @param side,line,cex,outer `any`: as in [graphics::mtext()].
#' @param fit `logical(1)`: shrink it to the width of the panel?
#' @noRd
margin_text <- function(text, side, line, cex = 1, outer = FALSE, fit = FALSE) {
  if (length(text) > 0) {
    if (fit) cex <- min(cex, 1.1 * graphics::par("pin")[1] / graphics::strwidth(text, "inches"))
    graphics::mtext(text, side, line, outer = outer, cex = cex * graphics::par("cex"), las = 0)
  }
}

#' The page for one panel
#'
#' Margins change only to make room for a colour scale, so that the user can add to the plot.
#' @inheritParams figure_keys
#' @return The settings for `par`, the `lines` of the axes' titles, the sides whose title stands in
#'   the `outer` margin, which panels get colour `bars`, and whether one `tall_bar` serves all.
#' @noRd
page_of_one <- function(figure) {
  scale <- figure$panels[[1]]$scale
  page <- list(lines = c(2.3, 3), bars = !is.null(scale), tall_bar = FALSE)
  if (page$bars) {
    titled <- !is.null(figure$main %||% figure$panels[[1]]$title)
    margins <- c(3.8, 4.2, if (titled) 3.4 else 1.8, bar_width(scale))
    line <- graphics::par("cin")[2] * graphics::par("cex")
    slack <- spare_room(graphics::par("fin") / line - side_sums(margins), figure$aspect)
    page$par <- list(mar = margins + rev(slack) / 2)
  }
  page
}

#' The same for several, with text as small as they need
#' @param legend `logical(1)`: is there one?
#' @inheritParams figure_keys
#' @noRd
page_of_panels <- function(figure, legend) {
  panels <- figure$panels
  n <- length(panels)
  size <- graphics::par("din")
  columns <- figure$columns %||% best_columns(figure, size)
  cells <- c(columns, ceiling(n / columns))
  scales <- lapply(panels, `[[`, "scale")
  tall_bar <- !is.null(shared_part(figure, "scale"))
  row_ends <- seq_len(n) %% columns == 0 & !tall_bar
  bars <- lengths(scales) > 0 & (row_ends | !mapply(identical, scales, c(scales[-1], list(NULL))))
  bar <- max(0, vapply(scales[bars], bar_width, numeric(1)))
  inner_bars <- !tall_bar && any(bars & !row_ends)
  labelled <- vapply(1:2, function(side) {
    any(vapply(panels, function(panel) !identical(panel[[side]]$label %||% "", ""), logical(1)))
  }, logical(1))
  shared <- labelled & lengths(lapply(c("x", "y"), shared_part, figure = figure, "label")) > 0
  lines <- c(1.7, 1.1 + max(vapply(panels, function(panel) tick_width(panel$y), numeric(1))))
  titled <- any(lengths(lapply(panels, `[[`, "title")) > 0)
  mar <- c(lines + 1.2 * (labelled & !shared), 0.5 + titled, 0.8 + bar * inner_bars)
  oma <- c(1.6 * shared, 1.6 * legend + 2 * !is.null(figure$main), bar * !inner_bars)
  # A panel keeps at least as much room as its margins take.
  needed <- side_sums(oma) + cells * (side_sums(mar) + pmax(side_sums(mar), 4))
  cex <- min(if (n <= 4) 0.9 else 0.8, size / needed / graphics::par("cin")[2])
  room <- (size / graphics::par("cin")[2] / cex - side_sums(oma)) / cells - side_sums(mar)
  slack <- cells * spare_room(room, figure$aspect)
  list(
    par = list(mfrow = rev(cells), cex = cex, mar = mar, oma = oma + rev(slack) / 2),
    lines = lines + 0.1, outer = which(shared), bars = bars, tall_bar = tall_bar
  )
}

#' The width and height that four margins take
#' @param margins `numeric(4)`.
#' @noRd
side_sums <- function(margins) c(margins[2] + margins[4], margins[1] + margins[3])

#' The width and height left over by a panel of a fixed shape
#' @param room `numeric(2)`: the width and height there is.
#' @param aspect `numeric(1)` or `NULL`: its height over its width.
#' @noRd
spare_room <- function(room, aspect) {
  if (is.null(aspect)) c(0, 0) else pmax(room - min(room / c(1, aspect)) * c(1, aspect), 0)
}

#' The number of columns that makes panels largest
#' @param size `numeric(2)`: the width and height of the page.
#' @inheritParams figure_keys
#' @noRd
best_columns <- function(figure, size) {
  n <- length(figure$panels)
  aspect <- figure$aspect %||% if (is.null(figure$panels[[1]]$x$time)) 0.7 else 0.4
  columns <- seq_len(n)
  which.max(pmin(size[1] / columns, size[2] / ceiling(n / columns) / aspect))
}

#' The ticks of an axis, as list(at, labels)
#' @inheritParams axis_positions
#' @noRd
axis_ticks <- function(axis) {
  if (isTRUE(axis$zoomed) && !is.null(axis$time)) {
    rows <- which(abs(seq_along(axis$time) - mean(axis$limits)) <= abs(diff(axis$limits)) / 2)
    if (length(rows) > 0) axis[c("at", "labels")] <- curve_ticks(axis$time, rows, axis$chained)
  }
  if (!is.null(axis$at)) {
    return(axis[c("at", "labels")])
  }
  number_ticks(if (isTRUE(axis$log)) log10(axis$limits) else axis$limits, isTRUE(axis$log))
}

#' Round numbers in a range, as list(at, labels)
#' @param limits `numeric(2)`: the range, as powers of ten if `log`.
#' @param log `logical(1)`.
#' @noRd
number_ticks <- function(limits, log) {
  limits <- grDevices::extendrange(r = sort(limits), f = 0.04)
  at <- if (log && diff(limits) >= 2.5) {
    10^seq(ceiling(limits[1]), limits[2], by = ceiling(diff(limits) / 7))
  } else {
    grDevices::axisTicks(limits, log, nint = 5)
  }
  list(at = at, labels = tick_labels(at, log))
}

#' Numbers as an axis shows them
#' @param at `numeric`.
#' @inheritParams number_ticks
#' @noRd
tick_labels <- function(at, log) {
  if (!log) {
    return(format(at, trim = TRUE, scientific = 2))
  }
  # One at a time, or a single tiny tick would turn 1 into 1e+00.
  vapply(at, format, character(1), scientific = 1)
}

#' The lines of margin that a vertical axis' labels take; long ones are turned, and take one
#' @inheritParams axis_positions
#' @noRd
tick_width <- function(axis) {
  longest <- max(nchar(axis_ticks(axis)$labels), 1)
  if (longest <= 6) 0.4 * longest else 0.9
}

#' Draw the frame, layers and ticks of one panel
#' @param extra `list`: further arguments for [graphics::plot.default()].
#' @inheritParams restyle
#' @noRd
draw_panel <- function(panel, extra) {
  style <- if (is_image(panel)) "i" else "r"
  frame <- list(
    x = panel$x$limits, y = panel$y$limits, xlim = panel$x$limits, ylim = panel$y$limits,
    type = "n", axes = FALSE, xlab = "", ylab = "", xaxs = style, yaxs = style,
    log = paste(c("x", "y")[c(panel$x$log, panel$y$log)], collapse = "")
  )
  extra$type <- NULL
  do.call(graphics::plot.default, utils::modifyList(frame, extra), quote = TRUE)
  if (isTRUE(panel$x$chained) && length(panel$x$time) <= 40) {
    graphics::abline(v = seq_len(length(panel$x$time) + 1), col = "grey90")
  }
  for (layer in panel$layers) draw_layer(layer, panel$scale)
  if (isFALSE(extra$axes)) {
    return(invisible())
  }
  for (side in 1:2) {
    ticks <- axis_ticks(panel[[side]])
    longest <- if (side == 2) max(nchar(ticks$labels), 1) else Inf
    defaults <- list(
      side = side, at = ticks$at, labels = ticks$labels, mgp = c(2, 0.3 + 0.15 * side, 0),
      tcl = -0.3, las = as.integer(longest <= 6), cex.axis = if (longest == 6) 0.78 else 0.9,
      gap.axis = c(0.6, 0.25)[side]
    )
    own <- extra[intersect(names(extra), c("las", "cex.axis", "col.axis", "xaxt", "yaxt"))]
    do.call(graphics::axis, utils::modifyList(defaults, own))
  }
  graphics::box(bty = extra$bty %||% graphics::par("bty"))
}

#' Draw one layer
#' @param scale `list` or `NULL`: the panel's colour scale.
#' @inheritParams positive_layer
#' @noRd
draw_layer <- function(layer, scale) {
  table <- layer$table
  if (layer$kind == "image") {
    return(draw_image(layer, scale))
  }
  if (NROW(table) == 0) {
    return(invisible())
  }
  col <- table$col %||% if (is.null(table$value)) layer$col else scale_colours(scale, table$value)
  col <- see_through(col, layer$alpha)
  switch(layer$kind,
    level = graphics::abline(h = table$y, col = col, lty = layer$lty),
    points = graphics::points(table$x, table$y, col = col, pch = layer$pch, cex = layer$cex,
      lwd = layer$lwd
    ),
    text = graphics::text(table$x, table$y, table$text,
      adj = c(-0.1, -0.7), cex = 0.7, xpd = NA, srt = 30
    ),
    bars = graphics::segments(table$x, table$y, y1 = table$upper, col = col, lwd = 5, lend = 1),
    band = for (run in linked_runs(table)) {
      graphics::polygon(
        table$x[c(run, rev(run))], c(table$y[run], rev(table$upper[run])),
        col = col, border = NA
      )
    },
    line = for (run in linked_runs(table, 400)) {
      shade <- col[min(run[1], length(col))]
      graphics::lines(table$x[run], table$y[run], col = shade, lty = layer$lty, lwd = layer$lwd)
    }
  )
}

#' The rows of a layer's table that are drawn in one stroke, as a list
#' @param most `numeric(1)`: the longest stroke; devices are slow on long ones that cross often.
#' @inheritParams links
#' @noRd
linked_runs <- function(table, most = Inf) {
  linked <- links(table)
  from <- which(linked)
  runs <- split(from, as.integer(cumsum(!linked)[from] + from %/% most))
  lapply(runs, function(run) c(run, run[length(run)] + 1))
}

#' Transparent colours, or paler ones on a device that has none
#' @inheritParams tint
#' @inheritParams new_layer
#' @noRd
see_through <- function(colours, alpha) {
  if (alpha == 1) {
    return(colours)
  }
  distinct <- unique(colours)
  able <- isTRUE(grDevices::dev.capabilities("semiTransparency")$semiTransparency)
  (if (able) grDevices::adjustcolor else tint)(distinct, alpha)[match(colours, distinct)]
}

#' Draw an image; gaps are grey
#' @inheritParams draw_layer
#' @noRd
draw_image <- function(layer, scale) {
  raster <- all(
    is_even(layer$across), is_even(layer$up), !unlist(graphics::par("xlog", "ylog")),
    identical(grDevices::dev.capabilities("rasterImage")$rasterImage, "yes")
  )
  shades <- scale_steps(scale, layer$values)
  shades[is.na(shades)] <- 0
  graphics::image(
    layer$across, layer$up, shades,
    col = c(gap_colour, scale$colours), breaks = seq(-0.5, length(scale$colours) + 0.5),
    useRaster = raster, add = TRUE
  )
}

#' The lines of margin that a colour scale needs
#' @inheritParams draw_layer
#' @noRd
bar_width <- function(scale) {
  2 + 0.38 * max(nchar(scale_ticks(scale)$labels), 0) + 1.3 * nzchar(scale$label)
}

#' Draw a colour scale in the right margin; an end that values go beyond is pointed
#' @param tall `logical(1)`: beside all panels rather than this one?
#' @inheritParams draw_layer
#' @noRd
colour_bar <- function(scale, tall) {
  frame <- if (tall) "nic" else "npc"
  line <- graphics::par("cin")[2] * graphics::par("cex")
  across <- function(lines) {
    graphics::grconvertX(graphics::grconvertX(1, frame, "inches") + line * lines, "inches")
  }
  ends <- if (tall) c(0.2, 0.8) else c(0.05, 0.95)
  height <- function(share) graphics::grconvertY(ends[1] + share * diff(ends), frame)
  colours <- scale$colours
  steps <- height(seq(0, 1, length.out = length(colours) + 1))
  graphics::rect(
    across(0.5), steps[-length(steps)], across(1.2), steps[-1],
    col = colours, border = colours, xpd = NA
  )
  for (end in which(c(scale$range[1] < scale$limits[1], scale$range[2] > scale$limits[2]))) {
    graphics::polygon(
      across(c(0.5, 0.85, 1.2)), height(end - 1 + c(0, 0.11 * end - 0.165, 0)),
      col = colours[c(1, length(colours))[end]], border = NA, xpd = NA
    )
  }
  ticks <- scale_ticks(scale)
  if (length(ticks$at) > 0) {
    shares <- (ticks$at - scale$limits[1]) / diff(scale$limits)
    graphics::text(across(1.5), height(shares), ticks$labels, adj = 0, cex = 0.85, xpd = NA)
  }
  graphics::text(across(bar_width(scale) - 0.8), height(0.5), scale$label, srt = 90, xpd = NA)
}
