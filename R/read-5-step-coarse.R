# The user's own grid: `step` and `aggregate`.

step_units <- c(
  second = 1, minute = 60, hour = 3600, day = 86400, week = 604800, month = 2629800,
  quarter = 7889400
)
aggregates <- list(
  mean = mean.default, median = stats::median, sum = sum, min = min, max = max, count = length,
  first = function(x) x[1], last = function(x) x[length(x)]
)

#' The user's step in seconds, or NULL
#' @param spec `list`: the user's arguments.
#' @param unit `numeric(1)`: the seconds that a bare number counts.
#' @noRd
step_size <- function(spec, unit = 1) {
  step <- spec$step
  if (rlang::is_string(step)) {
    parts <- match_groups(tolower(trimws(step)), "^([0-9]*[.]?[0-9]*) *([a-z]+?)s?$")
    name <- pmatch(sub("^m$", "min", sub("^hr$", "h", parts[2])), names(step_units))
    step <- as_number(sub("^$", "1", parts[1])) * unname(step_units[name])
  } else if (inherits(step, "difftime")) {
    step <- as.double(step, units = "secs")
  } else if (is.numeric(step)) {
    step <- step * unit
  }
  if (!is.null(step) && !(is_number(step) && step > 0)) {
    abort_user(c(
      "{.arg step} must be one positive number or span of time, not {describe_value(spec$step)}.",
      i = "Write a span as {.or {.val {c('15 min', '2 hours', 'day', 'week', 'month')}}}."
    ), call = spec$call)
  }
  step
}

#' Readings at the user's step; counts and sums of events get a zero in each step that has none
#' @param readings `list`: on their own points.
#' @inheritParams coarse_places
#' @noRd
coarse_readings <- function(readings, step, ending, spec) {
  days <- cpp_distinct(split_days(readings$place, ending)$day)$values
  readings$place <- coarse_places(readings$place, step, ending, spec)
  if (!readings$events || !rlang::is_string(spec$aggregate, c("count", "sum"))) {
    return(readings)
  }
  if (step >= 86400 || find_calendar(as_day(days))$unit != "business day") {
    check_time_span(as_day(days), diff(days) / max(step / 3600, 1), spec$call)
    days <- min(days):max(days)
  }
  ticks <- seq(0, 86399.999, by = min(step, 86400)) + ending * min(step, 86400)
  steps <- coarse_places(outer(ticks, 86400 * days, "+"), step, ending, spec)
  empty <- setdiff(steps, readings$place)
  if (length(empty) > 0) add_note("Put zero in ", count_of(length(empty), "empty step"), ".")
  nothing <- matrix(c(count = NA, sum = 0)[spec$aggregate], length(empty), ncol(readings$values))
  list(place = c(readings$place, empty), values = rbind(readings$values, nothing), events = TRUE)
}

#' The start of the step that holds each time; or its end, if times mark the end
#' @param wall `numeric`: seconds since 1970 on the local clock.
#' @param step `numeric(1)`: in seconds.
#' @inheritParams split_days
#' @inheritParams step_size
#' @noRd
coarse_places <- function(wall, step, ending, spec) {
  months <- step / step_units[["month"]]
  if (!any(c(86400 / step, step / 86400, months) %% 1 == 0)) {
    abort_user(c(
      "{.arg step} must divide a day or be whole days or months, not {describe_value(spec$step)}.",
      i = "A bare number is seconds, or days if the times are dates."
    ), call = spec$call)
  }
  if (step < 86400) {
    return(coarse_points(wall, step, ending))
  }
  days <- cpp_distinct(split_days(wall, ending)$day)
  day <- days$values
  if (months %% 1 == 0) day <- as.double(month_start(coarse_points(month_of(day), months)))
  # Other numbers of days are counted from the start of each curve, when it is folded.
  86400 * (day - if (step == 604800) weekday_of(day) else 0)[days$index]
}

#' Numbers rounded down to a step, or up
#' @param x `numeric`.
#' @param step `numeric(1)`.
#' @param up `logical(1)`.
#' @noRd
coarse_points <- function(x, step, up = FALSE) {
  step * if (up) ceiling(x / step - 1e-7) else floor(x / step + 1e-7)
}

#' A domain at the user's step, as list(domain, column) with the new column of each old one
#' @param domain `list`.
#' @inheritParams step_size
#' @noRd
coarse_domain <- function(domain, spec) {
  grid <- domain$grid
  if (is.null(spec$step)) {
    return(list(domain = domain, column = seq_along(grid)))
  }
  hours <- grepl("^hour", tolower(c(domain$axis, "")[1])) && !is.numeric(spec$step)
  if (!hours && !is.numeric(spec$step) || !is.null(domain$shape)) {
    abort_user(c(
      "{.arg step} cannot be {describe_value(spec$step)} on a grid of {describe_grid(domain)}.",
      i = "Give a number in the units of the grid. A surface needs a long table for that."
    ), call = spec$call)
  }
  step <- step_size(spec) / if (hours) 3600 else 1
  # A grid that starts one step after zero, as hours 1 to 24 do, names the ends of its intervals.
  ending <- spec$hour_ending %||% isTRUE(is_even(c(0, grid)) && min(grid) > 0)
  points <- cpp_distinct(coarse_points(grid, step, ending))
  labels <- if (hours) clock_labels(3600 * points$values) else grid_labels(points$values)
  coarse <- c(new_domain(points$values, labels, domain$axis), quantity = domain$quantity)
  list(domain = coarse, column = points$index)
}

#' Curves at the user's step, with the rows of each time combined
#' @param x `curves`.
#' @inheritParams step_size
#' @noRd
with_step <- function(x, spec) {
  if (is.null(spec$step %||% spec$aggregate)) {
    return(x)
  }
  bind_variables(lapply(split_variables(x), function(part) {
    coarse <- coarse_domain(part$domain, spec)
    time <- unique(x$time)
    row <- rep(match(x$time, time), ncol(part))
    column <- rep(coarse$column, each = nrow(x))
    place_values(cbind(value = c(part$values)), row, column, time, coarse$domain, spec, Inf)
  }))
}
