series_periods <- c("day", "week", "year")

#' Curves from a series with a time for each value
#' @param values `list`: a named vector for each variable.
#' @param stamps `list`: from `read_times()`.
#' @param time_columns `character`: the names of the columns that gave them.
#' @param spec `list`: the user's arguments.
#' @noRd
fold_series <- function(values, stamps, time_columns, spec) {
  refuse_arguments(spec, "grid", "a series that is folded by its times")
  if (is.null(stamps$day) && !is.numeric(spec$period)) {
    stamps <- year_stamps(stamps$number) %||% stamps
  }
  if (is.numeric(spec$period) || is.null(stamps$day)) {
    return(fold_by_count(values, curve_times(stamps), spec))
  }
  clock <- wall_clock(stamps, time_columns, spec)
  period <- spec$period %||% usual_period(clock, spec)
  if (period == "day" && is.null(clock$seconds)) {
    abort_user(c(
      "The times are whole days, so a day would hold one value.",
      i = "Use {.arg period} {.val week} or {.val year}, or add the time of day to {.arg time}."
    ), call = spec$call)
  }
  folded <- switch(period, day = fold_by_day, week = fold_by_week, year = fold_by_year)(clock)
  points <- fold_points(folded, spec)
  times <- sort(unique(folded$time))
  row <- match(folded$time, times)
  column <- match(folded$point, points)
  padding <- c(min(column[row == 1]) - 1, length(points) - max(column[row == length(times)]))
  note_padding(padding[1], padding[2])
  domain <- new_domain(points, folded$label(points), folded$axis)
  domain$reading <- list(hour_ending = clock$ending)
  x <- place_values(values, row, column, times, domain, sum(padding))
  x$domain$reading <- domain$reading
  x$domain$zone <- stamps$zone %||% spec$tz
  x$calendar <- folded$calendar
  x
}

#' Stamps from years with a fraction, or with their month or week in two more digits; or NULL
#' @param time `numeric`.
#' @noRd
year_stamps <- function(time) {
  if (all(time %% 1 == 0)) {
    day <- if (are_years(time %/% 100)) week_start(time %/% 100, time %% 100) else NA
    return(if (!anyNA(day)) list(day = as.double(day)))
  }
  if (!are_years(time)) {
    return(NULL)
  }
  year <- floor(time + 1e-9)
  hundredths <- round(100 * (time - year), 6)
  if (all(hundredths %in% 1:12) && !anyDuplicated(time)) {
    return(list(day = as.double(make_date(year, hundredths))))
  }
  per_year <- round(1 / stats::median(diff(sort(time))))
  if (per_year %in% c(4, 12)) {
    return(list(day = as.double(month_start(12 / per_year * floor(per_year * time + 0.1)))))
  }
  # A ts of days or weeks has years of 365.25 days, so count on from its first date.
  days <- round(365.25 * (time - year[1]), 3)
  if (all(abs(diff(days) - round(diff(days))) < 0.05)) {
    list(day = as.double(make_date(year[1], 1)) + round(days[1]) + round(days - days[1]))
  }
}

#' The period of a series, where only one makes sense
#' @param clock `list`: from `wall_clock()`.
#' @inheritParams fold_series
#' @noRd
usual_period <- function(clock, spec) {
  if (!is.null(clock$seconds)) {
    return("day")
  }
  calendar <- find_calendar(as_day(sort(clock$day)))
  if (calendar$unit != "month" && calendar$step != 7) {
    abort_user(c(
      "{.arg {spec$arg}} is one series of dated values, which does not show where a curve ends.",
      i = "Set {.arg period} to {.val week} or {.val year}."
    ), call = spec$call)
  }
  "year"
}

#' The grid of folded values: the points that occur, or all those of the fitted curves
#' @param folded `list`: from `fold_by_day()` or its like.
#' @inheritParams fold_series
#' @noRd
fold_points <- function(folded, spec) {
  points <- sort(unique(folded$point))
  if (all(points %in% spec$points)) {
    return(sort(unique(spec$points)))
  }
  cells <- as.double(length(points)) * length(unique(folded$time))
  if (cells > 5 * length(folded$point)) {
    abort_user(c(
      "The times do not repeat from one period to the next, so they form no common grid.",
      i = "Round them, for instance to the hour, and average the values that then share a time."
    ), call = spec$call)
  }
  points
}

#' Fold by day: each value's curve `time` and grid `point`, and how to name the points
#' @inheritParams usual_period
#' @noRd
fold_by_day <- function(clock) {
  list(
    time = as_day(clock$day), point = clock$seconds / 3600, axis = "Hour",
    label = function(hours) clock_labels(3600 * hours)
  )
}

#' As `fold_by_day()`, by week
#' @inheritParams usual_period
#' @noRd
fold_by_week <- function(clock) {
  weekday <- weekday_of(clock$day)
  names <- c("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
  folded <- list(time = as_day(clock$day - weekday), calendar = list(unit = "day", step = 7))
  if (is.null(clock$seconds)) {
    return(c(folded, list(point = weekday + 1, axis = "Day", label = function(day) names[day])))
  }
  c(folded, list(
    point = 24 * weekday + clock$seconds / 3600, axis = "Hour of the week",
    label = function(hours) {
      day <- if (clock$ending) ceiling(hours / 24) - 1 else hours %/% 24
      paste(names[day + 1], clock_labels(3600 * (hours - 24 * day)))
    }
  ))
}

#' As `fold_by_day()`, by year
#' @inheritParams usual_period
#' @noRd
fold_by_year <- function(clock) {
  date <- as.POSIXlt(as_day(clock$day))
  folded <- list(time = date$year + 1900L, calendar = list(unit = "number", step = 1))
  calendar <- find_calendar(as_day(sort(unique(clock$day))))
  if (is.null(clock$seconds) && calendar$unit == "month") {
    domain <- if (calendar$step == 3) cycle_domain(4, 4) else cycle_domain(12, 12)
    point <- (date$mon * length(domain$grid)) %/% 12 + 1
    return(c(folded, list(point = point, axis = domain$axis, label = function(i) domain$labels[i])))
  }
  if (is.null(clock$seconds) && calendar$step == 7) {
    # Weeks that are dated by their Monday are ISO weeks, which belong to their Thursday's year.
    date <- as.POSIXlt(as_day(clock$day + 3 * (weekday_of(clock$day) == 0)))
    folded$time <- date$year + 1900L
    if (any(date$yday >= 364)) add_note("Averaged each 53rd week with the 52nd.")
    week <- pmin(date$yday %/% 7 + 1, 52)
    return(c(folded, list(point = week, axis = "Week", label = grid_labels)))
  }
  leap <- date$mon == 1 & date$mday == 29
  if (any(leap)) add_note("Averaged each 29 February with the 28th.")
  day <- as.double(make_date(1970, date$mon + 1, date$mday - leap)) + 1
  point <- day + (clock$seconds %||% 0) / 86400
  c(folded, list(point = point, axis = "Day of the year", label = grid_labels))
}

#' Curves of a fixed number of consecutive values
#' @param time `vector`: the time of each value.
#' @inheritParams fold_series
#' @noRd
fold_by_count <- function(values, time, spec) {
  if (!is.numeric(spec$period)) {
    abort_user(c(
      "{.arg {spec$arg}} is one series without dates, which does not show where a curve ends.",
      i = "Name a column of dates as {.arg time}, or one of grid points as {.arg grid}.",
      i = "Or give the number of values in a curve as {.arg period}."
    ), call = spec$call)
  }
  period <- counted_period(spec)
  series <- loose_curves(do.call(cbind, values), time, new_domain(seq_along(values)))
  series <- arrange_curves(series, call = spec$call)
  starts <- seq(1, nrow(series), by = period)
  time <- if (has_times(series)) series$time[starts] else seq_along(starts)
  time <- curve_times(read_times(time, spec))
  bind_variables(lapply(stats::setNames(seq_along(values), names(values)), function(j) {
    loose_curves(fold_values(series$values[, j], period), time, cycle_domain(period))
  }))
}
