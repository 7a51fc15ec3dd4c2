#' Read curves from a delimited text file
#'
#' Reads a wide file (a row for each curve) or a long one (a row for each value) as people and
#' programs save them, and works out the rest as [as_curves()] does for a data frame. Most files
#' need no argument, or only `value`.
#'
#' The file may be zipped or gzipped; in UTF-8, UTF-16 or a Windows code page; and separated by
#' commas, semicolons, tabs, bars or spaces. Titles, footnotes, a row of units, comment lines that
#' start with `#`, and empty rows and columns are passed over. Numbers may have a decimal comma and
#' thousands marks. Empty cells, `NA`, `N/A`, `null`, `.`, `-` and the like are missing values.
#'
#' The decimal mark and the order of day and month are settled from all the values. If they cannot
#' be, the error names the argument that decides.
#'
#' @param file `character(1)`: the path.
#' @inheritParams as_curves
#' @param ... `any`: not used.
#' @param sep `character(1)`: the separator, if it is not found. `" "` is any run of blanks.
#' @param decimal `character(1)`: the decimal mark, `"."` or `","`.
#' @param skip `integer(1)`: the number of lines above the header, if it is not found.
#' @param encoding `character(1)`: one of [iconvlist()]. By default Unicode, or else Windows-1252.
#' @return `curves`.
#' @seealso [as_curves()] for the layouts and the rules about time; [read_knmi()].
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "Load in the north",
#'   "Date;Time;Load;Price",
#'   sprintf("%d.03.2024;%02d:00;1.%d,5;40", rep(13:15, each = 4), c(0, 6, 12, 18), 201:212)
#' ), file)
#' read_curves(file, value = "Load")
#' @export
read_curves <- function(file, value = NULL, time = NULL, grid = NULL, period = NULL, na = NULL, ...,
                        weights = NULL, date_order = NULL, hour_ending = NULL, tz = NULL,
                        units = NULL, sep = NULL, decimal = NULL, skip = NULL, encoding = NULL) {
  check_no_dots(...)
  if (!is.null(sep) && !(rlang::is_string(sep) && grepl("^[^[:alnum:]\"\n]$", sep))) {
    abort_user("{.arg sep} must be one character such as {.val ;}, not {describe_value(sep)}.")
  }
  spec <- user_spec(environment(), "file")
  spec$decimal <- if (!is.null(decimal)) check_choice(decimal, c(".", ","))
  spec$skip <- if (!is.null(skip)) check_count(skip, min = 0)
  with_notes({
    fields <- split_lines(read_lines(file, encoding, call = spec$call), sep, spec)
    spec$separator <- fields$separator
    build_curves(find_table(fields, spec), spec)
  })
}
