#' Denoise many series
#'
#' Fits each of several series on its own, such as one for each station. If the package
#' future.apply is installed, the work goes to whatever [future::plan()] names: the cores of this
#' machine, other machines, or a scheduler such as Slurm. [set.seed()] then gives the same fits
#' under every plan. With the package progressr, an interactive session shows a progress bar.
#'
#' @param x `list`: the series, each anything that [denoise()] takes. With `read`, a vector or list
#'   that names them, such as file names.
#' @param ... `any`: arguments of [denoise()], by name.
#' @param read `function` or `NULL`: turns one element of `x` into curves, on the worker that fits
#'   them. For file names the default is [read_curves()].
#' @return A list of fits, named like `x`. A series that fails does not stop the others: its
#'   element is `NULL`, and a warning gives the reason.
#' @seealso [curve_moments()] for one series in many files.
#' @examples
#' # future::plan("multisession") would spread these over the cores
#' fits <- denoise_each(list(sunspots = sunspot.month, nottingham = nottem), d = 1)
#' sapply(fits, noise_level)
#' @export
denoise_each <- function(x, ..., read = NULL) {
  call <- environment()
  arguments <- list(...)
  check_denoise_arguments(arguments, call)
  if (is.null(read) && is.character(x)) read <- read_curves
  if (is.null(read) && !is.list(x)) check_pieces(NULL, call)
  fits <- map_pieces(x, read %||% identity, list(), denoise_piece, arguments, call)
  labels <- piece_labels(x)
  for (i in which(vapply(fits, is_failure, logical(1)))) {
    cli::cli_warn("Could not fit {labels[i]}.", class = "ftsdenoise_warning", parent = fits[[i]])
    fits[i] <- list(NULL)
  }
  stats::setNames(fits, names(x) %||% if (is.character(x)) x)
}

denoise_piece <- function(x, arguments) eval(as.call(c(quote(denoise), quote(x), arguments)))

is_failure <- function(result) inherits(result, "error")

#' Read and process each piece, through the future framework if it is installed
#' @param x `vector` or `list`: the pieces.
#' @param read `function`: reads one.
#' @param read_arguments `list`: its further arguments.
#' @param process `function(data, argument)`: one of the package's.
#' @param argument `any`: the same for every piece.
#' @param call `environment`: the frame of the function that the user called.
#' @return A list with the result of each piece, or its error.
#' @noRd
map_pieces <- function(x, read, read_arguments, process, argument, call) {
  check_pieces(x, call)
  if (!is.function(read)) {
    abort_user("{.arg read} must be a function, not {describe_value(read)}.", call = call)
  }
  x <- unname(as.list(x))
  threads <- resolve_threads(call = call)
  if (!is_available("future.apply")) {
    pieces <- if (rlang::is_interactive()) cli::cli_progress_along(x) else seq_along(x)
    return(lapply(pieces, function(i) {
      run_piece(x[[i]], read, read_arguments, process, argument, threads)
    }))
  }
  with_reports(length(x), function(report) {
    future.apply::future_lapply(
      x, run_piece,
      read = read, read_arguments = read_arguments, process = process, argument = argument,
      # Several workers already fill the cores.
      threads = if (future::nbrOfWorkers() > 1) 1L else threads, report = report,
      future.seed = TRUE, future.packages = "ftsdenoise"
    )
  })
}

#' Run work whose steps report from other processes, with a bar if someone is watching
#' @param steps `integer(1)`: how many reports there will be.
#' @param work `function(report)`: `report` is a function to call after each step, or `NULL`.
#' @noRd
with_reports <- function(steps, work) {
  if (!is_available("progressr")) {
    return(work(NULL))
  }
  run <- function() {
    report <- progressr::progressor(steps)
    work(report)
  }
  if (rlang::is_interactive() && !progressr::handlers(global = NA)) {
    progressr::with_progress(run())
  } else {
    run()
  }
}

is_available <- function(package) requireNamespace(package, quietly = TRUE)

#' @param piece `any`: one element of `x`.
#' @param threads `integer(1)`: how many it may use.
#' @param report `function` or `NULL`: called when it is done.
#' @inheritParams map_pieces
#' @noRd
run_piece <- function(piece, read, read_arguments, process, argument, threads, report = NULL) {
  rlang::local_options(ftsdenoise.threads = threads)
  read_piece <- function(...) read(piece, ...)
  result <- tryCatch(
    process(do.call(read_piece, read_arguments, quote = TRUE), argument),
    error = function(failure) {
      # The trace would carry the worker's data home.
      failure$trace <- NULL
      failure
    }
  )
  if (!is.null(report)) report()
  result
}

#' @inheritParams map_pieces
#' @noRd
check_pieces <- function(x, call) {
  one_series <- !is.null(dim(x)) || is.list(x) && is.object(x)
  if (length(x) == 0 || one_series || !(is.list(x) || is.atomic(x))) {
    abort_user(c(
      "{.arg x} must be a list, or a vector of things to {.arg read}, with at least one element.",
      i = "If it came from {.fn list.files}, check that this found any files."
    ), call = call)
  }
}

#' What to call each piece in a message
#' @inheritParams map_pieces
#' @noRd
piece_labels <- function(x) {
  names <- if (is.character(x)) x else rlang::names2(x)
  ifelse(nzchar(names), encodeString(names, quote = "\""), paste("element", seq_along(x), "of `x`"))
}
