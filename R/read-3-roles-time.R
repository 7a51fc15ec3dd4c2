# Column names, in lower case, that people give to times and their parts.
date_names <- "date|datum|fecha|time|zeit|^data$|^day$|^ds$"
time_names <- c(
  "time", "date", "year", "yr", "jahr", "jaar", "annee", "month", "quarter", "week", "day",
  "period", "index", "timestamp", "datetime", "datum", "time period", "time_period"
)
part_names <- c(
  year = "^#?(year|yr|yy|yyyy|jahr|jaar|ann.e|anno|a.o)$",
  month = "^(month|m[omn]?|mon|mn?th|monat|maand|mois|mese?)$",
  day = "^(m?day|d[ady]?|tag|dag|jour|d.a|giorno)$",
  hour = "^(hours?|h[ehr]?|hhmm|hour.?(ending|beginning|of.?day)|hr.?end|stunde|uur|heure|h?ora)$",
  minute = "^(minutes?|min|m[imn]?)$"
)
interval_names <- "interval$|^quarter$"
# Parts that divide a year without a month.
year_part_names <- c(
  quarter = "^(quarter|qtr|quartal|kwartaal|trimestre)$",
  week = "^((iso.?)?week|wk|kw|woche|semaine|semana)$",
  day = "^(doy|[jy]day|julian.?(day)?|day.?of.?year)$"
)

#' The times of a table's rows, or NULL if it has none
#'
#' Gives list(stamps, columns, untimed): the columns that they use up, and the rows without a time,
#' which have no stamp.
#' @param table `list`: named columns.
#' @param free `character`: the columns that are not the values, the grid or the key.
#' @param spec `list`: the user's arguments.
#' @noRd
table_times <- function(table, free, spec) {
  n <- length(table[[1]])
  if (!is.null(spec$time) && !names_columns(spec$time, table)) {
    return(list(stamps = given_times(n, spec), columns = names(Filter(holds_dates, table[free]))))
  }
  columns <- pick_columns(table, "time", spec) %||% find_time(table[free])
  if (length(columns) == 0) {
    return(NULL)
  }
  report_progress(spec, "stamps")
  untimed <- untimed_rows(table[columns])
  if (length(untimed) >= n / 2 && untimed[1] > 1) {
    # Dates may be written only where they change, as in merged cells.
    add_note("Gave each row without a date the one above it.")
    dates <- table[[columns[1]]]
    table[[columns[1]]] <- dates[cummax(seq_len(n) * !is_missing_text(as.character(dates)))]
    untimed <- untimed_rows(table[columns])
  }
  stamps <- column_stamps(lapply(table[columns], without, untimed), spec)
  lacks_clock <- all(!is.null(stamps$day), is_constant(stamps$seconds), is.null(spec$grid))
  if (lacks_clock && anyDuplicated(stamps$day)) {
    timed <- lapply(table[setdiff(free, columns)], without, untimed)
    clock <- timed[find_clock(timed)]
    more <- untimed_rows(clock)
    stamps <- add_clock(lapply(stamps["day"], without, more), lapply(clock, without, more), spec)
    untimed <- sort(c(untimed, without(seq_len(n), untimed)[more]))
    columns <- c(columns, names(clock))
  }
  note_left_out((spec$lines %||% seq_len(n))[untimed], row_noun(spec), "without a time")
  list(stamps = in_zone(stamps, columns, spec), columns = columns, untimed = untimed)
}

#' The rows in which some column of the time is empty, or has a word where it usually has digits
#' @param columns `list`.
#' @noRd
untimed_rows <- function(columns) {
  rows <- unlist(lapply(columns, function(column) {
    if (!is.character(column)) {
      return(which(is.na(column)))
    }
    usual <- grep("[0-9]", spread_sample(column), value = TRUE, useBytes = TRUE)
    odd <- cpp_unlike(column, usual, FALSE)
    text <- clean_text(column[odd])
    odd[is_missing_text(text) | (length(usual) > 0 & !grepl("[0-9]", text))]
  }))
  # With no time at all there is nothing to read, which a later error says.
  if (length(rows) > 0 && length(unique(rows)) < length(columns[[1]])) sort(unique(rows))
}

#' Whether an argument names columns, rather than holding a value for each row
#' @param given `any`: the argument.
#' @inheritParams table_times
#' @noRd
names_columns <- function(given, table) {
  words <- is.character(given) && length(given) <= 6
  position <- is.numeric(given) && length(given) == 1
  per_row <- length(given) == length(table[[1]])
  if (per_row) words && all(given %in% names(table)) else words || position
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
  dated <- Filter(x = ends_of(length(table), 40), function(j) {
    column <- table[[j]]
    cells <- if (is.numeric(column)) format_numbers(spread_sample(column), 15) else column
    # Large counts can pass for 200103, so six digits need a telling name or the first place.
    holds_dates(cells) && (is.object(cells) || !all(grepl("^[0-9]{0,7}$", spread_sample(cells))) ||
      j == 1 || grepl(paste0(date_names, "|yyyy|month"), names[j]))
  })
  if (length(dated) > 0) {
    return(names(table)[if (length(dated) > 1) finest_time(table, dated) else dated])
  }
  unix <- Filter(function(j) all(sample_numbers(table[[j]]) > 3e8), grep("^ts?$|epoch|unix", names))
  named <- c(which(names %in% time_names), grep("date|stamp|year.?week", names), unix)
  names(table)[date_parts(table, names) %||% utils::head(named, 1)]
}

#' The positions of a year and of the parts that divide it, or NULL
#' @inheritParams table_times
#' @param names `character`: those of the columns, in lower case.
#' @noRd
date_parts <- function(table, names) {
  holds <- function(j, range) j <= length(table) && all(sample_numbers(table[[j]]) %in% range)
  parts <- vapply(part_names[1:3], function(pattern) grep(pattern, names)[1], integer(1))
  if (is.na(parts[1]) && length(table) > 3) {
    # Years that repeat, with months and days after them, need no names.
    year <- Find(x = 1:3, function(j) {
      in_months <- holds(j + 2, 1:31) | (j + 1) %in% parts[2]
      all(in_months, holds(j, 1600:2200), holds(j + 1, 1:12)) && anyDuplicated(table[[j]])
    })
    parts <- year + 0:(1 + holds(min(year, Inf) + 2, 1:31))
  }
  # A letter or two may as well name a measurement.
  fits <- vapply(seq_along(parts), function(i) {
    !is.na(parts[i]) && any(i == 1, nchar(names[parts[i]]) > 2, holds(parts[i], 1:c(0, 12, 31)[i]))
  }, logical(1))
  parts <- parts[cumsum(!fits) == 0]
  if (length(parts) == 1) {
    parts <- c(parts, Find(function(j) {
      !anyNA(year_part_dates(table[[parts]], table[j]))
    }, grep(paste(year_part_names, collapse = "|"), names)))
  }
  if (length(parts) > 0) parts
}

#' The numbers in a few cells of a column; -1 for words
#' @inheritParams looks_like_clock
#' @noRd
sample_numbers <- function(column) {
  text <- clean_text(as.character(spread_sample(column)))
  text <- text[!is_missing_text(text)]
  numbers <- pmin(parse_numbers(text, "."), month_number(tolower(text)), na.rm = TRUE)
  replace(numbers, is.na(numbers), -1)
}

#' Of several columns of dates, the first that is about as fine as any, and a start if possible
#' @inheritParams table_times
#' @param dated `integer`: their positions.
#' @noRd
finest_time <- function(table, dated) {
  distinct <- vapply(table[dated], function(column) {
    length(unique(utils::head(column, 1e4)))
  }, integer(1))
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
    worded <- !grepl("^[-0-9]*[.]?[0-9]*$", text)
    return(mean(worded) > 0.6 && mean(worded & !is.na(column_seconds(text))) > 0.6)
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
  hours <- grep(part_names[["hour"]], sub("^(delivery|opr|trading)[ _.]?", "", names))
  hour <- c(hours[order(names[hours] == "h")], which(names %in% c("time", "zeit", "uhrzeit")))[1]
  hours <- if (!is.na(hour)) without(table[[hour]], untimed_rows(table[hour]))
  if (is.na(hour) || (anyNA(column_seconds(hours)) && !all(hours %in% 1:25))) {
    return(character())
  }
  minute <- Filter(function(j) {
    minutes <- unique(as_number(table[[j]]))
    follows <- j == hour + 1 && names[j] != "min"
    all(minutes %in% 0:59) && (follows || is_even(minutes) && names[j] != "m")
  }, grep(part_names[["minute"]], names))
  interval <- Filter(function(j) {
    numbers <- unique(as_number(table[[j]]))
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

#' Times for a table without a column of dates: row names, a leading column, or row numbers
#' @inheritParams plain_columns
#' @inheritParams table_times
#' @noRd
unnamed_times <- function(x, table, free, spec) {
  numbers_rows <- names(table)[1] %in% intersect(free, row_number_columns(table))
  # A station's number may stand before the time.
  lead <- Position(Negate(is_constant), table, nomatch = 1)
  rest <- table[lead:length(table)]
  if (names(rest)[1] %in% free && !numbers_rows && leads_with_time(rest, spec)) {
    add_note("Took the time from the first column", if (lead > 1) " that changes", ".")
    return(list(stamps = list(number = as.numeric(rest[[1]])), columns = names(rest)[1]))
  }
  names <- if (numbers_rows) as.character(table[[1]]) else if (.row_names_info(x) > 0) rownames(x)
  check_row_names(list(names, names(table)), spec)
  list(stamps = read_times(name_times(names, nrow(x), spec), spec), counted = is.null(names))
}

#' Whether the numbers in the first column are times, though its name does not say so
#' @inheritParams table_times
#' @noRd
leads_with_time <- function(table, spec) {
  numbers <- as_number(table[[1]])
  if (length(table) < 2 || anyNA(numbers) || anyDuplicated(numbers)) {
    return(FALSE)
  }
  name <- names(table)[1]
  on_grid <- grid_columns(names(table))
  apart <- length(on_grid) > 0 & !name %in% on_grid
  steps <- unique(diff(numbers))
  counts <- all(length(numbers) > 2, length(steps) == 1, abs(steps) == 1)
  # A file without a header may start with a counter, but R's own V1 is a column of a matrix.
  counter <- tolower(name) == "t" | (name == "V1" & !is.null(spec$separator))
  sum(counts, apart, are_years(numbers)) >= 2 | (counts & counter)
}

#' The columns that are named by times, if the columns are the curves
#' @param names `character`: the column names.
#' @noRd
time_headers <- function(names) {
  text <- sub("^X", "", sub(" #[0-9]+$", "", clean_text(names)))
  numbers <- as_number(text)
  labels <- utils::head(text, 6)
  labels <- seq_len(sum(cumprod(is.na(numbers[seq_along(labels)]) & !is_date_text(labels))))
  years <- numbers[-labels]
  turned <- length(labels) > 0 && length(years) >= 3 &&
    (looks_like_dates(text[-labels]) || (are_years(years) && all(abs(diff(years)) == 1)))
  if (turned) stats::setNames(text, names)[-labels]
}
