#' Check `lags` and `lag_weights`, and give a weight for each lag from 1 on
#' @inheritParams dfpca
#' @param lags_given `logical(1)`: whether the user set `lags`; if not, the weights decide.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
check_lag_weights <- function(lags, lag_weights, lags_given, call = caller_env()) {
  if (!lags_given && length(lag_weights) > 0) lags <- length(lag_weights)
  lags <- check_count(lags, max = limits$lags, call = call)
  weights <- lag_weights %||% rep(1, lags)
  usable <- is.numeric(weights) && all(is.finite(weights)) && all(weights >= 0) && any(weights > 0)
  if (!usable || length(weights) != lags) {
    abort_user(c(
      "{.arg lag_weights} must be {lags} finite number{?s}, one for each of {.arg lags}.",
      i = "None may be negative, and at least one must be positive."
    ), call = call)
  }
  as.double(weights)
}

#' Refuse a series too short for a lag
#' @param n `integer(1)`: the number of curves.
#' @param lag `integer(1)`: the largest lag.
#' @inheritParams check_lag_weights
#' @noRd
check_lag_fits <- function(n, lag, call = caller_env()) {
  if (n < lag + 2) {
    abort_user(c(
      "{.arg x} has {n} curve{?s}, but a covariance at lag {lag} needs at least {lag + 2}.",
      i = "Use more curves or a smaller lag."
    ), call = call)
  }
}

#' Whatever is passed as `x`, reduced to what K needs
#' @param x `any`: moments, or anything that `as_curves()` takes.
#' @inheritParams check_lag_fits
#' @return `coordinates`, the `moments` function of `fit_coordinates()`, and the curves as `data`.
#' @noRd
reduce_input <- function(x, lag, call = caller_env()) {
  if (is_moments(x)) {
    check_lag_fits(x$n, lag, call)
    return(reduce_moments(x, call))
  }
  x <- input_curves(x, call = call)
  check_lag_fits(nrow(x$values), lag, call)
  coordinates <- reduce_curves(x, call = call)
  check_lag_fits(coordinates$n, lag, call)
  list(coordinates = coordinates, moments = coordinate_moments, data = x)
}

#' Eigenvalues and eigenvectors of K in principal coordinates, with the `moments` behind them
#' @inheritParams fit_coordinates
#' @param lag_weights `numeric`: from `check_lag_weights()`.
#' @param max_d `integer(1)` or `NULL`: the largest dimension that will be looked at.
#' @noRd
dynamic_spectrum <- function(coordinates, lag_weights, moments = coordinate_moments,
                             call = caller_env(), max_d = NULL) {
  lagged <- moments(coordinates, length(lag_weights), length(coordinates$variances))
  resolved <- min(max(max_d, 20) + 1, length(coordinates$variances))
  spectrum <- run_core(cpp_dynamic_spectrum(lagged, lag_weights, resolved), call)
  list(
    values = pmax(spectrum$values, 0), vectors = spectrum$vectors, moments = lagged,
    lag_weights = lag_weights
  )
}
