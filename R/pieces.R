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
  threads <- resolve_threads(call = call)
  done <- run_pieces(unname(as.list(x)), read, read_arguments, process, argument, threads)
  labels <- piece_labels(x)
  for (i in seq_along(done)) {
    for (note in done[[i]]$notes) {
      signal <- if (note$class == "ftsdenoise_warning") rlang::warn else rlang::inform
      signal(paste0("In ", labels[i], ": ", note$text), class = note$class)
    }
  }
  lapply(done, `[[`, "result")
}

#' @inheritParams map_pieces
#' @inheritParams run_piece
#' @noRd
run_pieces <- function(x, read, read_arguments, process, argument, threads) {
  if (!is_available("future.apply")) {
    pieces <- if (rlang::is_interactive()) cli::cli_progress_along(x) else seq_along(x)
    return(lapply(pieces, function(i) {
      run_piece(x[[i]], read, read_arguments, process, argument, threads)
    }))
  }
  # In a session that has drawn no random number, future would leave its own generator in force.
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) stats::runif(1)
  needs <- worker_needs(c(list(read), read_arguments, x))
  with_reports(length(x), function(report) {
    future.apply::future_lapply(
      x, run_piece,
      read = read, read_arguments = read_arguments, process = process, argument = argument,
      # Several workers already fill the cores.
      threads = if (future::nbrOfWorkers() > 1) 1L else threads, report = report,
      directory = getwd(), future.seed = TRUE, future.globals = needs$globals,
      future.packages = c(needs$packages, "ftsdenoise")
    )
  })
}

#' What the user's functions take from the session, as list(globals, packages)
#'
#' The future framework searches the function that it applies, but not those among its arguments.
#' @param objects `list`: of which the functions are searched.
#' @noRd
worker_needs <- function(objects) {
  # These see the session itself, however large its objects.
  if (inherits(future::plan(), c("sequential", "multicore"))) {
    return(list(globals = FALSE))
  }
  functions <- Filter(is.function, objects)
  names(functions) <- sprintf(".function%d", seq_along(functions))
  found <- future::getGlobalsAndPackages(
    as.call(c(quote(list), lapply(names(functions), as.name))),
    envir = list2env(functions, parent = baseenv())
  )
  list(
    globals = found$globals[setdiff(names(found$globals), names(functions))],
    # Attached in this order, they mask each other as they do here.
    packages = union(intersect(rev(.packages()), found$packages), found$packages)
  )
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

#' @param piece `any`: one element of `x`.
#' @param threads `integer(1)`: how many it may use.
#' @param report `function` or `NULL`: called when it is done.
#' @param directory `character(1)` or `NULL`: the session's working directory. A worker keeps the
#'   one that it started in, and on another machine may have no other.
#' @inheritParams map_pieces
#' @noRd
run_piece <- function(piece, read, read_arguments, process, argument, threads, report = NULL,
                      directory = NULL) {
  if (!is.null(directory) && dir.exists(directory)) {
    before <- setwd(directory)
    # There is none if the worker's own has been deleted.
    if (!is.null(before)) on.exit(setwd(before), add = TRUE)
  }
  rlang::local_options(ftsdenoise.threads = threads)
  read_piece <- function(...) read(piece, ...)
  # Our messages and warnings go home with the result, where they can name their piece.
  kept <- new.env()
  keep <- function(condition) {
    note <- list(class = class(condition)[1], text = conditionMessage(condition))
    kept$notes <- c(kept$notes, list(note))
    rlang::cnd_muffle(condition)
  }
  result <- tryCatch(
    withCallingHandlers(
      process(do.call(read_piece, read_arguments, quote = TRUE), argument),
      ftsdenoise_message = keep, ftsdenoise_warning = keep
    ),
    error = function(failure) {
      # The trace would carry the worker's data home.
      failure$trace <- NULL
      failure
    }
  )
  if (!is.null(report)) report()
  list(result = result, notes = kept$notes)
}

#' Whether a piece ended in an error
#' @param result `any`: an element from `map_pieces()`.
#' @noRd
is_failure <- function(result) inherits(result, "error")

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
