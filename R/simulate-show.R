#' Look at simulated curves
#'
#' `print()` gives the design and its bounds. `summary()` adds how far this sample's variances are
#' from the design's. `plot()` draws consecutive observed curves with their signal.
#' @param x,object `ftsdenoise_simulation`: from [simulate_curves()].
#' @param curves `integer`: the rows to draw, side by side.
#' @param ... For `plot()`, passed on to [graphics::plot.default()]. Otherwise unused.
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
  count <- function(number, noun) {
    paste0(format(number, big.mark = ","), " ", noun, if (number != 1) "s")
  }
  coefficients <- x$dynamics$coefficients
  c(
    paste("Simulated:", count(nrow(x$signal$values), "curve"), "on", count(
      nrow(x$signal_space), "grid point"
    )),
    sprintf(
      "  Signal: %s, a VAR(%d) with spectral radius %s", count(nrow(coefficients), "direction"),
      ncol(coefficients) %/% nrow(coefficients), signif(cpp_spectral_radius(coefficients), 3)
    ),
    paste0(
      "  Noise:  ", percent(x$noise_level), " of the variance",
      if (x$white_share < 1) paste0(", in ", count(ncol(x$noise_space), "direction")),
      if (x$white_share > 0) paste0("; ", percent(x$white_share), " of it is white across the grid")
    ),
    if (is.finite(x$df)) paste("  Tails:  Student t with", x$df, "degrees of freedom"),
    sprintf(
      "  At best, the optimal projection leaves %s of the noise, the orthogonal one %s,",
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

#' @export
print.summary.ftsdenoise_simulation <- function(x, ...) { # nolint: object_length_linter.
  writeLines(c(x$design, "", "Variance, averaged over the grid:"))
  print(round(x$variances, 3))
  invisible(x)
}

#' @rdname ftsdenoise_simulation
#' @export
plot.ftsdenoise_simulation <- function(x, curves = seq_len(min(4, length(x$signal$time))), ...) {
  n <- length(x$signal$time)
  if (!is_finite_numbers(curves) || !all(curves %in% seq_len(n))) {
    abort_user("{.arg curves} must be row numbers from 1 to {n}, not {describe_value(curves)}.")
  }
  end_to_end <- function(rows) c(rbind(t(rows), NA))
  position <- end_to_end(outer(seq_along(curves) - 0.5, x$signal$domain$grid, "+"))
  observed <- end_to_end(x$observed$values[curves, , drop = FALSE])
  signal <- end_to_end(x$signal$values[curves, , drop = FALSE])
  colours <- c(Observed = "grey55", Signal = "#0072B2")

  do.call(graphics::plot, utils::modifyList(list(
    x = range(position, na.rm = TRUE), y = range(observed, signal, na.rm = TRUE), type = "n",
    xaxt = "n", xlab = "Curve", ylab = "Value", las = 1
  ), list(...)), quote = TRUE)
  graphics::axis(1, at = seq_along(curves), labels = curves, tick = FALSE)
  graphics::abline(v = seq_along(curves)[-1] - 0.5, col = "grey88")
  graphics::lines(position, observed, col = colours[1])
  graphics::lines(position, signal, col = colours[2], lwd = 2)
  graphics::legend(
    "bottomright", names(colours),
    col = colours, lwd = 1:2, horiz = TRUE, bty = "n", inset = c(0, 1), xpd = NA
  )
  invisible(x)
}
