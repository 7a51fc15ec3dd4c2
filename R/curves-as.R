#' Turn data into curves
#'
#' Makes a series of curves from a matrix, a table, a time series or an object of another package.
#' Every function that takes curves does this itself, so you need `as_curves()` only to say more
#' than the data show. Whatever had to be sorted, averaged or left missing is said in one message.
#'
#' @section What it takes:
#' | Data | Read as |
#' |---|---|
#' | matrix | A curve in each row. Dates or years as row names are the times. |
#' | wide table | A curve in each row, with a column for the time. |
#' | long table with `time` and `value` | One series, folded into curves by `period`. |
#' | long table with `time`, `grid` and `value` | A curve for each time. |
#' | `ts`, `msts` | Folded by its frequency, or by a numeric `period`. |
#' | `mts` | A curve in each row; with `period`, several variables. |
#' | table with `key` | A named list of curves, one for each meter, for [denoise_each()]. |
#' | zoo, xts, tsibble | As a table, with the index as time; a tsibble's key is the `key`. |
#' | demography's `demogdata` | A curve a year, of the series named as `value`, or the total. |
#' | rainbow's `fts` | A curve in each *column*. |
#' | fda's `fd` | Evaluated at `grid`, by default 101 points or more. |
#' | `funData`, tf's `tfd` and `tfb` | Curves on their own grid. |
#' | array, time by rows by columns | Surfaces. Cells that are always `NA` are masked. |
#' | named list of the above | Several variables. |
#'
#' Column names give the grid if they spell one, such as `h01`, `0.25`, `X0.5`, `00:30`, `3 Mo`,
#' `10 Yr`, `110+` or `Jan`; names such as `x1_y1` give a surface, and `temp_1`, ..., `hum_1`, ...
#' several variables. Other names make a plain vector series. Each point weighs the width of its
#' cell, halfway to each neighbour. Several variables keep their units, and are weighted so that
#' each has the same share of the variance. Names that suggest that the data are the wrong way
#' round, such as dates over the columns or hours beside the rows, give an error or a warning.
#' Several families of numbered columns, a constant identifier among the values, or several series
#' in one table give an error that shows the call to type. In a file without a header, a constant
#' that lies among the other values is kept, with a warning. In a long tsibble of days or more, a
#' lone key is the grid, unless `period` or `key` is given.
#'
#' @section Time:
#' * Curves are sorted by time, and an absent day, week, month or year becomes a missing curve.
#' * Dates that all but a few times skip the same one or two weekdays are business days. Up to four
#'   absent ones in a row are holidays and not gaps.
#' * The points of a day have the step and the phase of the bulk of the times, which may jitter or
#'   drift. Each point takes its nearest reading, and the others are left out. Times that keep to no
#'   step need `step`. Rows without a time, or repeated identically, are left out.
#' * A day is cut by the clock of the data: the time zone of a `POSIXct` column, or the times as
#'   they are written in text. When clocks go back, the two values of the repeated hour are
#'   averaged. When they go forward, the skipped hour is a gap. Rows that conflict are an error.
#' * Hours that are counted from 1 to 23, 24 or 25, as in power markets, are put on the clock by
#'   the same rule, and so are half and quarter hours. The message names the zone that was assumed.
#' * Midnight opens a day, unless the times mark the end of each interval. That is assumed if they
#'   include `24:00`, if their column's name says so, or if they start one step after midnight and
#'   end on one.
#' * Weeks start on Monday. In yearly curves, 29 February is averaged with the 28th and a 53rd
#'   week with the 52nd. Partial first and last periods are padded with `NA`.
#'
#' @param x `any`: the data. `NA` marks a gap; infinite values are refused.
#' @param value `character`: the column of values in a long table, or several for several
#'   variables. In a wide table, the columns to keep. Needed only if there is a choice. Columns
#'   can also be given by position, by a unique beginning, or as a family (`"h"` for `h1`, `h2`).
#'   Several numbers that follow `x` without a name are the `grid`, as they are for a matrix.
#' @param time `vector`: the time of each row, as dates, date-times, numbers or text. For a table,
#'   also the name of a column, or of several: date and clock time; year, month, day and hour;
#'   or year and quarter, week or day of the year.
#' @param grid `numeric`: the point of each column, which need not be evenly spaced; for surfaces,
#'   a list of two. For a long table, the name of the column of points, or two for surfaces.
#' @param period `character(1)` or `integer(1)`: what one curve covers: `"day"`, `"week"`, `"year"`
#'   or a number of values. The default is a day for times less than a day apart, and a year for
#'   weeks, months and quarters. Months differ in length, so a month cannot be a curve.
#' @param weights `numeric`: a positive weight for each grid point, in place of its cell's width.
#' @param na `vector`: numbers or strings that stand for a missing value, such as `-999`.
#' @param date_order `character(1)`: `"dmy"`, `"mdy"` or `"ymd"`, if the dates leave it in doubt.
#' @param hour_ending `logical(1)`: do the times mark the end of each interval?
#' @param tz `character(1)`: a time zone from [OlsonNames()] whose clock should cut the days,
#'   instead of the data's own. Text without an offset stays as it is, unless its column's name says
#'   UTC.
#' @param units `character`: what the values are, for printing and plots, such as `"Load (MW)"`;
#'   or one for each variable, in order or by name.
#' @param key `character`: the columns that tell several series apart. In a long table, a key with a
#'   single row is left out.
#' @param step `character(1)` or `numeric(1)`: the spacing of a coarser grid, such as `"15 min"`,
#'   `"day"` or `"month"`. A number is in seconds (days for dates), or in the units of a given grid.
#'   Each point is named by the start of its step, or by the end if times mark the end.
#' @param aggregate `character(1)` or `function`: combines the values of one step or time: `"mean"`
#'   (the default), `"median"`, `"sum"`, `"min"`, `"max"`, `"first"`, `"last"` or `"count"`. A count
#'   needs no `value`. An empty step is a gap, but zero in a count or a sum of irregular events,
#'   from the first day with an event to the last.
#' @param ... `any`: not used.
#' @return An object of class `curves`, or with `key` a named list of them. See [curves-parts],
#'   [curves-arithmetic], [curves-convert] and [plot.curves()] for what can be done with it.
#' @seealso [read_curves()] for files.
#' @examples
#' as_curves(nottem)
#'
#' yields <- matrix(c(4.1, 4.0, 4.2, 4.2, 4.5, 4.6), 2)
#' as_curves(yields, grid = c(0.25, 2, 10), time = c("2024-01-02", "2024-01-03"))
#'
#' hourly <- data.frame(
#'   stamp = as.POSIXct("2024-03-30", tz = "Europe/Amsterdam") + 3600 * 0:70,
#'   load = 50 + sin(0:70 / 4)
#' )
#' as_curves(hourly)
#' as_curves(hourly, step = "6 hours", aggregate = "max")
#' @export
as_curves <- function(x, ...) UseMethod("as_curves")

#' @rdname as_curves
#' @export
as_curves.default <- function(x, grid = NULL, time = NULL, weights = NULL, ..., value = NULL,
                              period = NULL, na = NULL, date_order = NULL, hour_ending = NULL,
                              tz = NULL, units = NULL, key = NULL, step = NULL, aggregate = NULL) {
  check_no_dots(...)
  with_notes(build_curves(x, user_spec(environment(), "x")))
}

#' @rdname as_curves
#' @export
as_curves.data.frame <- function(x, value = NULL, time = NULL, grid = NULL, period = NULL, ...,
                                 weights = NULL, na = NULL, date_order = NULL, hour_ending = NULL,
                                 tz = NULL, units = NULL, key = NULL, step = NULL,
                                 aggregate = NULL) {
  check_no_dots(...)
  written <- names(match.call(function(x, ...) NULL, sys.call(), envir = parent.frame()))
  if (is.numeric(value) && length(value) > 1 && all(is.na(pmatch(written, c("value", "grid"))))) {
    # The arguments stand in their order for a matrix.
    weights <- weights %||% grid
    grid <- value
    value <- NULL
  }
  with_notes(build_curves(x, user_spec(environment(), "x")))
}

#' The arguments that say how to read data, checked as far as they can be without the data
#' @param frame `environment`: that of the function that the user called.
#' @param arg `character(1)`: the name of its argument for the data.
#' @noRd
user_spec <- function(frame, arg) {
  names <- c(
    "value", "time", "grid", "period", "weights", "na", "date_order", "hour_ending", "tz", "units",
    "key", "step", "aggregate"
  )
  spec <- lapply(stats::setNames(nm = names), get, envir = frame)
  given <- names[lengths(spec) > 0]
  if ("date_order" %in% given) {
    check_choice(spec$date_order, c("dmy", "mdy", "ymd"), "date_order", frame)
  }
  if ("hour_ending" %in% given) check_flag(spec$hour_ending, "hour_ending", frame)
  if ("period" %in% given) check_period(spec$period, frame)
  if (is.function(spec$aggregate)) {
    known <- Find(function(name) identical(aggregates[[name]], spec$aggregate), names(aggregates))
    spec$aggregate <- known %||% spec$aggregate
  }
  valid <- c(
    units = is.character(spec$units) && !anyNA(spec$units), na = is.atomic(spec$na),
    tz = rlang::is_string(spec$tz) && spec$tz %in% OlsonNames(),
    aggregate = is.function(spec$aggregate) || rlang::is_string(spec$aggregate, names(aggregates))
  )
  wanted <- c(
    units = "one string, or one for each variable", na = "numbers or strings",
    tz = "one of OlsonNames()", aggregate = paste("a function or", list_columns(names(aggregates)))
  )
  for (name in intersect(given, names(which(!valid)))) {
    abort_user("{.arg {name}} must be {wanted[[name]]}, not {describe_value(spec[[name]])}.", frame)
  }
  spec <- c(spec[given], list(given = spec[given], arg = arg, call = frame))
  step_size(spec)
  if (rlang::is_interactive()) {
    id <- cli::cli_progress_bar("Reading", total = 6, current = FALSE, .envir = frame)
    spec$bar <- list(id = id, start = proc.time()[[3]])
  }
  spec
}

#' Refuse a period that is neither a count nor one that gives every curve the same grid
#' @param period `any`: what the user passed.
#' @inheritParams user_spec
#' @noRd
check_period <- function(period, frame) {
  if (is.numeric(period)) {
    check_count(period, min = 2, call = frame)
  } else if (!rlang::is_string(period, series_periods)) {
    abort_user(c(
      "{.arg period} must be {.or {.val {series_periods}}}, not {describe_value(period)}.",
      i = if (rlang::is_string(period) && grepl("^(month|quarter)", tolower(period))) {
        "Months and quarters differ in length, so such curves would share no grid."
      },
      i = "A number cuts the series into curves of that many values, such as 28 days."
    ), call = frame)
  }
}
