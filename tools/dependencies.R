# The R packages that each group of work needs. Called by tools/setup.sh as
#   dependencies.R list GROUP...     print those that are lacking, optional ones included
#   dependencies.R install GROUP...  build the required ones that are lacking into build/deps

#' The least version of each package in these fields of DESCRIPTION, by name.
#' @param fields `character`.
declared <- function(fields) {
  entries <- trimws(unlist(strsplit(stats::na.omit(read.dcf("DESCRIPTION", fields)[1, ]), ",")))
  versions <- ifelse(grepl(">=", entries), sub(".*>=\\s*([0-9.-]+).*", "\\1", entries), "0.0")
  stats::setNames(versions, sub("[ (].*", "", entries))
}

least_versions <- declared(c("Depends", "Imports", "LinkingTo", "Suggests"))

required <- list(
  build = names(declared(c("Imports", "LinkingTo"))),
  test = c("testthat", "withr"),
  lint = c("lintr", "testthat"),
  docs = c("roxygen2", "pkgload"),
  vignettes = c("knitr", "rmarkdown"),
  coverage = "covr",
  study = c("future", "future.apply", "progressr")
)

# Taken only if they come built: some need an hour to compile, and tests skip without them.
optional <- list(test = names(declared("Suggests")))

#' The packages that are absent or too old
#' @param packages `character`.
lacking <- function(packages) {
  Filter(function(package) {
    least <- least_versions[names(least_versions) == package]
    !nzchar(system.file(package = package)) || any(utils::packageVersion(package) < least)
  }, unique(packages))
}

#' End with a message
#' @param ... `character`: its pieces.
fail <- function(...) {
  message(...)
  quit(status = 1)
}

#' Build packages into build/deps
#' @inheritParams lacking
install_from_cran <- function(packages) {
  repos <- getOption("repos")
  repos[repos == "@CRAN@"] <- utils::getCRANmirrors(local.only = TRUE)$URL[1]
  message("Installing from CRAN into build/deps: ", toString(packages))
  cores <- max(1, parallel::detectCores(), na.rm = TRUE)
  utils::install.packages(packages, lib = "build/deps", repos = repos, Ncpus = cores)
  if (length(lacking(packages)) > 0) {
    fail("Please install these R packages, then try again: ", toString(lacking(packages)))
  }
}

if (getRversion() < least_versions[["R"]]) {
  fail("Please install R ", least_versions[["R"]], " or later. This is R ", getRversion(), ".")
}
.libPaths(c("build/deps", .libPaths()))
arguments <- commandArgs(trailingOnly = TRUE)
groups <- arguments[-1]
needed <- lacking(unlist(required[groups]))
if (arguments[1] == "list") {
  writeLines(as.character(union(needed, lacking(unlist(optional[groups])))))
} else if (length(needed) > 0) {
  install_from_cran(needed)
}
