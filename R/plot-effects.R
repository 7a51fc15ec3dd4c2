#' What each part of the baseline adds to the mean curve
#' @inheritParams bases_figure
#' @noRd
effects_figure <- function(fit, variables, call, ...) {
  table <- baseline_effects(fit, call)
  effects <- lapply(split(table, factor(table$effect, unique(table$effect))), effect_in_units, fit)
  found <- Filter(function(effect) any(effect$values != 0, na.rm = TRUE), effects)
  if (length(found) == 0) {
    abort_user("The fit found no effect of {.or {names(effects)}}, so there is none to draw.",
      call = call
    )
  }
  x <- last_curves(fit$data, 1)
  logged <- unlist(lapply(fit$preparation$transform, function(step) {
    if (step$name == "log") step$columns
  }))
  if (is_surface(x)) {
    label <- if (length(logged) > 0) "Effect (%)" else "Effect"
    return(new_figure(effect_surfaces(x, found, label), surface_shape(x), ...))
  }
  parts <- variable_parts(x, variables, if (length(found) == 1) 20 else 3, call)
  panels <- unlist(recursive = FALSE, lapply(parts, function(part) {
    own <- part_curves(x, part)
    label <- paste(c("Effect", if (length(parts) == 1) own$domain$quantity), collapse = " on ")
    if (any(part$columns %in% logged)) label <- "Effect (%)"
    Map(effect_panel, found, seq_along(found), list(own), list(part), label)
  }))
  columns <- if (length(parts) > 1 && length(found) > 1) length(found)
  new_figure(panels, list(columns = columns), ...)
}

#' One effect with the transform undone: in percent under a logarithm, and else at the mean curve
#' @param rows `data.frame`: its rows of `baseline_effects()`.
#' @inheritParams check_fit
#' @return Its `name`, its `levels`, their `places` if they are numbers, and a row of `values` each.
#' @noRd
effect_in_units <- function(rows, fit) {
  points <- ncol(fit$data)
  first <- rows[seq(1, nrow(rows), by = points), ]
  estimates <- matrix(rows$estimate, ncol = points, byrow = TRUE)
  transform <- fit$preparation$transform
  mean <- matrix(fit$model$mean, nrow(first), points, byrow = TRUE)
  restored <- function(values) untransformed_values(values, transform)
  values <- restored(mean + estimates) - restored(mean)
  for (step in transform) {
    if (step$name == "log") values[, step$columns] <- 100 * expm1(estimates[, step$columns])
  }
  list(
    name = first$effect[1], levels = as.character(first$level),
    places = if (!anyNA(first$value)) first$value, values = values
  )
}

#' An effect over its levels: a line for each grid point, and their average
#' @param effect `list`: from `effect_in_units()`.
#' @param number `integer(1)`: which effect it is.
#' @param x `curves`: of one variable, which give the grid.
#' @param label `character(1)`: the title of the vertical axis.
#' @inheritParams part_curves
#' @noRd
effect_panel <- function(effect, number, x, part, label) {
  values <- t(effect$values[, part$columns, drop = FALSE])
  # Each effect's levels stand apart, since a ggplot tells its facets by their limits.
  places <- effect$places %||% (1000 * number + seq_along(effect$levels))
  axis <- list(label = "")
  if (is.null(effect$places)) {
    axis[c("at", "labels", "limits")] <- list(places, effect$levels, range(places) + c(-0.25, 0.25))
  }
  view <- list(order = seq_along(places), across = places, overlay = TRUE, joined = FALSE)
  side <- image_side(x)
  rows <- evenly_spread(nrow(values), 100)
  each <- curves_layer(view, "line", values[rows, , drop = FALSE], alpha = 0.7, rows = rows)
  if (!is.null(each)) each$table$value <- side$places[each$table$curve]
  average <- apply(values, 2, stats::weighted.mean, x$domain$weights, na.rm = TRUE)
  layers <- list(
    level_layer(0, col = "grey85"), if (ncol(x) > 1) each,
    curves_layer(view, "line", t(average), "Average of the curve", lwd = 2.5, main = TRUE)
  )
  ticks <- side$axis[c("at", "labels")]
  scale <- if (ncol(x) > 1) order_scale(side$places, side$axis$label, if (!is.null(ticks$at)) ticks)
  y <- list(label = label)
  if (all(values == 0, na.rm = TRUE)) y[c("at", "labels", "limits")] <- list(0, "none", c(-1, 1))
  new_panel(axis, y, layers, toString(c(part$title, effect$name)), scale)
}

#' Images of each effect at its lowest and its highest level
#' @param effects `list`: from `effect_in_units()`.
#' @param label `character(1)`: the title of the colour scale.
#' @inheritParams surface_panels
#' @noRd
effect_surfaces <- function(x, effects, label) {
  ends <- lapply(effects, function(effect) {
    averages <- rowMeans(effect$values, na.rm = TRUE)
    rows <- unique(c(which.min(averages), which.max(averages)))
    titles <- paste0(effect$name, ": ", effect$levels[rows])
    `rownames<-`(effect$values[rows, , drop = FALSE], titles)
  })
  values <- do.call(rbind, ends)
  surface_panels(x, values, rownames(values), colour_scale(values, label, diverging = TRUE))
}
