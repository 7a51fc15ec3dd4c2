#' @section Where to start:
#' [read_curves()] or [as_curves()] takes in the data, [denoise()] fits the model, and
#' [forecast()][forecast.ftsdenoise_fit] looks ahead. `vignette("ftsdenoise")` goes through the
#' three.
#'
#' @section Conditions:
#' The package's errors, warnings and messages have the classes `ftsdenoise_error`,
#' `ftsdenoise_warning` and `ftsdenoise_message`.
#'
#' @keywords internal
#' @useDynLib ftsdenoise, .registration = TRUE
#' @importFrom Rcpp evalCpp
#' @importFrom rlang %||% caller_arg caller_env
"_PACKAGE"
