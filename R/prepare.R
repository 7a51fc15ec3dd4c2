# The estimators assume clean, stationary curves. Preparing takes curves to that scale, and
# restoring brings every result back. A fit's `preparation` is a list of the fitted steps, each NULL
# if it is not in use, so a fit of format 1 has none:
# * `transform` (prepare-transform.R);
# * `baseline` (prepare-baseline.R), whose inputs are the fit's setting `xreg` (prepare-inputs.R);
# * `outliers` (prepare-outliers.R);
# * `year`: a second baseline, which only forecasts use (prepare-year.R).

#' Fit the steps in turn
#' @param x `curves`: as the user gave them.
#' @param settings `list`: from `denoise_settings()`.
#' @param call `environment`: the frame of the function that the user called.
#' @return The `preparation`, and the prepared `curves`.
#' @noRd
fit_preparation <- function(x, settings, call) {
  steps <- list()
  raw <- x$values
  steps$transform <- fit_transform(x, settings, call)
  if (!is.null(steps$transform)) {
    x$values <- transformed_values(x, steps$transform, "x", call)
    x <- balance_variables(x)
  }
  found <- fit_baseline(x, settings$xreg, settings, call)
  if (!is.null(found)) {
    if (uses(settings, "outliers")) {
      found <- baseline_without_outliers(found, x, raw, settings, call)
    }
    steps$baseline <- found$baseline
    x$values <- x$values - found$values
  }
  steps$outliers <- if (uses(settings, "outliers")) fit_outliers(x, raw, settings, call)
  kept <- blank_outliers(x$values, steps$outliers$found)
  if (!identical(kept, x$values)) x <- balance_variables(curves_like(x, kept))
  list(preparation = steps, curves = x)
}

#' The fitted curves or new ones, on the scale of the model
#' @param fit `ftsdenoise_fit`.
#' @param newdata,xreg `any`: what the user passed.
#' @param ahead `integer(1)` or `NULL`: for the forecaster, how many curves it will add.
#' @param causal `logical(1)`: must each new curve be prepared without those after it?
#' @inheritParams check_fit
#' @return A list:
#' * `x`: the curves as given; `time`: their times and those ahead;
#' * `baseline`: a matrix with a row for each `time`, or NULL; it leaves out the mean curve;
#' * `given`: the values, transformed and less the baseline; `values`: those with outliers as gaps;
#' * `transform`.
#' @noRd
prepare <- function(fit, newdata = NULL, xreg = NULL, ahead = NULL, arg = caller_arg(fit),
                    call = caller_env(), causal = isTRUE(ahead == 0)) {
  check_fit(fit, arg, call)
  x <- if (!is.null(newdata)) {
    input_newdata(newdata, fit$data, call = call)
  } else if (is.null(ahead)) {
    fitted_series(fit, arg, call)
  } else {
    fit$data
  }
  steps <- fit$preparation
  given <- transformed_values(x, steps$transform, if (!is.null(newdata)) "newdata", call)
  dated <- if (is.null(newdata)) x else dated_like(x, fit$data)
  inputs <- inputs_with(fit, xreg, dated, ahead %||% 0, is.null(newdata), call)
  baseline <- NULL
  if (!is.null(steps$baseline)) {
    baseline <- baseline_values(steps$baseline, dated, ahead %||% 0, inputs, call)
    given <- given - baseline[seq_len(nrow(x)), , drop = FALSE]
  }
  values <- without_outliers(fit, x, given, is.null(newdata), causal, !is.null(ahead), call)
  if (!is.null(ahead) && !is.null(steps$year)) {
    year <- baseline_values(steps$year, dated, ahead, NULL, call)
    given <- given - year[seq_len(nrow(x)), , drop = FALSE]
    values <- values - year[seq_len(nrow(x)), , drop = FALSE]
    baseline <- year + (baseline %||% 0)
  }
  list(
    x = x, time = if (isTRUE(ahead > 0)) c(x$time, next_times(x, ahead)) else x$time,
    baseline = baseline, given = given, values = values, transform = steps$transform
  )
}

#' New curves with times that a baseline can go by
#'
#' Without times of their own they follow the fitted curves, unless they begin with some of those.
#' @param x `curves`: the new ones.
#' @param fitted `curves`.
#' @noRd
dated_like <- function(x, fitted) {
  if (has_times(x) && time_kind(x$time) == time_kind(fitted$time)) {
    x$calendar <- fitted$calendar
    return(x)
  }
  n <- nrow(fitted)
  repeats <- function(first) {
    shared <- seq_len(min(nrow(x), n - first + 1))
    identical(c(x$values[shared, ]), c(fitted$values[first - 1 + shared, ]))
  }
  cell <- which.max(x$values[1, ])
  candidates <- if (length(cell) > 0) which(fitted$values[, cell] == x$values[1, cell]) else 1
  first <- Find(repeats, utils::head(candidates, 20)) %||% (n + 1)
  time <- c(fitted$time, next_times(fitted, nrow(x)))
  curves_like(fitted, x$values, time[first - 1 + seq_len(nrow(x))])
}

#' The inputs of a fit, with those that the user gives now
#' @inheritParams prepare
#' @inheritParams timed_inputs
#' @noRd
inputs_with <- function(fit, xreg, x, ahead, known, call) {
  stored <- fit$settings$xreg
  xreg <- check_xreg(xreg, call)
  if (is.null(xreg)) {
    return(stored)
  }
  given <- if (!is.null(stored)) timed_inputs(xreg, x, call, ahead, known)
  unknown <- setdiff(names(given %||% xreg), names(stored))
  if (length(unknown) > 0) {
    abort_user(c(
      "{.arg xreg} has {.val {unknown}}, which the fit was not given.",
      i = if (is.null(stored)) "It has no inputs: give them to {.fn denoise} first.",
      i = if (!is.null(stored)) "Its inputs are {.val {names(stored)}}."
    ), call = call)
  }
  merge_inputs(stored, given, x$calendar, call)
}

#' For a backtest: the fitted curves and those after them, prepared for the forecaster
#' @param x `curves`: on the grid and in the terms of the fitted curves, which they begin with.
#' @inheritParams prepare
#' @noRd
prepare_known <- function(fit, x, call = caller_env()) {
  suppressMessages(prepare(fit, x, ahead = 0L, call = call))
}

#' Values of the model in the user's units
#' @param prepared `list`: from `prepare()`.
#' @param values `matrix`: on the scale of the model.
#' @param rows `integer`: the element of `prepared$time` that each row stands for.
#' @noRd
restore_values <- function(prepared, values, rows = seq_len(nrow(values))) {
  if (!is.null(prepared$baseline)) values <- values + prepared$baseline[rows, , drop = FALSE]
  untransformed_values(values, prepared$transform)
}

#' The same, as curves
#' @inheritParams restore_values
#' @noRd
restore <- function(prepared, values, rows = seq_len(nrow(values))) {
  curves_like(prepared$x, restore_values(prepared, values, rows), prepared$time[rows])
}

#' Put back what was observed, free of rounding and whether or not it was set aside
#' @param restored `curves`: from `restore()`.
#' @inheritParams restore_values
#' @noRd
with_observed <- function(restored, prepared, rows = seq_len(nrow(restored))) {
  past <- which(rows <= nrow(prepared$x))
  observed <- prepared$x$values[rows[past], , drop = FALSE]
  seen <- !is.na(observed)
  restored$values[past, ][seen] <- observed[seen]
  restored
}

#' Refuse the steps that need the curves themselves
#' @inheritParams fit_preparation
#' @noRd
check_moments_settings <- function(settings, call) {
  forced <- names(Filter(isTRUE, settings[c("outliers", "trend")]))
  asked <- Filter(
    function(name) !is.null(settings[[name]]) && !isFALSE(settings[[name]]),
    c("transform", "season", "holidays", "xreg", forced)
  )
  if (length(asked) > 0) {
    abort_user(c(
      "{.arg {asked}} need{?s/} the curves themselves, and {.arg x} holds only their moments.",
      i = "Fit a stretch of the curves that fits in memory.",
      i = "Or prepare them before {.fn curve_moments}, as with {.fn log} or {.fn deseasonalize}."
    ), call = call)
  }
}
