# Which variables, grid points and curves a picture shows.

#' The parts of curves that get a panel each
#' @param variables `character` or `NULL`: those that the user chose.
#' @param most `integer(1)`: how many to take if the user chose none.
#' @inheritParams overlays
#' @return For each its `columns`, and its `title` if there are several variables.
#' @noRd
variable_parts <- function(x, variables = NULL, most = 20, call = caller_env()) {
  groups <- variable_columns(x$domain)
  known <- names(groups)
  if (!is.null(variables)) {
    if (!is.character(variables) || length(variables) == 0 || !all(variables %in% known)) {
      abort_user(c(
        "{.arg variables} must name variables of the curves.",
        i = if (is.null(known)) "They have only one." else "They are {list_columns(known)}."
      ), call = call)
    }
    groups <- groups[variables]
  } else if (length(groups) > most) {
    inform_user("Showing {most} of {length(groups)} variables; {.arg variables} chooses others.")
    groups <- groups[seq_len(most)]
  }
  lapply(seq_along(groups), function(i) list(columns = groups[[i]], title = names(groups)[i]))
}

#' A part's curves, whose values are named only if the title does not name them
#' @param part `list`: an element of `variable_parts()`.
#' @inheritParams overlays
#' @noRd
part_curves <- function(x, part) {
  if (identical(part$columns, seq_len(ncol(x)))) {
    return(x)
  }
  labels <- point_labels(x$domain)[part$columns]
  variable <- x$domain$variable[part$columns[1]]
  x <- take_points(x, part$columns)
  x$domain$labels <- labels
  if (!is.null(variable) && identical(x$domain$quantity, variable)) x$domain$quantity <- NULL
  x
}

#' The columns of one variable at the grid points that the user chose, or at a few spread ones
#' @param at `numeric`, `character` or `NULL`: points or their labels.
#' @param count `integer(1)`: how many to take if the user chose none.
#' @inheritParams overlays
#' @noRd
chosen_points <- function(x, at, count, call = caller_env()) {
  grid <- x$domain$grid
  if (is.null(at)) {
    # The ends of a grid, such as the oldest ages, may be mostly gaps.
    usable <- well_observed(x)
    places <- if (count == 1) length(usable) %/% 2 + 1 else evenly_spread(length(usable), count)
    return(usable[places])
  }
  labels <- point_labels(x$domain)
  found <- if (is.character(at)) {
    match(at, labels)
  } else if (is.numeric(at)) {
    vapply(at, function(point) which(abs(grid - point) <= 1e-4 * abs(point))[1], integer(1))
  }
  if (length(found) == 0 || anyNA(found)) {
    abort_user(c(
      "{.arg at} must hold grid points or their labels.",
      i = "The labels are {list_columns(labels, 8)}."
    ), call = call)
  }
  found
}

#' The columns of one variable that have few more gaps than the fullest, in the order of the grid
#' @inheritParams overlays
#' @noRd
well_observed <- function(x) {
  seen <- colMeans(!is.na(x$values))
  intersect(order(x$domain$grid), which(seen >= 0.9 * max(seen)))
}

#' Grid points as a legend or title names them, such as "Age 65"
#' @inheritParams overlays
#' @noRd
point_titles <- function(x) {
  labels <- point_labels(x$domain)
  axis <- grid_label(x)
  # A header such as "age65" is the grid's name and a number.
  named <- startsWith(tolower(labels), tolower(axis))
  numbers <- trimws(substring(labels, 1 + named * nchar(axis)), whitespace = "[ _]")
  if (all(grepl("^[-0-9.e+]+$", numbers))) paste(axis, numbers) else labels
}

#' Parts cut down to single grid points, to follow over time
#' @param parts `list`: from `variable_parts()`.
#' @inheritParams chosen_points
#' @noRd
point_parts <- function(x, parts, at, call = caller_env()) {
  count <- c(4, 3, 3, 2, 1)[min(length(parts), 5)]
  unlist(recursive = FALSE, lapply(parts, function(part) {
    own <- part_curves(x, part)
    lapply(chosen_points(own, at, count, call), function(j) {
      list(columns = part$columns[j], title = toString(c(part$title, point_titles(own)[j])))
    })
  }))
}

#' The `shape` of a figure of parts: a row for each variable, if each has several panels
#' @inheritParams point_parts
#' @inheritParams overlays
#' @noRd
parts_shape <- function(x, parts) {
  variables <- unique(x$domain$variable[unlist(lapply(parts, `[[`, "columns"))])
  if (length(variables) > 1 && length(parts) > length(variables)) {
    list(columns = length(parts) %/% length(variables))
  }
}

#' The rows that the user chose by number or by time
#' @param curves `vector`: what the user passed.
#' @inheritParams overlays
#' @noRd
chosen_rows <- function(x, curves, call = caller_env()) {
  n <- nrow(x)
  if (is.numeric(curves) && length(curves) > 0 && all(curves %in% seq_len(n))) {
    return(curves)
  }
  rows <- if (has_times(x) && is.atomic(curves)) {
    unlist(lapply(seq_along(curves), function(i) rows_at_time(x$time, curves[i], call)))
  }
  if (identical(rows, integer())) {
    abort_user(c(
      "{.arg curves} asks for {first_few(format(curves))}, when the series has no curve.",
      i = "Choose a time next to it, or a whole month."
    ), call = call)
  }
  if (length(rows) == 0 || anyNA(rows)) {
    abort_user(c(
      "{.arg curves} must be row numbers from 1 to {n}, or times of curves.",
      i = "There are {describe_span(x)}."
    ), call = call)
  }
  sort(unique(rows))
}

#' The rows that one time stands for: none on a day without a curve, and NA outside the series
#' @param when `vector`: what the user passed, of length one.
#' @inheritParams time_axis
#' @noRd
rows_at_time <- function(time, when, call) {
  if (is.numeric(when) && !is.numeric(time) && !isTRUE(are_years(when))) {
    return(NA)
  }
  bounds <- time_bounds(when, time, "curves", call)
  position <- as.double(time)
  if (bounds[2] < min(position) || bounds[1] > max(position)) {
    return(NA)
  }
  which(position >= bounds[1] & position <= bounds[2])
}

#' Refuse rows that cannot be chained
#' @param rows `integer`.
#' @inheritParams overlays
#' @noRd
check_chained <- function(rows, x, call = caller_env()) {
  if (any(diff(rows) != 1)) {
    abort_user(c(
      "Drawn end to end, {.arg curves} must be consecutive row numbers from 1 to {nrow(x)}.",
      i = "For example {.code curves = 1:5}."
    ), call = call)
  }
  rows
}
