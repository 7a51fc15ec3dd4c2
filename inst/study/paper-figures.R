# Draws the figures of the vignette "Reproducing Diks and Wouters (2023)".

styles <- data.frame(
  row.names = c(
    "optimal", "orthogonal", "oracle", "components", "oblique", "order_2", "order_3",
    "level", "trace", "removed", "observed", "mean", "naive"
  ),
  label = c(
    "MISE-optimal", "Orthogonal", "Oracle", "Karhunen-Lo\u00e8ve", "Oblique", "VAR(2)", "VAR(3)",
    "Removed + remaining", "Trace", "Removed alone", "Observed", "Mean", "Naive"
  ),
  colour = c(
    "#D55E00", "#0072B2", "#009E73", "#009E73", "#000000", "#56B4E9", "#000000",
    "#D55E00", "#0072B2", "#009E73", "#000000", "#999999", "#CC79A7"
  ),
  symbol = c(16, 17, 15, 15, 4, 17, 15, 16, 17, 15, 20, NA, NA),
  line = c(1, 1, 1, 4, 1, 1, 1, 1, 1, 1, 1, 3, 2)
)

#' Draw a panel for each item, under one legend
#' @param items `vector` or `list`: passed to `draw` one at a time.
#' @param draw `function(item)`.
#' @param key `list`: arguments of `legend()`.
#' @param rows `integer(1)`: the number of rows of panels.
#' @param below `numeric(1)`: the lines of margin under each.
panels <- function(items, draw, key, rows = 1, below = 3.2) {
  old <- par(mfrow = c(rows, length(items) / rows))
  on.exit(par(old))
  par(cex = 0.85, oma = c(0, 0, 1.6, 0), mar = c(below, 3.7, 1.7, 0.4), mgp = c(2, 0.7, 0), las = 1)
  for (item in items) draw(item)
  do.call(legend, c(key, list(
    x = grconvertX(0.5, "ndc"), y = grconvertY(1, "ndc"), xjust = 0.5, horiz = TRUE, bty = "n",
    xpd = NA, text.width = 1.15 * strwidth(key$legend)
  )))
}

#' The legend's arguments
#' @param measures `character`: rows of `styles`.
#' @param labels `character`: their names.
key_of <- function(measures, labels = styles[measures, "label"]) {
  list(
    legend = labels, col = styles[measures, "colour"], pch = styles[measures, "symbol"],
    lty = styles[measures, "line"]
  )
}

#' An empty panel
#' @param at `numeric`: the values along the horizontal axis.
#' @param ylim,xlab,ylab,main,log `any`: as for `plot()`.
frame_for <- function(at, ylim, xlab, ylab, main, log = "") {
  plot(range(at), ylim, type = "n", axes = FALSE, frame.plot = TRUE, ann = FALSE, log = log)
  title(main, font.main = 1, cex.main = 1)
  title(xlab = xlab, line = par("mar")[1] - 1.2)
  title(ylab = ylab, line = 2.5)
  ticks <- axTicks(2)
  powers <- log == "y" && ylim[2] > 1000 * ylim[1]
  labels <- if (powers) lapply(log10(ticks), function(k) bquote(10^.(k))) else as.character(ticks)
  axis(2, ticks, as.expression(labels))
}

#' Box plots side by side: quartiles, and whiskers from 5% to 95%
#' @param table `data.frame`: stored summaries of one panel.
#' @param along `character(1)`: the column on the horizontal axis.
#' @param measures `character`: a box for each.
#' @param ... `any`: passed on to `frame_for()`.
box_panel <- function(table, along, measures, ...) {
  values <- unique(table[[along]])
  frame_for(c(0.6, length(values) + 0.4), ...)
  axis(1, seq_along(values), prettyNum(values, big.mark = ","), gap.axis = 0)
  for (i in seq_along(measures)) {
    rows <- table[table$measure == measures[i], ]
    at <- match(rows[[along]], values) + 0.27 * (i - (length(measures) + 1) / 2)
    colour <- styles[measures[i], "colour"]
    segments(at, rows$q05, at, rows$q95, col = colour)
    rect(at - 0.11, rows$q25, at + 0.11, rows$q75, col = adjustcolor(colour, 0.35), border = colour)
    points(at, rows$median, col = colour, pch = styles[measures[i], "symbol"], cex = 0.7)
  }
}

#' Noise left against the number of curves, for each dimension, with the bounds
#' @param table `data.frame`: the stored "paper-sample-size".
#' @param angles `character(1)`: as for `paper_sample()`.
#' @param measures `character`: a box for each.
#' @param labels `character`: their names in the legend.
#' @param ylim,log `any`: as for `plot()`.
plot_sample_size <- function(table, angles, measures = c("optimal", "orthogonal", "oracle"),
                             labels = styles[measures, "label"], ylim = c(0, 1.35), log = "") {
  panels(c(2, 4, 6), function(d) {
    box_panel(
      table[table$d == d & table$angles == angles, ], "n", measures,
      ylim = ylim, xlab = "Number of curves", ylab = "Noise left", main = paste("d =", d), log = log
    )
    bounds <- paper_sample(1, d, angles)$bounds[intersect(c("optimal", "orthogonal"), measures)]
    bounds <- bounds[bounds > 0]
    abline(h = bounds, col = styles[names(bounds), "colour"], lty = 2)
  }, key_of(measures, labels)[-4], rows = 3)
}

#' The error, and the noise left, against the noise level
#' @param table `data.frame`: the stored "paper-noise-level".
plot_noise_level <- function(table) {
  measures <- c("optimal", "orthogonal", "oracle")
  absolute <- table
  quantiles <- c("q05", "q25", "median", "q75", "q95")
  absolute[quantiles] <- table[quantiles] * table$noise_level
  tables <- list("MISE" = absolute, "Noise left" = table)
  panels(names(tables), function(name) {
    box_panel(
      tables[[name]], "noise_level", measures,
      ylim = c(0, max(tables[[name]]$q95)), xlab = "Noise level", ylab = name, main = ""
    )
  }, key_of(measures)[-4], rows = 2)
}

#' Estimates of the noise level against the number of curves
#' @param table `data.frame`: the stored "paper-sample-size".
plot_level_estimates <- function(table) {
  measures <- c("level", "trace", "removed")
  panels(c(2, 4, 6), function(d) {
    box_panel(
      table[table$d == d & table$angles == "default", ], "n", measures,
      ylim = c(0.1, 3), xlab = "Number of curves", ylab = "Estimated noise level",
      main = paste("d =", d), log = "y"
    )
    abline(h = 0.2, lty = 2)
  }, key_of(measures)[-4], rows = 3)
}

#' Forecast errors against the noise level, for each model and set of angles
#' @param table `data.frame`: the stored "paper-forecasts".
plot_forecast_errors <- function(table) {
  measures <- c("components", "optimal", "orthogonal")
  titles <- c(
    default.default = "Paper's model", persistent.default = "Persistent model",
    default.shared = "Paper's model, one pattern shared",
    persistent.shared = "Persistent model, one pattern shared"
  )
  tables <- split(table, table[c("model", "angles")])
  panels(names(titles), function(name) {
    rows <- split(tables[[name]], tables[[name]]$measure)
    frame_for(table$noise_level, range(table$mean), "Noise level", "Forecast error", titles[[name]])
    axis(1)
    abline(h = rows$bound$mean[1], lty = 2)
    for (measure in measures) draw_line(rows[[measure]]$noise_level, rows[[measure]]$mean, measure)
  }, key_of(measures), rows = 2)
}

#' A line in the style of its measure
#' @param x,y `numeric`: its points.
#' @param measure `character(1)`: a row of `styles`.
#' @param symbol `numeric(1)`: drawn at each point, unless NA.
draw_line <- function(x, y, measure, symbol = styles[measure, "symbol"]) {
  style <- styles[measure, ]
  lines(x, y, type = "o", col = style$colour, lty = style$line, pch = symbol, lwd = 1.5)
}

#' Patterns over the hours of the day, a panel for each
#' @param functions `matrix`: from `basis()`.
plot_basis <- function(functions) {
  old <- par(mfrow = c(ceiling(ncol(functions) / 4), 4))
  on.exit(par(old))
  par(cex = 0.85, mar = c(3.2, 2.4, 1.7, 0.6), mgp = c(2.3, 0.6, 0), las = 1)
  for (j in seq_len(ncol(functions))) {
    frame_for(c(0, 24), range(functions), "Hour (UT)", "", paste("Pattern", j))
    axis(1, seq(0, 24, 6))
    abline(h = 0, col = "grey80")
    lines(functions[, j], col = "#0072B2", lwd = 2)
  }
}

#' Consecutive days, end to end
#' @param series `list`: curves or matrices, named by the rows of `styles`; `observed` is curves.
#' @param days `Date`: those to draw.
plot_days <- function(series, days) {
  rows <- match(format(days), format(time(series$observed)))
  values <- lapply(series, function(x) c(rbind(t(as.matrix(x)[rows, ]), NA)))
  at <- c(outer(c(1:24, NA) / 24, seq_along(days) - 1, "+"))
  key <- key_of(names(series))
  key$pch[names(series) != "observed"] <- NA
  panels(1, function(panel) {
    frame_for(
      c(0, length(days)), range(values, na.rm = TRUE), "", "Anomaly (standard deviations)", ""
    )
    axis(1, seq_along(days) - 0.5, format(days), tick = FALSE)
    abline(v = seq_along(days)[-1] - 1, col = "grey85")
    for (i in seq_along(series)) draw_line(at, values[[i]], names(series)[i], key$pch[i])
  }, key, below = 2)
}

#' Two grid points, a signal along one line and correlated noise; the arrows are computed.
plot_sketch <- function() {
  direction <- c(3, 1) / sqrt(10)
  noise_factor <- rbind(c(0.15, 0.9), c(0.13, 0)) %*% rbind(c(1, -0.1), c(0.2, 1))
  signal <- 4 * direction
  cloud <- t(signal + t(matrix(rnorm(160), ncol = 2) %*% noise_factor))
  observed <- signal + drop(c(2.6, 1.2) %*% noise_factor)
  ends <- rbind(
    optimal = drop(mise_projector(direction, crossprod(noise_factor)) %*% observed),
    orthogonal = direction * sum(direction * observed)
  )
  old <- par(mar = rep(0.2, 4), cex = 0.9)
  on.exit(par(old))
  plot(cloud, asp = 1, xlim = c(1, 9), ylim = c(-0.6, 3.9), axes = FALSE, col = "grey70")
  abline(0, 1 / 3, lty = 2)
  colours <- styles[rownames(ends), "colour"]
  arrows(observed[1], observed[2], ends[, 1], ends[, 2], length = 0.1, col = colours, lwd = 2)
  points(rbind(signal, observed), pch = 16, cex = 1.3)
  text(observed[1], observed[2], "Observed curve", pos = 4)
  text(signal[1] - 0.2, signal[2] + 0.15, "Its signal", pos = 2)
  text(ends[, 1], ends[, 2] - 0.25, styles[rownames(ends), "label"], col = colours, pos = 4)
  text(7.4, 7.4 / 3 - 0.2, "Signal space", pos = 4)
  text(3.6, -0.3, "The same signal with other noise", col = "grey40", pos = 4)
}
