#' The lines of a text file, whatever its compression and encoding
#' @param file `any`: what the user passed as a path.
#' @param encoding `character(1)` or `NULL`: the user's choice.
#' @param arg `character(1)`: the argument's name.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
read_lines <- function(file, encoding = NULL, arg = "file", call = caller_env()) {
  if (!rlang::is_string(file)) {
    abort_user(c(
      "{.arg {arg}} must be the path of a file, not {describe_value(file)}.",
      i = "For data that are already in R, use {.fn as_curves}."
    ), call = call)
  }
  if (!utils::file_test("-f", file) || file.access(file, 4) != 0) {
    abort_user(c(
      "There is no readable file {.val {file}}.",
      i = "The working directory is {.val {getwd()}}. A file on the web must be downloaded first."
    ), call = call)
  }
  text <- decode_text(read_bytes(file, call), encoding, file, call)
  # Splitting by bytes takes linear time, and no UTF-8 character holds a line break's byte.
  text <- gsub("\r+\n|\r", "\n", text, perl = TRUE, useBytes = TRUE)
  lines <- strsplit(text, "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  Encoding(lines) <- "UTF-8"
  lines
}

#' Whether bytes begin with a signature
#' @param bytes `raw`.
#' @param ... `integer`: the signature.
#' @noRd
starts_with_bytes <- function(bytes, ...) identical(utils::head(bytes, ...length()), as.raw(c(...)))

#' The bytes of a file, unpacked
#' @inheritParams read_lines
#' @noRd
read_bytes <- function(file, call) {
  path <- normalizePath(file)
  start <- readBin(path, "raw", 4)
  if (starts_with_bytes(start, 0xd0, 0xcf, 0x11, 0xe0)) {
    abort_spreadsheet(file, call)
  }
  member <- if (starts_with_bytes(start, 0x50, 0x4b, 3, 4)) zip_member(file, call)
  unless_damaged(
    # gzfile() also reads bzip2, xz and plain files.
    read_connection(if (is.null(member)) gzfile(path, "rb") else unz(path, member, "rb")),
    file, call
  )
}

#' All the bytes of a connection, which is then closed
#' @param connection `connection`: open.
#' @noRd
read_connection <- function(connection) {
  force(connection)
  on.exit(close(connection))
  chunks <- list(raw())
  while (length(chunk <- readBin(connection, "raw", 2^20)) > 0) {
    chunks[[length(chunks) + 1]] <- chunk
  }
  unlist(chunks)
}

#' Evaluate a step of unpacking, and report its failure as ours
#' @param expr `expression`.
#' @inheritParams read_lines
#' @noRd
unless_damaged <- function(expr, file, call) {
  result <- tryCatch(expr, error = identity, warning = identity)
  if (inherits(result, "condition")) {
    abort_user(c(
      "{.val {file}} cannot be unpacked: {conditionMessage(result)}.",
      i = "It may be damaged or incomplete."
    ), call = call)
  }
  result
}

#' The name of the one table in a zip file
#' @inheritParams read_lines
#' @noRd
zip_member <- function(file, call) {
  members <- unless_damaged(utils::unzip(file, list = TRUE)$Name, file, call)
  if (any(members %in% c("[Content_Types].xml", "content.xml"))) {
    abort_spreadsheet(file, call)
  }
  members <- members[!grepl("/$|^__MACOSX|(^|/)[.]", members, useBytes = TRUE)]
  tables <- grepl("[.](csv|tsv|txt|dat)$", members, ignore.case = TRUE, useBytes = TRUE) &
    !grepl("readme|licen[cs]e|metadat", members, ignore.case = TRUE, useBytes = TRUE)
  if (any(tables)) {
    members <- members[tables]
  }
  if (length(members) != 1) {
    abort_user(c(
      "{.val {file}} must hold one table, but holds {length(members)}: {first_few(members, 5)}.",
      i = "Unzip it and read the file that you want."
    ), call = call)
  }
  members
}

#' Point a spreadsheet to readxl
#' @inheritParams read_lines
#' @noRd
abort_spreadsheet <- function(file, call) {
  abort_user(c(
    "{.val {file}} is a spreadsheet, not a text file.",
    i = "Read it with {.fn readxl::read_excel} and pass the result to {.fn as_curves}."
  ), call = call)
}

#' The Unicode encoding that bytes show by their mark or their zeros, or NULL
#' @inheritParams starts_with_bytes
#' @noRd
marked_encoding <- function(bytes) {
  marks <- list(
    `UTF-32LE` = c(0xff, 0xfe, 0, 0), `UTF-32BE` = c(0, 0, 0xfe, 0xff),
    `UTF-16LE` = c(0xff, 0xfe), `UTF-16BE` = c(0xfe, 0xff)
  )
  for (encoding in names(marks)) {
    if (identical(utils::head(bytes, length(marks[[encoding]])), as.raw(marks[[encoding]]))) {
      return(encoding)
    }
  }
  zero <- matrix(utils::head(bytes, 2 * min(500, length(bytes) %/% 2)) == 0, 2)
  wide <- which(rowMeans(zero) > 0.7)
  if (length(wide) == 1) c("UTF-16BE", "UTF-16LE")[wide]
}

#' Bytes as one UTF-8 string
#' @inheritParams starts_with_bytes
#' @inheritParams read_lines
#' @noRd
decode_text <- function(bytes, encoding, file, call) {
  encoding <- marked_encoding(bytes) %||% encoding
  text <- tryCatch(
    if (is.null(encoding)) rawToChar(bytes) else iconv(list(bytes), encoding, "UTF-8"),
    error = function(failure) NA_character_
  )
  if (is.na(text)) {
    abort_user(c(
      "{.val {file}} is not text{if (rlang::is_string(encoding)) paste(' in', encoding) else ''}.",
      i = "Save it as CSV, or give its {.arg encoding} as one of {.fn iconvlist}."
    ), call = call)
  }
  # Marks also turn up inside files that were joined, and old programs end with Ctrl-Z.
  text <- gsub("\\xef\\xbb\\xbf|\\x1a", "", text, perl = TRUE, useBytes = TRUE)
  if (!validUTF8(text)) {
    add_note("Read the file as Windows-1252; `encoding` overrides that.")
    text <- iconv(list(charToRaw(text)), "CP1252", "UTF-8", sub = "?")
  }
  text
}
