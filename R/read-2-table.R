# Step 2: which lines are the header and the data?

#' The table within a text, as list(table, lines, separator): a data frame of text, the line of each
#' of its rows, and what separated them
#' @param bytes `raw`: UTF-8.
#' @param spec `list`: the user's arguments.
#' @noRd
find_table <- function(bytes, spec) {
  report_progress(spec, "table")
  fields <- split_fields(bytes, spec)
  body <- without(seq_along(fields$line), fields$comments)
  form <- table_form(fields, body, spec)
  header <- find_header(fields, form, spec)
  body <- without(body, which(utils::head(body, header) <= header))
  names <- header_names(fields, header, spread_sample(body))
  stray <- stray_rows(fields, body, header, form, spec)
  note_left_out(fields$line[body[stray]], "line", "without data")
  body <- without(body, stray)
  check_row_lengths(fields, body, if (header > 0) max(0, which(names != "")), spec)
  table <- cpp_columns(fields, body, seq_along(names))
  used <- names != ""
  used[!used] <- vapply(table[!used], function(x) length(cpp_unlike(x, "", TRUE)) > 0, logical(1))
  if (header == 0) {
    add_note("Found no header, so the columns are named by their position.")
    names[used] <- paste0("V", seq_len(sum(used)))
  }
  table <- list2DF(stats::setNames(table[used], names[used]))
  list(table = table, lines = fields$line[body], separator = fields$separator)
}

#' Where the cells stand (see `Cells` in src/text/cells.h), with the `counts` of them in each row
#' @inheritParams find_table
#' @noRd
split_fields <- function(bytes, spec) {
  hint <- match_all(ascii_text(utils::head(bytes, 9)), "^\"?sep=(.)\"?\n")
  separator <- spec$separator %||% c(hint) %||% find_separator(bytes)
  fields <- cpp_split_cells(bytes, enc2utf8(separator), max(spec$skip, !is.null(hint)))
  if (length(fields$line) < 2) {
    abort_user("{.arg file} holds no table: it has {length(fields$line)} line{?s}.", spec$call)
  }
  c(fields, list(counts = diff(fields$first) - 1L))
}

#' Some rows of a file as a matrix of text
#' @param fields `list`: from `split_fields()`.
#' @param rows `integer`.
#' @noRd
row_cells <- function(fields, rows) {
  width <- max(fields$counts, 1)
  matrix(unlist(cpp_columns(fields, rows, seq_len(width))), length(rows), width)
}

#' Bytes as a string, with a stand-in for what is not ASCII and one kind of line break
#' @inheritParams find_table
#' @noRd
ascii_text <- function(bytes) chartr("\r", "\n", rawToChar(replace(bytes, bytes > 127, as.raw(95))))

#' The separator of the lines with digits in the second half of a text, which is past any title
#' @inheritParams find_table
#' @noRd
find_separator <- function(bytes) {
  text <- ascii_text(if (length(bytes) > 1e5) bytes[length(bytes) %/% 2 + 1:5e4] else bytes)
  lines <- strsplit(text, "\n", fixed = TRUE)[[1]]
  lines <- lines[!grepl("^\\s*(#(?![A-Z/0]+!|N/A)|//)|^[\\s,;|\"]*$", lines, perl = TRUE)]
  lines <- spread_sample(utils::tail(lines, ceiling(length(lines) / 2)), 200)
  # Notes have few digits beside the rows of a table.
  digits <- nchar(gsub("[^0-9]+", "", lines, perl = TRUE))
  lines <- spread_sample(lines[digits >= mean(digits) / 2])
  unquoted <- gsub("\"[^\"]*\"", "_", trimws(lines))
  usual <- function(separator) isTRUE(mean(grepl(separator, unquoted, fixed = TRUE)) >= 0.5)
  # A comma may also be the decimal mark in a table that is aligned with blanks.
  readable <- function(separator) {
    cells <- trimws(unlist(strsplit(unquoted, separator, fixed = TRUE)))
    mean(cell_kinds(spread_sample(cells[!cells %in% c("", "_")])) != "text")
  }
  Find(usual, c(";", "\t", "|")) %||%
    if (usual(" ") && (!usual(",") || isTRUE(readable(" ") > readable(",")))) " " else ","
}

#' What each cell holds: "missing", "number", "time" or "text"
#' @param text `character`.
#' @param na `vector`: the user's codes.
#' @noRd
cell_kinds <- function(text, na = NULL) {
  kinds <- structure(rep("number", length(text)), dim = dim(text))
  odd <- which(is.na(cpp_plain_numbers(text, ".")[[1]]) | text %in% na | nchar(text, "bytes") > 7)
  distinct <- unique(text[odd])
  cleaned <- clean_text(distinct)
  # A whole number with a letter is as likely a name, such as 5Y.
  bare <- ifelse(grepl("^[0-9]+ ?[[:alpha:]]+$", cleaned), cleaned, without_flag(cleaned))
  found <- ifelse(is_number_text(bare), "number", "text")
  found[is_missing_text(cleaned, na)] <- "missing"
  rest <- which(found == "text" | bare != cleaned | grepl("^(18|19|20)[0-9]{6,12}$", cleaned))
  is_time <- is_date_text(cleaned[rest]) | !is.na(clock_seconds(cleaned[rest])) |
    grepl("^[12][0-9]{3}[-/]([12][0-9])?[0-9]{2}$", cleaned[rest])
  found[rest[is_time]] <- "time"
  replace(kinds, odd, found[match(text[odd], distinct)])
}

#' What a row of data looks like, judged from rows all over the file
#'
#' Gives its `count` of cells, and its `width` without empty ones at the end; the `roles` of the
#' columns, by what most cells hold; the `kind` of the values; the `key` column that tells data from
#' other rows, with `examples` of its cells; and the `tag`, if any, that begins every row of data.
#' @param body `integer`: the rows that are no comments.
#' @inheritParams row_cells
#' @inheritParams find_table
#' @noRd
table_form <- function(fields, body, spec) {
  rows <- spread_sample(body, max(40, min(200, 1e4 %/% max(fields$counts))))
  cells <- row_cells(fields, rows)
  kinds <- cell_kinds(cells, spec$na)
  # Titles, notes and other records may outnumber the rows of data, but hold fewer numbers.
  kind <- if (identical(spec$aggregate, "count") && "time" %in% kinds) "time" else "number"
  numbers <- rowSums(kinds == kind)
  width <- stats::median(rep(fields$filled[rows], numbers))
  count <- which.max(tabulate(rep(fields$counts[rows], numbers)))
  data <- which(numbers > 0 & fields$filled[rows] >= width / 2 & fields$counts[rows] <= count)
  roles <- c("time", "number", "text")
  counts <- matrix(ncol = 3, vapply(roles, function(role) {
    colSums(kinds[data, , drop = FALSE] == role)
  }, numeric(ncol(cells))))
  roles <- ifelse(rowSums(counts) > 0.25 * length(data), roles[max.col(counts, "first")], "missing")
  if (!kind %in% roles) {
    last <- substr(row_cells(fields, length(fields$line))[1], 1, 40)
    abort_user(c(
      "{.arg file} has no column of numbers.",
      i = "Its last line starts with {.val {last}}.",
      i = "If the separator was not recognised, give it as {.arg sep}."
    ), call = spec$call)
  }
  key <- c(which(roles == "time"), which(roles == "number"))[1]
  tags <- cells[intersect(data, which(fields$counts[rows] == count)), 1]
  list(
    count = count, width = width, roles = roles, kind = kind, key = key,
    examples = cells[data[kinds[data, key] == roles[key]], key],
    tag = if (length(tags) > 2 && is_constant(tags) && key > 1) tags[1]
  )
}

#' The row of the header, or 0 if there is none
#' @param form `list`: from `table_form()`.
#' @inheritParams table_form
#' @noRd
find_header <- function(fields, form, spec) {
  rows <- seq_len(min(length(fields$line), max(3, min(500, 2e5 %/% length(form$roles)))))
  top <- row_cells(fields, rows)
  kinds <- cell_kinds(top, spec$na)
  keyed <- kinds[, form$key] == form$roles[form$key] |
    form$roles[form$key] == "number" & grepl("^[0-9]+$", top[, form$key])
  numbers <- kinds[, form$roles == form$kind, drop = FALSE]
  is_data <- keyed & rowSums(numbers == form$kind) > 0 & rowMeans(numbers == "text") < 0.5 &
    fields$counts[rows] >= form$width / 2 & !rows %in% fields$comments
  first <- c(which(is_data & c(is_data[-1], TRUE)), which(is_data), 2)[1]
  if (!is.null(spec$skip) && !is_data[1]) {
    return(1)
  }
  if (all(!"time" %in% form$roles, first < nrow(top)) && is_grid_row(top, first, form$roles)) {
    add_note("Took the first row of numbers as the header.")
    return(first)
  }
  # Above tagged rows, a shorter one that begins with a code is a record of another kind.
  record <- !is.null(form$tag) & fields$counts[rows] < form$count & grepl("^[A-Z0-9]{3}$", top[, 1])
  header <- likeliest_header(top, which(rows < first & !keyed & !record), kinds, form, spec)
  # A broken row can pass for a header, so what is above it is not dropped without a word.
  if (any(kinds[header, ] == "number") && any(!seq_len(header - 1) %in% fields$comments)) {
    add_note("Took line ", fields$line[header], " as the header.")
  }
  header
}

#' Whether a row of numbers is a grid: more even than the next row, or ascending and much rounder
#' @param top `matrix`: the first rows of a file.
#' @param row `integer(1)`.
#' @param roles `character`: from `table_form()`.
#' @noRd
is_grid_row <- function(top, row, roles) {
  cells <- top[row + 0:1, roles == "number" & top[row, ] != "", drop = FALSE]
  steps <- lapply(1:2, function(i) diff(number_grid(cells[i, ])$grid %||% NA))
  even <- vapply(steps, function(step) {
    length(step) >= 3 && all(step != 0) && all(abs(step / step[1] - 1) < 0.02)
  }, logical(1))
  rounder <- length(steps[[1]]) >= 3 && all(steps[[1]] > 0) &&
    sum(nchar(cells[1, ])) < 0.5 * sum(nchar(cells[2, ]))
  rounder || (even[1] && (!even[2] || any(roles == "text")))
}

#' Of the rows above the data, the one that names the columns; 0 if none does
#' @param top,kinds `matrix`: the first rows of a file, and what their cells hold.
#' @param above `integer`: the candidates.
#' @inheritParams find_header
#' @noRd
likeliest_header <- function(top, above, kinds, form, spec) {
  wanted <- tolower(unlist(Filter(is.character, spec[c("value", "time", "grid")])))
  units <- "^[[(].*[])]$|yyyy|jjjj|hh:mm|^(%|\u00b0.|deg ?[cf]|[kmg]wh?|mm|m/s|hpa|utc|units?)$"
  scores <- vapply(above, function(row) {
    cells <- tolower(clean_text(top[row, form$roles != "missing"]))
    filled <- cells[cells != ""]
    # Numbers are names only if they are a grid; otherwise this is a row of data with gaps.
    numbers <- filled[is_number_text(filled)]
    is_data <- !any(kinds[row, ] %in% c("text", "time")) &&
      (length(numbers) < length(filled) || is.unsorted(number_grid(numbers)$grid))
    damaged <- length(numbers) > 0 && "time" %in% form$roles && is_dateish(top[row, form$key])
    sparse <- length(filled) < length(cells) / 2 || all(kinds[row, ] == "missing")
    if (is_data || damaged || sparse) {
      return(-Inf)
    }
    names_time <- "time" %in% form$roles & grepl(date_names, tolower(top[row, form$key]))
    length(unique(filled)) + 1e6 * sum(wanted %in% cells) + names_time / 2 -
      (length(cells) / 2 + 1) * (mean(grepl(units, filled)) >= 0.5)
  }, numeric(1))
  if (any(is.finite(scores))) max(above[scores == max(scores)]) else 0
}

#' Whether text has the digits of a date, as a mistyped one does
#' @inheritParams cell_kinds
#' @noRd
is_dateish <- function(text) grepl("^([^0-9]?[0-9]){5,}", text)

#' The name of each column of cells, which may be empty
#' @param header `integer(1)`: the header's row, or 0.
#' @inheritParams row_cells
#' @noRd
header_names <- function(fields, header, rows) {
  if (header == 0) {
    return(character(max(fields$counts)))
  }
  names <- clean_text(row_cells(fields, header)[1, ])
  # write.table() gives the column of row names no name.
  longer <- rows[fields$counts[rows] == fields$counts[header] + 1]
  if (length(longer) > 0.9 * length(rows) && any(fields$filled[longer] > fields$counts[header])) {
    cells <- row_cells(fields, longer)
    split_stamp <- fields$separator == " " && looks_like_clock(cells[, 2])
    named_time <- tolower(names[1]) %in% time_names || grepl(date_names, tolower(names[1]))
    row_names <- !anyDuplicated(cells[, 1]) && !(named_time && looks_like_dates(cells[, 1]))
    if (split_stamp || row_names) names <- c("", names[-length(names)])
  }
  names
}

#' Which rows of the body are not data: units, totals, notes, other records, the header again
#' @inheritParams find_header
#' @inheritParams header_names
#' @inheritParams table_form
#' @noRd
stray_rows <- function(fields, body, header, form, spec) {
  odd <- cpp_unlike(cpp_columns(fields, body, form$key)[[1]], form$examples, FALSE)
  unusual <- other_records(fields, body, header, form, spec)
  odd <- sort(setdiff(c(odd, ends_of(length(body), 60)), unusual))
  cells <- row_cells(fields, body[odd])
  kinds <- cell_kinds(cells, spec$na)
  key <- cells[, form$key]
  kind <- kinds[, form$key]
  numbers <- kinds[, form$roles == "number", drop = FALSE]
  valued <- rowSums(numbers == "number") > 0
  stray <- if (form$roles[form$key] == "time") {
    # A row like the others with a faulty time is refused later, and one with none left out.
    alike <- valued & fields$filled[body[odd]] >= form$width / 2
    kind != "time" & !(alike & (grepl("^[0-9]", key) | kind == "missing" | is_dateish(key)))
  } else {
    # Any number may start a row, so only what stands around the table is known by its form.
    counts <- fields$counts[body[odd]]
    foreign <- rowSums(numbers == "text") > rowSums(numbers == "number") |
      (counts < form$width / 2 & (counts == 1 | fields$separator == " " | odd < 30 & header == 0))
    # The year of a partial row goes on counting from the two before it.
    bend <- c(NA, NA, diff(as_number(key), differences = 2))[seq_along(key)]
    foreign <- foreign & !(bend %in% 0 & valued & counts > 1)
    around <- cumprod(foreign) | rev(cumprod(rev(foreign)))
    # Among single years, a span of them heads their mean.
    total <- "^(total|sum|mean|average|avg|min|max|gesamt|totaal|[0-9]{4} ?[-/] ?[0-9]{4}$)"
    remark <- !valued & (rowSums(kinds == "text") > 0 | key == "")
    repeated <- header > 0 & colSums(t(cells) != row_cells(fields, max(header, 1))[1, ]) == 0
    around | repeated | grepl(total, tolower(key)) | (!kind %in% c("number", "time") & remark)
  }
  sort(c(unusual, odd[stray]))
}

#' The rows of another length that also have another tag, form of time, or words for numbers
#' @inheritParams stray_rows
#' @noRd
other_records <- function(fields, body, header, form, spec) {
  rows <- which(fields$counts[body] != form$count)
  cells <- function(rows, column) cpp_columns(fields, body[rows], column)[[1]]
  other <- rows[cells(rows, 1) != form$tag]
  long <- rows[fields$filled[body[rows]] > max(form$count, fields$counts[header])]
  if (length(long) == 0 || length(long) > max(1e4, length(body) / 2)) {
    return(other)
  }
  kinds <- cell_kinds(row_cells(fields, body[long])[, form$roles == "number", drop = FALSE])
  timed <- long[form$roles[form$key] == "time" & is_date_text(cells(long, form$key))]
  unlike <- timed[cpp_unlike(cells(timed, form$key), form$examples, FALSE)]
  sort(unique(c(other, long[rowMeans(kinds == "text") > 0.5], if (length(unlike) > 2) unlike)))
}

#' Refuse rows whose cells may be in the wrong columns
#' @param named `integer(1)` or `NULL`: the number of columns in the header.
#' @inheritParams table_form
#' @noRd
check_row_lengths <- function(fields, body, named, spec) {
  counts <- fields$counts[body]
  named <- named %||% which.max(tabulate(counts))
  long <- which(fields$filled[body] > named)
  # A word after the last column is a remark, unless words belong in that column.
  extra <- cpp_columns(fields, body[long], named + 1)[[1]]
  remark <- grepl("^[[:alpha:]*(]", extra) & !is_missing_text(extra)
  last <- cpp_columns(fields, if (any(remark)) body[-long] else integer(), named)[[1]]
  remark <- remark & (length(last) > 0 && holds_numbers(last, spec$na, empty = FALSE))
  note_left_out(fields$line[body[long[remark]]], "remark", "at the end of a line")
  long <- long[!remark & !startsWith(extra, "#")]
  short <- which(counts < named)
  # Without a mark between them, a blank cell cannot be told from its neighbour. Only the last row
  # of a wide table, whose year or day is not over, plainly lacks its end.
  wrong <- c(long, if (fields$separator == " ") setdiff(short, length(body)[named > 8]))
  if (length(wrong) > 0) {
    abort_user(c(
      "Line {fields$line[body[min(wrong)]]} has {counts[min(wrong)]} field{?s}, not {named}.",
      i = "A cell that holds the separator {.val {fields$separator}} must be in quotes.",
      i = "Correct the line, or give {.arg sep}, or the lines above the header as {.arg skip}."
    ), call = spec$call)
  }
  if (length(short) > 0) {
    lines <- fields$line[body[short]]
    add_note("Filled ", count_of(length(short), "short line"), " with NA (", first_few(lines), ").")
  }
}
