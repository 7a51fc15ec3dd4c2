series_periods <- c("day", "week", "year")

#' Curves from a series with a time for each value
#' @param values `matrix`: a named column for each variable.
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
  report_progress(spec, "step")
  readings <- clock_readings(values, stamps, time_columns, spec)
  report_progress(spec, "curves")
  fold <- if (choose_period(readings, spec) == "year") fold_by_year else fold_by_days
  folded <- fold(readings, spec)
  times <- cpp_distinct(folded$time)
  found <- cpp_distinct(folded$point)
  points <- if (all(found$values %in% spec$points)) sort(unique(spec$points)) else found$values
  column <- match(found$values, points)[found$index]
  ends <- lapply(range(times$index), function(row) column[times$index == row])
  padding <- c(min(ends[[1]]) - 1, length(points) - max(ends[[2]]))
  note_padding(padding[1], padding[2])
  spec$events <- readings$events
  domain <- new_domain(points, folded$label(points), folded$axis)
  time <- folded$as_time(times$values)
  x <- place_values(folded$values, times$index, column, time, domain, spec, sum(padding))
  x$domain$reading <- list(hour_ending = readings$ending)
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

#' The period of a series: the user's, or the only one that makes sense
#' @param readings `list`: from `clock_readings()`.
#' @inheritParams fold_series
#' @noRd
choose_period <- function(readings, spec) {
  if (readings$timed || !is.null(spec$period) && spec$period != "day") {
    return(spec$period %||% "day")
  }
  calendar <- find_calendar(as_day(sort(unique(readings$place)) / 86400))
  if (!is.null(spec$period) || calendar$unit != "month" && calendar$step != 7) {
    abort_choice(
      "This is one series of whole days, which does not show where a curve ends.",
      "Set `period` to \"week\" or \"year\", or add the time of day to `time`:",
      list(period = "year"), spec
    )
  }
  "year"
}

#' Fold by day or week: the `values`, the `time` and grid `point` of each, and how to name those
#' @inheritParams choose_period
#' @noRd
fold_by_days <- function(readings, spec) {
  weekly <- identical(spec$period, "week")
  span <- if (weekly) 7 else 1
  # 1970 began three days after a Monday.
  cycles <- (readings$place + 3 * 86400) / (86400 * span)
  time <- span * (if (readings$ending) ceiling(cycles) - 1 else floor(cycles)) - 3
  hours <- to_milliseconds(readings$place - 86400 * time) / 3600
  names <- c("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
  calendar <- if (weekly) list(unit = "day", step = 7)
  folded <- list(values = readings$values, time = time, as_time = as_day, calendar = calendar)
  if (!readings$timed) {
    day <- coarse_points(hours / 24, max(readings$step / 86400, 1)) + 1
    return(c(folded, list(point = day, axis = "Day", label = function(day) names[day])))
  }
  label <- function(hours) {
    day <- if (!weekly) 0 else if (readings$ending) ceiling(hours / 24) - 1 else hours %/% 24
    paste0(if (weekly) paste0(names[day + 1], " "), clock_labels(3600 * (hours - 24 * day)))
  }
  c(folded, list(point = hours, axis = if (weekly) "Hour of the week" else "Hour", label = label))
}

#' Clock times as text
#' @param seconds `numeric`: since midnight.
#' @noRd
clock_labels <- function(seconds) {
  seconds <- round(seconds, 3)
  labels <- sprintf("%02.0f:%02.0f", seconds %/% 3600, seconds %/% 60 %% 60)
  if (all(seconds %% 60 == 0, na.rm = TRUE)) labels else sprintf("%s:%02g", labels, seconds %% 60)
}

#' As `fold_by_days()`, by year
#' @inheritParams choose_period
#' @noRd
fold_by_year <- function(readings, spec) {
  clock <- split_days(readings$place, readings$ending)
  days <- cpp_distinct(clock$day)
  calendar <- if (!readings$timed) find_calendar(as_day(days$values)) else list(unit = "", step = 1)
  weekly <- calendar$unit != "month" & calendar$step == 7
  # Weeks that are dated by their Monday are ISO weeks, which belong to their Thursday's year.
  date <- as.POSIXlt(as_day(days$values + 3 * (weekly & weekday_of(days$values) == 0)))
  fold <- function(point, axis, label = grid_labels, year = date$year[days$index]) {
    list(
      values = readings$values, time = year + 1900, point = point, axis = axis, label = label,
      as_time = as.integer, calendar = list(unit = "number", step = 1)
    )
  }
  if (calendar$unit == "month") {
    domain <- if (calendar$step == 3) cycle_domain(4, 4) else cycle_domain(12, 12)
    point <- (date$mon * length(domain$grid)) %/% 12 + 1
    return(fold(point[days$index], domain$axis, function(i) domain$labels[i]))
  }
  merged <- if (is.null(spec$aggregate)) "Averaged" else "Combined"
  if (weekly) {
    if (any(date$yday >= 364)) add_note(merged, " each 53rd week with the 52nd.")
    return(fold(pmin(date$yday %/% 7 + 1, 52)[days$index], "Week"))
  }
  leap <- date$mon == 1 & date$mday == 29
  day <- as.double(make_date(1970, date$mon + 1, date$mday - leap))
  if (calendar$step > 1 && is.null(spec$step)) {
    # Some keep to the same dates in every year, and others to the same count of days.
    if (length(unique(date$yday)) < length(unique(day))) day <- pmin(date$yday, 364)
    readings$stamp <- (365 * date$year + day + leap / 4)[days$index]
    points <- year_points(readings$stamp, calendar$step, spec)
    readings <- on_grid_points(readings, points, 365, spec)
    return(fold(readings$place %% 365 + 1, "Day of the year", year = readings$place %/% 365))
  }
  if (any(leap)) add_note(merged, " each 29 February with the 28th.")
  day <- coarse_points(day, max(readings$step / 86400, 1))
  fold(day[days$index] + 1 + clock$seconds / 86400, "Day of the year")
}

#' The days of the year, from 0, that recur; or else the middle of each step from the year's start
#' @param stamp,step `numeric`: in days, of which a year has 365.
#' @inheritParams fold_series
#' @noRd
year_points <- function(stamp, step, spec) {
  if (!is.null(spec$points)) {
    return(sort(unique(spec$points)) - 1)
  }
  seen <- cpp_timetable(stamp, 365)
  usual <- seen$counts > seen$cycles / 2 | seen$cycles <= 3 & all(seen$followed)
  middles <- pmin(step * (seq_len(max(round(365 / step), 1)) - 0.5), 365 - step / 2) - 0.5
  if (sum(seen$counts[usual]) >= 0.8 * sum(seen$counts)) seen$points[usual] else pmax(middles, 0)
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
  series <- row_curves(values, time, new_domain(seq_len(ncol(values))), spec)
  series <- arrange_curves(series, call = spec$call)
  period <- counted_period(spec)
  starts <- seq(1, nrow(series), by = period)
  time <- if (has_times(series)) series$time[starts] else seq_along(starts)
  time <- curve_times(read_times(time, spec))
  with_step(spec = spec, bind_variables(lapply(asplit(series$values, 2), function(value) {
    loose_curves(fold_values(value, period), time, cycle_domain(period))
  })))
}
