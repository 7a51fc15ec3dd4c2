#' The domain of the columns of a matrix or wide table
#' @inheritParams header_domain
#' @param spec `list`: the user's arguments.
#' @noRd
column_domain <- function(headers, points, spec) {
  headers <- own_names(headers)
  if (!is.null(spec$grid) && !is.null(headers)) {
    return(new_domain(seq_len(points), headers))
  }
  header_domain(headers, points)
}

#' Column names, unless they are only those that R makes up
#' @inheritParams header_domain
#' @noRd
own_names <- function(headers) {
  made_up <- is.null(headers) || identical(headers, paste0("V", seq_along(headers)))
  if (!made_up) replace(headers, is.na(headers), "")
}

#' The domain that column names describe; names that hold no grid give equal weights
#' @param headers `character` or `NULL`.
#' @param points `integer(1)`: the number of columns.
#' @noRd
header_domain <- function(headers, points = length(headers)) {
  if (is.null(own_names(headers))) {
    return(new_domain(seq_len(points)))
  }
  headers <- own_names(headers)
  found <- header_cells(headers)
  if (!is.null(found)) {
    return(found)
  }
  found <- header_grid(headers)
  if (isTRUE(found$doubtful)) {
    add_note("Read an uneven grid from the column names; `grid` overrides it.")
  }
  new_domain(found$grid %||% seq_len(points), headers, found$axis)
}

#' The grid that names spell out, as list(grid, axis), or NULL
#' @param headers `character`.
#' @noRd
header_grid <- function(headers) {
  if (!all(validEnc(headers))) {
    return(NULL)
  }
  text <- tolower(trimws(headers))
  # read.csv() puts an X before names that start with a digit.
  text <- sub("^x(?=[0-9])", "", text, perl = TRUE)
  for (reader in list(clock_grid, maturity_grid, number_grid, age_grid, name_grid, stem_grid)) {
    found <- reader(text)
    if (!is.null(found) && all(is.finite(found$grid)) && !anyDuplicated(found$grid)) {
      return(found)
    }
  }
  NULL
}

#' The groups of a pattern in every string, as a matrix, or NULL unless all of them match
#' @param text `character`.
#' @param pattern `character(1)`: a Perl regular expression.
#' @noRd
match_all <- function(text, pattern) {
  if (length(text) == 0 || !grepl(pattern, text[1], perl = TRUE)) {
    return(NULL)
  }
  groups <- match_groups(text, pattern)
  if (anyNA(groups)) NULL else groups
}

#' The groups of a pattern in every string, as a matrix with NA where it does not match
#' @inheritParams match_all
#' @noRd
match_groups <- function(text, pattern) {
  found <- regexpr(pattern, text, perl = TRUE)
  start <- attr(found, "capture.start")
  if (length(text) == 0) {
    return(array(character(), dim(start)))
  }
  groups <- substring(text, start, start + attr(found, "capture.length") - 1)
  dim(groups) <- dim(start)
  groups[is.na(found) | found < 0, ] <- NA
  groups
}

#' Readers of one spelling of a grid each, which give list(grid, axis) or NULL
#' @param text `character`: names in lower case.
#' @noRd
number_grid <- function(text) {
  # read.csv() turns -1 into X.1, and 110+ into X110.
  text <- sub("^x[.](?=[0-9])", "-", sub("[+]$", "", text), perl = TRUE)
  if (all(grepl("^[-+]?([0-9]+[.,]?[0-9]*|[.][0-9]+)(e[-+]?[0-9]+)?$", text))) {
    list(grid = as.numeric(chartr(",", ".", text)))
  }
}

clock_grid <- function(text) {
  text <- sub("^([0-9:]+) ?(-|\u2013|to) ?[0-9]+:[0-9:]+$", "\\1", text)
  # 00.30 is a clock time only if the dot cannot be a decimal point.
  dotted <- all(grepl("^[0-2][0-9][.][0-5][0-9]([.]00)?$", text)) && any(startsWith(text, "00")) &&
    is_even(clock_seconds(text) %% 86400)
  if (!dotted && !all(grepl(":|[0-9] ?[ap]m$|[0-9]h[0-9]{2}$", text))) {
    return(NULL)
  }
  hours <- clock_seconds(text) / 3600
  # A day that runs past midnight, as from 00:30 to 00:00, keeps counting.
  wraps <- which(diff(hours) < 0)
  if (length(wraps) == 1 && isTRUE(hours[length(hours)] <= hours[1])) {
    hours <- hours + 24 * (seq_along(hours) > wraps)
  }
  list(grid = hours, axis = "Hour")
}

maturity_grid <- function(text) {
  rewrites <- c(
    "^o/?n$|^overnight$" = "1d", "^dgs([0-9]+)$" = "\\1y", "^([dwmy])([0-9]+)$" = "\\2\\1",
    "(?<=[0-9])[ .]?(jahre?|jaar|ans?|a.os?|ann[io])$" = "y",
    "(?<=[0-9])[ .]?(monate?|maand(en)?|mois|mes(es|e|i)?)$" = "mo"
  )
  number <- "([0-9]+(?:[.,][0-9]+)?)[ ._-]*"
  unit <- "(d|days?|w|wks?|weeks?|m|mos?|mths?|months?|y|yrs?|years?)"
  parts <- match_all(
    rewrite(text, rewrites),
    paste0("^[a-z_. ]*", number, unit, "(?:(?<=y)([0-9]+)m)?(?:[ ._][a-z ._]*)?$")
  )
  # One letter throughout may as well be metres, or just a prefix of numbered columns.
  if (is.null(parts) || all(parts[, 2] == "m") || length(unique(sub("[0-9]+$", "", text))) == 1) {
    return(NULL)
  }
  per_year <- unname(c(d = 365, w = 52, m = 12, y = 1)[substr(parts[, 2], 1, 1)])
  years <- as.numeric(chartr(",", ".", parts[, 1])) / per_year
  list(grid = years + as.numeric(paste0("0", parts[, 3])) / 12, axis = "Maturity (years)")
}

age_grid <- function(text) {
  rewrites <- c("^(<|under|less than|y_lt) ?[0-9]+" = "0", "^y(_ge)?(?=[0-9])| years?" = "")
  parts <- match_all(
    rewrite(text, rewrites),
    "^([0-9]+)(?: ?(?:-|\u2013|to) ?[0-9]+| ?[+]| (?:and|or) (?:over|older))?$"
  )
  # Bare numbers of years are maturities.
  if (!is.null(parts) && any(grepl("[-+<\u2013_]|under|less|to|over|older", text))) {
    list(grid = as.numeric(parts[, 1]))
  }
}

#' Apply substitutions in turn
#' @inheritParams match_all
#' @param rewrites `character`: replacements, named by their Perl regular expressions.
#' @noRd
rewrite <- function(text, rewrites) {
  for (pattern in names(rewrites)) {
    text <- gsub(pattern, rewrites[[pattern]], text, perl = TRUE)
  }
  text
}

name_grid <- function(text) {
  days <- c("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
  for (axis in c("Month", "Day of the week")) {
    known <- if (axis == "Month") tolower(month.name) else days
    grid <- (match(text, c(known, substr(known, 1, 3))) - 1) %% length(known) + 1
    if (!anyNA(grid)) {
      # A year from July to June keeps counting.
      wraps <- cumsum(c(0, diff(grid) < 0))
      return(list(grid = grid + if (max(wraps) == 1) length(known) * wraps else 0, axis = axis))
    }
  }
  NULL
}

stem_grid <- function(text) {
  parts <- match_all(text, "^([^0-9]*)([0-9]+(?:[.][0-9]+)?)[+]?([^0-9]*)$")
  if (is.null(parts) || nrow(unique(parts[, c(1, 3), drop = FALSE])) > 1) {
    return(NULL)
  }
  grid <- as.numeric(parts[, 2])
  stem <- gsub("[^a-z]", "", paste0(parts[1, 1], parts[1, 3]))
  axis <- if (stem %in% c("h", "he", "hr", "hour")) "Hour" else if (stem == "age") "Age"
  # The numbers in "station260" are names and not places on a line, so say what was read.
  list(grid = grid, axis = axis, doubtful = is.null(axis) && !is_even(grid))
}

#' The surface that names such as x1_y1, x2_y1 describe, or NULL
#' @inheritParams header_grid
#' @noRd
header_cells <- function(headers) {
  pattern <- "^(?i)(?:x|r|row)([0-9]{1,4})[_.]?(?:y|c|col)([0-9]{1,4})$"
  parts <- if (all(validEnc(headers))) match_all(headers, pattern)
  if (is.null(parts)) {
    return(NULL)
  }
  first <- as.integer(parts[, 1])
  second <- as.integer(parts[, 2])
  rows <- seq(min(first), max(first))
  cells <- match(first, rows) + length(rows) * (second - min(second))
  if (!anyDuplicated(cells)) surface_domain(rows, seq(min(second), max(second)), cells, headers)
}

#' The domain of a surface
#' @param rows,columns `numeric`: the points along its two sides.
#' @param cells `integer`: the cells that are columns of the curves, counted rows first.
#' @param labels `character` or `NULL`: their names.
#' @noRd
surface_domain <- function(rows, columns, cells = seq_len(length(rows) * length(columns)),
                           labels = NULL) {
  row <- (cells - 1) %% length(rows) + 1
  column <- (cells - 1) %/% length(rows) + 1
  weights <- cell_weights(rows)[row] * cell_weights(columns)[column]
  list(
    grid = cells, weights = weights / sum(weights),
    labels = labels %||% sprintf("x%d_y%d", row, column),
    shape = list(rows = rows, columns = columns)
  )
}
