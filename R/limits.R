#' The largest problems accepted
#'
#' Anything beyond these limits is refused at once, before memory is taken. Within them, a
#' request that the system has no memory for ends in an error too, unless the system prefers to end
#' the process.
#'
#' | What | At most |
#' |---|---|
#' | values in one set of curves (curves times grid points) | 2,000,000,000 (16 GB) |
#' | curves summarised by [curve_moments()] | 2,000,000,000 |
#' | lagged moments: (largest lag + 1) times the square of the width | 250,000,000 (2 GB) |
#' | `h` | 10,000 |
#' | values in a forecast: `h` times the grid points, times any `nsim` | 100,000,000 |
#' | grid points of a [projector()] | 20,000 |
#' | `lags` | 1,000 |
#' | `var_order` | 100 |
#' | `replicates`, `nsim` | 1,000,000 |
#' | `threads` | 1,024 |
#'
#' The width is the number of grid points for [curve_moments()] and [lag_covariance()] (which holds
#' one lag only), and otherwise the rank of the curves. With more than 1,000 curves and more than
#' 1,000 grid points, only the 200 leading principal components are taken, and the rest counts as
#' noise.
#'
#' @seealso `vignette("speed", package = "ftsdenoise")`
#' @name ftsdenoise-limits
NULL

# Armadillo counts the elements of a matrix in 32 bits.
limits <- list(
  values = 2e9, curves = 2e9, moments = 2.5e8, lags = 1000L, replicates = 1000000L, threads = 1024L,
  horizon = 10000L, forecast_values = 1e8, paths = 1000000L, var_order = 100L, projector = 20000L
)

#' @param values `matrix`: a row for each curve.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
check_curves_size <- function(values, call) {
  check_value_count(length(values), "Summarise a stretch at a time with {.fn curve_moments}.", call)
}

#' @param count `numeric(1)`: curves times grid points.
#' @param remedy `character(1)`: a cli template of our own.
#' @inheritParams check_curves_size
#' @noRd
check_value_count <- function(count, remedy, call = caller_env()) {
  if (count > limits$values) {
    abort_user(c(
      "These curves have {in_full(count)} values; the limit is {in_full(limits$values)}.",
      i = remedy
    ), call = call)
  }
}

#' @param width `integer(1)`: the number of coordinates or grid points.
#' @param max_lag `integer(1)`: the largest lag.
#' @inheritParams check_curves_size
#' @noRd
check_moments_size <- function(width, max_lag, call) {
  needed <- (max_lag + 1) * as.double(width)^2
  if (needed > limits$moments) {
    abort_user(c(
      "{max_lag + 1} covariance matri{?x/ces} of {in_full(width)} by {in_full(width)} would take
       {signif(needed * 8e-9, 3)} GB; the limit is {limits$moments * 8e-9} GB.",
      i = "Use fewer lags or grid points. {.fn denoise} takes wide curves without such matrices."
    ), call = call)
  }
}

#' @param count `numeric(1)`: the number of values asked for.
#' @inheritParams check_fit
#' @noRd
check_forecast_size <- function(count, call) {
  most <- limits$forecast_values
  if (count > most) {
    abort_user(c(
      "The result would hold {in_full(count)} values; the limit is {in_full(most)}.",
      i = "Lower {.arg h}, or ask for fewer paths at a time."
    ), call = call)
  }
}

#' @param count `numeric(1)`: the length of a joined stretch.
#' @inheritParams check_curves_size
#' @noRd
check_total_curves <- function(count, call) {
  if (count > limits$curves) {
    abort_user(c(
      "Together these are {in_full(count)} curves; the limit is {in_full(limits$curves)}.",
      i = "Fit parts of the series apart."
    ), call = call)
  }
}
