#' Clock times as text
#' @param seconds `numeric`: since midnight.
#' @noRd
clock_labels <- function(seconds) {
  seconds <- round(seconds, 3)
  labels <- sprintf("%02.0f:%02.0f", seconds %/% 3600, seconds %/% 60 %% 60)
  if (all(seconds %% 60 == 0, na.rm = TRUE)) labels else sprintf("%s:%02g", labels, seconds %% 60)
}

#' The day that each value of a series belongs to, and its time on that day's clock
#'
#' Gives list(day, seconds, ending), where `ending` says that midnight closes a day.
#' @inheritParams fold_series
#' @noRd
wall_clock <- function(stamps, time_columns, spec) {
  timed <- time_kind(curve_times(stamps)) == "second"
  wall <- 86400 * stamps$day
  if (timed) {
    stamps$seconds <- closing_midnights(stamps)
    wall <- snap_to_step(wall + stamps$seconds)
  }
  check_repeats(wall, stamps, timed, spec)
  # A repeated hour steps back by itself.
  if (any(diff(wall) < 0 & !duplicated(wall)[-1])) {
    add_note("Sorted the rows by time.")
  }
  if (!timed) {
    return(list(day = stamps$day, ending = FALSE))
  }
  ending <- spec$hour_ending %||% stamps_end_intervals(wall, stamps, time_columns)
  day <- if (ending) ceiling(wall / 86400) - 1 else wall %/% 86400
  list(day = day, seconds = round(wall - 86400 * day, 3), ending = ending)
}

#' Clock times with 00:00 as 24:00, if it always follows the evening of its own date
#' @inheritParams fold_series
#' @noRd
closing_midnights <- function(stamps) {
  seconds <- stamps$seconds
  midnight <- which(seconds == 0)
  direction <- sign(stats::median(diff(86400 * stamps$day + seconds)))
  before <- match(midnight - direction, seq_along(seconds))
  closes <- stamps$day[before] == stamps$day[midnight] & seconds[before] == max(seconds)
  if (length(midnight) > 1 && mean(closes %in% TRUE) > 0.9) {
    add_note("Took 00:00 as 24:00, since it comes last on each date.")
    seconds[midnight] <- 86400
  }
  seconds
}

#' Round the stamps of a logger that is a little early or late
#' @param wall `numeric`: seconds since 1970 on the local clock.
#' @noRd
snap_to_step <- function(wall) {
  usual <- stats::median(diff(sort(unique(wall))))
  steps <- c(1, 2, 5, 10, 15, 20, 30, 60 * c(1, 2, 3, 5, 6, 10, 15, 20, 30, 60 * c(1:4, 6, 8, 12)))
  step <- steps[which.min(abs(log(steps / usual)))]
  rounded <- step * round(wall / step)
  off <- abs(wall - rounded)
  if (length(step) == 0 || length(unique(off)) == 1 || max(off) > step / 10) {
    return(wall)
  }
  if (max(off) > 1) {
    add_note("Rounded the times to the nearest ", clock_labels(step), ".")
  }
  rounded
}

#' Whether stamps mark the end of their interval, so that midnight belongs to the day before
#' @inheritParams snap_to_step
#' @inheritParams fold_series
#' @noRd
stamps_end_intervals <- function(wall, stamps, time_columns) {
  if (isTRUE(stamps$numbered) || any(stamps$seconds == 86400)) {
    return(TRUE)
  }
  step <- stats::median(diff(sort(unique(wall))))
  whole_days <- min(wall) %% 86400 == step && max(wall) %% 86400 == 0
  named <- any(names_an_end(as.character(time_columns)))
  ending <- isTRUE(whole_days) || (named && min(wall) %% 86400 != 0)
  if (ending) {
    add_note("Took each time as the end of its interval, so midnight closes a day.")
  }
  ending
}

#' Refuse repeated times, except for the hour that comes twice when clocks go back
#' @inheritParams stamps_end_intervals
#' @param timed `logical(1)`: do the stamps have times of day?
#' @noRd
check_repeats <- function(wall, stamps, timed, spec) {
  repeated <- which(duplicated(wall))
  explained <- timed & is_repeated_hour(wall[repeated], spec$tz)
  if (!is.null(stamps$instant)) {
    # Written offsets are to be trusted, but as.POSIXct() gives both hours the same instant.
    rows <- which(wall %in% wall[repeated])
    distinct <- !duplicated(paste(wall[rows], round(stamps$instant[rows] / 1800)))
    distinct <- distinct[match(repeated, rows)]
    explained <- distinct | (explained & !is.null(stamps$zone))
  }
  if (!all(explained)) {
    wrong <- sort(unique(wall[repeated[!explained]]))
    wrong <- if (timed) .POSIXct(wrong, "UTC") else as_day(wrong / 86400)
    abort_duplicates(format_times(wrong), spec$call)
  }
  note_repeated_hours(as_day(wall[repeated] %/% 86400))
}
