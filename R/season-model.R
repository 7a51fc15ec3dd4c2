# A season is a list: `cycle` (a row for each day of the year, and a column for each variable or
# grid point), `column` (the column of `cycle` for each grid point), `mean` and `scale` (for each
# grid point), and the `settings` that gave it.

#' The day of the year, from 1; numeric times count in years
#' @param time `vector`: times of curves.
#' @noRd
day_of_year <- function(time) {
  if (time_kind(time) == "number") {
    return(round(365 * (time %% 1)) %% 365 + 1)
  }
  as.POSIXlt(time)$yday + 1
}

#' The average of each curve; one with gaps is judged by how far its values are from their means
#' @param values `matrix`.
#' @param weights `numeric`: those of the grid.
#' @noRd
curve_averages <- function(values, weights) {
  means <- colMeans(values, na.rm = TRUE)
  anomalies <- values - rep(means, each = nrow(values))
  seen <- !is.na(anomalies)
  anomalies[!seen] <- 0
  drop(anomalies %*% weights / seen %*% weights) +
    stats::weighted.mean(means, weights, na.rm = TRUE)
}

#' Estimate the season of curves
#' @param x `curves`: dated, in their original units.
#' @param settings `list`: `bandwidth`, `scale` and `pointwise`.
#' @noRd
estimate_season <- function(x, settings) {
  day <- day_of_year(x$time)
  variables <- variable_columns(x$domain)
  groups <- if (settings$pointwise) as.list(seq_len(ncol(x))) else unname(variables)
  averages <- vapply(groups, function(columns) {
    curve_averages(x$values[, columns, drop = FALSE], x$domain$weights[columns])
  }, numeric(nrow(x)))
  cycle <- cpp_kernel_season(matrix(averages, nrow(x)), day, settings$bandwidth)
  column <- rep(seq_along(groups), lengths(groups))[order(unlist(groups))]
  rest <- x$values - cycle[day, column, drop = FALSE]
  means <- unname(colMeans(rest, na.rm = TRUE))
  means[is.na(means)] <- 0
  scale <- rep(1, ncol(x))
  for (columns in if (settings$scale) variables) {
    spread <- stats::sd(rest[, columns] - rep(means[columns], each = nrow(x)), na.rm = TRUE)
    # What is left of constant curves is rounding error, which must not be blown up.
    real <- isTRUE(spread > 1e-12 * max(abs(cycle[, column[columns]])))
    scale[columns] <- if (real) spread else 1
  }
  list(cycle = cycle, column = column, mean = means, scale = scale, settings = settings)
}

#' What a season adds at some times: a row for each
#' @param season `list`.
#' @inheritParams day_of_year
#' @noRd
season_values <- function(season, time) {
  season$cycle[day_of_year(time), season$column, drop = FALSE] +
    rep(season$mean, each = length(time))
}

#' A season at some of its grid points
#' @param season `list` or `NULL`.
#' @param columns `integer`.
#' @noRd
season_at_points <- function(season, columns) {
  for (part in if (!is.null(season)) c("column", "mean", "scale")) {
    season[[part]] <- season[[part]][columns]
  }
  season
}

#' Take a stored season out of curves in their original units
#' @param x `curves`: dated.
#' @param season `list` or `NULL`, which changes nothing.
#' @noRd
apply_season <- function(x, season) {
  if (is.null(season)) {
    return(x)
  }
  x$values <- (x$values - season_values(season, x$time)) / rep(season$scale, each = nrow(x))
  x$season <- season
  balance_variables(x)
}

#' Curves in their original units; those without a season are returned as they are
#' @param x `curves`.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
restore_season <- function(x, call = caller_env()) {
  season <- x$season
  if (is.null(season)) {
    return(x)
  }
  if (!is_dated(x)) {
    abort_user(c(
      "These curves have no dates, so their season is unknown.",
      i = "Give {.arg newdata} its dates with {.code as_curves(newdata, time = )}."
    ), call = call)
  }
  x$values <- x$values * rep(season$scale, each = nrow(x)) + season_values(season, x$time)
  x$season <- NULL
  balance_variables(x)
}

#' Whether curves have a day of the year
#' @param x `curves`.
#' @noRd
is_dated <- function(x) time_kind(x$time) != "number" || x$calendar$step < 1
