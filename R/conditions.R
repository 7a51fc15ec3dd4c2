# `message` is a cli template and must be our own literal text. Users' text enters only as an
# interpolated value, which cli does not evaluate again.

#' Signal one of the package's errors; its warnings and messages follow
#' @param message `character`: a cli template, with bullets as names.
#' @param call `environment`: the frame of the function that the user called.
#' @param envir `environment`: where the template's values are found.
#' @noRd
abort_user <- function(message, call = caller_env(), envir = parent.frame()) {
  cli::cli_abort(message, class = "ftsdenoise_error", call = call, .envir = envir)
}

#' @inheritParams abort_user
#' @noRd
warn_user <- function(message, envir = parent.frame()) {
  cli::cli_warn(message, class = "ftsdenoise_warning", .envir = envir)
}

#' @inheritParams abort_user
#' @noRd
inform_user <- function(message, envir = parent.frame()) {
  cli::cli_inform(message, class = "ftsdenoise_message", .envir = envir)
}

#' Run compiled code, and report its failure as one of our errors
#' @param expr `expression`: a call into the core.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
run_core <- function(expr, call = caller_env()) {
  tryCatch(expr, `C++Error` = function(failure) {
    cause <- if (inherits(failure, "std::bad_alloc")) {
      "there is not enough memory"
    } else {
      conditionMessage(failure)
    }
    abort_user(c(
      "The computation failed: {cause}.",
      i = "Check the curves for extreme values, or try fewer curves, grid points or dimensions."
    ), call = call)
  })
}
