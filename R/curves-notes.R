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
