signal_types <- c("signal", "projected", "filtered", "one_step")

#' Denoised curves and the noise taken out
#'
#' `fitted()` and `residuals()` work on the curves that were fitted, and `predict()` on others,
#' with the model held fixed. For the future, use [forecast()][forecast.ftsdenoise_fit].
#'
#' @section Signal or smooth:
#' Choose `"signal"` to study what carries over from one curve to the next: it drops a one-day storm
#' with the rest of the noise. Choose `"smooth"` to repair a record: it removes only measurement
#' error and outliers, and keeps the storm.
#'
#' Measurement error is what is uncorrelated both between grid points and between curves. So an
#' error that is smooth along the grid stays, and a real event that is as rough as an error goes. If
#' [find_outliers()] lists events that you want to keep, fit with `outliers = FALSE`.
#' [components()][components.ftsdenoise_fit] gives all parts.
#'
#' @section The ends of a curve:
#' Where curves join up, as days do at midnight, method `"ml"` hardly denoises the values next to
#' the join. Whatever happens late on one day runs on into the next, so it carries over and counts
#' as signal. If those values matter, start the curves at another time of day.
#'
#' @param object `ftsdenoise_fit`: from [denoise()].
#' @param type `character(1)`: what to estimate, and from what.
#' * `"signal"`: the baseline plus the signal, from the whole series. This is the best estimate.
#' * `"filtered"`: the same, from that curve and its past, as in real time.
#' * `"projected"`: the same, from that curve alone.
#' * `"one_step"`: the same, from only its past; NA where there is none.
#' * `"smooth"`: all but measurement error and outliers, from the whole series.
#'
#' The first three differ only at gaps and outliers, or if method `"ml"` finds noise that has the
#' shape of a pattern.
#' @param newdata `curves` on the fit's grid, anything that [as_curves()] takes, or one curve as a
#'   vector. Without times, the rows are taken as consecutive. `NULL` means the fitted curves.
#' @param ... `any`: must be empty.
#' @param xreg `list`, `data.frame` or `NULL`: the inputs of `newdata`, if those that the fit was
#'   given do not cover it; see [denoise()].
#' @return `curves`, one for each curve given, in the units of the data. Under a `transform` they
#'   are medians; see [denoise()]. Residuals are the observed curves less the estimate, and NA in
#'   gaps.
#' @examples
#' sunspots <- as_curves(sunspot.month)
#' fit <- denoise(sunspots[1:200, ], d = 2)
#' fitted(fit)
#' residuals(fit)
#' predict(fit, sunspots[201:210, ])
#' @export
fitted.ftsdenoise_fit <- function(object, type = "signal", ...) {
  check_no_dots(...)
  estimate_curves(object, NULL, NULL, type)
}

#' @rdname fitted.ftsdenoise_fit
#' @export
predict.ftsdenoise_fit <- function(object, newdata = NULL, type = "signal", ..., xreg = NULL) {
  if (any(...names() %in% c("h", "n.ahead", "horizon"))) {
    abort_user(c(
      "{.fn predict} denoises the curves in {.arg newdata}; it does not look ahead.",
      i = "For future curves use {.code forecast(fit, h = )}."
    ))
  }
  check_no_dots(...)
  estimate_curves(object, newdata, xreg, type)
}

#' @rdname fitted.ftsdenoise_fit
#' @export
residuals.ftsdenoise_fit <- function(object, type = "signal", ...) {
  check_no_dots(...)
  x <- fitted_series(object)
  x$values <- x$values - estimate_curves(object, NULL, NULL, type)$values
  # The season cancels in the difference.
  x$season <- NULL
  x
}

#' The curves that were fitted, for whatever needs the series itself
#' @inheritParams check_fit
#' @noRd
fitted_series <- function(fit, arg = caller_arg(fit), call = caller_env()) {
  check_fit(fit, arg, call)
  if (!holds_series(fit)) {
    abort_user(c(
      "{.arg {arg}} was fitted to moments, and does not hold the curves themselves.",
      i = "Pass curves as {.arg newdata} to {.fn predict}, {.fn impute} or {.fn augment}."
    ), call = call)
  }
  fit$data
}

#' @inheritParams check_fit
#' @noRd
holds_series <- function(fit) is.null(fit[["moments"]])

#' @inheritParams fitted.ftsdenoise_fit
#' @inheritParams check_fit
#' @noRd
estimate_curves <- function(fit, newdata, xreg, type, arg = caller_arg(fit), call = caller_env()) {
  # A caller's own default may list the types of the signal.
  if (identical(type, signal_types)) type <- "signal"
  type <- check_choice(type, c(signal_types, "smooth"), call = call)
  if (is.null(newdata)) fitted_series(fit, arg, call)
  causal <- type %in% c("filtered", "one_step")
  prepared <- prepare(fit, newdata, xreg, if (type == "one_step") 0L, arg, call, causal)
  restore(prepared, if (type == "smooth") {
    smooth_estimate(fit, prepared, is.null(newdata), call = call)$values
  } else {
    estimate_values(fit, prepared, type, call)
  })
}

#' The signal on the scale of the model, as a matrix
#' @param prepared `list`: from `prepare()`.
#' @inheritParams estimate_curves
#' @noRd
estimate_values <- function(fit, prepared, type, call) {
  values <- if (type == "projected") prepared$given else prepared$values
  values <- if (type == "one_step") {
    one_step_values(fit, values, call)
  } else {
    signal_values(fit$model, run_core(signal_states(fit$model, values, type), call))
  }
  mask_unobserved(values, fit$model)
}
