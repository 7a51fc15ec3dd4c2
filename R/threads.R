#' The number of threads to use
#' @param threads `integer(1)` or `NULL`: what the user asked for; `NULL` reads the option.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
resolve_threads <- function(threads = NULL, call = caller_env()) {
  arg <- if (is.null(threads)) "options(ftsdenoise.threads)" else "threads"
  threads <- threads %||% getOption("ftsdenoise.threads") %||% default_threads()
  threads <- check_count(threads, max = limits$threads, arg = arg, call = call)
  if (threads == 1 || in_forked_child()) 1L else min(threads, cpp_available_threads())
}

#' The first number in OMP_NUM_THREADS, which lists one for each level of nesting; otherwise two
#' @noRd
default_threads <- function() {
  asked <- suppressWarnings(as.integer(sub(",.*", "", Sys.getenv("OMP_NUM_THREADS"))))
  if (is.na(asked) || asked < 1) 2L else min(asked, limits$threads)
}

#' Whether this process may be a fork
#'
#' The core notices a fork after the package was loaded. This also notices one before, when
#' another package may have started the OpenMP threads that the child would wait for. A child
#' inherits its parent's calls, so the function that forked it is still among them.
#' @noRd
in_forked_child <- function() {
  if (.Platform$OS.type != "unix" || !isNamespaceLoaded("parallel")) {
    return(FALSE)
  }
  forking <- c("mclapply", "mcparallel", "pvec", "makeForkCluster")
  forking <- lapply(forking, getExportedValue, ns = "parallel")
  running <- lapply(seq_len(sys.nframe()), sys.function)
  any(vapply(running, function(fun) any(vapply(forking, identical, NA, fun)), NA))
}
