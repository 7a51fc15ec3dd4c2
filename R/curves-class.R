curves_format <- 1L

#' Assemble curves from parts that are already checked
#' @param values `matrix`: doubles, a row for each curve, NA in gaps. Not copied.
#' @param time `vector`: the time of each curve, ascending.
#' @param domain `list`: all that describes the columns: `grid`, `weights` (positive, summing to
#'   one) and `labels`.
#' @param season `list` or `NULL`: what [deseasonalize()] took out.
#' @noRd
new_curves <- function(values, time, domain, season = NULL) {
  structure(
    list(
      values = values, time = time, domain = domain, season = season,
      format_version = curves_format
    ),
    class = "curves"
  )
}

#' Other values on the grid, and with the units and season, of existing curves
#' @param template `curves`: supplies everything but the values.
#' @param values `matrix`: a row for each of `time`.
#' @param time `vector`: their times.
#' @noRd
curves_like <- function(template, values, time = template$time) {
  template$values <- values
  template$time <- time
  template
}

#' The door: whatever a function takes as `x`, as checked curves
#' @param x `any`: anything that `as_curves()` takes.
#' @param arg `character(1)`: the argument's name.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
input_curves <- function(x, arg = "x", call = caller_env()) {
  if (inherits(x, "curves")) {
    return(check_format_version(x, curves_format, arg = arg, call = call))
  }
  storage.mode(x) <- "double"
  points <- seq_len(ncol(x))
  new_curves(x, seq_len(nrow(x)), list(
    grid = points, weights = rep(1 / ncol(x), ncol(x)), labels = as.character(points)
  ))
}

#' The door for `newdata`: curves on the grid and in the units of `template`
#' @param newdata `any`: anything that `as_curves()` takes, or one curve as a vector.
#' @param template `curves`: those that were fitted, possibly cut to the last few.
#' @noRd
input_newdata <- function(newdata, template, arg = "newdata", call = caller_env()) {
  x <- input_curves(if (is.numeric(newdata)) rbind(newdata) else newdata, arg, call)
  curves_like(template, x$values, x$time)
}

#' The times of the `h` curves after the last
#' @param x `curves`.
#' @param h `integer(1)`.
#' @noRd
next_times <- function(x, h) x$time[length(x$time)] + seq_len(h)
