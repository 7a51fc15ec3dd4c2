#' The covariance of curves with later curves
#'
#' Entry `[u, v]` is the covariance of the value at grid point `u` with that at `v`, `lag` curves
#' later: the sum of the products of centred values, divided by one less than their number. The
#' noise shows at lag 0 only, so the other lags describe the signal alone.
#'
#' Curves with gaps are first completed as in [denoise()], and missing curves are left out.
#'
#' @param x `curves`, anything that [as_curves()] takes, or the result of [curve_moments()]. For the
#'   methods, the result of `lag_covariance()`.
#' @param lag `integer(1)`: how many curves later; if negative, earlier.
#' @param object `ftsdenoise_covariance`: from `lag_covariance()`.
#' @param ... `any`: for `plot()`, graphical parameters. For `lag_covariance()`, it must be empty.
#' @return A matrix with a row and a column for each grid point, which prints briefly and plots as
#'   an image. `as.matrix()` and arithmetic give a plain matrix. `summary()` gives its `range` and
#'   the two points with the `strongest` covariance.
#' @examples
#' covariance <- lag_covariance(sunspot.month, 1)
#' covariance
#' plot(covariance)
#' @export
lag_covariance <- function(x, lag = 1, ...) {
  check_no_dots(...)
  call <- environment()
  lag <- check_count(lag, min = -limits$lags, max = limits$lags)
  if (is_moments(x)) {
    kernel <- moments_covariance(x, abs(lag), call)
    x <- x$recent
  } else {
    x <- input_curves(x)
    kernel <- curves_covariance(x, abs(lag), call)
  }
  structure(
    if (lag < 0) t(kernel) else kernel,
    dimnames = rep(list(x$domain$labels), 2), lag = lag, domain = x$domain,
    class = c("ftsdenoise_covariance", "matrix", "array")
  )
}

#' @param x `curves`.
#' @param lag `integer(1)`: not negative.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
curves_covariance <- function(x, lag, call) {
  check_curves_size(x$values, call)
  check_moments_size(ncol(x), 0, call)
  check_lag_fits(nrow(x), lag, call)
  local_spinner("Summing products")
  completed <- completed_values(x, call)
  present <- !seq_len(nrow(x)) %in% completed$absent
  check_pairs(sum(utils::head(present, nrow(x) - lag) & present[(1 + lag):nrow(x)]), lag, call)
  kernel <- run_core(cpp_lag_covariance(completed$values, lag, completed$absent), call)
  kernel[completed$unobserved, ] <- NA
  kernel[, completed$unobserved] <- NA
  kernel
}

#' @param pairs `numeric(1)`: how many pairs of curves lie `lag` apart.
#' @inheritParams curves_covariance
#' @noRd
check_pairs <- function(pairs, lag, call) {
  if (pairs < 2) {
    abort_user(c(
      "{.arg x} has {pairs} pair{?s} of curves {lag} apart, and a covariance needs two.",
      i = "Use more curves or another lag."
    ), call = call)
  }
}
