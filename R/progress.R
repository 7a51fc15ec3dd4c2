#' Have the core call a function whenever it looks for an interrupt, until the caller returns
#' @param tick `function()` or `NULL`.
#' @param frame `environment`: the caller's.
#' @noRd
local_tick <- function(tick, frame = caller_env()) {
  rlang::local_options(ftsdenoise.tick = tick, .frame = frame)
}

#' Show that work of unknown length goes on, if someone is watching and it takes long
#' @param activity `character(1)`: our own words for it.
#' @inheritParams local_tick
#' @noRd
local_spinner <- function(activity, frame = caller_env()) {
  if (!rlang::is_interactive()) {
    return(invisible())
  }
  bar <- NULL
  local_tick(frame = frame, function() {
    bar <<- bar %||% cli::cli_progress_bar(
      activity,
      format = "{cli::pb_spin} {cli::pb_name} {cli::pb_elapsed}", current = FALSE, .envir = frame
    )
    cli::cli_progress_update(id = bar)
  })
}
