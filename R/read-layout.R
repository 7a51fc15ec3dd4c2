#' The table within the cells of a file, as a data frame of text
#' @param fields `list`: from `split_lines()`.
#' @param spec `list`: the user's arguments.
#' @noRd
find_table <- function(fields, spec) {
  body <- which(!fields$comment)
  roles <- column_roles(fields$cells[spread_sample(body), , drop = FALSE], spec$na)
  if (!any(roles == "number")) {
    abort_user(c(
      "{.arg file} has no column of numbers.",
      i = "Its last line starts with {.val {substr(fields$cells[nrow(fields$cells), 1], 1, 40)}}.",
      i = "If the separator was not recognised, give it as {.arg sep}."
    ), call = spec$call)
  }
  header <- find_header(fields, roles, spec)
  body <- body[body > header]
  names <- header_names(fields, header, body)
  body <- drop_remarks(fields, body, header, roles, spec)
  cells <- fields$cells[body, , drop = FALSE]
  check_row_lengths(fields, body, if (header > 0) names, spec)
  used <- which(names != "" | colSums(cells != "") > 0)
  if (header == 0) {
    add_note("Found no header, so every line was read as data.")
    names[used] <- paste0("V", seq_along(used))
  }
  list2DF(stats::setNames(lapply(used, function(j) cells[, j]), names[used]))
}

#' What most cells of each column hold; see `cell_kinds()`
#' @param cells `matrix`: some rows from all over a file.
#' @param na `vector`: the user's codes.
#' @noRd
column_roles <- function(cells, na) {
  kinds <- cell_kinds(cells, na)
  # Titles and headers are text too, and may outnumber the rows of a short table.
  data <- rowSums(kinds == "number") > 0
  roles <- c("time", "number", "text")
  counts <- vapply(roles, function(role) {
    colSums(kinds[data, , drop = FALSE] == role)
  }, numeric(ncol(cells)))
  counts <- matrix(counts, ncol = 3)
  ifelse(rowSums(counts) > 0.25 * sum(data), roles[max.col(counts, "first")], "missing")
}

#' The column whose cells tell data from other rows: the first of times, or else of numbers
#' @param roles `character`: from `column_roles()`.
#' @noRd
key_column <- function(roles) c(which(roles == "time"), which(roles == "number"))[1]

#' The row of the header, or 0 if there is none
#' @inheritParams find_table
#' @inheritParams key_column
#' @noRd
find_header <- function(fields, roles, spec) {
  top <- utils::head(fields$cells, max(3, min(500, 2e5 %/% ncol(fields$cells))))
  kinds <- cell_kinds(top, spec$na)
  key <- key_column(roles)
  numbers <- kinds[, roles == "number", drop = FALSE]
  is_data <- kinds[, key] == roles[key] & rowSums(numbers == "number") > 0 &
    rowMeans(numbers == "text") < 0.5 & !fields$comment[seq_len(nrow(top))]
  first <- c(which(is_data & c(is_data[-1], TRUE)), which(is_data), 2)[1]
  if (!is.null(spec$skip) && !is_data[1]) {
    return(1)
  }
  # A header of bare numbers runs evenly, as data do not.
  if (all(roles[key] == "number", first < nrow(top)) && is_grid_row(top, first, roles)) {
    add_note("Took the first row of numbers as the header.")
    return(first)
  }
  above <- seq_len(first - 1)
  header <- likeliest_header(top, above[kinds[above, key] != roles[key]], kinds, roles, spec)
  # A broken row can pass for a header, so what is above it is not dropped without a word.
  if (any(kinds[header, ] == "number") && any(which(!fields$comment) < header)) {
    add_note("Took line ", fields$line[header], " as the header.")
  }
  header
}

#' Whether a row of numbers is a grid: more even than the next row, or ascending and much rounder
#' @param top `matrix`: the first rows of a file.
#' @param row `integer(1)`.
#' @inheritParams key_column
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
likeliest_header <- function(top, above, kinds, roles, spec) {
  wanted <- tolower(unlist(Filter(is.character, spec[c("value", "time", "grid")])))
  units <- "^[[(].*[])]$|yyyy|jjjj|hh:mm|^(%|\u00b0.|deg ?[cf]|[kmg]wh?|mm|m/s|hpa|utc|units?)$"
  scores <- vapply(above, function(row) {
    cells <- tolower(clean_text(top[row, roles != "missing"]))
    filled <- cells[cells != ""]
    # Numbers are names only if they are a grid; otherwise this is a row of data with gaps.
    numbers <- filled[is_number_text(filled)]
    is_data <- !any(kinds[row, ] %in% c("text", "time")) &&
      (length(numbers) < length(filled) || is.unsorted(number_grid(numbers)$grid))
    damaged_date <- length(numbers) > 0 && "time" %in% roles &&
      grepl("^([^0-9]?[0-9]){5,}", top[row, key_column(roles)])
    sparse <- length(filled) < length(cells) / 2 || all(kinds[row, ] == "missing")
    if (is_data || damaged_date || sparse) {
      return(-Inf)
    }
    length(unique(filled)) + 1e6 * sum(wanted %in% cells) -
      (length(cells) / 2 + 1) * (mean(grepl(units, filled)) >= 0.5)
  }, numeric(1))
  if (any(is.finite(scores))) max(above[scores == max(scores)]) else 0
}

#' The name of each column of cells, which may be empty
#' @inheritParams find_table
#' @param header `integer(1)`: the header's row, or 0.
#' @param body `integer`: the rows below it.
#' @noRd
header_names <- function(fields, header, body) {
  if (header == 0) {
    return(character(ncol(fields$cells)))
  }
  names <- clean_text(fields$cells[header, ])
  count <- fields$counts[header]
  # write.table() gives the column of row names no name.
  rows <- body[fields$counts[body] == count + 1]
  if (length(rows) > 0.9 * length(body) && any(fields$cells[rows, count + 1] != "")) {
    first <- fields$cells[rows, 1]
    split_stamp <- fields$separator == " " && looks_like_clock(fields$cells[rows, 2])
    named_time <- tolower(names[1]) %in% time_names || grepl(date_names, tolower(names[1]))
    if (split_stamp || (!anyDuplicated(first) && (!named_time || !looks_like_dates(first)))) {
      names <- c("", names[-length(names)])
    }
  }
  names
}

#' The rows that are left without units, footnotes, totals and repeats of the header
#' @inheritParams header_names
#' @inheritParams find_header
#' @noRd
drop_remarks <- function(fields, body, header, roles, spec) {
  key <- fields$cells[body, key_column(roles)]
  odd <- which(!grepl("^[-+]?[0-9][-+0-9.,:/ TZ]*$", key, perl = TRUE))
  odd <- odd[!cell_kinds(key[odd], spec$na) %in% c("number", "time")]
  cells <- fields$cells[body[odd], , drop = FALSE]
  kinds <- cell_kinds(cells, spec$na)
  wordy <- rowSums(kinds == "text") > 0
  no_values <- rowSums(kinds[, roles == "number", drop = FALSE] == "number") == 0
  total <- grepl("^(total|sum|mean|average|avg|min|max|gesamt|totaal)", tolower(key[odd]))
  repeated <- header > 0 & colSums(t(cells) != fields$cells[max(header, 1), ]) == 0
  remarks <- odd[repeated | total | (no_values & (wordy | key[odd] == ""))]
  if (length(remarks) == 0) {
    return(body)
  }
  lines <- fields$line[body[remarks]]
  add_note("Skipped ", count_of(length(lines), "line"), " without data (", first_few(lines), ").")
  body[-remarks]
}

#' Refuse rows whose cells may be in the wrong columns
#' @inheritParams header_names
#' @param names `character` or `NULL`: the names of the columns.
#' @noRd
check_row_lengths <- function(fields, body, names, spec) {
  counts <- fields$counts[body]
  usual <- which.max(tabulate(counts))
  named <- if (is.null(names)) usual else max(0, which(names != ""))
  beyond <- fields$cells[body, -seq_len(named), drop = FALSE]
  long <- rowSums(beyond != "" & !startsWith(beyond, "#")) > 0
  # Without a mark between them, a blank cell cannot be told from its neighbour.
  short <- counts < named
  wrong <- which(long | (short & fields$separator == " "))
  if (length(wrong) > 0) {
    abort_user(c(
      "Line {fields$line[body[wrong[1]]]} has {counts[wrong[1]]} field{?s}, not {named}.",
      i = "A cell that holds the separator {.val {fields$separator}} must be in quotes.",
      i = "Correct the line, or give {.arg sep}, or the lines above the header as {.arg skip}."
    ), call = spec$call)
  }
  if (any(short)) {
    lines <- fields$line[body[short]]
    add_note("Filled ", count_of(sum(short), "short line"), " with NA (", first_few(lines), ").")
  }
}
