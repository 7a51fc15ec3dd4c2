# What every step of reading uses: tools for text and rows, and the notes for the user.

#' The groups of a pattern in every string, as a matrix, or NULL unless all of them match
#' @param text `character`.
#' @param pattern `character(1)`: a Perl regular expression.
#' @noRd
match_all <- function(text, pattern) {
  possible <- length(text) > 0 && validEnc(text[1]) && grepl(pattern, text[1], perl = TRUE)
  groups <- if (possible && all(validEnc(text))) match_groups(text, pattern)
  if (!anyNA(groups)) groups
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

#' Apply substitutions in turn
#' @inheritParams match_all
#' @param rewrites `character`: replacements, named by their Perl regular expressions. These must
#'   be ASCII, since R turns names into the machine's encoding.
#' @noRd
rewrite <- function(text, rewrites) {
  for (pattern in names(rewrites)) {
    text <- gsub(pattern, rewrites[[pattern]], text, perl = TRUE)
  }
  text
}

#' Text without the spaces, quotes and odd bytes that hide what it says
#' @param text `character`.
#' @noRd
clean_text <- function(text) {
  # In the C locale, typed or pasted text is UTF-8 without saying so.
  unmarked <- which(Encoding(text) == "unknown" & validUTF8(text))
  if (!l10n_info()$`UTF-8` && length(unmarked) > 0) {
    Encoding(text[unmarked]) <- "UTF-8"
  }
  invalid <- Encoding(text) != "latin1" & !validUTF8(text)
  text[invalid] <- iconv(text[invalid], "latin1", "UTF-8")
  odd <- which(grepl("[^ -~]|^['= ]|  | $", text, perl = TRUE, useBytes = TRUE))
  plain <- gsub("[\\s\u00a0\u202f\u2009]+", " ", enc2utf8(text[odd]), perl = TRUE)
  plain <- gsub("[\u200b\u200e\u200f\ufeff]", "", plain)
  full_width <- intToUtf8(c(0xff0b:0xff1a, 0x2212))
  plain <- chartr(full_width, "+-:-", plain) # +-: is the range of signs and digits
  plain <- gsub("\u2013", "-", plain, fixed = TRUE)
  text[odd] <- sub("^=\"(.*)\"$|^'([^']*)'?$", "\\1\\2", trimws(plain))
  text
}

#' Numbers from anything; NA, without a warning, for what is none
#' @param x `vector`.
#' @noRd
as_number <- function(x) suppressWarnings(as.numeric(x))

#' A few elements from all over a vector, at distances that fall in step with no cycle
#' @param x `vector`.
#' @param size `integer(1)`: how many at most.
#' @noRd
spread_sample <- function(x, size = 40) {
  if (length(x) <= size) {
    return(x)
  }
  within <- (seq_len(size) * 0.618034) %% 1
  x[unique(c(1, ceiling((seq_len(size) - within) * length(x) / size), length(x)))]
}

#' A vector or matrix without some rows; unlike `x[-rows]`, whole and not copied if there are none
#' @param x `vector` or `matrix`.
#' @param rows `integer`.
#' @noRd
without <- function(x, rows) if (length(rows) == 0) x else take_rows(list(x), -rows)[[1]]

#' Some rows of each vector or matrix in a list that is as long as the first
#' @param parts `list`.
#' @param rows `integer`, or `NULL` for all.
#' @noRd
take_rows <- function(parts, rows) {
  lapply(parts, function(x) {
    whole <- is.null(rows) || NROW(x) != NROW(parts[[1]])
    if (whole) x else if (is.matrix(x)) x[rows, , drop = FALSE] else x[rows]
  })
}

#' Leave a note for the enclosing `with_notes()`
#' @param ... `character`: pieces of plain text, which is never a template.
#' @noRd
add_note <- function(...) rlang::signal(paste0(...), "ftsdenoise_note")

#' Note how many things were left out, why and where
#' @param places `vector`: the line, row or time of each.
#' @param noun,reason `character(1)`.
#' @noRd
note_left_out <- function(places, noun, reason) {
  count <- count_of(length(places), noun)
  if (length(places) > 0) add_note("Left out ", count, " ", reason, " (", first_few(places), ").")
}

#' What the user calls a row of their data
#' @param spec `list`: the user's arguments.
#' @noRd
row_noun <- function(spec) if (is.null(spec$file)) "row" else "line"

#' Evaluate an expression, then give its notes as one message
#'
#' Reading turns numbers into text and back, so options that change their spelling are set aside.
#' @param expr `expression`.
#' @param say `function(notes)`: gives the message.
#' @noRd
with_notes <- function(expr, say = function(notes) inform_user("{paste(notes, collapse = ' ')}")) {
  rlang::local_options(OutDec = ".", scipen = 0, digits = 7, digits.secs = NULL)
  notes <- NULL
  result <- withCallingHandlers(expr, ftsdenoise_note = function(note) {
    notes <<- union(notes, note$message)
    rlang::cnd_muffle(note)
  })
  if (length(notes) > 0) say(notes)
  result
}

#' Move on the progress bar of a read, which shows once that has taken a few seconds
#' @inheritParams row_noun
#' @param stage `character(1)`: the step that starts.
#' @param share `numeric(1)`: how much of it is done.
#' @noRd
report_progress <- function(spec, stage, share = 0) {
  done <- match(stage, c("bytes", "table", "roles", "stamps", "step", "curves")) - 1 + share
  if (!is.null(spec$bar)) {
    # cli redraws only when its timer is due, and would miss the start of a long step.
    late <- proc.time()[[3]] - spec$bar$start >= getOption("cli.progress_show_after", 2)
    cli::cli_progress_update(set = done, status = stage, id = spec$bar$id, force = late & !share)
  }
}
