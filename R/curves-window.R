#' @rdname curves-parts
#' @importFrom stats window
#' @export
window.curves <- function(x, start = NULL, end = NULL, ...) {
  check_no_dots(...)
  take_curves(x, rows_between(x$time, start, end, c("start", "end"), environment()))
}

#' The positions of the times from one bound to another, of which there must be some
#' @param time `vector`: ascending.
#' @param start,end `any`: the user's bounds, or NULL.
#' @param args `character(2)`: their names.
#' @inheritParams row_positions
#' @noRd
rows_between <- function(time, start, end, args, call) {
  position <- as.double(time)
  slack <- if (time_kind(time) == "number") 1e-9 * max(abs(position)) else 0
  first <- if (is.null(start)) -Inf else time_bounds(start, time, args[1], call)[1]
  last <- if (is.null(end)) Inf else time_bounds(end, time, args[2], call)[2]
  rows <- which(position >= first - slack & position <= last + slack)
  if (length(rows) == 0) {
    abort_user(c(
      "No curve lies between {.arg {args[1]}} and {.arg {args[2]}}.",
      i = "The curves run from {format_times(min(time))} to {format_times(max(time))}."
    ), call = call)
  }
  rows
}

#' The first and last moment that a bound stands for, on the scale of the times
#' @param bound `any`: what the user passed.
#' @param arg `character(1)`: its name.
#' @inheritParams rows_between
#' @noRd
time_bounds <- function(bound, time, arg, call) {
  kind <- time_kind(time)
  text <- if (is.atomic(bound) && length(bound) == 1) as.character(bound) else NA_character_
  bounds <- if (kind == "number") {
    rep(as_number(text), 2)
  } else if (kind == "second" && inherits(bound, "POSIXct")) {
    rep(as.double(bound), 2)
  } else {
    date_bounds(text, if (kind == "second") attr(time, "tzone")[1] %||% "", call)
  }
  if (anyNA(bounds)) {
    abort_user(
      "{.arg {arg}} must be one time such as {format_times(time[1])}, not {describe_value(bound)}.",
      call = call
    )
  }
  bounds
}

#' The bounds of a year, month, day or clock time: in days, or in seconds if there is a zone
#' @param text `character(1)`.
#' @param zone `character(1)` or `NULL`.
#' @inheritParams rows_between
#' @noRd
date_bounds <- function(text, zone, call) {
  months <- if (grepl("^[0-9]{4}$", text)) 12 else if (grepl("^[0-9]{4}-[0-9]{1,2}$", text)) 1
  stamp <- parse_stamps(if (identical(months, 12)) paste0(text, "-01") else text, "ymd", call)
  last <- if (is.null(months)) stamp$day else month_start(month_of(stamp$day) + months) - 1
  days <- c(stamp$day, as.double(last))
  if (is.null(zone) || anyNA(days)) {
    return(days)
  }
  clock <- .POSIXct(86400 * days + stamp$seconds %||% c(0, 86399), "UTC")
  as.double(as.POSIXct(format(clock, "%F %T"), tz = zone))
}
