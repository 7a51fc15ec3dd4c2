#' Look at simulated curves
#'
#' `print()` gives the design and its bounds. `summary()` adds how far this sample's variances are
#' from the design's. `plot()` draws consecutive observed curves with their signal.
#' @param x,object `ftsdenoise_simulation`: from [simulate_curves()].
#' @param curves `integer`: the consecutive rows to draw, end to end.
#' @param ... `any`: for `plot()`, graphical parameters. Otherwise unused.
#' @return `summary()` returns a list with the lines of the `design` and a data frame of
#'   `variances`. The others return `x`, invisibly.
#' @examples
#' sim <- simulate_curves(200, d = 2)
#' summary(sim)
#' plot(sim, curves = 11:13)
#' @name ftsdenoise_simulation
NULL

#' The design in words
#' @param x `ftsdenoise_simulation`.
#' @noRd
describe_simulation <- function(x) {
  percent <- function(share) paste0(signif(100 * share, 3), "%")
  coefficients <- x$dynamics$coefficients
  c(
    paste(
      "Simulated:", count_of(nrow(x$signal), "curve"), "on", count_of(ncol(x$signal), "grid point")
    ),
    sprintf(
      "  Signal: %s, a VAR(%d) with spectral radius %s", count_of(nrow(coefficients), "pattern"),
      ncol(coefficients) %/% nrow(coefficients), signif(cpp_spectral_radius(coefficients), 3)
    ),
    paste0(
      "  Noise:  ", percent(x$noise_level), " of the variance",
      if (x$white_share < 1) paste0(", in ", count_of(ncol(x$noise_space), "pattern")),
      if (x$white_share > 0) paste0("; ", percent(x$white_share), " of it is white across the grid")
    ),
    if (is.finite(x$df)) paste("  Tails:  Student t with", x$df, "degrees of freedom"),
    sprintf(
      "  At best, a projection leaves %s of the noise (an orthogonal one %s),",
      percent(x$bounds[["optimal"]]), percent(x$bounds[["orthogonal"]])
    ),
    paste("  and a one-step forecast misses", percent(x$bounds[["forecast"]]), "of the signal.")
  )
}

#' @rdname ftsdenoise_simulation
#' @export
print.ftsdenoise_simulation <- function(x, ...) {
  writeLines(c(describe_simulation(x), "The curves are in $observed and $signal."))
  invisible(x)
}

#' @rdname ftsdenoise_simulation
#' @export
summary.ftsdenoise_simulation <- function(object, ...) {
  check_no_dots(...)
  signal <- object$signal$values
  observed <- object$observed$values
  structure(list(
    design = describe_simulation(object),
    variances = data.frame(
      design = c(1 - object$noise_level, object$noise_level, 1),
      sample = c(mean(signal^2), mean((observed - signal)^2), mean(observed^2)),
      row.names = c("signal", "noise", "observed")
    )
  ), class = "summary.ftsdenoise_simulation")
}

#' @param x `summary.ftsdenoise_simulation`.
#' @param ... `any`: not used.
#' @noRd
#' @export
print.summary.ftsdenoise_simulation <- function(x, ...) {
  writeLines(c(x$design, "", "Variance, averaged over the grid:"))
  print(round(x$variances, 3))
  invisible(x)
}

#' @rdname ftsdenoise_simulation
#' @export
plot.ftsdenoise_simulation <- function(x, curves = seq_len(min(4, nrow(x$signal))), ...) {
  rows <- check_chained(chosen_rows(x$signal, curves), x$signal)
  observed <- take_curves(x$observed, rows)
  view <- curve_view(observed, overlay = FALSE)
  signal <- x$signal$values[rows, , drop = FALSE]
  panel <- new_panel(view$axis, value_axis(observed), list(
    curves_layer(view, "line", observed$values, "Observed", plot_colours[["observed"]]),
    curves_layer(view, "line", signal, "Signal", plot_colours[["signal"]], lwd = 2, main = TRUE)
  ))
  draw_figure(new_figure(list(panel), list(), ...))
  invisible(x)
}
