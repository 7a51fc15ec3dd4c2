#' A colour scale for values, as list(limits, colours); values around zero get a diverging one
#' @param values `numeric`: may hold NA.
#' @param diverging `logical(1)` or `NULL`, to decide from the values.
#' @noRd
colour_scale <- function(values, diverging = NULL) {
  limits <- value_range(values)
  diverging <- diverging %||% (abs(mean(values, na.rm = TRUE)) < 0.02 * diff(limits))
  if (isTRUE(diverging)) {
    limits <- c(-1, 1) * max(abs(limits))
  }
  list(limits = limits, colours = ramp_colours(101, isTRUE(diverging)))
}

#' Draw a matrix as an image without axes; gaps are grey
#' @param across,up `numeric`: the distinct points of its rows and of its columns, in any order.
#' @param values `matrix`.
#' @param scale `list`: from `colour_scale()`.
#' @param ... `any`: for [graphics::image()].
#' @noRd
draw_image <- function(across, up, values, scale, ...) {
  edges <- function(points) {
    points <- sort(points)
    half <- if (length(points) > 1) diff(points) / 2 else 0.5
    c(points[1] - half[1], points + c(half, half[length(half)])[seq_along(points)])
  }
  values <- values[order(across), order(up), drop = FALSE]
  raster <- is_even(across) && is_even(up) &&
    identical(grDevices::dev.capabilities("rasterImage")$rasterImage, "yes")
  draw <- function(values, ...) {
    graphics::image(edges(across), edges(up), values, useRaster = raster, axes = FALSE, ...)
  }
  clamped <- pmin(pmax(values, scale$limits[1]), scale$limits[2])
  draw(clamped, zlim = scale$limits, col = scale$colours, ...)
  if (anyNA(values)) {
    draw(ifelse(is.na(values), 1, NA), zlim = c(0, 2), col = "grey75", add = TRUE)
  }
  graphics::box()
}

#' Draw a colour scale in the right margin, which needs about five lines
#' @inheritParams draw_image
#' @param title `character(1)`.
#' @param ticks `list`: `at` and `labels`.
#' @noRd
colour_bar <- function(scale, title = "", ticks = list(at = pretty(scale$limits))) {
  line <- graphics::par("csi") * graphics::par("mex")
  edge <- graphics::grconvertX(1, "npc", "inches")
  across <- graphics::grconvertX(edge + line * c(0.6, 1.4, 1.7), "inches")
  height <- function(share) graphics::grconvertY(share, "npc")
  steps <- height(seq(0, 1, length.out = length(scale$colours) + 1))
  graphics::rect(
    across[1], steps[-length(steps)], across[2], steps[-1],
    col = scale$colours, border = scale$colours, xpd = NA
  )
  share <- (ticks$at - scale$limits[1]) / diff(scale$limits)
  inside <- share >= 0 & share <= 1
  labels <- (ticks$labels %||% format(ticks$at, trim = TRUE))[inside]
  if (any(inside)) {
    graphics::text(across[3], height(share[inside]), labels, adj = 0, cex = 0.85, xpd = NA)
  }
  width <- max(graphics::strwidth(labels, "inches", cex = 0.85), 0) / line
  graphics::mtext(title, 4, line = 1.9 + width, cex = 0.9 * graphics::par("cex"), las = 0)
}

#' Draw one surface as an image, its rows running across
#' @param x `curves`: surfaces, which give the shape.
#' @param values `numeric`: a value for each of their cells.
#' @inheritParams draw_image
#' @param bar `logical(1)`: add the colour scale?
#' @noRd
draw_surface <- function(x, values, scale = colour_scale(values), bar = TRUE, ...) {
  shape <- x$domain$shape
  cells <- matrix(surface_array(rbind(values), x$domain), length(shape$rows))
  titles <- shape$axes %||% c("", "")
  draw_image(shape$rows, shape$columns, cells, scale, xlab = titles[1], ylab = titles[2], ...)
  graphics::axis(1)
  graphics::axis(2)
  if (bar) {
    colour_bar(scale, x$domain$quantity %||% "")
  }
}

#' Draw surfaces in panels, on one colour scale
#' @inheritParams draw_surface
#' @param values `matrix`: a row for each surface.
#' @param titles `character`: one for each.
#' @param columns `integer(1)`: panels side by side.
#' @param main `character(1)` or `NULL`: a title above them all.
#' @noRd
surface_panels <- function(x, values, titles, columns = ceiling(sqrt(nrow(values))),
                           scale = colour_scale(values), main = NULL) {
  n <- nrow(values)
  margin <- if (is.null(x$domain$shape$axes)) 2 else 3.2
  local_par(
    mfrow = c(ceiling(n / columns), columns), mar = c(margin, margin, 2, 0.5),
    oma = c(0, 0, if (is.null(main)) 0 else 2, 4.5), mgp = c(2, 0.6, 0)
  )
  for (i in seq_len(n)) {
    last <- i %% columns == 0 || n < columns && i == n
    draw_surface(x, values[i, ], scale, bar = last, main = titles[i], font.main = 1)
  }
  graphics::title(main, outer = TRUE)
}
