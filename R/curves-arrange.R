#' Sort curves by time, and give every absent time a missing curve
#' @param x `curves`: with times in any order.
#' @param calendar `list` or `NULL`: the calendar to follow, if the times allow it.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
arrange_curves <- function(x, calendar = NULL, call = caller_env()) {
  if (is.unsorted(unclass(x$time), strictly = TRUE)) {
    if (anyDuplicated(x$time)) {
      abort_duplicates(format_times(sort(unique(x$time[duplicated(x$time)]))), call)
    }
    x <- take_curves(x, order(x$time))
    add_note("Sorted the rows by time.")
  }
  x$thinned <- NULL
  if (is.null(calendar) || !follows_calendar(x$time, calendar)) {
    calendar <- find_calendar(x$time)
  }
  if (isTRUE(calendar$uneven)) {
    add_note("The times are unevenly spaced; the curves are taken as consecutive.")
  }
  x$calendar <- calendar
  if (has_times(x)) fill_calendar(x, calendar, call = call) else x
}

#' Refuse times that occur more than once
#' @param repeated `character`: those times.
#' @inheritParams arrange_curves
#' @noRd
abort_duplicates <- function(repeated, call) {
  abort_user(c(
    "{length(repeated)} time{?s} occur{?s/} more than once: {first_few(repeated, 5)}.",
    i = "Their values differ. Correct them, or say as {.arg aggregate} how to combine them.",
    i = "If the table holds several series, name the column that tells them apart as {.arg key}.",
    i = "If each row is one point of a curve, name the column of points as {.arg grid}."
  ), call = call)
}

#' Whether times lie on a calendar
#' @param time `vector`: ascending and distinct.
#' @param calendar `list`.
#' @noRd
follows_calendar <- function(time, calendar) {
  kind <- if (calendar$unit %in% c("number", "second")) calendar$unit else "day"
  if (time_kind(time) != kind) {
    return(FALSE)
  }
  steps <- diff(calendar_position(time, calendar)) / calendar$step
  if (calendar$unit == "business day") {
    return(mean(weekday_of(time) %in% (calendar$open %||% 0:4)) > 0.8)
  }
  isTRUE(calendar$uneven) || all(abs(steps - round(steps)) <= 0.02 * round(steps))
}

#' Insert a missing curve at each time of the calendar that has none
#' @inheritParams arrange_curves
#' @param from `integer(1)`: the row before which nothing is absent.
#' @noRd
fill_calendar <- function(x, calendar, from = 1, call = caller_env()) {
  if (isTRUE(calendar$uneven)) {
    return(x)
  }
  steps <- calendar_steps(x$time, calendar)
  steps[seq_len(from - 1)] <- 1
  holiday <- calendar$unit == "business day" & steps > 1 & steps <= longest_holiday + 1
  if (any(holiday)) {
    add_note("Took ", count_of(sum(steps[holiday] - 1), "absent weekday"), " as holidays.")
    steps[holiday] <- 1
  }
  if (all(steps == 1)) {
    return(x)
  }
  check_time_span(x$time, steps, call)
  steps <- c(steps, 1)
  source <- rep(seq_along(steps), steps)
  ahead <- sequence(steps) - 1
  absent <- ahead > 0
  time <- x$time[source]
  wanted <- calendar_position(time[absent], calendar) + ahead[absent] * calendar$step
  time[absent] <- calendar_time(wanted, calendar, x$time)
  add_note(
    "Added ", count_of(sum(absent), "missing curve"), " where there are no data: ",
    first_few(format_times(time[absent])), "."
  )
  curves_like(x, x$values[replace(source, absent, NA), , drop = FALSE], time)
}

#' Refuse times that would give almost nothing but missing curves, as a mistyped year does
#' @param time `vector`: ascending.
#' @param steps `numeric`: the calendar steps between them.
#' @inheritParams arrange_curves
#' @noRd
check_time_span <- function(time, steps, call) {
  if (sum(steps) > 10 * length(time) + 1000) {
    abort_user(c(
      "The times jump from {paste(format_times(time[which.max(steps) + 0:1]), collapse = ' to ')}.",
      i = "Nearly all curves would be missing. Correct that time, or keep one stretch."
    ), call = call)
  }
}
