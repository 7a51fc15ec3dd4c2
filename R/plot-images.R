most_pixels <- 1500
gap_colour <- "grey75"

#' A colour scale, whose `limits` a few extreme values do not set
#' @param values `numeric`: may hold NA.
#' @param label `character(1)`: its title.
#' @param diverging `logical(1)` or `NULL`, to take values that lie around zero as such.
#' @param log `logical(1)`: are colours by the logarithm?
#' @noRd
colour_scale <- function(values, label = "", diverging = NULL, log = FALSE) {
  scale <- list(label = label, log = log)
  values <- on_scale(scale, values)
  values <- values[is.finite(values)]
  limits <- scale$range <- value_range(values)
  # Where most values are zero, as in rain, the others stand out on white.
  sparse <- limits[1] == 0 && isTRUE(mean(values == 0) > 0.5)
  shares <- c(0.01, if (sparse) 0.9 else 0.99)
  bulk <- stats::quantile(values[values != 0], shares, na.rm = TRUE, names = FALSE)
  if (length(values) >= 200 && isTRUE(diff(bulk) > 0)) {
    far <- abs(limits - bulk) > diff(bulk) / 4
    limits[far] <- bulk[far]
  }
  around_zero <- abs(c(mean(values), sum(limits))) < c(0.03, 0.5) * diff(limits)
  diverging <- diverging %||% isTRUE(all(!log, around_zero))
  if (diverging) limits <- c(-1, 1) * max(abs(limits))
  colours <- ramp_colours(255, diverging)
  if (sparse && !diverging) colours <- ramp_colours(509, diverging = TRUE)[255:1]
  c(scale, list(limits = limits, colours = colours))
}

#' The colours of time, for curves that are overlaid
#' @param x `curves`.
#' @noRd
time_scale <- function(x) order_scale(as.double(x$time), time_label(x), time_ticks(x$time))

#' The colours of lines that have an order
#' @param places `numeric`: where each stands in it.
#' @param ticks `list` or `NULL`: `at` and `labels`, if not round numbers.
#' @inheritParams colour_scale
#' @noRd
order_scale <- function(places, label, ticks) {
  limits <- value_range(places)
  # The palest yellow is left out, as it vanishes on white.
  list(
    label = label, log = FALSE, range = limits, limits = limits,
    colours = ramp_colours(280)[1:255], ticks = ticks
  )
}

#' Values in the terms of a scale's limits
#' @param scale `list`.
#' @inheritParams colour_scale
#' @noRd
on_scale <- function(scale, values) if (scale$log) log10(pmax(values, 0)) else values

#' Which of a scale's colours each value gets
#' @inheritParams on_scale
#' @noRd
scale_steps <- function(scale, values) {
  share <- (on_scale(scale, values) - scale$limits[1]) / diff(scale$limits)
  1 + round((length(scale$colours) - 1) * pmin(pmax(share, 0), 1))
}

#' @inheritParams on_scale
#' @noRd
scale_colours <- function(scale, values) scale$colours[scale_steps(scale, values)]

#' A scale's ticks in the terms of its limits, as list(at, labels)
#' @inheritParams on_scale
#' @noRd
scale_ticks <- function(scale) {
  ticks <- scale$ticks %||% number_ticks(scale$limits, scale$log)
  ticks$at <- on_scale(scale, ticks$at)
  lapply(ticks, `[`, ticks$at >= scale$limits[1] & ticks$at <= scale$limits[2])
}

#' A panel that is one image
#' @param across,up `numeric`: the distinct points of its rows and of its columns, in any order.
#' @param values `matrix`.
#' @inheritParams new_panel
#' @noRd
image_panel <- function(across, up, values, x, y, scale, title = NULL) {
  edges <- function(points) {
    points <- sort(points)
    half <- if (length(points) > 1) diff(points) / 2 else 0.5
    c(points[1] - half[1], points + c(half, half[length(half)])[seq_along(points)])
  }
  layer <- c(new_layer("image", NULL), list(
    across = edges(across), up = edges(up), values = values[order(across), order(up), drop = FALSE]
  ))
  x$limits <- range(layer$across)
  y$limits <- range(layer$up)
  new_panel(x, y, list(layer), title, scale)
}

#' @inheritParams restyle
#' @noRd
is_image <- function(panel) length(panel$layers) > 0 && panel$layers[[1]]$kind == "image"

#' The side of an image along one variable's grid, as its `axis` and the `places` of its points
#' @inheritParams time_scale
#' @noRd
image_side <- function(x) {
  grid <- x$domain$grid
  axis <- grid_axis(x)
  # To scale, the close points of a grid such as maturities would be too thin to see.
  if (!isTRUE(axis$log) && (ncol(x) > 40 || min(cell_weights(grid)) >= 0.2 / ncol(x))) {
    return(list(axis = axis, places = grid))
  }
  list(axis = replace(point_ticks(x), "at", list(rank(grid))), places = rank(grid))
}

#' Time by grid for one variable
#' @param scale `list` or `function`: a colour scale, or what makes one from the values shown.
#' @inheritParams time_scale
#' @inheritParams new_panel
#' @noRd
heatmap_panel <- function(x, scale, title = NULL) {
  side <- image_side(x)
  along <- order(side$places)
  across <- block_means(x$values, seq_len(nrow(x)))
  up <- block_means(t(across$values)[along, , drop = FALSE], side$places[along])
  if (is.function(scale)) scale <- scale(up$values)
  image_panel(across$at, up$at, t(up$values), time_axis(x), side$axis, scale, title)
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

#' A panel for each of some surfaces, with their rows running across
#' @param x `curves`: surfaces, which give the shape.
#' @param values `matrix`: a row for each surface.
#' @param titles `character`: one for each.
#' @inheritParams new_panel
#' @noRd
surface_panels <- function(x, values, titles, scale = colour_scale(values, surface_label(x))) {
  shape <- x$domain$shape
  axes <- lapply(shape$axes %||% c("", ""), function(label) list(label = label))
  lapply(seq_along(titles), function(i) {
    cells <- matrix(surface_array(values[i, , drop = FALSE], x$domain), length(shape$rows))
    image_panel(shape$rows, shape$columns, cells, axes[[1]], axes[[2]], scale, titles[i])
  })
}

#' The title of the colour scale of surfaces
#' @inheritParams surface_panels
#' @noRd
surface_label <- function(x) if (is.null(x$domain$quantity)) "" else value_label(x)

#' The `shape` of a figure of surfaces: to scale, unless their sides are plainly in other units
#' @param columns `integer(1)` or `NULL`: panels side by side.
#' @inheritParams surface_panels
#' @noRd
surface_shape <- function(x, columns = NULL) {
  sides <- vapply(x$domain$shape[c("rows", "columns")], function(points) {
    diff(range(points)) * length(points) / (length(points) - 1)
  }, numeric(1))
  aspect <- sides[[2]] / sides[[1]]
  list(columns = columns, aspect = if (isTRUE(abs(log(aspect)) <= log(5))) aspect else 1)
}
