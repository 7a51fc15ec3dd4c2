#' The domain of the columns of a matrix or wide table
#' @inheritParams header_domain
#' @param spec `list`: the user's arguments.
#' @noRd
column_domain <- function(headers, points, spec) {
  headers <- own_names(headers)
  if (!is.null(spec$grid) && !is.null(headers)) {
    return(new_domain(seq_len(points), headers))
  }
  parts <- header_variables(headers)
  if (is.null(parts)) {
    return(header_domain(headers, points))
  }
  variables <- unique(parts$variable)
  add_note("Took the columns as ", length(variables), " variables: ", list_columns(variables), ".")
  weights <- rep(1 / points, points)
  c(parts["grid"], list(weights = weights, labels = headers), parts[c("axis", "variable")])
}

#' Several variables on one grid, from names such as temp_1, ..., hum_1, ...; or NULL
#' @inheritParams header_domain
#' @noRd
header_variables <- function(headers) {
  parts <- match_all(headers, "^(?|(.+)[ _]([^ _]+)|([^0-9]+)([0-9.]+))$")
  points <- if (!is.null(parts)) unique(split(parts[, 2], parts[, 1]))
  if (length(points) != 1 || length(points[[1]]) < 3 || length(points[[1]]) == length(headers) ||
    !is.null(header_cells(headers) %||% header_grid(headers))) {
    return(NULL)
  }
  found <- header_grid(points[[1]])
  if (!is.null(found)) {
    grid <- found$grid[match(parts[, 2], points[[1]])]
    list(variable = parts[, 1], grid = grid, axis = found$axis)
  }
}

#' Column names, unless they are only those that R makes up
#' @inheritParams header_domain
#' @noRd
own_names <- function(headers) {
  made_up <- is.null(headers) || identical(headers, paste0("V", seq_along(headers)))
  if (!made_up) replace(headers, is.na(headers), "")
}

#' The domain that column names describe; names that hold no grid give equal weights
#' @param headers `character` or `NULL`.
#' @param points `integer(1)`: the number of columns.
#' @noRd
header_domain <- function(headers, points = length(headers)) {
  headers <- own_names(headers)
  if (is.null(headers)) {
    return(new_domain(seq_len(points)))
  }
  surface <- header_cells(headers)
  found <- if (is.null(surface)) header_grid(headers)
  if (isTRUE(found$doubtful)) {
    add_note("Read an uneven grid from the column names; `grid` overrides it.")
  }
  surface %||% new_domain(found$grid %||% seq_len(points), headers, found$axis)
}

#' The surface that names such as x1_y1, x2_y1 describe, or NULL
#' @inheritParams header_grid
#' @noRd
header_cells <- function(headers) {
  parts <- match_all(headers, "^(?i)(?:x|r|row)([0-9]{1,4})[_.]?(?:y|c|col)([0-9]{1,4})$")
  if (is.null(parts)) {
    return(NULL)
  }
  first <- as.integer(parts[, 1])
  second <- as.integer(parts[, 2])
  rows <- seq(min(first), max(first))
  cells <- match(first, rows) + length(rows) * (second - min(second))
  if (!anyDuplicated(cells)) surface_domain(rows, seq(min(second), max(second)), cells, headers)
}

#' The domain of a surface
#' @param rows,columns `numeric`: the points along its two sides.
#' @param cells `integer`: the cells that are columns of the curves, counted rows first.
#' @param labels `character` or `NULL`: their names.
#' @noRd
surface_domain <- function(rows, columns, cells = seq_len(length(rows) * length(columns)),
                           labels = NULL) {
  row <- (cells - 1) %% length(rows) + 1
  column <- (cells - 1) %/% length(rows) + 1
  weights <- cell_weights(rows)[row] * cell_weights(columns)[column]
  list(
    grid = cells, weights = weights / sum(weights),
    labels = labels %||% sprintf("x%d_y%d", row, column),
    shape = list(rows = rows, columns = columns)
  )
}
