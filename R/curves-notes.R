# Reading may sort, average and pad in several places. Each leaves a note, and the user hears
# them all in one message.

#' Leave a note for the enclosing `with_notes()`
#' @param ... `character`: pieces of plain text, which is never a template.
#' @noRd
add_note <- function(...) {
  signalCondition(structure(
    list(message = paste0(...), call = NULL),
    class = c("ftsdenoise_note", "condition")
  ))
  invisible()
}

#' Evaluate an expression, then give its notes as one message
#' @param expr `expression`.
#' @noRd
with_notes <- function(expr) {
  heard <- new.env()
  result <- withCallingHandlers(expr, ftsdenoise_note = function(note) {
    heard$notes <- union(heard$notes, note$message)
  })
  if (length(heard$notes) > 0) {
    inform_user("{paste(heard$notes, collapse = ' ')}")
  }
  result
}

#' A count with its noun
#' @param n `numeric(1)`.
#' @param noun `character(1)`: in the singular.
#' @noRd
count_of <- function(n, noun) {
  paste0(formatC(n, format = "d", big.mark = ","), " ", noun, if (n != 1) "s")
}

#' The first few of many things, as one string
#' @param things `character`.
#' @param most `integer(1)`: how many to show.
#' @noRd
first_few <- function(things, most = 3) {
  shown <- paste(utils::head(things, most), collapse = ", ")
  if (length(things) > most) paste(shown, "and", length(things) - most, "more") else shown
}
