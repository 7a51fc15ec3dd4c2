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

#' Numbers without the sign or the letter or two after them, unless those may multiply them
#' @inheritParams parse_numbers
#' @noRd
without_flag <- function(text) {
  flag <- "(?![kKMB]|[bm]n|G.)[[:alpha:]]{1,2}|[*#]+|[[(][[:alpha:]]{1,3}[])]"
  sub(paste0("(?<=[0-9]) ?(", flag, ")$"), "", text, perl = TRUE)
}

#' Whether a column holds numbers; a few stray words do not change that, and are refused later
#' @param column `vector`.
#' @inheritParams is_missing_text
#' @param empty `logical(1)`: the answer for a column with nothing in it.
#' @noRd
holds_numbers <- function(column, na = NULL, empty = TRUE) {
  if (!is.character(column)) {
    return(if (anyNA(column) && all(is.na(column))) empty else is.numeric(column))
  }
  text <- spread_sample(column)
  if (!anyNA(cpp_plain_numbers(text, ".")$values)) {
    return(TRUE)
  }
  text <- clean_text(unique(c(text, spread_sample(column[cpp_unlike(column, text, TRUE)], 10))))
  text <- text[!is_missing_text(text, na)]
  # Numbers with a unit or a flag attached count too, so that they are not dropped unseen.
  flagged <- grepl("^[-<>]?[0-9][0-9.,]* ?[^0-9]*$", text)
  if (length(text) == 0) empty else mean(is_number_text(text) | flagged) >= 0.5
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
#' @param columns,others `list`: the text columns to read, and the others, in case of doubt.
#' @param spec `list`: the user's arguments, with the file's `separator`.
#' @noRd
find_decimal <- function(columns, others, spec) {
  some <- typical_cells(spread_sample(columns), all = FALSE)
  decimal <- spec$decimal %||% shown_decimal(setdiff(some, spec$na))
  text <- if (is.null(decimal)) typical_cells(columns) else character()
  text <- text[!is_missing_text(text, spec$na)]
  decimal <- decimal %||% shown_decimal(text)
  doubtful <- text[which(parse_numbers(text, ".") != parse_numbers(text, ","))]
  decimal <- decimal %||% if (length(doubtful) == 0) "." else shown_decimal(typical_cells(others))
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

#' Columns of a table as a matrix of numbers; with no columns, a one for each row
#' @param table `list`: all the columns.
#' @param columns `character`: those wanted.
#' @param apart `logical(1)`: are they variables, each with its name and its own range?
#' @inheritParams find_decimal
#' @noRd
table_numbers <- function(table, columns, spec, apart = FALSE) {
  if (length(columns) == 0) {
    return(cbind(count = rep(1, length(table[[1]]))))
  }
  chosen <- lapply(table[columns], function(x) if (is.numeric(x)) x else as.character(x))
  is_text <- vapply(chosen, is.character, logical(1))
  others <- table[setdiff(names(table), columns)]
  decimal <- if (any(is_text)) find_decimal(chosen[is_text], Filter(is.character, others), spec)
  plain <- lapply(chosen[is_text], cpp_plain_numbers, decimal)
  values <- as.double(unlist(replace(chosen, is_text, lapply(plain, `[[`, 1)), use.names = FALSE))
  dim(values) <- c(length(chosen[[1]]), length(chosen))
  odd <- lapply(plain, `[[`, "others")
  if (any(lengths(odd) > 0)) {
    cells <- cbind(unlist(odd, use.names = FALSE), rep(which(is_text), lengths(odd)))
    text <- unlist(Map(`[`, chosen[is_text], odd), use.names = FALSE)
    values[cells] <- odd_numbers(text, cells[, 1], columns[cells[, 2]], decimal, spec)
  }
  values <- numeric_values(values, spec)
  warn_of_codes(if (apart && length(columns) > 1) asplit(values, 2) else list(values))
  if (apart) colnames(values) <- columns
  values
}

#' Read the cells that are no plain numbers, or refuse them
#' @param text `character`.
#' @param rows,columns `vector`: where each stands.
#' @inheritParams parse_numbers
#' @inheritParams find_decimal
#' @noRd
odd_numbers <- function(text, rows, columns, decimal, spec) {
  distinct <- unique(text)
  index <- match(text, distinct)
  cleaned <- clean_text(distinct)
  numbers <- parse_numbers(cleaned, decimal)
  missing <- is_missing_text(cleaned, spec$na)
  unflagged <- parse_numbers(without_flag(cleaned), decimal)
  flagged <- (is.na(numbers) & !is.na(unflagged) & !missing)[index]
  remark <- (grepl("^[[:alpha:]]+[^0-9]* [^0-9]+$", cleaned) & !missing)[index]
  remark <- remark & sum(remark) <= 0.05 * length(spec$lines)
  lines <- (spec$lines %||% seq_len(max(rows)))[rows]
  unread <- which((is.na(unflagged) & !missing)[index] & !remark)
  if (length(unread) > 0) {
    abort_choice(
      sprintf(
        "Column \"%s\" must be numeric, but %s %d holds \"%s\".",
        columns[unread[1]], row_noun(spec), lines[unread[1]], text[unread[1]]
      ),
      "Correct it, or name the columns as `time` and `value`. If it is missing, add it to `na`:",
      list(na = c(spec$na, utils::head(unique(cleaned[index[unread]]), 4))), spec
    )
  }
  places <- function(found) sprintf("\"%s\" in %s %d", text[found], row_noun(spec), lines[found])
  if (any(flagged)) note_left_out(places(flagged), "flag", "after a number, and kept the number")
  if (any(remark)) note_left_out(places(remark), "remark", "in place of a number")
  replace(unflagged, missing, NA)[index]
}

#' A few cells of some text columns, among them one of every form that they take
#' @param columns `list`.
#' @param all `logical(1)`: look for those forms in all the rows?
#' @noRd
typical_cells <- function(columns, all = TRUE) {
  clean_text(unique(as.character(unlist(use.names = FALSE, lapply(columns, function(column) {
    c(spread_sample(column), if (all) column[utils::head(cpp_unlike(column, "", TRUE), 1000)])
  })))))
}

#' Warn once of each extreme value that looks like a code for a missing one
#' @param variables `list`: the values of each.
#' @noRd
warn_of_codes <- function(variables) {
  codes <- lapply(variables, function(values) {
    ends <- c(min(values, Inf, na.rm = TRUE), max(values, -Inf, na.rm = TRUE))
    ends <- ends[is.finite(ends) & length(values) > 10]
    Filter(function(code) looks_like_code(code, values[which(values != code)]), ends)
  })
  for (code in unique(unlist(codes))) {
    warn_user(c(
      "{code} occurs {sum(unlist(variables) %in% code)} time{?s}, far from all other values.",
      i = "If it is a code for a missing value, pass {.code na = {code}}."
    ))
  }
}

#' Whether the least or greatest value is a usual code and stands apart
#' @param code `numeric(1)`: that value.
#' @param rest `numeric`: the others, evaluated only for a usual code.
#' @noRd
looks_like_code <- function(code, rest) {
  usual <- grepl("^-?9{2,}([.]9+)?$|^-([1-9]00+|7{3,}|8{3,})$|^-?(3276[78]|65535)$", code) |
    abs(code) >= 1e20
  if (!(usual || code %in% c(-1, -9)) || length(rest) == 0) {
    return(FALSE)
  }
  if (!usual) {
    return(min(rest) > 0 && min(rest) - code > 0.02 * diff(range(rest)))
  }
  (code < 0 & min(rest) >= 0) || min(abs(rest - code)) > 0.25 * diff(range(rest))
}
