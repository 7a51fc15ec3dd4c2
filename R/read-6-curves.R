# Step 6: which cell of which curve is that?

#' Curves from rows that each hold one, without the rows that only repeat another
#' @inheritParams new_curves
#' @param spec `list`: the user's arguments.
#' @noRd
row_curves <- function(values, time, domain, spec) {
  place <- as.double(time)
  rows <- list(stamp = place, place = place, values = values, lines = spec$lines, time = time)
  rows$events <- identical(spec$aggregate, "count")
  rows <- one_for_each_place(rows, spec, function(rows) time[rows], on_clock = FALSE)
  loose_curves(rows$values, rows$time, domain)
}

#' Curves from a long table that has a column for the grid, or two for a surface
#' @param points `list`: the named columns of the grid.
#' @inheritParams fold_series
#' @noRd
spread_points <- function(values, stamps, points, spec) {
  refuse_arguments(spec, "period", "a column for the grid, where each time is a curve")
  if (length(points) > 2 || (length(points) == 2 && ncol(values) > 1)) {
    abort_user("{.arg grid} must name one column, or two for surfaces of one variable.", spec$call)
  }
  time <- curve_times(stamps)
  daily <- time_kind(time) == "day" && length(points) == 1
  periods <- if (daily) clock_periods(stamps$day, points[[1]], spec)
  points[[1]] <- periods$number %||% points[[1]]
  sides <- Map(point_domain, points, names(points), MoreArgs = list(spec = spec))
  grid <- join_sides(sides)
  times <- cpp_distinct(time)
  if (is.unsorted(times$index[grid$column == grid$column[1]])) add_note("Sorted the rows by time.")
  place <- as.double(length(grid$domain$grid)) * times$index + grid$column
  rows <- list(stamp = place, place = place, values = values, lines = spec$lines, row = times$index)
  rows$events <- identical(spec$aggregate, "count")
  rows$column <- (coarse <- join_sides(lapply(sides, function(side) {
    coarse <- coarse_domain(side$domain, spec)
    list(domain = coarse$domain, column = coarse$column[side$column])
  })))$column
  on_clock <- daily && (!is.null(periods) || diff(range(grid$domain$grid)) <= 24)
  rows <- one_for_each_place(rows, spec, on_clock = on_clock, function(rows) {
    seconds <- grid$domain$grid[grid$column[rows]] * (periods$step %||% 3600)
    if (on_clock) .POSIXct(86400 * as.double(time[rows]) + seconds, "UTC") else time[rows]
  }, function(rows) paste(format_times(time[rows]), "at", grid$domain$labels[grid$column[rows]]))
  time <- time[match(seq_along(times$values), times$index)]
  place_values(rows$values, rows$row, rows$column, time, coarse$domain, spec)
}

#' One side of a grid as it is, or two as a surface
#' @param sides `list`: named, each from `point_domain()`.
#' @noRd
join_sides <- function(sides) {
  if (length(sides) == 1) {
    return(sides[[1]])
  }
  rows <- sides[[1]]$domain$grid
  domain <- surface_domain(rows, sides[[2]]$domain$grid)
  domain$shape$axes <- names(sides)
  list(domain = domain, column = sides[[1]]$column + length(rows) * (sides[[2]]$column - 1))
}

#' Curves from a long table that also has a column of variables
#' @param variable `vector`: that column.
#' @inheritParams spread_points
#' @noRd
spread_variables <- function(values, stamps, points, variable, spec) {
  times <- sort(unique(curve_times(stamps)))
  groups <- split(seq_along(variable), factor(variable, unique(variable)))
  bind_variables(lapply(groups, function(rows) {
    spec$lines <- spec$lines[rows]
    value <- cbind(value = values[rows])
    x <- spread_points(value, take_rows(stamps, rows), take_rows(points, rows), spec)
    curves_like(x, x$values[match(times, x$time), , drop = FALSE], times)
  }))
}

#' The domain that a column of grid points spans, and each row's column in it
#' @param points `vector`: that column.
#' @param name `character(1)`: its name.
#' @inheritParams spread_points
#' @noRd
point_domain <- function(points, name, spec) {
  if (!is.numeric(points) || is.object(points)) {
    clock <- !is.character(points) && looks_like_clock(points)
    points <- if (clock) clock_labels(column_seconds(points)) else clean_text(as.character(points))
  }
  lacking <- which(if (is.numeric(points)) !is.finite(points) else points %in% c("", NA, "NA"))
  if (length(lacking) > 0) {
    abort_user("Column {.val {name}} has no grid point in row {lacking[1]} of the data.", spec$call)
  }
  distinct <- unique(points)
  if (is.numeric(points)) {
    distinct <- sort(distinct)
    domain <- new_domain(distinct)
  } else {
    grid <- header_grid(distinct)$grid
    if (!is.null(grid)) {
      distinct <- distinct[order(grid)]
    } else if (mean(is_number_text(distinct)) > 0.8) {
      abort_user(c(
        "Column {.val {name}} must hold grid points of one kind, each spelt in one way.",
        i = "It has {list_columns(distinct[order(is_number_text(distinct))])}."
      ), call = spec$call)
    }
    domain <- header_domain(distinct)
  }
  domain$axis <- domain$axis %||% if (name != "grid") name
  list(domain = domain, column = match(points, distinct))
}

#' Put values in their cells; those that share a cell are aggregated, by default to their mean
#' @param row,column `integer`: the cell of each.
#' @inheritParams new_curves
#' @param spec `list`: the user's arguments, and whether the values are `events`.
#' @param padding `numeric(1)`: how many empty cells the user has already heard of.
#' @noRd
place_values <- function(values, row, column, time, domain, spec = list(), padding = 0) {
  size <- c(length(time), length(domain$grid))
  # Times that were folded have their zeros already, and are padded at the ends.
  zeros <- identical(spec$aggregate, "count") && is.null(spec$events)
  if (!zeros && padding < Inf) check_filling(tabulate(column, size[2]), size, padding, domain, spec)
  cell <- row + size[1] * (column - 1L)
  counts <- tabulate(cell, prod(size))
  empty <- sum(counts == 0) - if (zeros) 0 else padding
  if (empty > 0 && is.null(domain$shape)) {
    verb <- if (zeros) c("Set ", " to zero") else c("Left ", " missing")
    add_note(verb[1], count_of(empty, "value"), verb[2], " where there is no row.")
  }
  shared <- if (!is.null(spec$aggregate)) seq_along(cell) else if (max(counts) > 1) counts[cell] > 1
  bind_variables(lapply(stats::setNames(seq_len(ncol(values)), colnames(values)), function(j) {
    placed <- matrix(if (zeros) 0 else NA_real_, size[1], size[2])
    placed[cell] <- values[, j]
    found <- aggregate_cells(values[shared, j], cell[shared], spec)
    placed[found$cell] <- found$value
    loose_curves(placed, time, domain)
  }))
}

#' One `value` for each `cell` that has any
#' @param value,cell `numeric`.
#' @inheritParams place_values
#' @noRd
aggregate_cells <- function(value, cell, spec) {
  how <- spec$aggregate %||% "mean"
  if (identical(how, "count")) {
    return(list(cell = cell, value = tabulate(cell[!is.na(value)], max(cell))[cell]))
  }
  cells <- cpp_distinct(cell[!is.na(value)])
  groups <- split(value[!is.na(value)], cells$index)
  found <- lapply(groups, if (is.function(how)) how else aggregates[[how]])
  if (any(lengths(found) != 1) || !is.numeric(c(0, found <- unlist(found, use.names = FALSE)))) {
    abort_user("{.arg aggregate} must give one number for the values of a step.", call = spec$call)
  }
  if (identical(how, "sum") && !isTRUE(spec$events)) {
    monthly <- isTRUE(step_size(spec) >= step_units[["month"]])
    short <- sum(lengths(groups) < stats::median(lengths(groups)) * (1 - 0.1 * monthly))
    if (short > 0) add_note("Fewer readings than usual went into ", count_of(short, "sum"), ".")
  }
  list(cell = cells$values, value = as.double(found))
}

#' Warn of a grid that is mostly empty or has points that hardly occur; refuse one that is too large
#' @param counts `integer`: the rows at each point.
#' @param size `integer(2)`: the numbers of curves and points.
#' @inheritParams place_values
#' @noRd
check_filling <- function(counts, size, padding, domain, spec) {
  empty <- 1 - sum(counts) / (prod(size) - padding)
  rare <- domain$labels[counts > 0 & counts < max(0.03 * max(counts), 2) & max(counts) >= 15]
  if (empty > 0.5 && is.null(domain$shape) || prod(size) > 2e9) {
    sparse <- c(
      "The grid of {in_full(size[2])} points is mostly empty: {as_percent(empty)} has no row.",
      i = "If the curves each have their own points, choose a coarser grid as {.arg step}."
    )
    if (prod(size) > max(1e7, 20 * sum(counts))) abort_user(sparse, spec$call)
    warn_user(sparse)
  } else if (length(rare) > 0) {
    warn_user(c(
      "{length(rare)} grid point{?s} occur{?s/} in hardly any curve: {first_few(rare)}.",
      i = "Check the rows that have {cli::qty(length(rare))}{?it/them}."
    ))
  }
}
