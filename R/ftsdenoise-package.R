#' @section Where to start:
#' [read_curves()] or [as_curves()] takes in the data, [denoise()] fits the model, and
#' [forecast()][forecast.ftsdenoise_fit] looks ahead. `vignette("ftsdenoise")` goes through the
#' three.
#'
#' @section Conditions:
#' The package's errors, warnings and messages have the classes `ftsdenoise_error`,
#' `ftsdenoise_warning` and `ftsdenoise_message`.
#'
#' @section Threads:
#' The option `ftsdenoise.threads` sets the number of threads. Without it the environment variable
#' `OMP_NUM_THREADS` does, and without that there are two. A forked process, as in
#' [parallel::mclapply()], uses one. Results do not depend on the number.
#'
#' @keywords internal
#' @useDynLib ftsdenoise, .registration = TRUE
#' @importFrom Rcpp evalCpp
#' @importFrom rlang %||% caller_arg caller_env
"_PACKAGE"

#' Hmisc's generic masks `impute()` when it is attached later, and would return a fit unchanged
#' @param x,... `any`: the arguments of `impute()`.
#' @rawNamespace S3method(Hmisc::impute, ftsdenoise_fit, impute_for_hmisc)
#' @rawNamespace S3method(Hmisc::impute, curves, impute_for_hmisc)
#' @noRd
impute_for_hmisc <- function(x, ...) if (missing(x)) impute(...) else impute(x, ...)
