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
      plot_functions(functions[[i]][[variable]], title, ...)
    }
  }
}

#' A few numbered functions on the grid
#' @param functions `curves`: one for each.
#' @param title `character(1)`.
#' @inheritParams plot_stretch
#' @noRd
plot_functions <- function(functions, title, ...) {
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
    colours <- series_colours(length(numbers))
    widths <- ifelse(numbers <= 2, 2.5, 1.2)
    along <- order(grid)
    graphics::matlines(
      grid[along], t(functions$values[, along, drop = FALSE]),
      col = colours, lty = 1, lwd = widths
    )
    legend_above(numbers, col = colours, lwd = widths)
  }
}

#' @rdname plot.ftsdenoise_fit
#' @importFrom stats screeplot
#' @export
screeplot.ftsdenoise_fit <- function(x, ...) {
  check_fit(x)
  d <- ncol(x$model$basis)
  values <- x$eigenvalues[x$eigenvalues > 1e-14 * max(x$eigenvalues, 0)]
  shares <- utils::head(values / sum(values), max(12, d + 4))
  dynamic <- x$method %in% c("mise", "orthogonal")
  frame <- list(
    c(1, max(length(shares), 2)), if (length(shares)) range(shares) else c(0.01, 1),
    type = "n", log = "y", xaxt = "n", xlab = "Pattern",
    ylab = if (dynamic) "Share of the eigenvalues of K" else "Share of the variance"
  )
  draw_with(graphics::plot.default, frame, ...)
  graphics::axis(1, seq_len(max(length(shares), 2)))
  kept <- seq_along(shares) <= d
  colours <- plot_colours[c("signal", "noise")]
  graphics::lines(seq_along(shares), shares, col = "grey70")
  graphics::points(seq_along(shares), shares, pch = ifelse(kept, 16, 1), col = colours[2 - kept])
  legend_above(c("Signal", "Left out"), pch = c(16, 1), col = colours)
  invisible(x)
}
