# The calendar's effects on curves: cycles and holidays. prepare-baseline.R says what an effect is.

days_in_year <- 365.2425

# With less than this many rounds, a cycle cannot be told from slow changes.
least_rounds <- 1.75

#' @inheritParams denoise
#' @inheritParams denoise_settings
#' @noRd
check_season <- function(season, call) {
  periods <- is.numeric(season) && length(season) > 0 && all(is.finite(season) & season >= 2)
  if (!(is.null(season) || isTRUE(season) || isFALSE(season) || periods)) {
    abort_user(c(
      "{.arg season} cannot be {describe_value(season)}.",
      i = "Give TRUE for dated curves, FALSE, or the lengths of cycles in curves, each at least 2."
    ), call = call)
  }
  if (periods) sort(unique(as.double(season))) else season
}

#' @inheritParams check_season
#' @noRd
check_holidays <- function(holidays, call) {
  if (is.null(holidays)) {
    return(NULL)
  }
  text <- if (is.character(holidays) || is.factor(holidays)) as.character(holidays)
  days <- if (inherits(holidays, c("Date", "POSIXt"))) {
    day_of(holidays)
  } else if (!is.null(text)) {
    as.Date(ifelse(grepl("^[0-9]{4}-", text), text, NA), "%Y-%m-%d")
  }
  if (is.null(days) || anyNA(days)) {
    found <- if (is.null(days)) holidays else holidays[is.na(days)][1]
    abort_user(c(
      "{.arg holidays} must be dates, but has {describe_value(found)}.",
      i = "Give them as {.code as.Date(c(\"2024-12-25\", \"2025-01-01\"))}.",
      i = if (is.logical(found) || is.numeric(found)) "Pass a flag for each curve in {.arg xreg}."
    ), call = call)
  }
  sort(unique(days))
}

#' The date of each time, by its own clock
#' @param time `Date` or `POSIXt`.
#' @noRd
day_of <- function(time) as_day(floor(as.double(as.Date(as.POSIXlt(time)))))

#' The usual number of days from one curve to the next; NA for curves without dates
#' @param x `curves`.
#' @noRd
days_per_curve <- function(x) {
  per_unit <- switch(x$calendar$unit,
    second = 1 / 86400,
    month = days_in_year / 12,
    number = if (is_dated(x)) days_in_year else NA,
    1
  )
  per_unit * x$calendar$step
}

#' The year as an effect, if the curves can show one
#' @param most `integer(1)`: the most harmonics.
#' @inheritParams days_per_curve
#' @noRd
year_effect <- function(x, most = 12) {
  per_year <- days_in_year / days_per_curve(x)
  span <- diff(range(as.double(x$time[observed_rows(x)])))
  years <- span / switch(time_kind(x$time), number = 1, day = 365, second = 365 * 86400)
  if (isTRUE(per_year > 1.5) && years + 1 / per_year >= least_rounds) {
    list(kind = "year", name = "year", harmonics = min(most, round(per_year) %/% 2))
  }
}

#' The cycles and holidays that the settings ask for
#' @inheritParams fit_preparation
#' @noRd
calendar_effects <- function(x, settings, call) {
  season <- settings$season %||%
    (is_dated(x) && !(is.null(settings$holidays) && is.null(settings$xreg)))
  cycles <- if (is.numeric(season)) {
    lapply(season, cycle_effect, x = x, call = call)
  } else if (season) {
    dated_cycles(x, asked = isTRUE(settings$season), call)
  }
  c(cycles, if (!is.null(settings$holidays)) list(holiday_effect(x, settings$holidays, call)))
}

#' The cycles that the dates support
#' @param asked `logical(1)`: did the user set `season`?
#' @inheritParams fit_preparation
#' @noRd
dated_cycles <- function(x, asked, call) {
  if (!is_dated(x)) {
    abort_user(c(
      "{.code season = TRUE} needs dates, and several curves a year, which {.arg x} lacks.",
      i = "Give the dates with {.code as_curves(x, time = )}.",
      i = "Or give the length of the cycle in curves, as in {.code season = 7}."
    ), call = call)
  }
  days <- days_per_curve(x)
  lasts <- function(length) days < length && nrow(x) * days >= 2 * length
  year <- year_effect(x)
  cycles <- Filter(Negate(is.null), list(
    if (lasts(1)) {
      list(kind = "day", name = "time of day", harmonics = min(12, round(1 / days) %/% 2))
    },
    if (lasts(7) && time_kind(x$time) != "number") {
      seen <- sort(unique(weekday_of(day_of(x$time))))
      list(kind = "week", name = "weekday", seen = seen, follows_year = !is.null(year))
    },
    year
  ))
  if (asked && length(cycles) == 0) {
    inform_user(c(
      "{.code season = TRUE} has no effect: {.arg x} has neither two years nor two weeks of days.",
      i = "For another cycle, give its length in curves."
    ))
  }
  cycles
}

#' A cycle of so many curves
#' @param period `numeric(1)`.
#' @inheritParams fit_preparation
#' @noRd
cycle_effect <- function(period, x, call) {
  if (nrow(x) < least_rounds * period) {
    abort_user(c(
      "{.arg season} asks for a cycle of {period} curves, and {.arg x} has only {nrow(x)}.",
      i = "A cycle must come round about twice. Its length counts curves, not grid points."
    ), call = call)
  }
  list(
    kind = "cycle", name = paste("cycle of", format_numbers(period)), period = period,
    calendar = x$calendar, first = x$time[1], harmonics = min(12, period %/% 2)
  )
}

#' @inheritParams denoise
#' @inheritParams fit_preparation
#' @noRd
holiday_effect <- function(x, holidays, call) {
  if (time_kind(x$time) == "number") {
    abort_user(c(
      "{.arg holidays} needs curves with dates, which {.arg x} lacks.",
      i = "Use {.code as_curves(x, time = )}, or pass a flag for each curve in {.arg xreg}."
    ), call = call)
  }
  days <- range(day_of(x$time))
  past <- holidays[holidays >= days[1] & holidays < days[2] + days_per_curve(x)]
  if (length(past) == 0) {
    inform_user(c(
      "None of the {.arg holidays} falls within the curves, so their effect is unknown.",
      i = "Give the past holidays too, from {format_times(days[1])} on."
    ))
  }
  dates <- table(format(past, "%m-%d"))
  list(
    kind = "holidays", name = "holidays", dates = holidays, days = days_per_curve(x),
    yearly = names(dates)[dates >= 2]
  )
}

#' Sines and cosines, the slow ones in groups of their own
#' @param phase `numeric`: in rounds.
#' @param count `integer(1)`: of harmonics.
#' @noRd
harmonic_groups <- function(phase, count) {
  harmonics <- seq_len(count)
  lapply(unname(split(harmonics, findInterval(harmonics, c(2, 3, 5, 8)))), function(orders) {
    angles <- 2 * outer(phase, orders)
    structure(cbind(cospi(angles), sinpi(angles)), has_contrast = length(orders) == 1)
  })
}

#' A column for each level, of which one combination may do for most
#' @param x `vector`.
#' @param levels `vector`.
#' @noRd
level_group <- function(x, levels) structure(1 * outer(x, levels, "=="), has_contrast = TRUE)

#' The groups of terms of a calendar effect
#' @param effect `list`.
#' @param time `vector`: times of curves.
#' @noRd
calendar_groups <- function(effect, time) {
  switch(effect$kind,
    year = harmonic_groups(year_phase(time), effect$harmonics),
    week = week_groups(effect, time),
    day = {
      clock <- as.POSIXlt(time)
      harmonic_groups((clock$hour + clock$min / 60) / 24, effect$harmonics)
    },
    cycle = cycle_groups(effect, cycle_steps(effect, time)),
    holidays = holiday_groups(effect, day_of(time))
  )
}

#' A level for each weekday, and how the days' differences swing through the year
#' @inheritParams calendar_groups
#' @noRd
week_groups <- function(effect, time) {
  levels <- level_group(weekday_of(day_of(time)), effect$seen)
  apart <- matrix(levels - 1 / ncol(levels), nrow(levels))
  angle <- 2 * year_phase(time)
  c(list(levels), if (effect$follows_year) list(cbind(apart * cospi(angle), apart * sinpi(angle))))
}

#' The place of times in the year, in rounds
#' @inheritParams calendar_groups
#' @noRd
year_phase <- function(time) {
  if (time_kind(time) == "number") time %% 1 else as.double(day_of(time)) / days_in_year
}

#' How many curves after the first fitted one some times are
#' @inheritParams calendar_groups
#' @noRd
cycle_steps <- function(effect, time) {
  position <- function(time) calendar_position(time, effect$calendar)
  round((position(time) - position(effect$first)) / effect$calendar$step)
}

#' @param steps `numeric`: from `cycle_steps()`.
#' @inheritParams calendar_groups
#' @noRd
cycle_groups <- function(effect, steps) {
  period <- effect$period
  if (period %% 1 == 0 && period < 12) {
    return(list(level_group(steps %% period, seq_len(period) - 1)))
  }
  smooth <- harmonic_groups(steps / period, effect$harmonics)
  # What harmonics cannot draw, such as one curve in thirty that stands out.
  c(smooth, if (period %% 1 == 0 && period > 25 && period <= 60) {
    list(level_group(steps %% period, seq_len(period) - 1))
  })
}

#' @param days `Date` or `numeric`.
#' @inheritParams calendar_groups
#' @noRd
holiday_groups <- function(effect, days) {
  dates <- as.double(effect$dates)
  day <- as.double(days)
  if (effect$days > 1) {
    before <- function(days) findInterval(days - 0.5, dates)
    return(list(cbind(as.double(before(day + round(effect$days)) - before(day)))))
  }
  is_holiday <- function(shift) (day + shift) %in% dates
  weekday <- weekday_of(day)
  on <- is_holiday(0)
  working <- weekday < 5 & !on
  # Between a holiday and another day off, many take the day off too.
  is_off <- function(shift) is_holiday(shift) | (weekday + shift) %% 7 >= 5
  near <- Reduce(`+`, lapply(1:6, function(apart) is_holiday(apart) + is_holiday(-apart)))
  groups <- list(
    cbind(on & weekday < 5), cbind(on & weekday == 5, on & weekday == 6),
    cbind(is_holiday(1), is_holiday(-1)) & !on,
    cbind(is_holiday(1), is_holiday(-1), is_off(1) & is_off(-1)) & working,
    cbind(working * (near >= 1), working * (near >= 2), working * (near >= 3), on * (near >= 2))
  )
  if (length(effect$yearly) > 0) {
    own <- function(shift) {
      outer(format(as_day(day + shift), "%m-%d"), effect$yearly, "==") & is_holiday(shift)
    }
    groups <- c(groups, list(own(0), cbind(own(1), own(-1)) & !on))
  }
  lapply(groups, `*`, 1)
}
