#' @importFrom generics forecast
#' @export
generics::forecast

#' Forecast the next curves
#'
#' Gives the expected curves and pointwise prediction intervals, with the time index continued.
#' If the last curve is observed only so far, it is completed from what was seen, and the `h`
#' curves after it follow.
#'
#' @section Dynamics:
#' Method `"ml"` forecasts whole curves in three steps, which `vignette("forecasting")` explains and
#' measures:
#' 1. It blends simple forecasts, weighted by how well they forecast later fitted curves from
#'    earlier ones. `print()` names the largest: the *mean*, the *last curve*, that curve plus its
#'    *drift*, the *signal model*, and regressions on *past levels* and *past changes*. The
#'    regressions use a cycle, such as the week, if there is one.
#' 2. It corrects the blend by its latest errors. The correction keeps learning from `newdata`, so a
#'    fit follows a new level without being refitted.
#' 3. Further ahead it continues the trend: the recent change per curve, smoothed along the grid.
#'    It does so as far as that helped in long forecasts of the fitted curves.
#'
#' The paper's methods forecast as the paper does, with a vector autoregression of the scores, which
#' is damped if it would explode. So does `"ml"` if `var_order` is given or the fit is to
#' [curve_moments()].
#'
#' The baseline of each future curve is added, so a fit with `xreg` needs future inputs. In
#' [denoise()], `trend = TRUE` continues the trend in full, with any method, and `trend = FALSE`
#' forbids it. Outliers do not move a forecast, unless more than 7 of the last 28 curves were set
#' aside although their values are in the usual range: then they count as the new normal.
#'
#' @section Intervals:
#' Their width follows the size of past errors at each grid point, and whether the latest errors
#' were large or small. Their tails are as heavy as those errors were. Further ahead they allow for
#' the errors of the parameters and of the trend. They are symmetric unless the fit has a
#' `transform`, so give one for strongly skewed values. The forecast is then a median; for the mean,
#' average the paths of [simulate()][simulate.ftsdenoise_fit]. Future inputs are taken as exact.
#'
#' @param object `ftsdenoise_fit`: from [denoise()].
#' @param h `integer(1)`: how many curves ahead, at most 10,000. With 0, a curve under way is only
#'   completed.
#' @param level `numeric`: the intervals' coverage in percent, or `NULL` for none.
#' @param newdata `curves` on the fit's grid, or anything that [predict.ftsdenoise_fit()] takes: the
#'   history to forecast from, in place of the fitted curves. Nothing is refitted. Give it a few
#'   dozen curves, or several cycles, if you have them.
#' @param ... `any`: must be empty.
#' @param type `character(1)`: forecast the curves as they will be `"observed"`, or their
#'   `"signal"`, without the noise?
#' @param complete `logical(1)` or `NULL`: put the last curve, completed, before the `h` curves?
#'   `NULL` does so if it is under way, which is when it breaks off earlier than the curves before
#'   it. Its values inform the forecast either way.
#' @param xreg `list`, `data.frame` or `NULL`: the inputs of the curves to be forecast, and of
#'   `newdata`, if those that the fit was given do not cover them; see [denoise()].
#' @return A list of class `ftsdenoise_forecast`; see [ftsdenoise_forecast] for its methods.
#' * `mean`: the forecast `curves`; medians if the fit has a `transform`.
#' * `lower`, `upper`: lists of `curves`, named by level.
#' * `horizon`: the steps ahead of each curve; 0 for a completed one.
#' * `history`: the last few curves before the forecast.
#' * `origin`: what `aggregate()` and `accuracy()` need; its parts may change.
#'
#' They are in the units of the fitted curves. [reseasonalize()] puts a season back, and `exp()`
#' undoes a logarithm that you took yourself.
#' @seealso [aggregate()][aggregate.ftsdenoise_forecast] for totals and peaks, and
#'   [simulate.ftsdenoise_fit()] for whole paths; [accuracy()][accuracy.ftsdenoise_forecast] and
#'   [backtest()] measure the errors.
#' @examples
#' fit <- denoise(as_curves(co2))
#' ahead <- forecast(fit, h = 3)
#' ahead
#' plot(ahead)
#'
#' # The rest of 1997, given its first four months, and the year after
#' so_far <- as_curves(window(co2, end = c(1997, 4)))
#' plot(forecast(denoise(so_far)))
#' @export
forecast.ftsdenoise_fit <- function(object, h = 1, level = c(80, 95), newdata = NULL, ...,
                                    type = c("observed", "signal"), complete = NULL, xreg = NULL) {
  check_no_dots(...)
  level <- check_levels(level)
  type <- check_choice(type, c("observed", "signal"))
  origin <- forecast_origin(object, h, newdata, xreg, complete)
  ahead <- run_core(forecast_values(object, origin, level, type))
  widths <- stats::setNames(ahead$widths, level)
  as_result <- function(values) origin_curves(origin, values, object$model, type)
  structure(
    list(
      mean = as_result(ahead$mean),
      lower = lapply(widths, function(width) as_result(ahead$mean - width)),
      upper = lapply(widths, function(width) as_result(ahead$mean + width)),
      level = level, horizon = origin$horizon, history = origin$history, type = type,
      dynamics = describe_dynamics(object),
      origin = c(path_origin(object, origin, ahead), list(change = origin$change))
    ),
    class = "ftsdenoise_forecast"
  )
}

#' Keep curves from the forecast package's default method, which would misread them
#' @param object `curves`.
#' @param ... `any`: not used.
#' @noRd
#' @export
forecast.curves <- function(object, ...) {
  abort_user(c(
    "Forecasts come from a fit, and {.arg object} holds only curves.",
    i = "Use {.code forecast(denoise(x), h = )}."
  ))
}

#' Where a forecast starts, and which of the core's rows it reports
#' @param fit `ftsdenoise_fit`.
#' @param paths `integer(1)`: how many times the result will be stored.
#' @inheritParams forecast.ftsdenoise_fit
#' @inheritParams check_fit
#' @return The prepared `values` up to the last curve that has any, the `steps` to take from there,
#'   the `rows` and `horizon` to report, the recent `history` and its `change`, and all that was
#'   `prepared`.
#' @noRd
forecast_origin <- function(fit, h, newdata, xreg, complete, paths = 1, call = caller_env()) {
  check_fit(fit, "object", call)
  if (!is.null(complete)) check_flag(complete, call = call)
  h <- check_count(h, min = 0, max = limits$horizon, call = call)
  check_forecast_size((h + 1) * ncol(fit$data) * as.double(paths), call)
  prepared <- prepare(fit, newdata, xreg, h, "object", call)
  x <- prepared$x
  values <- prepared$values
  n <- nrow(x)
  last <- last_observed(values, call)
  complete <- complete %||% (!all(is.na(x$values[n, ])) && is_under_way(x$values))
  check_count(h, min = if (complete) 0 else 1, max = limits$horizon, call = call)
  check_forecast_size((n - last + h + 1) * ncol(x) * as.double(paths), call)
  note_empty_end(x, last_observed(x$values, call))
  # By then the smoothed terms and the volatility have forgotten all that came before.
  memory <- max(2000, 200 * fit$forecaster$dynamics$period)
  rows <- max(1, last - memory + 1):last
  horizon <- c(if (complete) 0L, seq_len(h))
  list(
    values = if (length(rows) == n) values else values[rows, , drop = FALSE],
    steps = n - last + h, rows = n - last + 1 + horizon, horizon = horizon,
    history = last_curves(x, min(max(3 * h, 14), 60)),
    change = mean_change(x$values[rows, , drop = FALSE]), prepared = prepared
  )
}

#' Say so if the forecast starts after empty curves
#' @param x `curves`: those to forecast from.
#' @param last `integer(1)`: the last of them with a value.
#' @noRd
note_empty_end <- function(x, last) {
  empty <- nrow(x) - last
  if (empty > 0) {
    inform_user(c(
      "The forecast starts after {empty} empty curve{?s}, {empty + 1} steps from the last values.",
      i = "To start right after {format_times(x$time[last])}, give {.arg newdata} the curves up to
           there."
    ))
  }
}

#' The last row that has a value
#' @param values `matrix`.
#' @inheritParams check_fit
#' @noRd
last_observed <- function(values, call) {
  row <- nrow(values)
  while (row > 0 && all(is.na(values[row, ]))) row <- row - 1
  if (row == 0) {
    abort_user(c(
      "There are only missing values to forecast from.",
      i = "Give {.arg newdata} at least one curve with values."
    ), call = call)
  }
  row
}

#' Whether the last curve breaks off before the last point that most recent curves have
#' @inheritParams last_observed
#' @noRd
is_under_way <- function(values) {
  n <- nrow(values)
  reached <- max(which(!is.na(values[n, ])))
  if (reached == ncol(values)) {
    return(FALSE)
  }
  seen <- !is.na(values[utils::tail(seq_len(n - 1), 10), , drop = FALSE])
  seen <- seen[rowSums(seen) > 0, -seq_len(reached), drop = FALSE]
  nrow(seen) == 0 || any(colMeans(seen) >= 0.5)
}

#' The `mean` of the curves from the last observed one on, and the half `widths` of the intervals
#' @param origin `list`: from `forecast_origin()`.
#' @inheritParams forecast_origin
#' @noRd
forecast_values <- function(fit, origin, level, type) {
  model <- fit$model
  unit <- fit$forecaster$unit
  readout <- if (type == "signal") {
    c(
      list(weights = model$score_weights * unit, loadings = model$basis %*% model$readout / unit),
      model$dynamics[c("innovation", "measurement")]
    )
  }
  ahead <- cpp_forecast(
    fit$forecaster, origin$values, origin$steps, level / 100, fit$data$domain$weights,
    as.list(readout)
  )
  if (type == "signal") {
    ahead$mean <- signal_values(model, sweep(ahead$mean, 2, model$mean) %*% model$score_weights)
  }
  ahead
}

#' The rows of the core's result that the user asked for, as curves
#' @param model `list`: a fit's model.
#' @inheritParams last_observed
#' @inheritParams forecast_values
#' @noRd
origin_curves <- function(origin, values, model, type = "observed") {
  values <- mask_unobserved(values[origin$rows, , drop = FALSE], model)
  rows <- nrow(origin$prepared$x) + origin$horizon
  result <- restore(origin$prepared, values, rows)
  if (type == "observed") with_observed(result, origin$prepared, rows) else result
}

#' Check the levels of intervals, and return them as ascending percentages
#' @param level `any`: what the user passed.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
check_levels <- function(level, call = caller_env()) {
  if (length(level) == 0) {
    return(numeric())
  }
  if (!is.numeric(level) || !isTRUE(all(level > 0 & level < 100))) {
    abort_user(c(
      "{.arg level} must be percentages above 0 and below 100, not {describe_value(level)}.",
      i = "For example {.code c(80, 95)}, or {.code NULL} for no intervals."
    ), call = call)
  }
  if (any(level < 1) && any(level >= 1)) {
    abort_user(c(
      "{.arg level} mixes shares and percentages: {level}.",
      i = "Give them all as percentages, such as {.code c(80, 95)}."
    ), call = call)
  }
  sort(unique(signif(if (all(level < 1)) 100 * level else as.double(level), 12)))
}
