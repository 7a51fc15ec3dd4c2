# Up to this many grid points the statistics are exact.
sketch_width <- 50L

#' What a check of serial dependence looks at, in a few coordinates; see src/core/dimension/sketch.h
#' @param x `any`: a fit, or anything that `as_curves()` takes.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
sketch_series <- function(x, call = caller_env()) {
  of_fit <- inherits(x, "ftsdenoise_fit")
  x <- if (of_fit) projection_residuals(x, call) else input_curves(x, call = call)
  sketch <- run_core(cpp_sketch(x$values, x$domain$weights, sketch_width), call)
  n <- sum(sketch$present)
  if (n < 10) {
    abort_user(
      "{.arg x} has {n} curve{?s} with values; measuring serial dependence takes at least 10.",
      call = call
    )
  }
  if (all(sketch$scores == 0)) {
    abort_user("All curves in {.arg x} are the same, so there is nothing to measure.", call = call)
  }
  c(sketch, list(n = n, of_fit = of_fit))
}

#' The residuals that are white noise if the fit is right
#'
#' Those of the smoother would not do: each draws on its neighbours, and so depends on them.
#' @param fit `ftsdenoise_fit`.
#' @inheritParams sketch_series
#' @noRd
projection_residuals <- function(fit, call) {
  prepared <- prepare(fit, arg = "x", call = call)
  extremes <- range(prepared$values, na.rm = TRUE)
  # Outliers stay out, or they would be all that the test sees.
  prepared$given <- prepared$values
  left <- curves_like(fit$data, prepared$values - estimate_values(fit, prepared, "projected", call))
  rounding <- 1e-9 * diff(extremes) + 1e-13 * max(abs(extremes))
  if (max(abs(range(left$values, na.rm = TRUE))) <= rounding) {
    abort_user(c(
      "The fit's signal space holds the curves whole, so it leaves no residuals to check.",
      i = "Check its forecast errors instead: {.code residuals(fit, type = \"one_step\")}."
    ), call = call)
  }
  left
}

#' Autocorrelations and their tests; see src/core/dimension/portmanteau.h
#' @param sketch `list`: from `sketch_series()`.
#' @param lags `any`: the largest lag, as the user gave it.
#' @inheritParams sketch_series
#' @return A data frame with a row for each lag, and a last row for all of them together. A test is
#'   NA where fewer than two pairs of curves lie that far apart.
#' @noRd
serial_dependence <- function(sketch, lags, call = caller_env()) {
  lags <- check_count(lags, max = length(sketch$present) %/% 2, call = call)
  found <- as.data.frame(run_core(cpp_portmanteau(sketch$scores, sketch$present, lags), call))
  found$scale <- ifelse(found$variance > 0, sqrt(found$variance / (2 * found$freedom)), NA)
  found$statistic <- pmax(found$freedom + found$excess / found$scale, 0)
  found$p_value <- stats::pchisq(found$statistic, found$freedom, lower.tail = FALSE)
  found
}
