curves_format <- 2L

#' Assemble curves from parts that are already checked
#' @param values `matrix`: doubles, a row for each curve, NA in gaps. Not copied.
#' @param time `vector`: the time of each curve, ascending: numbers, `Date` or `POSIXct`.
#' @param domain `list`: all that describes the columns; see `new_domain()`.
#' @param season `list` or `NULL`: what [deseasonalize()] took out.
#' @param calendar `list`: how time steps from one curve to the next; see `find_calendar()`.
#' @noRd
new_curves <- function(values, time, domain, season = NULL, calendar = find_calendar(time)) {
  x <- list(
    values = values, time = time, domain = domain, calendar = calendar,
    format_version = curves_format
  )
  x$season <- season
  structure(x, class = "curves")
}

#' Other values on the grid, and with the units and season, of existing curves
#' @param template `curves`: supplies everything but the values.
#' @param values `matrix`: a row for each of `time`.
#' @param time `vector`: their times.
#' @noRd
curves_like <- function(template, values, time = template$time) {
  if (time_kind(time) != time_kind(template$time)) {
    template$calendar <- find_calendar(time)
  }
  template$values <- values
  template$time <- time
  template
}

#' Some of the curves, unchecked
#' @param x `curves`.
#' @param rows `integer`: ascending and consecutive.
#' @noRd
take_curves <- function(x, rows) curves_like(x, x$values[rows, , drop = FALSE], x$time[rows])

#' Put curves after others; absent times between them become missing curves
#' @param x `curves`: the earlier ones, possibly cut to the last few.
#' @param later `curves`: from `input_newdata()`. Without times they follow on directly.
#' @param arg `character(1)`: the name of the argument that held `later`.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
join_curves <- function(x, later, arg = "newdata", call = caller_env()) {
  time <- if (has_times(later)) later$time else next_times(x, nrow(later))
  last <- x$time[nrow(x)]
  if (time_kind(time) != time_kind(last) || time[1] <= last) {
    abort_user(c(
      "{.arg {arg}} must come after the curves so far, which end at {format_times(last)}.",
      i = "It starts at {format_times(time[1])}. Pass only the new curves."
    ), call = call)
  }
  joined <- curves_like(x, rbind(x$values, later$values, deparse.level = 0), c(x$time, time))
  with_notes(fill_calendar(joined, x$calendar, from = nrow(x), call = call))
}

#' Whether curves have times of their own, rather than row numbers
#' @param x `curves`.
#' @noRd
has_times <- function(x) !is_counting(x$time)

#' Whether numbers run 1, 2, 3, ...
#' @param x `vector`.
#' @noRd
is_counting <- function(x) is.numeric(x) && isTRUE(all(x == seq_along(x)))

#' Refuse infinite values, without copying any
#' @param x `curves`.
#' @inheritParams join_curves
#' @noRd
check_finite_curves <- function(x, arg, call) {
  finite <- is.finite(sum(x$values, na.rm = TRUE))
  where <- if (!finite) which(is.infinite(x$values), arr.ind = TRUE)
  if (length(where) > 0) {
    abort_user(c(
      "{.arg {arg}} has {nrow(where)} infinite value{?s}.",
      i = "The first is in {describe_cell(x, where[which.min(where[, 1]), ])}.",
      i = "If they come from log(0), set them to NA and they will be treated as gaps."
    ), call = call)
  }
  x
}

#' Name a cell as the user knows it
#' @param x `curves`.
#' @param cell `integer(2)`: its row and column.
#' @noRd
describe_cell <- function(x, cell) {
  paste0("curve ", format_times(x$time[cell[1]]), ", at grid point ", x$domain$labels[cell[2]])
}

#' The last few curves
#' @param x `curves`.
#' @param count `integer(1)`: how many at most.
#' @noRd
last_curves <- function(x, count) take_curves(x, max(nrow(x) - count + 1, 1):nrow(x))
