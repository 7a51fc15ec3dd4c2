#' The leading basis functions of the signal and of the noise
#' @inheritParams plot_stretch
#' @noRd
plot_bases <- function(fit, ...) {
  shown <- if (is_surface(fit$data)) 3 else 5
  spaces <- lapply(list(Signal = fit$model$basis, Noise = fit$spaces$noise), function(space) {
    mask_unobserved(t(space[, seq_len(min(ncol(space), shown)), drop = FALSE]), fit$model)
  })
  counts <- vapply(spaces, nrow, integer(1))
  if (is_surface(fit$data) && sum(counts) > 0) {
    values <- do.call(rbind, spaces)
    titles <- paste(rep(names(spaces), counts), "pattern", sequence(counts))
    return(surface_panels(fit$data, values, titles, max(counts), colour_scale(values, TRUE)))
  }
  template <- fit$data
  template$season <- NULL
  functions <- lapply(spaces, function(space) {
    split_variables(curves_like(template, space, seq_len(nrow(space))))
  })
  local_par(mfrow = c(length(functions$Signal), 2), mar = c(4, 4, 3.5, 1))
  totals <- dimensions(fit)[c("signal", "noise")]
  for (variable in seq_along(functions$Signal)) {
    for (i in 1:2) {
      title <- paste0(names(spaces)[i], ": ", count_of(totals[[i]], "pattern"))
      plot_functions(functions[[i]][[variable]], title, "Pattern", ...)
    }
  }
}

#' A few numbered functions on the grid
#' @param functions `curves`: one for each.
#' @param title `character(1)` or `NULL`.
#' @param noun `character(1)`: what the legend calls them.
#' @param col,lty,lwd,... `any`: graphical parameters.
#' @noRd
plot_functions <- function(functions, title, noun, ..., col = NULL, lty = 1, lwd = NULL) {
  grid <- functions$domain$grid
  frame <- list(
    range(grid), value_range(functions$values),
    type = "n", xaxt = "n", xlab = grid_label(functions), ylab = "Basis function"
  )
  draw_with(graphics::plot.default, frame, ...)
  if (!"main" %in% ...names()) graphics::title(title, line = 2, font.main = 1)
  grid_axis(functions)
  graphics::abline(h = 0, col = "grey85")
  numbers <- seq_len(nrow(functions$values))
  if (length(numbers) > 0) {
    colours <- col %||% series_colours(length(numbers))
    widths <- lwd %||% ifelse(numbers <= 2, 2.5, 1.2)
    along <- order(grid)
    graphics::matlines(
      grid[along], t(functions$values[, along, drop = FALSE]),
      col = colours, lty = lty, lwd = widths
    )
    legend_above(c(paste(noun, 1), numbers[-1]), col = colours, lty = lty, lwd = widths)
  }
}
