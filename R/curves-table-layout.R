#' Curves from a table whose times are known: wide, long with a grid, or one series to fold
#' @param table `list`: named columns.
#' @param when `list`: from `table_times()`.
#' @param roles `list`: the columns named as `value` and as `grid`, and the `free` rest.
#' @param spec `list`: the user's arguments.
#' @noRd
unpack_columns <- function(table, when, roles, spec) {
  stamps <- when$stamps
  free <- roles$free
  on_grid <- grid_columns(roles$value %||% free)
  grid <- roles$grid %||%
    if (length(on_grid) < 3 && is.null(spec$grid)) find_grid(table[free], stamps)
  if (length(grid) == 0 && is_wide(table, stamps, roles, on_grid, spec)) {
    return(unpack_wide(table, stamps, roles$value %||% wide_columns(table[free], spec), spec))
  }
  by_variable <- identical(grid, "grid") && "variable" %in% free
  value <- roles$value %||% value_column(table[setdiff(free, grid)], spec)
  if (!by_variable) {
    keys <- c(list(curve_times(stamps)), table[grid])
    check_one_series(table[setdiff(free, c(grid, value))], keys, spec)
  }
  values <- lapply(stats::setNames(nm = value), function(name) c(table_numbers(table, name, spec)))
  x <- if (length(grid) == 0) {
    fold_series(values, stamps, when$columns, spec)
  } else if (by_variable) {
    spread_variables(values[[1]], table$variable, stamps, table[grid], spec)
  } else {
    spread_points(values, stamps, table[grid], spec)
  }
  # Later tables with the same columns are read in the same way, even if they hold half a curve.
  x$domain$reading <- c(x$domain$reading, list(
    value = value, time = when$columns, grid = if (length(grid) > 0) grid, period = spec$period,
    na = spec$na, date_order = spec$date_order, tz = spec$tz
  ))
  x
}

#' Whether each row of a table is a curve
#' @param stamps `list`: from `read_times()`.
#' @param on_grid `character`: the columns whose names form a grid.
#' @inheritParams unpack_columns
#' @noRd
is_wide <- function(table, stamps, roles, on_grid, spec) {
  if (!is.null(spec$period) || !is.null(spec$grid)) {
    return(is.null(spec$period))
  }
  columns <- roles$value %||% roles$free
  if (time_kind(curve_times(stamps)) == "second") {
    # Within a day, names such as zone1, zone2 are more often series than points of a curve.
    return(length(on_grid) >= 3 && (length(on_grid) > 30 || !any(grepl("^[[:alpha:]]", on_grid))))
  }
  length(columns) > 20 || sum(vapply(table[columns], holds_numbers, logical(1), spec$na)) > 1 ||
    (length(columns) > 1 && is.null(stamps$day))
}

#' The names that together form a grid, if most do
#' @param names `character`.
#' @noRd
grid_columns <- function(names) {
  plain <- unmark_repeated_hour(clean_text(names))
  forms_grid <- function(part) {
    part <- unique(plain[part])
    !is.null(header_cells(part) %||% header_grid(part) %||% header_variables(part))
  }
  stems <- gsub("-?[0-9.]+", "0", tolower(plain))
  usual <- stems == stems[which.max(tabulate(match(stems, stems)))]
  parts <- list(nzchar(names), grepl("0", stems), usual, !is.na(month_number(stems)))
  for (part in parts) {
    if (sum(part) > max(1, length(names) / 2) && forms_grid(part)) {
      return(names[part])
    }
  }
  character()
}

#' The columns of a wide table that hold the curves
#' @param table `list`: all columns but the time.
#' @inheritParams unpack_columns
#' @noRd
wide_columns <- function(table, spec) {
  check_distinct_names(names(table), spec)
  columns <- if (length(spec$grid) != length(table)) grid_columns(names(table))
  # Values may each have a column of flags beside them.
  measured <- function(names) Filter(function(name) holds_numbers(table[[name]], spec$na), names)
  if (length(columns) >= 6 && length(measured(columns[1:6])) == 3) {
    columns <- measured(columns)
  }
  others <- setdiff(names(table), columns)
  if (length(columns) < 3) {
    # With no grid to go by, only what is plainly not a measurement is left out.
    is_label <- vapply(table, function(column) {
      !holds_numbers(column, spec$na) && (length(unique(column)) == 1 || holds_dates(column))
    }, logical(1))
    others <- names(table)[is_label & !all(is_label)]
  }
  if (length(others) > 0) {
    add_note(
      "Left out ", count_of(length(others), "column"), " off the grid: ", list_columns(others), "."
    )
  }
  setdiff(names(table), others)
}

#' Curves from the rows of a table
#' @param columns `character`: those that hold the curves.
#' @inheritParams is_wide
#' @noRd
unpack_wide <- function(table, stamps, columns, spec) {
  headers <- if (!all(grepl("^V[0-9]+$", columns))) columns
  if (is.null(spec$grid)) {
    check_orientation(headers, spec)
  }
  domain <- column_domain(headers, length(columns), spec)
  spec$time <- NULL
  x <- loose_curves(table_numbers(table, columns, spec), curve_times(stamps), domain)
  if (is.null(spec$grid)) merge_extra_hour(x, spec) else as_given(x, spec)
}

#' The one column of a long table that can be the value
#' @param table `list`: all columns but the time and the grid.
#' @inheritParams unpack_columns
#' @noRd
value_column <- function(table, spec) {
  candidates <- names(Filter(function(column) {
    holds_numbers(column, spec$na) && !all(is_missing_text(as.character(unique(column))))
  }, table[!grepl("timestamp|datetime", tolower(names(table)))]))
  if (length(candidates) == 0) {
    abort_user(c(
      "{.arg {spec$arg}} has no column of numeric values beside its times.",
      i = "If one was taken for the time or the grid, name it as {.arg value}."
    ), call = spec$call)
  }
  if (length(candidates) > 1) {
    abort_user(c(
      "Several columns could be the value: {list_columns(candidates)}.",
      i = "Name one as {.arg value}, or several to treat them as variables of one curve."
    ), call = spec$call)
  }
  candidates
}

#' Refuse a long table that holds several series, naming the column that tells them apart
#' @param table `list`: all columns but the time, the grid and the value.
#' @param keys `list`: the times, and the columns of the grid.
#' @inheritParams unpack_columns
#' @noRd
check_one_series <- function(table, keys, spec) {
  repeats <- function(columns) {
    ranks <- data.table::frankv(unname(columns), ties.method = "dense", na.last = TRUE)
    1 - max(ranks) / length(ranks)
  }
  if (length(table) == 0 || repeats(keys) < 0.3) {
    return(invisible())
  }
  name <- Find(function(name) {
    column <- table[[name]]
    length(unique(column)) <= length(column) / 4 && repeats(c(keys, list(column))) < 0.02
  }, names(table))
  if (!is.null(name)) {
    series <- list_columns(unique(table[[name]]), 4)
    abort_user(c(
      "{.arg {spec$arg}} holds several series, which column {.val {name}} tells apart: {series}.",
      i = "Keep the rows of one, or make that column the {.arg grid}."
    ), call = spec$call)
  }
}

#' The column that tells apart the rows of each time, if exactly one does
#' @param table `list`: all columns but the time and the value.
#' @inheritParams is_wide
#' @noRd
find_grid <- function(table, stamps) {
  time <- curve_times(stamps)
  rows <- match(time, unique(time))
  if (max(rows) > 0.6 * length(rows)) {
    return(NULL)
  }
  for (known in list(c("row", "column"), "grid")) {
    if (all(known %in% names(table))) {
      return(known)
    }
  }
  # Rows that share an instant are usually several series, which the user must choose from.
  found <- Filter(function(column) {
    points <- match(column, unique(column))
    time_kind(time) != "second" && max(points) <= 1.2 * max(tabulate(rows)) &&
      mean(duplicated(rows + as.double(max(rows)) * points)) < 0.05
  }, table)
  if (length(found) == 1) names(found)
}
