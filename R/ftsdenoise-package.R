#' @section Where to start:
#' [read_curves()] or [as_curves()] takes in the data, [denoise()] fits the model, and
#' [forecast()][forecast.ftsdenoise_fit] looks ahead. `vignette("ftsdenoise")` goes through the
#' three, and `vignette("cases")` has short recipes for other kinds of data.
#'
#' @section Words used:
#' | Word | Meaning |
#' |---|---|
#' | curve | The values of one day, month or year; a row of the data. |
#' | grid point | A place on a curve, such as an hour, an age or a maturity; a column. |
#' | gap | A missing value, or a missing curve. |
#' | baseline | The mean curve, and the effects of the year, the week, holidays and inputs. |
#' | input | A series that helps to explain the curves, such as the temperature; see `xreg`. |
#' | signal | What carries over to later curves. Denoised curves are baseline plus signal. |
#' | noise | What does not carry over, however smooth it is. |
#' | measurement error | The part of the noise that is independent between grid points. |
#' | smooth curve | A curve without its measurement error and outliers; one-off events stay. |
#' | pattern | One of the few fixed shapes of which the signal is a mix; see [basis()]. |
#' | dimension | The number of patterns, `d`. |
#' | signal space | All mixes of the patterns. |
#' | score | How much of a pattern a curve has. |
#' | outlier | A value or curve so far from what was expected that the fit treats it as a gap. |
#' | band | The uncertainty of a denoised curve or a filled value. |
#' | interval | The uncertainty of a forecast. |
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
