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
