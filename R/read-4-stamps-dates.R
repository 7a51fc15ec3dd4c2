# Dates are read by their digits and never through the machine's locale or time zone.

# English, German, Dutch, French, Spanish, Italian and Portuguese, by their first letters.
month_patterns <- c(
  "^(jan|j[^u]n|ene|gen)", "^(feb|f.v)", "^(mar|m.r|mrz|mrt|maa)", "^(apr|avr|abr)",
  "^(may|mai|mei|mag)", "^(jun|juin|giu)", "^(jul|juil|lug)", "^(aug|ao|ago)", "^(sep|set)",
  "^(oct|okt|ott|out)", "^nov", "^(dec|dez|d.c)"
)

#' The numbers of months given by name; NA for other words
#' @param words `character`: in lower case.
#' @noRd
month_number <- function(words) {
  number <- rep(NA_real_, length(words))
  for (month in 12:1) {
    number[grepl(month_patterns[month], words) & nchar(words) <= 10] <- month
  }
  number
}

#' Dates from their parts; NA where there is no such day
#' @param year,month,day `numeric`.
#' @noRd
make_date <- function(year, month, day = 1) {
  date <- month_start(12 * year + month - 1) + (day - 1)
  real <- month %in% 1:12 & day >= 1 & year >= 1 & year <= 9999 & (year + day) %% 1 == 0 &
    date < month_start(12 * year + month)
  date[!real %in% TRUE] <- NA
  date
}

#' The Mondays of ISO weeks; NA where the year has no such week
#' @param year,week `numeric`.
#' @noRd
week_start <- function(year, week) {
  fourth <- make_date(year, 1, 4)
  monday <- fourth - weekday_of(fourth) + 7 * (week - 1)
  replace(monday, !(week %in% 1:53 & monday + 3 < month_start(12 * year + 12)), NA)
}

#' Seconds since midnight; NA for what is not a clock time
#' @param text `character`: such as 18:00, 18.00.00, 6:00 PM, 6pm, 18h00 or 24:00.
#' @noRd
clock_seconds <- function(text) {
  distinct <- unique(text)
  parts <- match_groups(tolower(trimws(distinct)), paste0(
    "^([0-9]{1,2})(?:[:.h]([0-5][0-9])(?:[:.]([0-5][0-9](?:[.,][0-9]+)?))?|(?= ?[ap]))",
    " ?(?:([ap])[.]?m[.]?|uhr|h)?$"
  ))
  number <- function(digits) as.numeric(sub("^$", "0", chartr(",", ".", digits)))
  hour <- number(parts[, 1])
  twelve <- which(parts[, 4] != "")
  hour[twelve] <- ifelse(hour[twelve] > 12, NA, hour[twelve] %% 12 + 12 * (parts[twelve, 4] == "p"))
  seconds <- 3600 * hour + 60 * number(parts[, 2]) + number(parts[, 3])
  replace(seconds, seconds > 86400, NA)[match(text, distinct)]
}

#' Split dates into three fields; a month alone gets day 1
#' @param text `character`: dates without clock times.
#' @noRd
date_fields <- function(text) {
  rewrites <- c(
    # A weekday, in any language, is a word before three more fields.
    "^(?!total|sum)[^0-9 ]+ +(?=[^ ,./-]+[ ,./-]+[^ ,./-]+[ ,./-]+[^ ,./-])" = "",
    "(?<=[0-9])(st|nd|rd|th)\\b| de(?= )" = "",
    "^([0-9]{4})([0-9]{2})([0-9]{2})$" = "\\1-\\2-\\3",
    "^([0-9]{1,2})([a-z]{3})([0-9]{2,4})$" = "\\1-\\2-\\3",
    "^q([1-4])[ /-]?([0-9]{4})$" = "\\2q\\1",
    "^([0-9]{4})[ :-]?q1$" = "\\1-01", "^([0-9]{4})[ :-]?q2$" = "\\1-04",
    "^([0-9]{4})[ :-]?q3$" = "\\1-07", "^([0-9]{4})[ :-]?q4$" = "\\1-10",
    "^([0-9]{4})(?:[ /-]|-?m)([0-9]{1,2}|[a-z]{3,9})$" = "\\1-\\2-1",
    "^([0-9]{4})([0-9]{2})$" = "\\1-\\2-1",
    "^([0-9]{1,2}|[^0-9 ./-]{3,10})[ ./-]+([0-9]{4})$" = "\\2-\\1-1",
    "^([^0-9 ./-]{3,10})-([0-9]{2})$" = "1-\\1-\\2"
  )
  odd <- which(!grepl("^[0-9]+[-./][0-9]+[-./][0-9]+$", text, perl = TRUE))
  spelt <- sub("^([0-9]{4})\u5e74([0-9]+)\u6708([0-9]+)\u65e5$", "\\1-\\2-\\3", text[odd])
  spelt <- rewrite(tolower(spelt), rewrites)
  weeks <- match_groups(spelt, "^([0-9]{4})[ -]?w([0-9]{1,2})$")
  mondays <- week_start(as.numeric(weeks[, 1]), as.numeric(weeks[, 2]))
  spelt <- ifelse(is.na(weeks[, 1]), spelt, format(mondays))
  days <- match_groups(spelt, "^([12][0-9]{3})-([0-3][0-9]{2})$")
  dates <- year_part_dates(days[, 1], list(doy = days[, 2]))
  text[odd] <- ifelse(is.na(dates), spelt, format(dates))
  field <- "([0-9]{1,4}|[^0-9 ,./-]{3,10})"
  match_groups(text, paste0("^", field, "[ ,./-]+", field, "[ ,./-]+([0-9]{1,4})[.,]?$"))
}

#' Dates under one order of day, month and year; a four-digit year or a month's name overrules it
#' @param fields `matrix`: from `date_fields()`.
#' @param order `character(1)`: "dmy", "mdy" or "ymd".
#' @noRd
dates_in_order <- function(fields, order) {
  numbers <- array(as_number(fields), dim(fields))
  named <- is.na(numbers) & !is.na(fields)
  numbers[named] <- month_number(fields[named])
  orders <- rep(order, nrow(fields))
  orders[named[, 2] & (order != "ymd" | nchar(fields[, 3]) == 4)] <- "dmy"
  orders[named[, 1]] <- "mdy"
  orders[which(nchar(fields[, 1]) == 4 & !named[, 1])] <- "ymd"
  place <- function(letter) cbind(seq_along(orders), regexpr(letter, orders, fixed = TRUE))
  year <- numbers[place("y")]
  digits <- nchar(fields[place("y")])
  year[!digits %in% c(2, 4)] <- NA
  short <- which(digits == 2)
  year[short] <- full_years(year[short])
  make_date(year, numbers[place("m")], numbers[place("d")])
}

#' Give two-digit years their century: from 1969 as in POSIX, unless that tears a series apart
#' @param years `numeric`: from 0 to 99.
#' @noRd
full_years <- function(years) {
  first <- 69
  while (all(c(first - 1, first) %in% years)) first <- first - 1
  years + ifelse(years >= first, 1900, 2000)
}

#' Read a column of dates, settling their order from all of them; NA for what is no date
#' @param text `character`.
#' @param date_order `character(1)` or `NULL`: the user's choice.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
parse_dates <- function(text, date_order = NULL, call = caller_env()) {
  distinct <- unique(text)
  fields <- date_fields(distinct)
  year_first <- all(nchar(fields[, 1]) == 4, na.rm = TRUE)
  orders <- date_order %||% if (year_first) "ymd" else c("dmy", "mdy", "ymd")
  readings <- lapply(orders, dates_in_order, fields = fields)
  failures <- vapply(readings, function(dates) sum(is.na(dates)), numeric(1))
  readings <- unique(readings[failures == min(failures)])
  if (length(readings) > 1) {
    readings <- likeliest_dates(readings, distinct, call)
  }
  readings[[1]][match(text, distinct)]
}

#' Of several valid readings of dates, the one without jumps in a long column
#' @param readings `list`: of `Date` vectors.
#' @param text `character`: what they were read from.
#' @inheritParams parse_dates
#' @noRd
likeliest_dates <- function(readings, text, call) {
  jumps <- vapply(readings, function(dates) {
    dates <- sort(unique(dates))
    if (length(dates) < 2) 0 else mean(calendar_steps(dates, find_calendar(dates)) != 1)
  }, numeric(1))
  spans <- vapply(readings, function(dates) diff(range(as.double(dates), na.rm = TRUE)), numeric(1))
  # Twelve firsts of a month are also twelve days of January: only more dates can tell.
  best <- which(jumps == 0)
  if (length(best) == 0) {
    best <- which(spans < 0.2 * min(spans[-which.min(spans)]))
  }
  if (length(best) == 1 && length(text) > 12) {
    return(readings[best])
  }
  differs <- which(readings[[1]] != readings[[2]])[1]
  dates <- format(c(readings[[1]][differs], readings[[2]][differs]))
  abort_user(c(
    "The dates can be read in two ways: {.val {text[differs]}} is {.or {dates}}.",
    i = "Set {.arg date_order} to {.val dmy} (day first), {.val mdy} (month first) or {.val ymd}."
  ), call = call)
}
