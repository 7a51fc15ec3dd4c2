#' Curves from a long table that has a column for the grid, or two for a surface
#' @param values `list`: a named vector for each variable.
#' @param stamps `list`: from `read_times()`.
#' @param points `list`: the named columns of the grid.
#' @param spec `list`: the user's arguments.
#' @noRd
spread_points <- function(values, stamps, points, spec) {
  refuse_arguments(spec, "period", "a column for the grid, where each time is a curve")
  if (length(points) > 2 || (length(points) == 2 && length(values) > 1)) {
    abort_user("{.arg grid} must name one column, or two for surfaces of one variable.", spec$call)
  }
  time <- curve_times(stamps)
  daily <- time_kind(time) == "day" && length(points) == 1
  periods <- if (daily) clock_periods(stamps$day, points[[1]], spec)
  points[[1]] <- periods$number %||% points[[1]]
  sides <- Map(point_domain, points, names(points), MoreArgs = list(spec = spec))
  domain <- sides[[1]]$domain
  column <- sides[[1]]$column
  if (length(sides) == 2) {
    column <- column + length(domain$grid) * (sides[[2]]$column - 1)
    domain <- surface_domain(domain$grid, sides[[2]]$domain$grid)
    domain$shape$axes <- names(points)
  }
  times <- sort(unique(time))
  row <- match(time, times)
  repeated <- which(duplicated(row + as.double(length(times)) * column))
  seconds <- domain$grid[column[repeated]] * (periods$step %||% 3600)
  by_clock <- daily && (!is.null(periods) || diff(range(domain$grid)) <= 24)
  explained <- by_clock & is_repeated_hour(86400 * as.double(time[repeated]) + seconds, spec$tz)
  if (!all(explained)) {
    wrong <- repeated[!explained]
    abort_duplicates(
      unique(paste(format_times(time[wrong]), "at", domain$labels[column[wrong]])), spec$call
    )
  }
  note_repeated_hours(time[repeated])
  if (anyNA(row) || is.unsorted(row[column == column[1]])) {
    add_note("Sorted the rows by time.")
  }
  place_values(values, row, column, times, domain)
}

#' Curves from a long table that also has a column of variables
#' @param value,variable `vector`: those columns.
#' @inheritParams spread_points
#' @noRd
spread_variables <- function(value, variable, stamps, points, spec) {
  times <- sort(unique(curve_times(stamps)))
  groups <- split(seq_along(value), factor(variable, unique(variable)))
  bind_variables(lapply(groups, function(rows) {
    some <- read_times(curve_times(stamps)[rows], spec)
    x <- spread_points(list(value[rows]), some, lapply(points, `[`, rows), spec)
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

#' Put values in their cells; those that share a cell are averaged
#' @param row,column `integer`: the cell of each.
#' @param time `vector`: the time of each row.
#' @param domain `list`.
#' @param padding `numeric(1)`: how many empty cells the user has already heard of.
#' @inheritParams spread_points
#' @noRd
place_values <- function(values, row, column, time, domain, padding = 0) {
  size <- c(length(time), length(domain$grid))
  cell <- row + as.double(size[1]) * (column - 1)
  shared <- cell %in% cell[duplicated(cell)]
  empty <- prod(size) - length(unique(cell)) - padding
  if (empty > 0 && is.null(domain$shape)) {
    add_note("Left ", count_of(empty, "value"), " missing where there is no row.")
  }
  warn_of_rare_points(tabulate(column, size[2]), domain)
  bind_variables(lapply(values, function(value) {
    placed <- matrix(NA_real_, size[1], size[2])
    placed[cell] <- value
    means <- vapply(split(value[shared], cell[shared]), mean, numeric(1), na.rm = TRUE)
    placed[sort(unique(cell[shared]))] <- replace(means, is.nan(means), NA)
    loose_curves(placed, time, domain)
  }))
}

#' Warn of grid points that hardly occur, as a stray row makes them
#' @param counts `integer`: the rows at each point.
#' @inheritParams place_values
#' @noRd
warn_of_rare_points <- function(counts, domain) {
  rare <- domain$labels[counts > 0 & counts < max(0.03 * max(counts), 2) & max(counts) >= 15]
  if (length(rare) > 0) {
    warn_user(c(
      "{length(rare)} grid point{?s} occur{?s/} in hardly any curve: {first_few(rare)}.",
      i = "Check the rows that have {cli::qty(length(rare))}{?it/them}."
    ))
  }
}
