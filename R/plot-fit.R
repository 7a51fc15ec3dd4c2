#' Pictures of a fit
#'
#' @param x `ftsdenoise_fit`: from [denoise()].
#' @param type `character(1)`: which picture.
#' * `"curves"`: observed against denoised over a stretch of time, with a band for method `"ml"`.
#' * `"parts"`: observed beside signal beside noise, as heat maps of the whole series. The first
#'   two are shown less the mean curve.
#' * `"basis"`: the leading basis functions of the signal and of the noise.
#' * `"dimension"`: how the dimension was chosen; the eigenvalues if it was given. `screeplot()`
#'   always draws the eigenvalues.
#'
#' Surfaces are drawn as images.
#' @param curves `integer` or `NULL`: the consecutive rows to draw; by default the last few.
#' @param level `numeric(1)` or `NULL`: the confidence level of the band; `NULL` for none.
#' @param ... `any`: graphical parameters, such as `main` or `ylim`.
#' @return `x`, invisibly.
#' @examples
#' fit <- denoise(sunspot.month)
#' plot(fit)
#' plot(fit, "parts")
#' plot(fit, "basis")
#' screeplot(fit)
#' @export
plot.ftsdenoise_fit <- function(x, type = c("curves", "parts", "basis", "dimension"), ...,
                                curves = NULL, level = 0.95) {
  check_fit(x)
  type <- check_choice(type, c("curves", "parts", "basis", "dimension"))
  if (!is.null(level)) check_number(level, min = 0, max = 1, open = TRUE)
  if (type == "basis") {
    plot_bases(x, ...)
  } else if (type == "dimension") {
    if (is.null(x$selection)) screeplot(x, ...) else plot(x$selection, ...)
  } else {
    data <- fitted_series(x)
    shown <- if (is_surface(data)) 3 else if (type == "parts") nrow(data) else 6
    rows <- check_stretch(curves, nrow(data), shown)
    draw <- if (is_surface(data)) plot_surface_parts else if (type == "parts") plot_parts
    if (is.null(draw)) plot_stretch(x, rows, level, ...) else draw(x, rows, ...)
  }
  invisible(x)
}

#' @param n `integer(1)`: the number of curves.
#' @param shown `integer(1)`: how many to show by default.
#' @inheritParams plot.ftsdenoise_fit
#' @inheritParams check_fit
#' @noRd
check_stretch <- function(curves, n, shown, call = caller_env()) {
  curves <- curves %||% utils::tail(seq_len(n), shown)
  if (!is.numeric(curves) || length(curves) == 0 || !all(curves %in% seq_len(n)) ||
    any(diff(curves) != 1)) {
    abort_user(c(
      "{.arg curves} must be consecutive row numbers from 1 to {n}.",
      i = "For example {.code curves = 1:5}."
    ), call = call)
  }
  curves
}

#' Observed and denoised curves end to end, in a panel for each variable
#' @param fit `ftsdenoise_fit`.
#' @param rows `integer`: the rows to draw.
#' @inheritParams plot.ftsdenoise_fit
#' @noRd
plot_stretch <- function(fit, rows, level, ...) {
  banded <- !is.null(level) && !is.null(fit$model$uncertainty)
  layers <- c(
    list(observed = fit$data, signal = stats::fitted(fit)),
    if (banded) stats::confint(fit, level = level)
  )
  layers <- lapply(layers, function(layer) split_variables(take_curves(layer, rows)))
  panels <- length(layers$observed)
  if (panels > 1) local_par(mfrow = grDevices::n2mfrow(panels), mar = c(3, 4, 2, 1))
  band_colour <- grDevices::adjustcolor(plot_colours[["sky"]], 0.4)
  for (panel in seq_len(panels)) {
    part <- lapply(layers, `[[`, panel)
    limits <- value_range(lapply(part, as.matrix))
    draw_with(stretch_frame, list(part$observed, ylim = limits), ...)
    if (banded) stretch_band(part$signal, part$lower$values, part$upper$values, col = band_colour)
    stretch_lines(part$observed, col = "grey35", type = "o", pch = 16, cex = 0.3)
    stretch_lines(part$signal, col = plot_colours[["signal"]], lwd = 2)
    legend_above(
      c("Observed", "Denoised", if (banded) paste0(100 * level, "% band")),
      col = c("grey35", plot_colours[["signal"]], band_colour), lwd = c(1, 2, 8)
    )
  }
}

#' Observed, signal and noise as anomalies from the mean curve
#' @inheritParams plot_stretch
#' @noRd
anomaly_parts <- function(fit, rows) {
  observed <- take_curves(fit$data, rows)
  signal <- stats::fitted(fit)$values[rows, , drop = FALSE]
  centre <- rep(fit$model$mean, each = length(rows))
  values <- list(observed$values - centre, signal - centre, observed$values - signal)
  names(values) <- c("Observed", "Signal", "Noise")
  lapply(values, curves_like, template = observed)
}

#' @inheritParams plot_stretch
#' @noRd
plot_parts <- function(fit, rows, ...) {
  parts <- lapply(anomaly_parts(fit, rows), split_variables)
  local_par(
    mfrow = c(length(parts$Noise), 3), mar = c(3.5, 2.5, 2, 4.5), oma = c(0, 1, 0, 0),
    mgp = c(2.2, 0.7, 0)
  )
  for (variable in seq_along(parts$Noise)) {
    for (name in names(parts)) {
      part <- parts[[name]][[variable]]
      # The noise gets its own scale, or it would not be seen. A few extremes must not set either.
      sizes <- abs(parts[[if (name == "Noise") name else "Observed"]][[variable]]$values)
      scale <- colour_scale(stats::quantile(sizes, 0.995, na.rm = TRUE), diverging = TRUE)
      draw_with(draw_image, list(
        part$domain$grid, seq_along(rows), t(part$values), scale,
        xlab = grid_label(part), ylab = "", main = name, font.main = 1
      ), ...)
      grid_axis(part)
      time_axis(part$time, side = 2)
      colour_bar(scale, if (name == "Noise") value_label(part) else "")
    }
  }
}

#' @inheritParams plot_stretch
#' @noRd
plot_surface_parts <- function(fit, rows, ...) {
  rows <- utils::tail(rows, 4)
  parts <- anomaly_parts(fit, rows)
  values <- do.call(rbind, lapply(parts, as.matrix))
  titles <- outer(format_times(fit$data$time[rows]), names(parts), function(time, part) {
    paste0(part, ", ", time)
  })
  by_time <- order(rep(seq_along(rows), 3))
  surface_panels(fit$data, values[by_time, ], titles[by_time], 3, colour_scale(values, TRUE))
}
