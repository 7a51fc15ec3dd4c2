# What KNMI's hourly columns hold, and what their stored integers are divided by.
knmi_variables <- list(
  DD = list("Wind direction (degrees)", 1), FH = list("Hourly mean wind speed (m/s)", 10),
  FF = list("Wind speed (m/s)", 10), FX = list("Highest wind gust (m/s)", 10),
  `T` = list("Temperature (\u00b0C)", 10), TD = list("Dew point (\u00b0C)", 10),
  T10N = list("Minimum temperature at 10 cm (\u00b0C)", 10), SQ = list("Sunshine (hours)", 10),
  Q = list("Global radiation (J/cm\u00b2)", 1), DR = list("Precipitation (hours)", 10),
  RH = list("Precipitation (mm)", 10), P = list("Air pressure (hPa)", 10),
  T10 = list("Minimum temperature at 10 cm (\u00b0C)", 10),
  N = list("Cloud cover (octants)", 1), U = list("Relative humidity (%)", 1)
)

#' Read hourly weather observations from KNMI
#'
#' Reads the hourly station files of the Royal Netherlands Meteorological Institute as they are
#' downloaded, zipped or not, into one curve a day. Hours run from 1 to 24 in Universal Time.
#'
#' Values are in physical units: KNMI's tenths become degrees, m/s, mm, hours and hPa. Its code for
#' a trace of rain or sunshine (-1) becomes 0. Calm or variable wind has no direction and an
#' invisible sky no cloud cover, so these become `NA`.
#'
#' @param files `character`: the paths of one station's files, in any order. They may overlap.
#' @param variable `character`: the column, such as `"T"` (temperature), `"U"` (humidity), `"P"`
#'   (pressure) or `"FH"` (wind speed). Several give curves of several variables.
#' @param from,to `Date` or `character(1)`: the first and last day; by default, all.
#' @return `curves` with 24 points.
#' @examples
#' file <- tempfile(fileext = ".txt")
#' writeLines(c(
#'   "# STN,YYYYMMDD,   HH,    T",
#'   sprintf("  260,%d,%5d,%5d", rep(20240101:20240103, each = 24), 1:24, 30 + 1:72)
#' ), file)
#' read_knmi(file, from = "2024-01-02")
#' @export
read_knmi <- function(files, variable = "T", from = NULL, to = NULL) {
  call <- environment()
  if (!is.character(files) || length(files) == 0) {
    abort_user("{.arg files} must be the paths of one or more files, not {describe_value(files)}.")
  }
  if (!is.character(variable) || length(variable) == 0 || anyDuplicated(variable)) {
    abort_user("{.arg variable} must be distinct column names, not {describe_value(variable)}.")
  }
  with_notes({
    table <- knmi_one_series(do.call(rbind, lapply(files, knmi_table, variable, call)), call)
    table <- table[rows_between(as_day(table$day), from, to, c("from", "to"), call), ]
    days <- sort(unique(table$day))
    cells <- cbind(match(table$day, days), table$hour)
    parts <- lapply(stats::setNames(nm = variable), function(name) {
      stored <- if (name %in% c("RH", "SQ")) pmax(table[[name]], 0) else table[[name]]
      stored[stored %in% switch(name, DD = c(0, 990), N = 9)] <- NA
      values <- matrix(NA_real_, length(days), 24)
      values[cells] <- stored / (knmi_variables[[name]][[2]] %||% 1)
      domain <- new_domain(1:24, sprintf("h%02d", 1:24), "Hour (UT)")
      domain$quantity <- knmi_variables[[name]][[1]] %||% name
      loose_curves(values, as_day(days), domain)
    })
    x <- arrange_curves(bind_variables(parts), list(unit = "day", step = 1), call)
    balance_variables(x)
  })
}

#' The station, day, hour and wanted columns of one file
#' @param file `character(1)`.
#' @inheritParams read_knmi
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
knmi_table <- function(file, variable, call) {
  fields <- cpp_split_cells(read_bytes(list(file = file, arg = "files", call = call))$bytes, ",", 0)
  fields$counts <- diff(fields$first) - 1L
  top <- row_cells(fields, seq_len(min(length(fields$line), 500)))
  header <- grep("^STN,YYYYMMDD,HH?,", apply(top, 1, paste, collapse = ","))[1]
  rows <- if (!is.na(header)) setdiff(seq_along(fields$line)[-seq_len(header)], fields$comments)
  if (length(rows) == 0) {
    abort_user(c(
      "{.val {file}} holds no hourly KNMI data.",
      i = "These stand under a line that starts with STN,YYYYMMDD,HH.",
      i = "Other files are read by {.fn read_curves}."
    ), call = call)
  }
  columns <- top[header, seq_len(fields$filled[header])]
  if (!all(variable %in% columns[-(1:3)])) {
    abort_user(c(
      "{.val {file}} has no variable {.val {setdiff(variable, columns[-(1:3)])}}.",
      i = "It has {toString(columns[-(1:3)])}."
    ), call = call)
  }
  cells <- cpp_columns(fields, rows, c(1:3, match(variable, columns)))
  numbers <- lapply(cells, cpp_plain_numbers, ".")
  table <- stats::setNames(list2DF(lapply(numbers, `[[`, 1)), c("station", "day", "hour", variable))
  whole <- vapply(numbers, function(x) length(x$others) + sum(x$values %% 1, na.rm = TRUE), 0) == 0
  day <- make_date(table$day %/% 10000, table$day %/% 100 %% 100, table$day %% 100)
  table$day <- as.double(day)
  if (!all(whole, fields$counts[rows] == length(columns), table$hour %in% 1:24, !is.na(day))) {
    abort_user(c(
      "{.val {file}} has rows that are cut short or hold something else than KNMI's whole numbers.",
      i = "Download it again, or read an edited file with {.fn read_curves}."
    ), call = call)
  }
  table
}

#' One row for each hour of one station
#' @param table `data.frame`: the rows of all files.
#' @inheritParams knmi_table
#' @noRd
knmi_one_series <- function(table, call) {
  if (length(unique(table$station)) > 1) {
    abort_user(c(
      "The files hold several stations: {first_few(unique(table$station), 6)}.",
      i = "Read one station at a time."
    ), call = call)
  }
  if (anyDuplicated(24 * table$day + table$hour)) table <- unique(table)
  clash <- table[duplicated(24 * table$day + table$hour), ]
  if (nrow(clash) > 0) {
    abort_user(c(
      "The files disagree about {first_few(paste(as_day(clash$day), 'hour', clash$hour))}.",
      i = "Keep only the latest download of each period."
    ), call = call)
  }
  table
}
