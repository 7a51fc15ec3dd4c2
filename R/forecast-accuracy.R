#' @importFrom generics accuracy
#' @export
generics::accuracy

#' Score a forecast against what happened
#'
#' Compares each forecast curve with the observed curve at its time. Errors are averaged over the
#' grid with its weights. Several variables count alike, whatever their units. Gaps are not
#' scored, nor is the part of a completed curve that was known.
#'
#' @param object `ftsdenoise_forecast`: from [forecast.ftsdenoise_fit()].
#' @param observed `curves` on the forecast's grid, or anything that [as_curves()] takes. They are
#'   matched by time and may cover more. Without times, they are the forecast's curves in order.
#' @param ... `any`: must be empty.
#' @return A data frame with a row for each forecast curve that was observed:
#' * `horizon` and `time`;
#' * `mse` and `mae`: the mean squared and absolute errors;
#' * `coverage_80`, `width_80` and so on: the share of values inside each interval, and its width;
#' * `mase`: `mae` over the mean absolute change from one curve to the next before the forecast;
#' * `interval_score_80` and so on: the width, plus the distance by which values fall outside times
#'   2 / (1 - 0.8). Smaller is better.
#' @seealso [backtest()] scores many forecasts.
#' @examples
#' carbon <- as_curves(co2)
#' ahead <- forecast(denoise(window(carbon, end = 1994)), h = 3)
#' accuracy(ahead, carbon)
#' @export
accuracy.ftsdenoise_forecast <- function(object, observed, ...) {
  check_no_dots(...)
  if (missing(observed) || is.null(observed)) {
    abort_user(c(
      "{.arg observed} is needed: the curves that the forecast was for.",
      i = "For errors within the fitted curves, use {.fn backtest}."
    ))
  }
  truth <- observed_values(object, observed)
  if (object$horizon[1] == 0) truth[1, !is.na(object$history$values[nrow(object$history), ])] <- NA
  origin <- object[["origin"]]
  # After reseasonalize(), the stored changes are still those of the anomalies.
  scale <- if (is.null(object$mean$season)) origin$prepared$x$season$scale
  change <- origin$change * (scale %||% 1)
  if (length(change) == 0) change <- mean_change(object$history$values)
  values <- function(bounds) lapply(bounds, `[[`, "values")
  scores <- score_curves(
    truth, object$mean$values, values(object$lower), values(object$upper),
    object$mean$domain, change
  )
  scored <- !is.na(scores[, "mse"])
  if (!any(scored)) {
    abort_user(c(
      "{.arg observed} has only missing values at the times of the forecast.",
      i = "The forecast is of {describe_span(object$mean)}."
    ))
  }
  data.frame(
    horizon = object$horizon[scored], time = object$mean$time[scored],
    scores[scored, , drop = FALSE], row.names = NULL
  )
}

#' At each grid point, the mean absolute change from one curve to the next
#' @param values `matrix`: a row for each curve.
#' @noRd
mean_change <- function(values) {
  n <- nrow(values)
  unname(colMeans(abs(values[-1, , drop = FALSE] - values[-n, , drop = FALSE]), na.rm = TRUE))
}

#' The names of the measures, in the order of `score_curves()`
#' @param level `vector`: the intervals' levels.
#' @noRd
measure_names <- function(level) {
  each <- function(name) sprintf("%s_%s", name, level)
  c("mse", "mae", each("coverage"), each("width"), "mase", each("interval_score"))
}

#' The grid's weights for averaging a measure in some power of the values' units
#'
#' The weights of several variables are those for squares. As they stand, they would leave any
#' other measure to the variable with the smallest units.
#' @param domain `list`: that of the curves.
#' @param power `numeric(1)`: 2 for squared errors, 1 for errors, 0 for shares.
#' @noRd
score_weights <- function(domain, power) {
  weights <- domain$weights
  if (is.null(domain$variable) || isTRUE(domain$own_weights)) {
    return(weights)
  }
  weights * stats::ave(weights, domain$variable, FUN = sum)^(power / 2 - 1)
}

#' A row of measures for each forecast curve; NaN where nothing was observed
#' @param observed,expected `matrix`: a row for each curve.
#' @param lower,upper `list`: such matrices, named by level.
#' @param domain `list`: that of the curves.
#' @param change `numeric`: from `mean_change()`.
#' @param scale `numeric`: at each grid point, what takes all these values to the user's units.
#' @noRd
score_curves <- function(observed, expected, lower, upper, domain, change, scale = 1) {
  by_point <- function(values) rep(rep_len(values, ncol(observed)), each = nrow(observed))
  units <- by_point(scale)
  misses <- abs(observed - expected) * units
  weights <- lapply(c(shares = 0, errors = 1, squares = 2), score_weights, domain = domain)
  known <- lapply(weights, function(own) (!is.na(misses)) * by_point(own))
  average <- function(values, kind = "errors") {
    rowSums(values * known[[kind]], na.rm = TRUE) / rowSums(known[[kind]])
  }
  usual_change <- stats::weighted.mean(change * scale, weights$errors, na.rm = TRUE)
  outside <- Map(function(low, high) pmax(low - observed, observed - high, 0), lower, upper)
  widths <- Map(function(low, high) average((high - low) * units), lower, upper)
  scores <- do.call(cbind, c(
    list(average(misses^2, "squares"), average(misses)),
    # Where a value never varies, the interval is a point, which rounding must not miss.
    lapply(outside, function(distance) average(distance <= 1e-12 * abs(expected), "shares")),
    widths, list(average(misses) / usual_change),
    Map(function(width, distance, level) {
      width + average(distance * units) * 200 / (100 - level)
    }, widths, outside, as.double(names(lower)))
  ))
  dimnames(scores) <- list(NULL, measure_names(names(lower)))
  scores
}
