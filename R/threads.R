#' The number of threads to use
#' @param threads `integer(1)` or `NULL`: what the user asked for; `NULL` reads the option.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
resolve_threads <- function(threads = NULL, call = caller_env()) {
  arg <- if (is.null(threads)) "options(ftsdenoise.threads)" else "threads"
  threads <- threads %||% getOption("ftsdenoise.threads", 2L)
  threads <- check_count(threads, max = limits$threads, arg = arg, call = call)
  if (in_forked_child()) 1L else min(threads, cpp_available_threads())
}

#' Whether this process is a fork
#'
#' The core notices a fork after the package was loaded. This also notices one before, when
#' another package may have started the OpenMP threads that the child would wait for.
#' @noRd
in_forked_child <- function() {
  is_child <- if (isNamespaceLoaded("parallel")) get0("isChild", asNamespace("parallel"))
  is.function(is_child) && isTRUE(is_child())
}
