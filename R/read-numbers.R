missing_words <- c(
  "", "na", "n/a", "n.a.", "n/e", "nan", "nd", "null", "none", "nil", "missing", "<na>", "\\n",
  ".", "..", "...", "-", "--", "---", "\u2014", "?", ":", "*", "***", "****",
  "#n/a", "#na", "#nv", "#div/0!", "#value!", "#num!"
)

#' Whether cells say that there is no value
#' @param text `character`: cleaned.
#' @param na `vector`: the user's codes.
#' @noRd
is_missing_text <- function(text, na = NULL) {
  is.na(text) | tolower(text) %in% missing_words | text %in% as.character(na)
}

#' Read numbers with one decimal mark; NA for what is not such a number
#' @param text `character`: cleaned.
#' @param decimal `character(1)`: "." or ",". The other, a space or an apostrophe groups thousands.
#' @noRd
parse_numbers <- function(text, decimal) {
  if (decimal == ",") {
    text <- chartr(",.", ".,", text)
  }
  plain <- "^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?$"
  odd <- which(!grepl(plain, text, perl = TRUE))
  bare <- gsub("^(-?)[$\u20ac\u00a3] ?| ?[%$\u20ac\u00a3]$", "\\1", text[odd], perl = TRUE)
  bare <- sub("^[(]([0-9].*)[)]$|^([0-9].*)-$", "-\\1\\2", bare, perl = TRUE)
  groups <- "((,[0-9]{2})*,[0-9]{3}|([, '\u2019][0-9]{3})+)"
  grouped <- grepl(paste0("^[-+]?[1-9][0-9]{0,2}", groups, "([.][0-9]*)?$"), bare)
  bare[grouped] <- gsub("[, '\u2019]", "", bare[grouped])
  valid <- grepl(plain, bare, perl = TRUE) | grepl("^[-+]?inf(inity)?$", bare, ignore.case = TRUE)
  text[odd] <- replace(bare, !valid, NA)
  as.numeric(text)
}

#' Whether cells are numbers with either decimal mark
#' @inheritParams parse_numbers
#' @noRd
is_number_text <- function(text) !is.na(parse_numbers(text, ".")) | !is.na(parse_numbers(text, ","))

#' Whether a column holds numbers; a few stray words do not change that, and are refused later
#' @param column `vector`.
#' @inheritParams is_missing_text
#' @noRd
holds_numbers <- function(column, na = NULL) {
  if (!is.character(column)) {
    return(is.numeric(column) || all(is.na(column)))
  }
  text <- clean_text(spread_sample(unique(column)))
  text <- text[!is_missing_text(text, na)]
  # Numbers with a unit or a flag attached count too, so that they are refused and not dropped.
  flagged <- grepl("^[-<>]?[0-9][0-9.,]* ?[^0-9]*$", text)
  length(text) == 0 || mean(is_number_text(text) | flagged) >= 0.5
}

#' The decimal mark that cells show, or NULL if they read equally well with both
#' @inheritParams parse_numbers
#' @noRd
shown_decimal <- function(text) {
  text <- text[grepl("[.,]", text, perl = TRUE)]
  read <- c(sum(!is.na(parse_numbers(text, "."))), sum(!is.na(parse_numbers(text, ","))))
  if (read[1] != read[2]) c(".", ",")[which.max(read)]
}

#' Settle the decimal mark
#' @inheritParams parse_numbers
#' @param others `character`: cells of other columns, evaluated only if `text` leaves doubt.
#' @param spec `list`: the user's arguments, with the file's `separator`.
#' @noRd
find_decimal <- function(text, others, spec) {
  decimal <- spec$decimal %||% shown_decimal(text)
  doubtful <- if (is.null(decimal)) {
    text[which(parse_numbers(text, ".") != parse_numbers(text, ","))]
  }
  if (length(doubtful) == 0) {
    return(decimal %||% ".")
  }
  decimal <- shown_decimal(others)
  if (!is.null(decimal)) {
    return(decimal)
  }
  # Only numbers such as 1.234 or 1,234 are left. The separator tells how the file was saved.
  separator <- spec$separator %||% " "
  with_comma <- grepl(",", doubtful[1], fixed = TRUE)
  if (!with_comma && separator != ";") {
    return(".")
  }
  if (!with_comma || !separator %in% c(",", ";")) {
    abort_user(c(
      "The mark in {.val {doubtful[1]}} may be a decimal mark or may group thousands.",
      i = "Set {.arg decimal} in {.fn read_curves} to {.val {'.'}} or {.val {','}}."
    ), call = spec$call)
  }
  decimal <- if (separator == ";") "," else "."
  add_note("Read ", doubtful[1], " as ", parse_numbers(doubtful[1], decimal), "; see `decimal`.")
  decimal
}

#' Columns of a table as a matrix of numbers
#' @param table `list`: all the columns.
#' @param columns `character`: those wanted.
#' @inheritParams find_decimal
#' @noRd
table_numbers <- function(table, columns, spec) {
  chosen <- table[columns]
  is_text <- !vapply(chosen, is.numeric, logical(1))
  values <- matrix(NA_real_, length(chosen[[1]]), length(chosen))
  values[, !is_text] <- as.double(unlist(chosen[!is_text], use.names = FALSE))
  if (any(is_text)) {
    cells <- unlist(lapply(chosen[is_text], as.character), use.names = FALSE)
    distinct <- unique(cells)
    text <- clean_text(distinct)
    text[is_missing_text(text, spec$na)] <- NA
    numbers <- parse_numbers(text, find_decimal(text, other_cells(table, columns), spec))
    unread <- distinct[is.na(numbers) & !is.na(text)]
    if (length(unread) > 0) {
      cell <- arrayInd(match(unread[1], cells), dim(values))
      abort_not_number(unread, cell, columns[is_text], spec)
    }
    values[, is_text] <- numbers[match(cells, distinct)]
  }
  values <- numeric_values(values, spec)
  warn_of_codes(values)
  values
}

#' Cells of the other text columns that hold numbers
#' @inheritParams table_numbers
#' @noRd
other_cells <- function(table, columns) {
  others <- Filter(is.character, table[setdiff(names(table), columns)])
  clean_text(unique(as.character(unlist(others, use.names = FALSE))))
}

#' Refuse cells that are not numbers
#' @param unread `character`: their distinct texts.
#' @param cell `integer(2)`: the row and column of the first.
#' @inheritParams table_numbers
#' @noRd
abort_not_number <- function(unread, cell, columns, spec) {
  abort_user(c(
    "Column {.val {columns[cell[2]]}} must be numeric, but row {cell[1]} holds {.val {unread[1]}}.",
    i = "If that marks a missing value, add it to {.arg na}.",
    i = "Otherwise correct it, or name the columns to read as {.arg time} and {.arg value}."
  ), call = spec$call)
}

#' Warn of extreme values that look like a code for a missing one
#' @param values `matrix`.
#' @noRd
warn_of_codes <- function(values) {
  values <- values[is.finite(values)]
  for (code in if (length(values) > 10) unique(range(values))) {
    if (looks_like_code(code, values[values != code])) {
      warn_user(c(
        "{code} occurs {sum(values == code)} time{?s}, far from all other values.",
        i = "If it is a code for a missing value, pass {.code na = {code}}."
      ))
    }
  }
}

#' Whether the least or greatest value is a usual code and stands apart
#' @param code `numeric(1)`: that value.
#' @param rest `numeric`: the others.
#' @noRd
looks_like_code <- function(code, rest) {
  usual <- grepl("^-?9{2,}([.]9+)?$|^-([1-9]00+|7{3,}|8{3,})$|^-?(3276[78]|65535)$", code) ||
    abs(code) >= 1e20
  if (length(rest) == 0 || !(usual || code %in% c(-1, -9))) {
    return(FALSE)
  }
  if (!usual) {
    return(min(rest) > 0 && min(rest) - code > 0.02 * diff(range(rest)))
  }
  (code < 0 && min(rest) >= 0) || min(abs(rest - code)) > 0.25 * diff(range(rest))
}
