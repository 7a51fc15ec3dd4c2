# A calendar is list(unit, step). The unit is "number", "second", "day", "business day" or "month".
# With `uneven = TRUE` the times follow no rule, and `step` is only their usual distance.
# Business days list the weekdays that are `open`, from 0 for Monday, unless those are 0 to 4.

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
#' @param calendar `list`.
#' @noRd
calendar_position <- function(time, calendar) {
  open <- calendar$open %||% 0:4
  switch(calendar$unit,
    month = month_of(time),
    # A day that is closed shares the position of the last that was open.
    `business day` = length(open) * ((as.double(time) + 3) %/% 7) - 1 +
      findInterval(weekday_of(time), open),
    as.double(time)
  )
}

#' The steps of a calendar from each time to the next
#' @inheritParams calendar_position
#' @noRd
calendar_steps <- function(time, calendar) {
  pmax(round(diff(calendar_position(time, calendar)) / calendar$step), 1)
}

#' The times at positions on a calendar
#' @param position `numeric`: as from `calendar_position()`.
#' @inheritParams calendar_position
#' @param like `vector`: known times, which give the class and the day of the month.
#' @noRd
calendar_time <- function(position, calendar, like) {
  open <- calendar$open %||% 0:4
  switch(calendar$unit,
    month = {
      at_end <- all(as.POSIXlt(like + 1)$mday == 1)
      day <- if (at_end) 31 else max(as.POSIXlt(like)$mday)
      pmin(month_start(position) + day - 1, month_start(position + 1) - 1)
    },
    `business day` = as_day(position %/% length(open) * 7 + open[position %% length(open) + 1] - 3),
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

#' The calendar of the bulk of some dates, but for its step
#' @param time `Date`: at least two, ascending and distinct.
#' @noRd
date_calendar <- function(time) {
  distances <- diff(as.double(time))
  months <- diff(month_of(time))
  if (mean(distances >= 25 & months > 0) >= 0.9) {
    days <- as.POSIXlt(time)$mday
    in_weeks <- all(distances %% min(distances) == 0, length(time) > 3, !is_constant(days))
    regular <- diff(range(days)) <= 6 || mean(months == min(months[months > 0])) >= 0.75
    return(list(unit = if (regular && !in_weeks) "month" else "day", step = 1))
  }
  # The working week is that of the latest dates. Any but the usual one must show for two months.
  counts <- tabulate(weekday_of(utils::tail(time, 130)) + 1, 7)
  open <- which(counts > max(counts) / 10 | max(counts) < 8) - 1
  rare_weekends <- max(counts[6:7]) <= max(counts) / 4 | sum(counts[6:7]) < max(counts) / 2
  if (rare_weekends && any(diff(weekday_of(time)) < 0)) open <- 0:4
  calendar <- list(unit = "business day", step = 1)
  calendar$open <- if (!setequal(open, 0:4)) open
  daily <- mean(diff(calendar_position(time, calendar)) == 1) >= 0.5
  if (length(open) %in% 5:6 && daily) calendar else list(unit = "day", step = 1)
}

#' The calendar that times follow
#' @param time `vector`: ascending and distinct.
#' @noRd
find_calendar <- function(time) {
  calendar <- list(unit = time_kind(time), step = 1)
  if (length(time) < 2 || is_counting(time)) {
    return(calendar)
  }
  if (calendar$unit == "day") calendar <- date_calendar(time)
  distances <- diff(calendar_position(time, calendar))
  step <- common_step(distances[distances > 0])
  calendar$step <- if (is.na(step)) lower_median(distances) else step
  # A few dates that a holiday moved, or clock times that jitter, do not undo a calendar.
  near <- all(whole_steps(distances, calendar$step) >= 0.95, length(time) >= 12, is.object(time))
  c(calendar, if (is.na(step) && !near) list(uneven = TRUE))
}

#' The share of distances that are about a whole number of steps
#' @param distances,step `numeric`.
#' @noRd
whole_steps <- function(distances, step) {
  mean(abs(distances / step - pmax(round(distances / step), 1)) < 0.15)
}

#' The times of the `h` curves after the last
#' @param x `curves`.
#' @param h `integer(1)`.
#' @noRd
next_times <- function(x, h) {
  recent <- utils::tail(x$time, 12)
  positions <- calendar_position(recent, x$calendar)
  last <- positions[length(recent)]
  if (is.object(recent) && !isTRUE(x$calendar$uneven)) {
    # The last time may be off the step of the others, as a holiday moves a weekly date.
    off <- positions - last
    last <- last + lower_median(off - x$calendar$step * round(off / x$calendar$step))
  }
  calendar_time(last + x$calendar$step * seq_len(h), x$calendar, recent)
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
