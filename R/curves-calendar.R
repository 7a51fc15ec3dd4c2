# A calendar is list(unit, step). The unit is "number", "second", "day", "business day" or "month".
# With `uneven = TRUE` the times follow no rule, and `step` is only their usual distance.

# Exchanges close for a few days at most; a whole working week without curves is a gap.
longest_holiday <- 4

#' Whether times are numbers, days or instants
#' @param time `vector`: times of curves.
#' @noRd
time_kind <- function(time) {
  if (inherits(time, "Date")) "day" else if (inherits(time, "POSIXct")) "second" else "number"
}

#' Times as text, in full
#' @inheritParams time_kind
#' @noRd
format_times <- function(time) {
  switch(time_kind(time),
    day = format(time),
    second = format(time, if (all(unclass(time) %% 60 == 0)) "%Y-%m-%d %H:%M" else "%F %T"),
    number = format_numbers(time, 10)
  )
}

#' Dates from days since 1970
#' @param days `numeric` or `Date`.
#' @noRd
as_day <- function(days) structure(as.double(days), class = "Date")

#' The day of the week, from 0 for Monday
#' @inheritParams as_day
#' @noRd
weekday_of <- function(days) (as.double(days) + 3) %% 7

#' The month, counted from year zero
#' @inheritParams as_day
#' @noRd
month_of <- function(days) {
  parts <- as.POSIXlt(as_day(days))
  12 * (parts$year + 1900) + parts$mon
}

#' The first day of months counted from year zero
#' @param month `numeric`.
#' @noRd
month_start <- function(month) {
  # Counting years from March puts the leap day last.
  year <- (month - 2) %/% 12
  leap_days <- year %/% 4 - year %/% 100 + year %/% 400
  as_day(365 * year + leap_days + (153 * ((month - 2) %% 12) + 2) %/% 5 - 719468)
}

#' Times on a scale where the calendar's unit is one
#' @inheritParams time_kind
#' @param unit `character(1)`: a calendar's unit.
#' @noRd
calendar_position <- function(time, unit) {
  switch(unit,
    month = month_of(time),
    `business day` = 5 * ((as.double(time) + 3) %/% 7) + pmin(weekday_of(time), 4),
    as.double(time)
  )
}

#' The times at positions on a calendar
#' @param position `numeric`: as from `calendar_position()`.
#' @inheritParams calendar_position
#' @param like `vector`: known times, which give the class and the day of the month.
#' @noRd
calendar_time <- function(position, unit, like) {
  switch(unit,
    month = {
      at_end <- all(as.POSIXlt(like + 1)$mday == 1)
      day <- if (at_end) 31 else max(as.POSIXlt(like)$mday)
      pmin(month_start(position) + day - 1, month_start(position + 1) - 1)
    },
    `business day` = as_day(7 * (position %/% 5) + position %% 5 - 3),
    day = as_day(position),
    second = .POSIXct(position, attr(like, "tzone")),
    number = if (is.integer(like) && all(position %% 1 == 0)) as.integer(position) else position
  )
}

#' The step of which all distances are multiples, or NA
#' @param distances `numeric`: positive.
#' @noRd
common_step <- function(distances) {
  step <- min(distances)
  steps <- round(distances / step)
  # Times printed with few decimals, such as 1982.083, are a little off their step.
  whole <- all(distances %% 1 == 0)
  if (!whole) {
    step <- mean(distances[steps == 1])
    steps <- round(distances / step)
  }
  fits <- all(abs(distances / step - steps) <= if (whole) 0 else 0.02 * steps)
  if (fits && mean(steps == 1) >= 0.25) sum(distances) / sum(steps) else NA
}

#' The unit in which dates advance
#' @param time `Date`: at least two, ascending and distinct.
#' @noRd
date_unit <- function(time) {
  distances <- diff(as.double(time))
  if (min(distances) >= 25 && all(diff(month_of(time)) > 0)) {
    same_day <- length(unique(as.POSIXlt(time)$mday)) == 1
    in_weeks <- all(distances %% min(distances) == 0) && length(time) > 3
    return(if (same_day || !in_weeks) "month" else "day")
  }
  skips_weekends <- all(weekday_of(time) < 5) && any(diff(weekday_of(time)) < 0)
  daily <- mean(diff(calendar_position(time, "business day")) == 1) >= 0.5
  if (skips_weekends && daily) "business day" else "day"
}

#' The calendar that times follow
#' @param time `vector`: ascending and distinct.
#' @noRd
find_calendar <- function(time) {
  unit <- time_kind(time)
  if (length(time) < 2 || is_counting(time)) {
    return(list(unit = unit, step = 1))
  }
  if (unit == "day") {
    unit <- date_unit(time)
  }
  distances <- diff(calendar_position(time, unit))
  step <- common_step(distances)
  if (is.na(step)) {
    usual <- sort(distances)[ceiling(length(distances) / 2)]
    return(list(unit = unit, step = usual, uneven = TRUE))
  }
  list(unit = unit, step = step)
}

#' The times of the `h` curves after the last
#' @param x `curves`.
#' @param h `integer(1)`.
#' @noRd
next_times <- function(x, h) {
  recent <- utils::tail(x$time, 12)
  last <- calendar_position(recent[length(recent)], x$calendar$unit)
  calendar_time(last + x$calendar$step * seq_len(h), x$calendar$unit, recent)
}

#' How often curves come, in words
#' @param calendar `list`.
#' @noRd
describe_calendar <- function(calendar) {
  if (isTRUE(calendar$uneven)) {
    return("unevenly spaced")
  }
  sizes <- switch(calendar$unit,
    number = return(NULL),
    second = c(hour = 3600, minute = 60, second = 1),
    day = c(week = 7, day = 1),
    month = c(year = 12, quarter = 3, month = 1),
    c(`business day` = 1)
  )
  size <- sizes[c(which(calendar$step %% sizes == 0), length(sizes))[1]]
  count <- calendar$step / size
  if (count == 1) paste("one every", names(size)) else sprintf("every %g %ss", count, names(size))
}
