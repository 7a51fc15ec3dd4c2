#' Seconds since midnight from clock times or intervals of any class; numbers are hours, or hhmm
#' @inheritParams looks_like_clock
#' @noRd
column_seconds <- function(column) {
  if (inherits(column, "POSIXct")) {
    return(instant_stamps(column)$seconds)
  }
  if (inherits(column, c("difftime", "ITime"))) {
    return(as.double(column, units = "secs"))
  }
  distinct <- unique(column)
  text <- unmark_repeated_hour(clean_text(as.character(distinct)))
  text <- sub("(?<=[0-9Mm]) ?(-|to) ?[0-9].*$", "", text, perl = TRUE)
  seconds <- clock_seconds(text)
  hours <- as_number(text)
  if (!anyNA(hours) && (anyNA(seconds) || !is_even(unique(seconds)))) {
    if (max(hours) >= 100 && all(hours %% 100 < 60)) hours <- hours %/% 100 + hours %% 100 / 60
    seconds <- replace(round(3600 * hours), hours < 0 | hours > 24, NA)
  }
  seconds[match(column, distinct)]
}

#' Stamps from the columns that the time is spread over
#' @param columns `list`: a date and perhaps a clock time; or year, month, day, hour and minute.
#' @inheritParams table_times
#' @noRd
column_stamps <- function(columns, spec) {
  first <- named_times(columns[[1]], tolower(names(columns)[1]), spec)
  if (length(columns) == 1 || is.null(first$number)) {
    return(add_clock(first, columns[-1], spec))
  }
  if (grepl(paste(year_part_names, collapse = "|"), tolower(names(columns)[2]))) {
    dates <- year_part_dates(first$number, columns[2])
    return(add_clock(read_times(dates, spec), columns[-(1:2)], spec))
  }
  group <- row_groups(utils::head(columns, 3))
  rows <- match(seq_len(max(group)), group)
  parts <- lapply(take_rows(columns, rows), function(part) clean_text(as.character(part)))
  named <- month_number(tolower(parts[[2]]))
  year <- if (all(first$number < 100)) full_years(first$number[rows]) else first$number[rows]
  day <- if (length(parts) > 2) parts[[3]] else 1
  dates <- paste(year, ifelse(is.na(named), parts[[2]], named), day, sep = "-")
  add_clock(read_times(dates[group], spec), columns[-(1:3)], spec)
}

#' Read a column of times whose name may tell that 202401 is a week, or 45292 a day
#' @param time `vector`.
#' @param name `character(1)`: in lower case.
#' @inheritParams table_times
#' @noRd
named_times <- function(time, name, spec) {
  if (grepl("week|woche", name) && !is.object(time)) {
    time <- sub("^([0-9]{4})[-/]?([0-9]{2})$", "\\1-W\\2", time)
  }
  stamps <- read_times(time, spec)
  days <- stamps$number
  if (is.null(days) || !grepl(date_names, name) || !all(days > 10000 & days < 80000)) {
    return(stamps)
  }
  add_note("Read the times as a spreadsheet's day numbers.")
  instant_stamps(.POSIXct(round(86400 * (days - 25569)), "UTC"))
}

#' Dates from years and their quarter, ISO week or day; NA where there is no such date
#' @param year `vector`.
#' @param part `list`: one column, whose name says which it is.
#' @noRd
year_part_dates <- function(year, part) {
  year <- as_number(sub("^[QqWw]", "", year))
  count <- as_number(sub("^[QqWw]", "", part[[1]]))
  is_part <- function(name) grepl(year_part_names[[name]], tolower(names(part)))
  if (is_part("day")) {
    date <- make_date(year, 1) + (count - 1)
    return(replace(date, !(count %in% 1:366 & date < month_start(12 * year + 12)), NA))
  }
  if (is_part("week")) week_start(year, count) else make_date(year, 3 * count - 2)
}

#' Give dates their time of day
#' @param stamps `list`: from `read_times()`.
#' @param clock `list`: no column, a clock time, or hours and minutes.
#' @inheritParams table_times
#' @noRd
add_clock <- function(stamps, clock, spec) {
  if (length(clock) == 0) {
    return(stamps)
  }
  if (length(clock) == 2 && grepl(interval_names, tolower(names(clock)[2]))) {
    # An hour and an interval within it number the periods of the day, from 1.
    hour <- as_number(clock[[1]])
    interval <- as_number(clock[[2]])
    per_hour <- intersect(max(interval, length(unique(spec$points)) / 24), c(2, 4, 12))[1]
    clock <- replace(clock[1], 1, list(per_hour * (hour - all(hour != 0)) + interval))
  }
  periods <- if (length(clock) == 1) clock_periods(stamps$day, clock[[1]], spec)
  if (!is.null(periods)) {
    return(list(day = stamps$day, seconds = periods$step * periods$number, numbered = TRUE))
  }
  seconds <- column_seconds(clock[[1]])
  if (length(clock) > 1) seconds <- seconds + 60 * as_number(clock[[2]])
  row <- which(is.na(seconds) | seconds < 0 | seconds > 86400)[1]
  if (!is.na(row)) {
    abort_user(c(
      "Column {.val {names(clock)[1]}} must hold times of day such as 14:00.",
      i = "Row {row} of the data holds {.val {as.character(clock[[1]][row])}}."
    ), call = spec$call)
  }
  list(day = stamps$day, seconds = seconds)
}

#' Stamps on the clock of the time zone that the user asked for
#' @param columns `character`: the names of the columns that gave them.
#' @inheritParams add_clock
#' @noRd
in_zone <- function(stamps, columns, spec) {
  if (is.null(spec$tz) || is.null(stamps$seconds)) {
    return(stamps)
  }
  if (is.null(stamps$instant) && !any(names_utc(columns))) {
    add_note("The times name no zone, so they were taken to be in ", spec$tz, " already.")
    return(stamps)
  }
  instant_stamps(.POSIXct(stamps$instant %||% (86400 * stamps$day + stamps$seconds), spec$tz))
}
