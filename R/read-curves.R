# Reading is one sequence. Each step makes one decision, and has the files of its number:
#   1 bytes   which text is in this archive, encoding or workbook?
#   2 table   which lines are the header and the data?
#   3 roles   which columns are the time, the grid, the key and the values?
#   4 stamps  what do their cells say?
#   5 step    which grid point does each reading belong to?
#   6 curves  which cell of which curve is that?
# A data frame enters at 3, and a matrix at build_curves(), where all end. Throughout, `spec` is the
# list of the user's arguments (see user_spec()), and `call` the frame of the function they called.

#' Read curves from a text file or workbook
#'
#' Reads a wide file (a row for each curve) or a long one (a row for each value) as people and
#' instruments save them, and works out the rest as [as_curves()] does for a data frame. Most files
#' need no argument, or only `value`.
#'
#' A text file may be compressed (zip, gzip, bzip2 or xz; a damaged archive is refused); in UTF-8,
#' UTF-16 or a Windows code page; and separated by commas, semicolons, tabs, bars or spaces. An
#' Excel workbook (xlsx or xls) needs the package readxl, and is read by the same rules. The text
#' may take up to 2 GB. In an interactive session a long read shows its progress.
#'
#' Titles, comment lines that start with `#`, and empty rows and columns are passed over. Other
#' lines that are not data, such as units, totals, notes and records of another kind, are left out
#' and counted in the message, as are empty curves at the start and the end of the file.
#'
#' Numbers may have a decimal comma and thousands marks. Empty cells, `NA`, `N/A`, `null`, `.`, `-`
#' and the like are missing values. A flag after a number, as in `77s`, is left out and counted. The
#' decimal mark and the order of day and month are settled from all the values. If they cannot be,
#' the error names the argument that decides.
#'
#' @param file `character(1)`: the path.
#' @inheritParams as_curves
#' @param ... `any`: not used.
#' @param sep `character(1)`: the separator, if it is not found. `" "` is any run of blanks.
#' @param decimal `character(1)`: the decimal mark, `"."` or `","`.
#' @param skip `integer(1)`: the number of lines above the header, if it is not found.
#' @param encoding `character(1)`: one of [iconvlist()]. By default Unicode, or else Windows-1252.
#' @param sheet `character(1)` or `integer(1)`: the sheet of a workbook, by name or position. By
#'   default, the first that holds a table.
#' @return `curves`, or with `key` a named list of them.
#' @seealso [as_curves()] for the layouts and the rules about time; [read_knmi()].
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "Load in the north",
#'   "Date;Time;Load;Price",
#'   sprintf("%d.03.2024;%02d:00;1.%d,5;40", rep(13:15, each = 4), c(0, 6, 12, 18), 201:212)
#' ), file)
#' read_curves(file, value = "Load")
#' read_curves(file, value = "Load", step = "12 hours", aggregate = "max")
#' @export
read_curves <- function(file, value = NULL, time = NULL, grid = NULL, period = NULL, na = NULL, ...,
                        weights = NULL, date_order = NULL, hour_ending = NULL, tz = NULL,
                        units = NULL, sep = NULL, decimal = NULL, skip = NULL, encoding = NULL,
                        key = NULL, step = NULL, aggregate = NULL, sheet = NULL) {
  check_no_dots(...)
  if (!is.null(sep) && !(rlang::is_string(sep) && grepl("^[^[:alnum:]\"\n]$", sep))) {
    abort_user("{.arg sep} must be one character such as {.val ;}, not {describe_value(sep)}.")
  }
  spec <- c(user_spec(environment(), "file"), list(file = file, encoding = encoding, sheet = sheet))
  spec$separator <- sep
  spec$decimal <- if (!is.null(decimal)) check_choice(decimal, c(".", ","))
  spec$skip <- if (!is.null(skip)) check_count(skip, min = 0)
  with_notes({
    text <- read_bytes(spec)
    spec$decimal <- spec$decimal %||% text$decimal
    spec$separator <- text$separator %||% sep
    found <- find_table(text$bytes, spec)
    build_curves(found$table, utils::modifyList(spec, found[c("separator", "lines")]))
  })
}
