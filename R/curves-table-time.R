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
  minute = "^(minutes?|min|mi|mm|mn)$"
)
interval_names <- "interval$|^quarter$"
# Parts that divide a year without a month.
year_part_names <- c(
  quarter = "^(quarter|qtr|quartal|kwartaal|trimestre)$",
  week = "^((iso.?)?week|wk|kw|woche|semaine|semana)$", day = "^(doy|yday|day.?of.?year)$"
)

#' The times of a table's rows, as list(stamps, columns): `columns` are those that they use up
#' @param table `list`: named columns.
#' @param free `character`: the columns that are not the values or the grid.
#' @param spec `list`: the user's arguments.
#' @noRd
table_times <- function(table, free, spec) {
  n <- length(table[[1]])
  if (!is.null(spec$time) && !names_columns(spec$time, table)) {
    return(list(stamps = given_times(n, spec), columns = names(Filter(holds_dates, table[free]))))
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
  list(stamps = in_zone(stamps, columns, spec), columns = columns)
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

#' Whether a column holds dates, or spans of years
#' @inheritParams looks_like_clock
#' @noRd
holds_dates <- function(column) {
  inherits(column, c("Date", "POSIXct")) ||
    (is.character(column) && (looks_like_dates(column) || !is.null(span_starts(column))))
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
  if (length(parts) == 1) {
    parts <- c(parts, Find(function(j) {
      !anyNA(year_part_dates(table[[parts]], table[j]))
    }, grep(paste(year_part_names, collapse = "|"), names)))
  }
  named <- c(which(names %in% time_names), grep("date|stamp|year.?week", names))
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
  # People's days follow their own clock, so local time goes before UTC.
  chosen <- fine[which.min(2 * names_an_end(names(table)[fine]) + names_utc(names(table)[fine]))]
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

#' The columns that hold the time of day: one, or its hour and minute or interval; or none
#' @inheritParams table_times
#' @noRd
find_clock <- function(table) {
  names <- tolower(names(table))
  clocks <- which(vapply(table, looks_like_clock, logical(1)))
  if (length(clocks) > 0) {
    return(names(table)[clocks[which.min(names_an_end(names(table)[clocks]))]])
  }
  unqualified <- names %in% c("time", "zeit", "uhrzeit")
  hours <- grep(part_names[["hour"]], sub("^(delivery|opr|trading)[ _.]?", "", names))
  hour <- c(hours, which(unqualified))[1]
  if (is.na(hour) || (anyNA(column_seconds(table[[hour]])) && !all(table[[hour]] %in% 1:25))) {
    return(character())
  }
  minute <- Filter(function(j) {
    minutes <- unique(suppressWarnings(as.numeric(table[[j]])))
    all(minutes %in% 0:59) && is_even(minutes)
  }, grep(part_names[["minute"]], names))
  interval <- Filter(function(j) {
    numbers <- unique(suppressWarnings(as.numeric(table[[j]])))
    length(numbers) %in% c(2, 4, 12) && all(numbers %in% seq_along(numbers))
  }, grep(interval_names, names))
  names(table)[c(hour, utils::head(c(minute, interval), 1))]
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

#' Whether column names speak of UTC
#' @inheritParams names_an_end
#' @noRd
names_utc <- function(names) {
  grepl("(utc|gmt)(?! ?[-+] ?0?[1-9])", tolower(clean_text(names)), perl = TRUE)
}
