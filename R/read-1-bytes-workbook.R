#' A sheet of a workbook as text with a line for each row, so that the same rules read it
#' @param extension `character(1)`: the true one, since readxl believes a file's name.
#' @inheritParams decode_text
#' @noRd
sheet_text <- function(bytes, extension, spec) {
  need_package("readxl", spec)
  writeBin(bytes, path <- tempfile(fileext = extension))
  on.exit(unlink(path))
  read <- function(sheet, rows = NA) {
    unless_damaged(spec = spec, suppressWarnings(readxl::read_excel(
      path, sheet, readxl::cell_limits(c(1, 1), c(rows, NA)),
      col_names = FALSE, col_types = "list", progress = FALSE, .name_repair = "minimal"
    )))
  }
  sheets <- unless_damaged(readxl::excel_sheets(path), spec)
  chosen <- choose_sheet(sheets, read, spec)
  sheet <- read(chosen)
  cells <- unlist(sheet, recursive = FALSE, use.names = FALSE)
  text <- character(length(cells))
  words <- vapply(cells, is.character, logical(1))
  text[words] <- sub("(.*\".*)", "\"\\1\"", gsub("\"", "\"\"", gsub("\\s", " ", cells[words])))
  numbers <- as.double(unlist(replace(cells, words, NA)))
  dated <- vapply(cells, is.object, logical(1))
  plain <- !is.na(numbers) & !dated
  text[plain] <- chartr(".", spec$decimal %||% ".", sprintf("%.15g", numbers[plain]))
  text[dated] <- sheet_times(numbers[dated])
  rows <- do.call(paste, c(asplit(matrix(text, nrow(sheet)), 2), sep = "\t", collapse = "\n"))
  decimal <- if (any(numbers[plain] %% 1 != 0)) "."
  list(bytes = charToRaw(enc2utf8(c(rows, "")[1])), separator = "\t", decimal = decimal)
}

#' The user's sheet, or else the first that is not a cover with far fewer digits than another
#' @param sheets `character`: the names of all.
#' @param read `function(sheet, rows)`.
#' @inheritParams read_bytes
#' @noRd
choose_sheet <- function(sheets, read, spec) {
  if (is.null(spec$sheet) && length(sheets) > 1) {
    filled <- vapply(sheets, function(name) {
      sum(grepl("^[-0-9]", unlist(read(name, 100), use.names = FALSE)))
    }, numeric(1))
    spec$sheet <- sheets[filled >= max(filled) / 10][1]
    add_note("Read sheet \"", spec$sheet, "\" of ", list_columns(sheets, 5), "; see `sheet`.")
  }
  found <- match(spec$sheet %||% 1, if (is.character(spec$sheet)) sheets else seq_along(sheets))
  if (length(found) != 1 || is.na(found)) {
    abort_user(c(
      "{.arg sheet} must name or number a sheet, but there is no {describe_value(spec$sheet)}.",
      i = "The sheets are {list_columns(sheets)}."
    ), call = spec$call)
  }
  found
}

#' A sheet's dates and times as text; a bare clock time falls on the day before its calendar starts
#' @param seconds `numeric`: since 1970.
#' @noRd
sheet_times <- function(seconds) {
  seconds <- round(seconds, 3)
  origin <- 86400 * as.double(make_date(1899, 12, 31))
  bare <- seconds <= origin + 86400 & any(seconds < origin + 86400)
  day <- seconds %/% 86400
  clock <- clock_labels(seconds - ifelse(bare, origin, 86400 * day))
  ifelse(bare, clock, sub(" 00:00(:00)?$", "", paste(as_day(day), clock)))
}
