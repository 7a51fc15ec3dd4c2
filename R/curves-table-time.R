# Column names, in lower case, that people give to times and their parts.
date_names <- "date|datum|fecha|time|zeit|^data$|^day$|^ds$"
time_names <- c(
  "time", "date", "year", "yr", "jahr", "jaar", "annee", "month", "quarter", "week", "day",
  "period", "index", "timestamp", "datetime", "datum"
)
part_names <- c(
  year = "^(year|yr|yy|yyyy|jahr|jaar|ann.e|a.o)$",
  month = "^(month|mon?|mm|monat|maand|mois|mes)$",
  day = "^(day|dy|dd|tag|dag|jour|d.a)$",
  hour = "^(hours?|hr|hh|he|hour.?(ending|beginning|of.?day)|hr.?end|stunde|uur|heure|[h]?ora)$",
  minute = "^(minutes?|min)$"
)

#' The times of a table's rows, as list(stamps, columns): `columns` are those that they use up
#' @param table `list`: named columns.
#' @param free `character`: the columns that are not the values or the grid.
#' @param spec `list`: the user's arguments.
#' @noRd
table_times <- function(table, free, spec) {
  n <- length(table[[1]])
  if (!is.null(spec$time) && !names_columns(spec$time, table)) {
    return(list(stamps = given_times(n, spec), columns = Filter(function(name) {
      holds_dates(table[[name]])
    }, free)))
  }
  columns <- if (is.null(spec$time)) find_time(table[free]) else pick_columns(table, "time", spec)
  if (length(columns) == 0) {
    return(NULL)
  }
  stamps <- column_stamps(table[columns], spec)
  lacks_clock <- !is.null(stamps$day) && length(unique(stamps$seconds)) <= 1
  if (lacks_clock && is.null(spec$grid) && anyDuplicated(stamps$day)) {
    clock <- find_clock(table[setdiff(free, columns)])
    stamps <- add_clock(stamps, table[clock], spec)
    columns <- c(columns, clock)
  }
  list(stamps = in_zone(stamps, spec), columns = columns)
}

#' Whether an argument names columns, rather than holding a value for each row
#' @param given `any`: the argument.
#' @inheritParams table_times
#' @noRd
names_columns <- function(given, table) {
  if (is.character(given) && length(given) <= 6 && all(given %in% names(table))) {
    return(TRUE)
  }
  length(given) != length(table[[1]]) &&
    (is.character(given) && length(given) <= 6 || is.numeric(given) && length(given) == 1)
}

holds_dates <- function(column) {
  inherits(column, c("Date", "POSIXct")) || (is.character(column) && looks_like_dates(column))
}

#' The columns that hold the date: one, or its year, month and day; or none
#' @inheritParams table_times
#' @noRd
find_time <- function(table) {
  names <- tolower(names(table))
  # In a very wide table the time stands at one end.
  near <- ends_of(length(table), 40)
  dated <- near[vapply(table[near], function(column) {
    holds_dates(if (is.numeric(column)) format_numbers(spread_sample(column), 15) else column)
  }, logical(1))]
  # Large counts can pass for 200103, so digits alone need a telling name or the first place.
  digits <- vapply(table[dated], function(column) {
    !is.object(column) && all(grepl("^[0-9]*$", stats::na.omit(spread_sample(column))))
  }, logical(1))
  dated <- dated[!digits | dated == 1 | grepl(paste0(date_names, "|yyyy|month"), names[dated])]
  if (length(dated) > 0) {
    return(names(table)[finest_time(table, dated)])
  }
  parts <- vapply(part_names[1:3], function(pattern) grep(pattern, names)[1], integer(1))
  parts <- parts[cumsum(is.na(parts)) == 0]
  named <- c(which(names %in% time_names), grep("date|stamp", names))
  names(table)[if (length(parts) > 0) parts else utils::head(named, 1)]
}

#' Of several columns of dates, the first that is about as fine as any, and a start if possible
#' @inheritParams table_times
#' @param dated `integer`: their positions.
#' @noRd
finest_time <- function(table, dated) {
  if (length(dated) == 1) {
    return(dated)
  }
  distinct <- vapply(table[dated], function(column) length(unique(column)), integer(1))
  # Spreadsheets give a bare clock time the date 1899-12-31.
  distinct[vapply(table[dated], looks_like_clock, logical(1))] <- 0
  fine <- dated[distinct >= 0.9 * max(distinct)]
  chosen <- fine[which.min(names_an_end(names(table)[fine]))]
  add_note("Took the time from column \"", names(table)[chosen], "\".")
  chosen
}

#' Whether a column holds times of day
#' @param column `vector`.
#' @noRd
looks_like_clock <- function(column) {
  if (is.character(column)) {
    text <- clean_text(spread_sample(column))
    # 18.30 may as well be a measurement.
    return(mean(!is.na(column_seconds(text)) & !grepl("^[0-9]*[.]?[0-9]*$", text)) > 0.6)
  }
  inherits(column, c("difftime", "ITime")) ||
    (inherits(column, "POSIXct") && isTRUE(diff(range(as.double(column))) <= 86400))
}

#' The columns that hold the time of day: one, or its hour and minute; or none
#' @inheritParams table_times
#' @noRd
find_clock <- function(table) {
  names <- tolower(names(table))
  clocks <- which(vapply(table, looks_like_clock, logical(1)))
  if (length(clocks) > 0) {
    return(names(table)[clocks[which.min(names_an_end(names(table)[clocks]))]])
  }
  hour <- c(grep(part_names[["hour"]], names), which(names %in% c("time", "zeit", "uhrzeit")))[1]
  if (is.na(hour) || anyNA(column_seconds(table[[hour]]))) {
    return(character())
  }
  minute <- Filter(function(j) {
    minutes <- unique(suppressWarnings(as.numeric(table[[j]])))
    all(minutes %in% 0:59) && is_even(minutes)
  }, grep(part_names[["minute"]], names))
  names(table)[c(hour, utils::head(minute, 1))]
}

#' Whether column names speak of the end of an interval
#' @param names `character`.
#' @noRd
names_an_end <- function(names) {
  words <- gsub("([a-z])([A-Z])", "\\1 \\2", clean_text(names))
  grepl(
    "(^|[^a-z])(end|ending|ende|eind|fin|to|bis|tot|until|he|hourending)($|[^a-z])", tolower(words)
  )
}

#' Seconds since midnight from a column of any class; numbers are hours, or hhmm
#' @inheritParams looks_like_clock
#' @noRd
column_seconds <- function(column) {
  if (inherits(column, "POSIXct")) {
    return(instant_stamps(column)$seconds)
  }
  if (inherits(column, c("difftime", "ITime"))) {
    return(if (inherits(column, "ITime")) as.double(column) else as.double(column, units = "secs"))
  }
  text <- clean_text(as.character(column))
  text <- sub("(?<=[0-9Mm]) ?(-|\u2013|to) ?[0-9].*$", "", text, perl = TRUE)
  seconds <- clock_seconds(text)
  hours <- suppressWarnings(as.numeric(text))
  if (anyNA(hours) || (!anyNA(seconds) && is_even(unique(seconds)))) {
    return(seconds)
  }
  if (max(hours) >= 100 && all(hours %% 100 < 60)) {
    hours <- hours %/% 100 + hours %% 100 / 60
  }
  replace(round(3600 * hours), hours < 0 | hours > 24, NA)
}

#' Stamps from the columns that the time is spread over
#' @param columns `list`: a date and perhaps a clock time; or year, month, day, hour and minute.
#' @inheritParams table_times
#' @noRd
column_stamps <- function(columns, spec) {
  first <- read_times(columns[[1]], spec)
  serial <- !is.null(first$number) && grepl(date_names, tolower(names(columns)[1])) &&
    all(first$number > 10000 & first$number < 80000)
  if (serial) {
    add_note("Read the times as a spreadsheet's day numbers.")
    first <- instant_stamps(.POSIXct(round(86400 * (first$number - 25569)), "UTC"))
  }
  if (length(columns) == 1 || is.null(first$number)) {
    return(add_clock(first, columns[-1], spec))
  }
  month <- clean_text(as.character(columns[[2]]))
  named <- month_number(tolower(month))
  day <- if (length(columns) > 2) clean_text(as.character(columns[[3]])) else 1
  year <- if (all(first$number < 100)) full_years(first$number) else first$number
  dates <- paste(year, ifelse(is.na(named), month, named), day, sep = "-")
  add_clock(read_times(dates, spec), columns[-(1:3)], spec)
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
  seconds <- column_seconds(clock[[1]])
  if (length(clock) > 1) {
    seconds <- seconds + 60 * suppressWarnings(as.numeric(clock[[2]]))
  }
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
#' @inheritParams add_clock
#' @noRd
in_zone <- function(stamps, spec) {
  if (is.null(spec$tz)) {
    return(stamps)
  }
  if (is.null(stamps$seconds)) {
    abort_user("{.arg tz} needs times of day, which the data do not have.", call = spec$call)
  }
  instant_stamps(.POSIXct(stamps$instant %||% (86400 * stamps$day + stamps$seconds), spec$tz))
}
