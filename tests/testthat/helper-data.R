# Real series are other people's data and stay outside the package.
real_data_path <- function(...) {
  root <- Sys.getenv("FTSDENOISE_DATA")
  testthat::skip_if(root == "", "FTSDENOISE_DATA is not set")
  file.path(root, ...)
}
