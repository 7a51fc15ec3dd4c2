#' Split lines into cells
#'
#' Gives list(cells, counts, line, comment, separator): a matrix of text, and for each of its rows
#' the number of fields, the line in the file, and whether that starts with a comment sign.
#' @param lines `character`: all of a file.
#' @param separator `character(1)` or `NULL`: the user's choice.
#' @param spec `list`: the user's other arguments.
#' @noRd
split_lines <- function(lines, separator, spec) {
  hint <- grepl("^\"?sep=.\"?$", lines[1])
  separator <- separator %||% if (hint) sub("^\"?sep=(.).*", "\\1", lines[1])
  lines[seq_len(min(max(spec$skip, hint), length(lines)))] <- ""
  lines <- join_quoted_lines(lines)
  line <- grep("[^\\s,;|\"]", lines, perl = TRUE)
  if (length(line) < 2) {
    abort_user("{.arg file} holds no table: it has {length(line)} line{?s} of text.", spec$call)
  }
  lines <- lines[line]
  comment <- grepl("^\\s*(#(?![A-Z/0]+!|N/A)|//)", lines, perl = TRUE)
  lines[comment] <- sub("^\\s*(#+|//) *", "", lines[comment], perl = TRUE)
  separator <- separator %||% find_separator(lines[!comment])
  c(split_fields(lines, separator), list(line = line, comment = comment, separator = separator))
}

#' Join the lines of cells that hold a line break within quotes, keeping the line numbers
#' @inheritParams split_lines
#' @noRd
join_quoted_lines <- function(lines) {
  quoted <- grep("\"", lines, fixed = TRUE)
  open <- quoted[nchar(gsub("[^\"]+", "", lines[quoted], perl = TRUE)) %% 2 == 1]
  while (length(open) >= 2) {
    span <- seq(open[1], open[2])
    # Two stray quotes must not swallow the rows between them.
    is_cell <- length(span) <= 6 && grepl("(^|[,;\t|])\"([^\"]|\"\")*$", lines[open[1]]) &&
      grepl("^([^\"]|\"\")*[^,;\t|\"]\"([,;\t|]|$)|^\"([,;\t|]|$)", lines[open[2]]) &&
      !any(grepl("^[0-9]+[-./][0-9]+[-./][0-9]", lines[span[-1]]))
    if (is_cell) {
      lines[span] <- c(paste(lines[span], collapse = " "), rep("", length(span) - 1))
    }
    open <- open[-seq_len(1 + is_cell)]
  }
  lines
}

#' The separator of a table's lines
#' @inheritParams split_lines
#' @noRd
find_separator <- function(lines) {
  # The second half is past any title.
  lines <- spread_sample(utils::tail(lines, ceiling(length(lines) / 2)))
  unquoted <- gsub("\"[^\"]*\"", "_", trimws(lines))
  usual <- function(separator) isTRUE(mean(grepl(separator, unquoted, fixed = TRUE)) >= 0.5)
  separator <- Find(usual, c(";", "\t", "|"))
  if (!is.null(separator)) {
    return(separator)
  }
  # A comma may also be the decimal mark in a table that is aligned with blanks.
  readable <- function(separator) {
    cells <- split_fields(lines, separator)$cells
    mean(cell_kinds(spread_sample(cells[cells != ""])) != "text")
  }
  if (usual(" ") && (!usual(",") || isTRUE(readable(" ") > readable(",")))) " " else ","
}

#' Cut lines at a separator, except within quotes; gives list(cells, counts)
#' @inheritParams split_lines
#' @noRd
split_fields <- function(lines, separator) {
  mark <- if (separator == " ") "[ \t]" else paste0("\\Q", separator, "\\E")
  if (separator == " ") {
    lines <- trimws(lines)
  }
  cut <- if (separator == " ") "[ \t]+" else mark
  quoted <- paste0("(?:^|(?<=", mark, ")) *\"(?:[^\"]++|\"\")*+\"(*SKIP)(*F)|")
  lines <- gsub(paste0(quoted, cut), "\037", gsub("\037", "", lines, fixed = TRUE), perl = TRUE)
  counts <- 1 + nchar(lines, "bytes") - nchar(gsub("\037", "", lines, fixed = TRUE), "bytes")
  # fread() guesses where a ragged table starts and ends, so it is given a full rectangle.
  width <- max(counts) + 1
  cells <- as.matrix(data.table::fread(
    text = paste0(lines, strrep("\037", width - counts), "_\n", collapse = ""), sep = "\037",
    quote = "", header = FALSE, colClasses = "character", na.strings = NULL, encoding = "UTF-8",
    data.table = FALSE, showProgress = FALSE
  ))[, -width, drop = FALSE]
  quoted <- which(startsWith(cells, "\"") & endsWith(cells, "\""))
  inner <- substr(cells[quoted], 2, nchar(cells[quoted]) - 1)
  cells[quoted] <- trimws(gsub("\"\"", "\"", inner, fixed = TRUE))
  list(cells = unname(cells), counts = counts)
}

#' What each cell holds: "missing", "number", "time" or "text"
#' @param text `character`.
#' @param na `vector`: the user's codes.
#' @noRd
cell_kinds <- function(text, na = NULL) {
  distinct <- unique(as.vector(text))
  cleaned <- clean_text(distinct)
  kinds <- ifelse(is_number_text(cleaned), "number", "text")
  kinds[is_missing_text(cleaned, na)] <- "missing"
  rest <- which(kinds == "text")
  kinds[rest[is_date_text(cleaned[rest]) | !is.na(clock_seconds(cleaned[rest]))]] <- "time"
  kinds[rest[grepl("^[12][0-9]{3}[-/]([12][0-9])?[0-9]{2}$", cleaned[rest])]] <- "time"
  structure(kinds[match(text, distinct)], dim = dim(text))
}
