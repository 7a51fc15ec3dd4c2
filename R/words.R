#' Describe a bad value in a few words
#' @param x `any`: what the user passed.
#' @noRd
describe_value <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.object(x) || !(is.atomic(x) || is.list(x))) {
    paste0("an object of class <", class(x)[1], ">")
  } else if (length(dim(x)) > 1) {
    paste(if (is.matrix(x)) "a matrix of" else "an array of", paste(dim(x), collapse = " by "))
  } else if (is.list(x) || length(x) != 1) {
    paste(if (is.list(x)) "a list" else "a vector", "of length", length(x))
  } else if (is.character(x)) {
    encodeString(x, quote = "\"")
  } else {
    format(x)
  }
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

#' Names in quotes, as one string
#' @param names `character`.
#' @inheritParams first_few
#' @noRd
list_columns <- function(names, most = 20) first_few(paste0("\"", names, "\""), most)

#' Numbers as short text, each on its own
#' @param x `numeric`.
#' @param digits `integer(1)`: significant digits.
#' @noRd
format_numbers <- function(x, digits = 6) {
  if (is.integer(x)) as.character(x) else sprintf("%.*g", as.integer(digits), x)
}

#' @param share `numeric`: from 0 to 1.
#' @noRd
as_percent <- function(share) {
  ifelse(share > 1e-12 & share < 5e-4, "under 0.1%", sprintf("%.1f%%", 100 * share))
}

#' Whole numbers as text, with every digit and thousands marks
#' @param count `numeric`.
#' @noRd
in_full <- function(count) format(count, big.mark = ",", scientific = FALSE, trim = TRUE)
