#' Can I trust this fit?
#'
#' The method assumes a stationary signal, and noise with no serial dependence. A fit's
#' [summary()][print.ftsdenoise_fit] checks both and ends with a verdict. These are the problems
#' that it can name.
#'
#' @section Dependence is left in the residuals:
#' [white_noise_test()] rejects at the 1% level, so some of what was removed carries over from one
#' curve to the next. Raise `d`, and see at which lags with `plot(autocorrelation(fit))`. On a long
#' series the test also finds dependence too small to matter: weigh it against the share `removed`
#' in [noise_level()].
#'
#' @section There is a trend or a season:
#' The largest signal pattern follows a straight line in time for over half of its variance, or one
#' cycle, too long for the model's lags, for over 40%. It then counts as signal and makes the noise
#' look small, and the bands and tests lose their basis. Remove a yearly season with
#' [deseasonalize()], and a trend by subtracting or differencing it. The default method's forecasts
#' allow for a trend by themselves.
#'
#' @section The series is too short:
#' There are fewer than 50 curves, or fewer than 10 for each signal pattern. A weakly persistent
#' pattern then cannot be told from noise. Use a longer series, or compare fits with several `d`.
#'
#' @section The fit did not converge:
#' The optimiser of method `"ml"` ran out of steps, as it can when a pattern is almost perfectly
#' predictable. Remove any trend or season, or set `var_order = 1`.
#'
#' @section The noise estimate is unreliable:
#' Methods `"mise"` and `"orthogonal"` find the signal's variance by dividing by its covariance at
#' lag two. If a pattern barely persists that long, the result can be negative or exceed the
#' observed variance. Lower `d`, or use `method = "ml"`. Method `"mise"` also divides by the
#' covariance of the noise outside the signal space. If [denoise()] warns that this added noise,
#' raise the perpendicular `threshold`. On a short series with little noise, `"mise"` can add noise
#' without any sign of it; use `"ml"` there.
#'
#' @examples
#' summary(denoise(co2))
#' @name fit_diagnostics
NULL

#' What speaks against a fit, each with its remedy
#' @param p_value `numeric(1)`: of the test on the residuals, or NA.
#' @inheritParams pattern_table
#' @noRd
find_problems <- function(fit, scores, p_value) {
  d <- ncol(fit$model$basis)
  c(
    character(),
    unconverged = if (!fit$diagnostics$converged) {
      "The fit did not converge: remove any trend or season, or set `var_order = 1`."
    },
    unstable = if (fit$diagnostics$unstable) {
      "The noise estimate is unreliable: lower `d`, or use `method = \"ml\"`."
    },
    if (length(scores) > 0) find_drift(scores[, 1], max(fit$model$dynamics$lags)),
    short = if (fit$n < max(50, 10 * d)) {
      paste0(
        "The series is too short (", count_of(fit$n, "curve"), ") to be sure of the signal: ",
        "use more curves, or compare several values of `d`."
      )
    },
    dependence = if (isTRUE(p_value < 0.01)) {
      paste0(
        "Dependence is left in the residuals (", describe_p_value(p_value), "), which hold ",
        as_percent(fit$noise[["removed"]]), " of the variance: if that matters, raise `d` above ",
        d, "."
      )
    }
  )
}

#' A trend or a long cycle in a series, in words, or `NULL`
#' @param score `numeric`: the series.
#' @param longest_lag `integer(1)`: cycles up to this length are in the model.
#' @noRd
find_drift <- function(score, longest_lag) {
  n <- length(score)
  if (n < 20 || stats::sd(score) == 0) {
    return(NULL)
  }
  if (stats::cor(score, seq_len(n))^2 > 0.5) {
    return(c(trend = "The signal has a trend: remove it, by subtracting or differencing it."))
  }
  # Padding keeps the peak of a cycle that does not divide the length.
  padded <- stats::nextn(4 * n)
  power <- Mod(stats::fft(c(score - mean(score), numeric(padded - n))))^2
  peak <- which.max(power[seq_len(padded %/% 2)])
  period <- padded / (peak - 1)
  share <- 2 * power[peak] / (n * (n - 1) * stats::var(score))
  if (share > 0.4 && period > max(longest_lag + 0.5, 4) && period < n / 1.9) {
    c(season = paste0(
      "The signal has a season of about ", signif(period, 2), " curves: remove it",
      if (abs(period - 365) < 20) " with deseasonalize()", "."
    ))
  }
}

#' @inheritParams find_problems
#' @noRd
describe_p_value <- function(p_value) {
  if (p_value < 0.001) "p < 0.001" else paste("p =", signif(p_value, 2))
}

#' @param problems `character`: from `find_problems()`.
#' @inheritParams find_problems
#' @noRd
describe_verdict <- function(problems, p_value) {
  if (length(problems) > 0) {
    listed <- unlist(lapply(paste("-", problems), strwrap, width = 80, exdent = 2))
    return(c("Verdict: use with care (see ?fit_diagnostics).", listed))
  }
  residuals <- if (is.na(p_value)) {
    "The residuals could not be tested"
  } else {
    paste0("The residuals look like noise (", describe_p_value(p_value), ")")
  }
  strwrap(paste0("Verdict: no problem found. ", residuals, "; see ?fit_diagnostics."), width = 80)
}
