# Step 4: what do the cells say?
#
# Stamps are list(day, seconds, instant): the date and the time on the clock where the data were
# taken, and, if the zone is known, the moment itself. `seconds` is NULL for plain dates.

#' Split text into its date, clock time and offset from UTC
#' @param text `character`.
#' @noRd
stamp_fields <- function(text) {
  rewrites <- c(
    # Of an interval, "01.01.2022 00:00 - 01.01.2022 01:00", the start.
    "(:[0-9]{2}[^ ]*(?: [^ ]+)?) +- +[0-9].*$" = "\\1",
    # Zones by name: (CEST), [Europe/Paris], America/Chicago.
    " ?[[(][[:alpha:]][^])]*[])]$| [A-Z][a-z]+/[[:alpha:]_/]+$" = "",
    "^([0-9]{8})[T :_]?([0-9]{2})([0-9]{2})([0-9]{2})(Z?)$" = "\\1 \\2:\\3:\\4\\5",
    "^([0-9]{8})[T :_]?([0-9]{2}):?([0-9]{2})(Z?)$" = "\\1 \\2:\\3\\4",
    "^([-0-9./]{8,10})[T :_]([0-9]{1,2})[Hh]?(Z|[-+][0-9:]+)?$" = "\\1 \\2:00\\3",
    "^([0-9]{1,2}:[0-9:]+(?: ?[AaPp][Mm])?),? ([0-9].{5,})$" = "\\2 \\1",
    "^(.*[0-9]) ([0-9]{2}:[0-9:]+(?: [A-Z]{3,4})?) ([0-9]{4})$" = "\\1 \\3 \\2",
    "([ap])[.] m[.]" = "\\1m", "(UTC|GMT)([-+])([0-9])(?![0-9])" = "\\1\\20\\3"
  )
  odd <- which(!grepl("^[-0-9./]{10}([ T][0-9]{2}:[-+0-9:.Z]+)?$", text, perl = TRUE))
  text[odd] <- rewrite(unmark_repeated_hour(text[odd]), rewrites)
  fields <- match_groups(text, paste0(
    "^(.{6,}?)(?:,? +|T|_|:)",
    "([0-9]{1,2}(?:[:.h][0-9]{2}(?:[:.][0-9]{2}(?:[.,][0-9]+)?)?(?: ?[AaPp][.]?[Mm][.]?)?",
    "| ?[AaPp][Mm])) ?(?:Uhr)?((?:Z|UTC|GMT)?(?: ?[-+][0-9]{2}(?::?[0-9]{2})?)?)(?: ?[A-Z]{3,4})?$"
  ))
  plain <- is.na(fields[, 1])
  fields[plain, 1] <- text[plain]
  fields
}

#' Hours without the mark that some files put on the one that comes twice: 2A:00, 3B, 02X
#' @param text `character`.
#' @noRd
unmark_repeated_hour <- function(text) {
  gsub("(?<![0-9])(0?[1-4])[ABXabx*](?=:|$)", "\\1", text, perl = TRUE)
}

#' Read text as stamps, with NA days for what is no date
#' @inheritParams parse_dates
#' @noRd
parse_stamps <- function(text, date_order = NULL, call = caller_env()) {
  # With their clock times taken out, a day's stamps are one string.
  taken <- cpp_take_clocks(text)
  fields <- stamp_fields(clean_text(taken$text))
  day <- as.double(parse_dates(fields[, 1], date_order, call))
  if (all(is.na(fields[, 2]))) {
    return(list(day = day[taken$index]))
  }
  # Some programs leave out the clock time at midnight.
  rest <- ifelse(is.na(fields[, 2]), 0, clock_seconds(fields[, 2]))
  day[is.na(rest)] <- NA
  seconds <- if (all(rest %in% 0)) taken$seconds else rest[taken$index] + taken$seconds
  zone <- match_groups(sub("^(Z|UTC|GMT)$", "+00", fields[, 3]), "([-+])([0-9]{2}):?([0-9]*)$")
  ahead <- 3600 * as.numeric(zone[, 2]) + 60 * as.numeric(sub("^$", "0", zone[, 3]))
  midnight <- 86400 * day - ifelse(zone[, 1] == "-", -ahead, ahead)
  instant <- if (!anyNA(midnight)) midnight[taken$index] + seconds
  list(day = day[taken$index], seconds = seconds, instant = instant)
}

#' Whether most of a column is dates, judged from a few of its cells
#' @param text `character`.
#' @noRd
looks_like_dates <- function(text) {
  text <- clean_text(spread_sample(text, 200))
  text <- spread_sample(text[!is_missing_text(text)])
  # Digits alone are a date only in the centuries in which people write them so.
  plausible <- !grepl("^[0-9.]+$", text) | grepl("^(18|19|20)[0-9]{4,12}$|[.].*[.]", text)
  length(text) > 0 && mean(is_date_text(text) & plausible) > 0.6
}

#' Whether each string is a date in some order of day and month
#' @param text `character`: cleaned.
#' @noRd
is_date_text <- function(text) {
  if (length(text) == 0) {
    return(logical())
  }
  taken <- cpp_take_clocks(text)
  fields <- date_fields(stamp_fields(taken$text)[, 1])
  valid <- lapply(c("dmy", "mdy", "ymd"), function(order) !is.na(dates_in_order(fields, order)))
  Reduce(`|`, valid)[taken$index]
}

#' Stamps from instants, on the clock of their own time zone
#' @param instants `POSIXct`.
#' @noRd
instant_stamps <- function(instants) {
  zone <- attr(instants, "tzone")[1] %||% ""
  # Spreadsheets store times as fractions of a day, which come back a hair short.
  instant <- to_milliseconds(as.double(instants))
  if (!is.finite(sum(instant))) {
    return(list(day = instant / 86400, seconds = instant))
  }
  # as.POSIXct() makes dates midnight in UTC, but lets the machine's zone show them a day early.
  if (zone == "" && instant[1] %% 86400 == 0 && all(instant %% 86400 == 0)) zone <- "UTC"
  ahead <- function(instant) {
    parts <- as.POSIXlt(.POSIXct(instant, zone))
    day <- as.double(make_date(parts$year + 1900, parts$mon + 1, parts$mday))
    round(86400 * day + 3600 * parts$hour + 60 * parts$min + parts$sec - instant)
  }
  # Only on days when the clocks change must the zone be asked about each instant.
  days <- cpp_distinct(floor(instant / 86400))
  usual <- ahead(86400 * days$values)
  offset <- replace(usual, usual != ahead(86400 * (days$values + 1)), NA)[days$index]
  changing <- which(is.na(offset))
  offset[changing] <- ahead(instant[changing])
  c(split_days(instant + offset), list(instant = instant, zone = zone))
}

#' Seconds without the errors of their arithmetic
#' @param seconds `numeric`.
#' @noRd
to_milliseconds <- function(seconds) floor(1000 * seconds + 0.5) / 1000

#' Clock times as list(day, seconds)
#' @param wall `numeric`: seconds since 1970 on the local clock.
#' @param ending `logical(1)`: does midnight close a day, rather than open it?
#' @noRd
split_days <- function(wall, ending = FALSE) {
  day <- if (ending) ceiling(wall / 86400) - 1 else floor(wall / 86400)
  list(day = day, seconds = to_milliseconds(wall - 86400 * day))
}

#' Read times of any class: stamps, or list(number) for years and counts
#' @param time `vector`: what the user has.
#' @param spec `list`: the user's arguments; see `build_curves()`.
#' @noRd
read_times <- function(time, spec) {
  time <- plain_times(time)
  stamps <- if (inherits(time, "POSIXct")) {
    instant_stamps(time)
  } else if (inherits(time, "Date")) {
    list(day = floor(as.double(time)))
  } else if (is.numeric(time)) {
    number_times(as.vector(time), spec)
  } else if (is.character(time)) {
    text_times(time, spec)
  } else {
    abort_user(
      "{.arg time} must be dates, date-times or numbers, not {describe_value(time)}.",
      call = spec$call
    )
  }
  if (!is.finite(sum(as.double(stamps$day %||% stamps$number)))) {
    unread <- which(!is.finite(stamps$day %||% stamps$number))
    abort_user(c(
      "{length(unread)} time{?s} {?is/are} missing or cannot be read.",
      i = "The first is {.val {as.character(time[unread[1]])}}, in row {unread[1]} of the data.",
      i = "Correct or remove such rows. Dates such as 2024-03-31 14:00 are always understood."
    ), call = spec$call)
  }
  stamps
}

#' Times in the classes of base R
#' @inheritParams read_times
#' @noRd
plain_times <- function(time) {
  if (inherits(time, c("yearmon", "yearqtr"))) {
    month_start(round(12 * as.double(unclass(time))))
  } else if (inherits(time, c("yearmonth", "yearquarter", "yearweek"))) {
    as_day(unlist(unclass(time)))
  } else if (inherits(time, "POSIXlt")) {
    as.POSIXct(time)
  } else if (is.factor(time) || inherits(time, "integer64")) {
    as.character(time)
  } else {
    time
  }
}

#' As `read_times()`, for text
#' @inheritParams read_times
#' @noRd
text_times <- function(time, spec) {
  years <- span_starts(time)
  if (!is.null(years)) {
    return(list(number = years))
  }
  if (!looks_like_dates(time)) {
    plain <- cpp_plain_numbers(time, ".")
    odd <- chartr(",", ".", clean_text(time[plain$others]))
    numbers <- replace(plain$values, plain$others, as_number(without_flag(odd)))
    if (mean(is.na(numbers)) < 0.5) {
      note_left_out(odd[odd != without_flag(odd)], "flag", "after a time, and kept the time")
      return(number_times(numbers, spec))
    }
  }
  parse_stamps(time, spec$date_order, spec$call)
}

#' The first years of spans such as 1990/91 or 1950-1954, or NULL unless all are such spans
#' @param text `character`.
#' @noRd
span_starts <- function(text) {
  parts <- match_all(text, "^(1[6-9][0-9]{2}|2[01][0-9]{2}) ?[-/] ?([0-9]{2}|[0-9]{4})$")
  first <- as.numeric(parts[, 1])
  lengths <- unique((as.numeric(parts[, 2]) - first) %% 100)
  if (length(lengths) == 1 && lengths %in% 1:10 && length(unique(first)) > 1) first
}

#' As `read_times()`, for numbers, which may be dates or Unix time
#' @inheritParams read_times
#' @noRd
number_times <- function(time, spec) {
  if (all(is.finite(time) & time >= 180001)) {
    dated <- looks_like_dates(format_numbers(spread_sample(time), 15))
    stamps <- if (dated) parse_stamps(format_numbers(time, 15), "ymd", spec$call)
    if (!is.null(stamps) && !anyNA(stamps$day)) {
      return(stamps)
    }
    for (per_second in c(1, 1000)) {
      if (min(time) > 3e8 * per_second && max(time) < 4e9 * per_second) {
        add_note("Read the times as Unix time, in UTC.")
        return(instant_stamps(.POSIXct(time / per_second, "UTC")))
      }
    }
  }
  list(number = time)
}

#' The time of each curve, when each row is a curve
#' @param stamps `list`: from `read_times()`.
#' @noRd
curve_times <- function(stamps) {
  if (is.null(stamps$day)) {
    return(stamps$number)
  }
  seconds <- stamps$seconds %||% 0
  spread <- max(seconds) - min(seconds)
  if (spread == 0 || (spread <= 3600 && !anyDuplicated(stamps$day))) {
    return(as_day(stamps$day))
  }
  # Midnights of a zone with summer time, shown in another zone, fall on either side of the date.
  midnights <- spread == 82800 && all(spread_sample(seconds, 1000) %in% c(0, 82800))
  if (midnights && !anyDuplicated(day <- stamps$day + (seconds == 82800))) {
    return(as_day(day))
  }
  .POSIXct(stamps$instant %||% (86400 * stamps$day + stamps$seconds), stamps$zone %||% "UTC")
}
