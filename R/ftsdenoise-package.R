#' @keywords internal
#' @useDynLib ftsdenoise, .registration = TRUE
#' @importFrom Rcpp evalCpp
#' @importFrom rlang %||% caller_arg caller_env
"_PACKAGE"
