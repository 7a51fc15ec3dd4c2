#' List bad values and stray curves
#'
#' Lists the outliers among the fitted curves, the worst first, or judges new curves against a fit.
#' By default [denoise()] with method `"ml"` sets outliers aside: it treats them as gaps when it
#' estimates the model and the signal, and when it starts a forecast. Your curves are not changed,
#' so `residuals()` shows each outlier in full. For a fit that sets nothing aside, the same search
#' is run now.
#'
#' @section What counts as an outlier:
#' * A **value**, or a short run of values, that is far from what the rest of its curve implies.
#' * A **curve of the wrong shape**: flat where other curves are not, as from a stuck sensor, or far
#'   rougher than the curves around it.
#' * A **stray curve**, or up to six in a row, that jumps away and then back to where the series was
#'   heading, faster than its dynamics allow.
#'
#' An event is not an outlier. A change that lasts more than six curves, a peak that builds up or
#' dies away, a shape that creeps in, and a spell in which all curves move more, are signal. The
#' limit is wider for a series whose errors are often large. Values at which a series rests, such as
#' no rain or no sun, are not taken for a stuck sensor.
#'
#' @section The last curves:
#' Only what follows can tell a stray curve from the start of a lasting change. So a last curve that
#' is merely far from its forecast is listed, but used; one whose own shape is wrong is set aside.
#' [backtest()] and the types `"filtered"` and `"one_step"` of `predict()` judge every new curve as
#' if it were the last.
#'
#' Forecast intervals are widened by the share of values that was set aside, up to 2.5%, since
#' outliers will come again.
#'
#' @section Limits:
#' A real spike, such as an hour of extreme prices or New Year's fireworks, cannot be told from a
#' faulty one. If such values are what you study, use `outliers = FALSE` in [denoise()]. Faults in
#' over a tenth of the curves at one grid point are taken as usual. Among mostly equal values, such
#' as hourly rain, only a gross fault is found. A stuck sensor is set aside however long it lasts,
#' so forecasts then start from the curves before it.
#' `vignette("methods", package = "ftsdenoise")` has the method and its measured accuracy.
#'
#' @param fit `ftsdenoise_fit`: from [denoise()].
#' @param newdata `curves` on the fit's grid, anything that [as_curves()] takes, or one curve as a
#'   vector. Without times, they follow the fitted curves. `NULL` means the fitted curves.
#' @inheritParams fitted.ftsdenoise_fit
#' @return A data frame with a row for each outlier:
#' * `time`, `grid`: where it is; `grid` is NA for a whole curve.
#' * `observed`, `expected`: the value, and what the fit would fill in for it. For a whole curve
#'   they are those of the grid point where the two differ most.
#' * `score`: how far out it is, in multiples of the limit, so above 1. The values of a run share
#'   one. It is unrelated to the score of a pattern.
#' * `set_aside`: whether the fit treats it as a gap.
#' * `variable`, if the curves have several; `row` and `column` on a surface.
#' @examples
#' temperature <- as_curves(nottem)
#' faulty <- as.matrix(temperature)
#' faulty[5, 3] <- 999
#' faulty[12, ] <- 32
#' fit <- denoise(faulty)
#' find_outliers(fit)
#'
#' # A new curve, against the same fit
#' find_outliers(fit, replace(faulty[20, ], 7, 0))
#' @export
find_outliers <- function(fit, newdata = NULL, ..., xreg = NULL) {
  check_no_dots(...)
  call <- environment()
  if (!holds_series(check_fit(fit))) {
    abort_user(c(
      "{.arg fit} was fitted to moments, which do not tell what ordinary curves look like.",
      i = "Fit a stretch of the curves themselves, and pass the others as {.arg newdata}."
    ))
  }
  step <- fit$preparation$outliers
  in_use <- !is.null(step)
  if (!in_use) step <- learn_outliers(prepare(fit)$given, fit$data$values, fit$data$domain, call)
  fit$preparation$outliers <- NULL
  prepared <- prepare(fit, newdata, xreg)
  found <- if (is.null(newdata)) {
    step$found
  } else {
    judge_new_curves(step, fit$data, prepared$x, prepared$given, FALSE, call)
  }
  table <- outlier_table(found, prepared, fit$model, step$ordinary$scale$spread, call)
  table$set_aside <- table$set_aside & in_use
  table
}

#' @param found `list`: verdicts; see prepare-outliers.R.
#' @param prepared `list`: from `prepare()`.
#' @param model `list`: a fit's model.
#' @param spread `numeric`: of each grid point.
#' @inheritParams check_fit
#' @noRd
outlier_table <- function(found, prepared, model, spread, call) {
  x <- prepared$x
  whole <- is.na(found$column)
  cells <- cbind(found$row, found$column)
  expected <- numeric()
  if (nrow(cells) > 0) {
    filled <- blank_outliers(prepared$given, replace(found, "set_aside", TRUE))
    filled <- run_core(cpp_expected_values(model, known_columns(filled, model)), call)
    cells[whole, 2] <- vapply(found$row[whole], function(row) {
      which.max(abs(prepared$given[row, ] - filled[row, ]) / spread)
    }, integer(1))
    expected <- restore_values(prepared, filled)[cells]
  }
  table <- data.frame(
    time = x$time[found$row], grid = x$domain$grid[found$column], observed = x$values[cells],
    expected = expected, score = found$score, set_aside = found$set_aside
  )
  points <- point_table(x$domain)
  for (name in setdiff(names(points), "grid")) table[[name]] <- points[[name]][found$column]
  table <- table[order(-table$score), ]
  rownames(table) <- NULL
  table
}
