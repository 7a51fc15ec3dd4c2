#' Clock times with 00:00 as 24:00, if it always follows the evening of its own date
#' @inheritParams fold_series
#' @noRd
closing_midnights <- function(stamps) {
  seconds <- stamps$seconds
  midnight <- which(seconds == 0)
  first <- seq_len(min(length(seconds), 1000))
  direction <- sign(stats::median(diff(86400 * stamps$day[first] + seconds[first])))
  before <- replace(midnight - direction, midnight == direction, NA)
  closes <- stamps$day[before] == stamps$day[midnight] & seconds[before] == max(seconds)
  if (length(midnight) > 1 && mean(closes %in% TRUE) > 0.9) {
    add_note("Took 00:00 as 24:00, since it comes last on each date.")
    seconds[midnight] <- 86400
  }
  seconds
}

#' Whether stamps mark the end of their interval, so that midnight belongs to the day before
#' @param wall `numeric`: their places.
#' @inheritParams fold_series
#' @noRd
ends_intervals <- function(wall, stamps, time_columns) {
  if (isTRUE(stamps$numbered) || max(stamps$seconds) == 86400) {
    return(TRUE)
  }
  start <- min(wall) %% 86400
  whole_days <- max(wall) %% 86400 == 0 && isTRUE(start == stats::median(diff(unique(wall))))
  ending <- whole_days || (any(names_an_end(as.character(time_columns))) && start != 0)
  if (ending) add_note("Took each time as the end of its interval, so midnight closes a day.")
  ending
}

# Between them these zones change their clocks on every date that a large country has.
changing_zones <- c(
  "Europe/Berlin", "Europe/London", "America/New_York", "Australia/Sydney", "Pacific/Auckland",
  "Europe/Moscow", "America/Mexico_City", "America/Sao_Paulo", "America/Santiago",
  "America/Asuncion", "Asia/Jerusalem", "Asia/Tehran", "Asia/Amman", "Africa/Cairo",
  "Africa/Casablanca", "Europe/Istanbul"
)

#' The instant at which a zone's clock shows some hour
#' @param day `numeric`: days since 1970.
#' @param hour `character(1)`: such as "12:00".
#' @param zone `character(1)`.
#' @noRd
zone_instant <- function(day, hour, zone) {
  as.double(as.POSIXct(paste(as_day(day), hour), format = "%Y-%m-%d %H:%M", tz = zone))
}

#' Whether repeats are those of one hour, in a night when clocks go back
#' @param wall `numeric`: the clock time of each repeat, in seconds since 1970.
#' @param tz `character(1)` or `NULL`: the user's zone; otherwise any will do.
#' @noRd
is_repeated_hour <- function(wall, tz = NULL) {
  night <- (wall + 3600) %/% 86400
  possible <- wall - 86400 * night <= 4 * 3600 & !wall %in% wall[duplicated(wall)] &
    abs(night) < 1e5
  for (rows in split(seq_along(wall), replace(night, !night %in% night[possible], NA))) {
    goes_back <- function(zone) diff(zone_instant(night[rows[1]] - 1:0, "12:00", zone)) > 86400
    possible[rows] <- all(possible[rows]) && diff(range(wall[rows])) < 3600 &&
      !is.null(Find(goes_back, c(tz, changing_zones)))
  }
  possible
}

#' Say that repeated hours were averaged
#' @param days `Date`: their days.
#' @noRd
note_repeated_hours <- function(days) {
  if (length(days) > 0) {
    days <- format(sort(unique(days)))
    add_note("Averaged the hour that repeats when clocks go back (", first_few(days), ").")
  }
}

#' Periods that are counted from midnight, numbered by the clock instead
#'
#' Markets count the hours of a day up to 23, 24 or 25, and likewise its halves and quarters. Gives
#' list(number, step), with the step in seconds, or NULL if the numbers are no such periods.
#' @param day `numeric`: the date of each.
#' @param number `vector`: its period.
#' @param spec `list`: the user's arguments.
#' @noRd
clock_periods <- function(day, number, spec) {
  number <- as_number(if (!is.object(number)) number)
  if (length(number) == 0 || !all(number %in% 1:300)) {
    return(NULL)
  }
  days <- unique(day)
  row <- match(day, days)
  last <- c(tapply(number, row, max))
  fitted <- length(unique(spec$points))
  per_day <- intersect(c(fitted, which.max(tabulate(last))), c(24, 48, 96, 288))[1]
  if (is.na(per_day)) {
    return(NULL)
  }
  step <- 86400 / per_day
  # Of the large markets, Britain's is the one that counts half hours.
  zones <- spec$tz %||% c(if (per_day == 48) "Europe/London", changing_zones)
  explains_days <- function(zone) {
    seconds <- zone_instant(days + 1, "00:00", zone) - zone_instant(days, "00:00", zone)
    changes <- which(seconds != 86400)
    length(changes) > 0 && all(last[changes] * step == seconds[changes])
  }
  zone <- if (any(abs(last - per_day) * step == 3600)) Find(explains_days, zones)
  if (!is.null(zone)) {
    starts <- zone_instant(days, "00:00", zone)[row] + step * (number - 1)
    clock <- instant_stamps(.POSIXct(starts, zone))
    number <- 1 + (86400 * (clock$day - day) + clock$seconds) / step
    add_note("Put the numbered periods on the clock of ", zone, "; `tz` overrides that.")
  }
  if (isTRUE(all(number <= per_day))) list(number = number, step = step)
}

#' Wide days with a 25th hour, or an hour 3A and 3B, as days of 24 hours; other curves as they are
#' @param x `curves`: as the table has them.
#' @inheritParams clock_periods
#' @noRd
merge_extra_hour <- function(x, spec) {
  per_day <- ncol(x) * 24 / 25
  labels <- unmark_repeated_hour(x$domain$labels)
  hourly <- all(per_day %in% c(24, 48, 96), time_kind(x$time) == "day", is.null(spec$grid))
  if (!hourly || anyDuplicated(x$time)) {
    return(x)
  }
  cells <- which(!is.na(x$values), arr.ind = TRUE)
  column <- if (anyDuplicated(labels)) {
    match(labels, unique(labels))[cells[, 2]]
  } else if (is_counting(x$domain$grid)) {
    periods <- clock_periods(as.double(x$time)[cells[, 1]], cells[, 2], spec)
    if (identical(periods$step, 86400 / per_day)) periods$number
  }
  if (length(column) == 0 || max(column) != per_day) {
    return(x)
  }
  if (max(cells[, 2]) <= per_day) {
    add_note("Left out the 25th hour, which is empty.")
  }
  note_repeated_hours(x$time[cells[duplicated(cbind(cells[, 1], column)), 1]])
  domain <- header_domain(unique(labels)[seq_len(per_day)])
  place_values(cbind(value = x$values[cells]), cells[, 1], column, x$time, domain, padding = Inf)
}
