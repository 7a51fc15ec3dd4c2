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

#' A few elements from all over a vector
#' @param x `vector`.
#' @noRd
spread_sample <- function(x) x[unique(round(seq(1, length(x), length.out = min(length(x), 40))))]
