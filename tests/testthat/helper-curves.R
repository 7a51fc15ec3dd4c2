quietly_curves <- function(...) suppressMessages(as_curves(...))

days_from <- function(first, n) as.Date(first) + seq_len(n) - 1

# Each value tells its own row and column.
numbered_matrix <- function(n, points) outer(100 * seq_len(n), seq_len(points), "+") + 0.25

bare_values <- function(x) unname(as.matrix(x))

expect_refusal <- function(expr, pattern) {
  failure <- testthat::expect_error(expr, class = "ftsdenoise_error")
  testthat::expect_match(gsub("\\s+", " ", conditionMessage(failure)), pattern)
}

# The text of the one message that an expression gives.
only_message <- function(expr) {
  messages <- testthat::capture_messages(expr)
  testthat::expect_length(messages, 1)
  gsub("\\s+", " ", messages)
}

hourly_table <- function(first, hours, tz = "UTC") {
  data.frame(stamp = as.POSIXct(first, tz = tz) + 3600 * (seq_len(hours) - 1), load = 1:hours + 0.5)
}

text_file <- function(lines, end = "\n", encoding = "UTF-8") {
  file <- tempfile(fileext = ".csv")
  writeBin(
    iconv(enc2utf8(paste0(lines, end, collapse = "")), "UTF-8", encoding, toRaw = TRUE)[[1]], file
  )
  file
}

read_text <- function(lines, ...) suppressMessages(read_curves(text_file(lines), ...))

table_lines <- function(header, ..., sep = ",") {
  c(paste(header, collapse = sep), apply(cbind(...), 1, paste, collapse = sep))
}
