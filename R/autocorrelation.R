#' Autocorrelation of curves, or of the residuals of a fit
#'
#' How strongly each curve is related to the one `lag` steps earlier: the norm of their covariance
#' over the total variance. It lies between 0 and 1, and has no sign. For curves of one point
#' it is the absolute value of what [stats::acf()] gives.
#'
#' Sampling error alone keeps it above zero, so read it against its `bound`, which white noise
#' exceeds at one lag in twenty by default, even if its variance changes. A slow decay points to
#' a trend or season, and regular peaks to a cycle. Gaps, many grid points and fits are treated as
#' in [white_noise_test()], which judges all lags at once.
#'
#' @param x `curves`, anything that [as_curves()] takes, or a fit from [denoise()]. For `plot()`,
#'   the result of `autocorrelation()`.
#' @param lags `integer(1)` or `NULL`: the largest lag. By default 30, or a quarter of the number of
#'   curves if that is less.
#' @param level `numeric(1)`: the probability of the bound, between 0 and 1.
#' @param ... `any`: passed on to [graphics::plot.default()].
#' @return A data frame of class `ftsdenoise_acf` with the `lag`, the `autocorrelation`, its `bound`
#'   and the `p_value` of that lag alone. They are NA at a lag that gaps leave nothing to compare
#'   at. `plot()` returns it invisibly.
#' @examples
#' # Years of sunspot numbers: the eleven-year cycle shows twice, as there is no sign
#' plot(autocorrelation(sunspot.month))
#'
#' set.seed(1)
#' fit <- denoise(simulate_curves(400, d = 2)$observed, d = 2)
#' plot(autocorrelation(fit))
#' @export
autocorrelation <- function(x, lags = NULL, level = 0.95) {
  level <- check_number(level, 0, 1, open = TRUE)
  sketch <- sketch_series(x)
  found <- utils::head(serial_dependence(sketch, lags %||% min(30, sketch$n %/% 4)), -1)
  critical_excess <- found$scale * (stats::qchisq(level, found$freedom) - found$freedom)
  structure(
    data.frame(
      lag = seq_len(nrow(found)),
      autocorrelation = ifelse(is.na(found$p_value), NA_real_, sqrt(found$squared_norm)),
      bound = sqrt(pmax(found$squared_norm - found$excess + critical_excess, 0)),
      p_value = found$p_value
    ),
    level = level, of_fit = sketch$of_fit, class = c("ftsdenoise_acf", "data.frame")
  )
}

#' @rdname autocorrelation
#' @export
plot.ftsdenoise_acf <- function(x, ...) {
  draw_with(graphics::plot.default, list(
    x = range(x$lag) + c(-0.5, 0.5), y = range(0, x$autocorrelation, x$bound, na.rm = TRUE),
    type = "n", xaxt = "n", las = 1, xlab = "Lag (curves)",
    ylab = paste0("Autocorrelation", if (isTRUE(attr(x, "of_fit"))) " of the residuals")
  ), ...)
  graphics::axis(1, at = intersect(x$lag, c(1, pretty(x$lag))))
  graphics::rect(
    x$lag - 0.3, 0, x$lag + 0.3, x$autocorrelation,
    col = plot_colours[ifelse(x$autocorrelation > x$bound, "signal", "observed")], border = NA
  )
  graphics::lines(
    rep(x$lag, each = 2) + c(-0.5, 0.5), rep(x$bound, each = 2),
    col = plot_colours[["noise"]], lwd = 2
  )
  legend_above(
    paste0("White noise stays below (", 100 * attr(x, "level"), "%)"),
    col = plot_colours[["noise"]], lwd = 2
  )
  invisible(x)
}
