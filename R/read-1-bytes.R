# Step 1: which text is in this archive, encoding or workbook?

file_signatures <- list(
  zip = c(0x50, 0x4b, 3, 4), xls = c(0xd0, 0xcf, 0x11, 0xe0), gzip = c(0x1f, 0x8b),
  bzip2 = c(0x42, 0x5a, 0x68), xz = c(0xfd, 0x37, 0x7a, 0x58, 0x5a)
)
byte_order_marks <- list(
  `UTF-32LE` = c(0xff, 0xfe, 0, 0), `UTF-32BE` = c(0, 0, 0xfe, 0xff),
  `UTF-16LE` = c(0xff, 0xfe), `UTF-16BE` = c(0xfe, 0xff)
)

#' The text of a file as list(bytes) in UTF-8; a workbook also gives its `separator` and `decimal`
#' @param spec `list`: the user's arguments, with the `file`.
#' @noRd
read_bytes <- function(spec) {
  if (!rlang::is_string(spec$file)) {
    abort_user(c(
      "{.arg {spec$arg}} must be the path of a file, not {describe_value(spec$file)}.",
      i = "For data that are already in R, use {.fn as_curves}."
    ), call = spec$call)
  }
  if (!utils::file_test("-f", spec$file) || file.access(spec$file, 4) != 0) {
    abort_user(c(
      "There is no readable file {.val {spec$file}}.",
      i = "The working directory is {.val {getwd()}}. A file on the web must be downloaded first."
    ), call = spec$call)
  }
  report_progress(spec, "bytes")
  path <- normalizePath(spec$file)
  bytes <- readBin(path, "raw", file.size(path))
  kind <- signature_of(bytes, file_signatures) %||% "text"
  members <- if (kind == "zip") unless_damaged(utils::unzip(path, list = TRUE)$Name, spec)
  if (kind == "xls" || "[Content_Types].xml" %in% members) {
    for (member in members) unless_damaged(unzip_member(path, member, bytes), spec)
    return(sheet_text(bytes, if (kind == "xls") ".xls" else ".xlsx", spec))
  }
  refuse_arguments(spec, "sheet", "a text file")
  member <- if (kind == "zip") table_member(members, spec)
  bytes <- unless_damaged(spec = spec, switch(kind,
    text = bytes,
    zip = unzip_member(path, member, bytes),
    gzip = gunzip(path, bytes),
    bzip2 = bunzip(bytes),
    xz = read_connection(xzfile(path, "rb"))
  ))
  list(bytes = decode_text(bytes, spec))
}

#' The name of the first signature that bytes begin with, or NULL
#' @param bytes `raw`.
#' @param signatures `list`: named.
#' @noRd
signature_of <- function(bytes, signatures) {
  starts <- function(name) all(bytes[seq_along(signatures[[name]])] == signatures[[name]])
  Find(starts, names(signatures))
}

#' Evaluate a step of unpacking, and report its failure as ours
#' @param expr `expression`.
#' @inheritParams read_bytes
#' @noRd
unless_damaged <- function(expr, spec) {
  damaged <- function(failure) {
    abort_user(c(
      "{.val {spec$file}} cannot be unpacked: {conditionMessage(failure)}.",
      i = "It is damaged or incomplete. Download or copy it again."
    ), call = spec$call)
  }
  tryCatch(expr, error = damaged, warning = damaged)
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

# R's connections neither check a zip file's sums nor notice where gzip and bzip2 break off.

#' A member of a zip file, whose checksum must be in the archive's directory
#' @param path,member `character(1)`.
#' @param packed `raw`: the whole archive.
#' @noRd
unzip_member <- function(path, member, packed) {
  bytes <- read_connection(unz(path, member, "rb"))
  entries <- grepRaw(as.raw(c(0x50, 0x4b, 1, 2)), packed, fixed = TRUE, all = TRUE)
  sums <- matrix(packed[outer(16:19, entries, "+")], 4)
  if (any(colSums(sums == cpp_checksum(bytes)) == 4)) bytes else stop("its checksum is wrong")
}

#' A gzip file ends with the checksum and size of its last part; bgzip's is empty
#' @inheritParams unzip_member
#' @noRd
gunzip <- function(path, packed) {
  bytes <- read_connection(gzfile(path, "rb"))
  # Tapes and some servers add zeros.
  for (end in min(length(packed), max(which(packed != 0)) + 9):max(which(packed != 0), 18)) {
    size <- sum(as.double(packed[end - 3:0]) * 256^(0:3))
    last <- if (size < length(bytes)) utils::tail(bytes, size) else bytes
    closed <- size == length(last) && (size > 0 || all(packed[end - 9:8] == c(3, 0)))
    if (closed && identical(cpp_checksum(last), packed[end - 7:4])) {
      return(bytes)
    }
  }
  stop("it does not end with its checksum")
}

#' A bzip2 file is one or more streams, of which memDecompress() checks and unpacks the first
#' @inheritParams unzip_member
#' @noRd
bunzip <- function(packed) {
  blocks <- grepRaw("1AY&SY", packed, fixed = TRUE, all = TRUE)
  starts <- Filter(function(at) all(packed[at + 0:2] == file_signatures$bzip2), pmax(blocks - 4, 1))
  starts <- union(1, starts)
  streams <- Map(function(from, to) packed[from:to], starts, c(starts[-1] - 1, length(packed)))
  unlist(lapply(streams, memDecompress, "bzip2"))
}

#' The name of the one table in a zip file
#' @param members `character`: the names of all that it holds.
#' @inheritParams read_bytes
#' @noRd
table_member <- function(members, spec) {
  if ("content.xml" %in% members) {
    abort_user(c(
      "{.val {spec$file}} is an OpenDocument spreadsheet, which {.pkg readxl} does not read.",
      i = "Save it as xlsx or CSV, or read it in another way and pass it to {.fn as_curves}."
    ), call = spec$call)
  }
  members <- members[!grepl("/$|^__MACOSX|(^|/)[.]", members, useBytes = TRUE)]
  tables <- grepl("[.](csv|tsv|txt|dat)$", members, ignore.case = TRUE, useBytes = TRUE) &
    !grepl("readme|licen[cs]e|metadat", members, ignore.case = TRUE, useBytes = TRUE)
  members <- members[tables | !any(tables)]
  if (length(members) != 1) {
    abort_user(c(
      "{.val {spec$file}} must hold one table, but holds {length(members)}: {first_few(members)}.",
      i = "Unzip it and read the file that you want."
    ), call = spec$call)
  }
  members
}

#' Bytes in UTF-8, from the encoding that their mark or their zeros show, or else the user's
#' @inheritParams signature_of
#' @inheritParams read_bytes
#' @noRd
decode_text <- function(bytes, spec) {
  if (length(bytes) > 2e9) {
    abort_user("{.val {spec$file}} holds over 2 GB of text. Read it in parts.", call = spec$call)
  }
  if (is.null(spec$encoding) && cpp_is_ascii(bytes)) {
    return(bytes)
  }
  wide <- rowMeans(matrix(bytes[seq_len(2 * min(500, length(bytes) %/% 2))] == 0, 2)) > 0.7
  encoding <- signature_of(bytes, byte_order_marks) %||%
    if (sum(wide %in% TRUE) == 1) c("UTF-16BE", "UTF-16LE")[wide] else spec$encoding
  text <- tryCatch(
    if (is.null(encoding)) rawToChar(bytes) else iconv(list(bytes), encoding, "UTF-8"),
    error = function(failure) NA_character_
  )
  if (is.na(text)) {
    abort_user(c(
      "{.val {spec$file}} is not text{if (rlang::is_string(encoding)) paste(' in', encoding)}.",
      i = "Save it as CSV, or give its {.arg encoding} as one of {.fn iconvlist}."
    ), call = spec$call)
  }
  # Marks also turn up inside files that were joined, and old programs end with Ctrl-Z.
  text <- gsub("\\xef\\xbb\\xbf|\\x1a", "", text, perl = TRUE, useBytes = TRUE)
  if (validUTF8(text)) {
    return(charToRaw(text))
  }
  add_note("Read the file as Windows-1252; `encoding` overrides that.")
  iconv(list(charToRaw(text)), "CP1252", "UTF-8", sub = "?", toRaw = TRUE)[[1]]
}
