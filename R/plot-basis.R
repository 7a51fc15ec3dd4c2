#' The leading patterns of the signal and of the noise
#' @inheritParams estimates_figure
#' @inheritParams plot.curves
#' @noRd
bases_figure <- function(fit, variables, call, ...) {
  x <- fit$data
  most <- if (is_surface(x)) 4 else 5
  spaces <- lapply(list(Signal = fit$model$basis, Noise = fit$spaces$noise), function(space) {
    mask_unobserved(t(space[, seq_len(min(ncol(space), most)), drop = FALSE]), fit$model)
  })
  counts <- vapply(spaces, nrow, integer(1))
  if (is_surface(x) && sum(counts) > 0) {
    values <- do.call(rbind, spaces)
    titles <- paste(rep(names(spaces), counts), "pattern", sequence(counts))
    panels <- surface_panels(x, values, titles, colour_scale(values, diverging = TRUE))
    return(new_figure(panels, surface_shape(x), ...))
  }
  parts <- variable_parts(x, variables, call = call)
  titles <- paste0(names(spaces), ": ", vapply(dimensions(fit)[1:2], count_of, "", "pattern"))
  # Beside many variables, the noise would leave no room for the signal.
  shown <- if (length(parts) > 4) 1 else 1:2
  panels <- lapply(parts, function(part) {
    lapply(shown, function(i) {
      title <- if (length(shown) == 1) part$title else toString(c(part$title, titles[i]))
      patterns_panel(x, part, spaces[[i]], title)
    })
  })
  new_figure(unlist(panels, recursive = FALSE), list(columns = if (length(shown) == 2) 2), ...)
}

#' A few numbered patterns on one variable's grid
#' @param x `curves`: which give the grid.
#' @param patterns `matrix`: a row for each.
#' @inheritParams part_curves
#' @inheritParams new_panel
#' @noRd
patterns_panel <- function(x, part, patterns, title = part$title) {
  view <- curve_view(part_curves(last_curves(x, 1), part), overlay = TRUE)
  view$axis$limits <- value_range(view$across)
  layers <- lapply(seq_len(nrow(patterns)), function(i) {
    curves_layer(
      view, "line", patterns[i, part$columns, drop = FALSE], paste("Pattern", i),
      series_colours(7)[i],
      lwd = if (i <= 2) 2.5 else 1.2, main = TRUE
    )
  })
  layers <- c(list(level_layer(0, col = "grey85")), layers)
  new_panel(view$axis, list(label = "Value of the pattern"), layers, title)
}

#' The scores of the leading patterns over time
#' @inheritParams estimates_figure
#' @noRd
scores_figure <- function(fit, shown, call, ...) {
  scores <- basis_scores(fit, call)
  if (ncol(scores) == 0) {
    abort_user("The fit has no patterns, so there are no scores to draw.", call = call)
  }
  rows <- shown$rows %||% seq_len(nrow(scores))
  axis <- time_axis(take_curves(fit$data, rows))
  view <- list(order = 1, across = 0, overlay = FALSE, joined = TRUE)
  panels <- lapply(seq_len(min(ncol(scores), 6)), function(j) {
    line <- curves_layer(
      view, "line", scores[rows, j, drop = FALSE], NULL, series_colours(7)[j],
      lwd = 1 + (length(rows) <= crowd) / 2, main = TRUE
    )
    title <- paste("Pattern", j, "of", ncol(scores))
    new_panel(axis, list(label = "Score"), list(level_layer(0, col = "grey85"), line), title)
  })
  new_figure(panels, list(columns = 1 + (length(panels) > 3)), ...)
}
