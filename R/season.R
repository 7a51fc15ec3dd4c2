#' Remove the yearly season from curves, and put it back
#'
#' To denoise or forecast seasonal curves, [`denoise(x, season = TRUE)`][denoise] is simpler: it
#' also finds the week, and gives results in the original units. Use these two functions to work
#' with the anomalies themselves, or to follow the paper.
#'
#' `deseasonalize()` prepares daily, weekly or monthly curves as Diks and Wouters (2023) do. It
#' subtracts the seasonal mean of the curves' averages, then the mean curve, and with `scale = TRUE`
#' divides by the standard deviation of all values. The seasonal mean weighs a curve that lies
#' \eqn{\Delta} days away in the calendar, in any year, by
#' \eqn{\exp(-(\Delta / \mathrm{bandwidth})^2)}{exp(-(Delta / bandwidth)^2)}.
#'
#' The result remembers what was removed, and so do curves fitted or forecast from it, at any date.
#' Gaps are left out of every mean. Several variables each get their own season and scale.
#'
#' @param x `curves` with dates, or anything that [as_curves()] takes. For `reseasonalize()`,
#'   deseasonalised curves, a forecast of them, or a list of them such as `confint()` gives.
#' @param bandwidth `numeric(1)`: about how many days on each side the seasonal mean covers.
#' @param scale `logical(1)`: divide by the standard deviation?
#' @param pointwise `logical(1)`: give each grid point its own season? This is not in the paper. It
#'   also removes seasonal changes of shape, such as the wider daily range of summer.
#' @param ... `any`: not used.
#' @return `deseasonalize()` gives `curves`. `reseasonalize()` gives what it was given, in the
#'   original units.
#' @examples
#' days <- as.Date("2021-01-01") + 0:729
#' summer <- -cos(2 * pi * seq_along(days) / 365)
#' x <- as_curves(10 + 8 * summer + matrix(rnorm(730 * 24), 730), time = days)
#' anomalies <- deseasonalize(x)
#' range(anomalies)
#' range(reseasonalize(anomalies) - x)
#' @export
deseasonalize <- function(x, bandwidth = 15, scale = FALSE, ..., pointwise = FALSE) {
  check_no_dots(...)
  settings <- list(
    bandwidth = check_number(bandwidth, min = 0, open = TRUE), scale = check_flag(scale),
    pointwise = check_flag(pointwise)
  )
  x <- input_curves(x)
  if (!is.null(x$season)) {
    abort_user(c(
      "The season has already been removed from {.arg x}.",
      i = "To remove it with other settings, call {.fn reseasonalize} first."
    ))
  }
  check_seasonal_times(x)
  apply_season(x, estimate_season(x, settings))
}

#' Refuse curves that show no season, and warn of those that barely do
#' @param x `curves`.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
check_seasonal_times <- function(x, call = caller_env()) {
  step <- x$calendar$step
  if (switch(x$calendar$unit, number = step >= 1, month = step >= 12, FALSE)) {
    abort_user(c(
      "{.arg x} needs dates, and several curves a year, to show a season.",
      i = "Give the dates as {.arg time} in {.fn as_curves}.",
      i = "Yearly curves need nothing: their season is the mean curve, which every fit removes."
    ), call = call)
  }
  if (all(is.na(x$values))) {
    abort_user("{.arg x} has only missing values, so it shows no season.", call = call)
  }
  per_year <- switch(time_kind(x$time), number = 1, day = 365, second = 365 * 86400)
  if (diff(range(as.double(x$time))) < 0.9 * per_year) {
    warn_user(c(
      "{.arg x} covers less than a year, so its season cannot be told from slow changes.",
      i = "Both are removed, and dates outside this part of the year get the nearest season."
    ))
  }
}

#' @rdname deseasonalize
#' @export
reseasonalize <- function(x, ...) UseMethod("reseasonalize")

#' @inheritParams deseasonalize
#' @noRd
#' @export
reseasonalize.curves <- function(x, ...) {
  check_no_dots(...)
  if (is.null(x$season)) {
    abort_user(c(
      "{.arg x} carries no season to put back.",
      i = "Only curves from {.fn deseasonalize}, and those fitted or forecast from them, do."
    ))
  }
  restore_season(x, environment())
}

#' @inheritParams deseasonalize
#' @noRd
#' @export
reseasonalize.ftsdenoise_forecast <- function(x, ...) {
  check_no_dots(...)
  for (part in c("mean", "lower", "upper", "history")) {
    if (length(x[[part]]) > 0) {
      x[[part]] <- reseasonalize(x[[part]])
    }
  }
  x
}

#' @inheritParams deseasonalize
#' @noRd
#' @export
reseasonalize.default <- function(x, ...) {
  check_no_dots(...)
  holds_curves <- if (is.list(x)) vapply(x, inherits, logical(1), "curves")
  if (!any(holds_curves) || inherits(x, "ftsdenoise_fit")) {
    abort_user(c(
      "{.arg x} must be curves, a forecast or a list of curves, not {describe_value(x)}.",
      i = "For a fit, use {.code reseasonalize(fitted(fit))}."
    ))
  }
  x[holds_curves] <- lapply(x[holds_curves], reseasonalize)
  x
}
