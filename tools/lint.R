# Runs lintr on the given files, or on all R code. The package must be installed, since that is
# where lintr looks for the functions that one file of R/ takes from another.
library(testthat)

files <- commandArgs(trailingOnly = TRUE)
if (length(files) == 0) {
  folders <- c("R", "tests", "inst", "tools", "vignettes")
  files <- list.files(folders, "\\.(R|Rmd|Rmd\\.orig)$", full.names = TRUE, recursive = TRUE)
  generated <- c("R/RcppExports.R", files[paste0(files, ".orig") %in% files])
  files <- setdiff(files, generated)
}

#' The names that a script defines
#' @param file `character(1)`.
top_level_names <- function(file) {
  assignments <- Filter(function(code) inherits(code, "<-") && is.name(code[[2]]), parse(file))
  vapply(assignments, function(code) as.character(code[[2]]), character(1))
}

#' Tests see their helper files, and scripts source their neighbours; lintr follows neither.
#' @inheritParams top_level_names
shared_files <- function(file) {
  switch(sub("/.*", "", file),
    tests = Sys.glob("tests/testthat/helper*.R"),
    inst = ,
    vignettes = Sys.glob("inst/*/*.R")
  )
}

#' lintr takes a variable for unused if only a cli template, later in the same function, reads it.
#' @param message `character(1)`: the finding.
#' @param line `integer(1)`: where it is.
#' @param code `character`: the lines of the file.
is_read_by_template <- function(message, line, code) {
  variable <- sub("^local variable .(.+). assigned but may not be used$", "\\1", message)
  rest <- code[-seq_len(line)]
  rest <- rest[cumsum(startsWith(rest, "}")) == 0]
  variable != message && any(grepl(paste0('".*\\{[^"]*\\b', variable, "\\b.*\\}"), rest))
}

#' Print the findings in a file, and count them
#' @inheritParams top_level_names
lint_file <- function(file) {
  shared <- unique(unlist(lapply(shared_files(file), top_level_names)))
  attach(sapply(shared, function(name) function(...) NULL, simplify = FALSE),
    name = "shared", warn.conflicts = FALSE
  )
  on.exit(detach("shared"))
  found <- as.data.frame(lintr::lint(file))
  excused <- mapply(
    is_read_by_template, found$message, found$line_number,
    MoreArgs = list(code = readLines(file))
  )
  found <- found[!as.logical(excused), ]
  writeLines(sprintf("%s:%d: [%s] %s", file, found$line_number, found$linter, found$message))
  nrow(found)
}

invisible(loadNamespace("ftsdenoise"))
count <- sum(vapply(files, lint_file, integer(1)))
cat("lintr:", count, "findings in", length(files), "files\n")
quit(status = as.integer(count > 0))
