#' Describe the columns of curves
#'
#' Later steps may add `quantity` (what the values are), `shape` (for a surface: its `rows` and
#' `columns`, and in `grid` the cells that are not masked), `variable` (each column's, if there
#' are several, with their `quantities`), `folded` (the curves are cycles of a `ts`), `own_weights`,
#' `zone` (whose clock cut the days) and `reading` (the arguments with which a long table was read).
#' @param grid `numeric`: distinct points, in any order.
#' @param labels `character`: a name for each.
#' @param axis `character(1)` or `NULL`: what the grid measures.
#' @noRd
new_domain <- function(grid, labels = grid_labels(grid), axis = NULL) {
  list(grid = grid, weights = cell_weights(grid), labels = labels, axis = axis)
}

#' Names for grid points, as short as keeps them apart
#' @inheritParams new_domain
#' @noRd
grid_labels <- function(grid) {
  labels <- format_numbers(grid, 7)
  if (!is.integer(grid) && anyDuplicated(labels)) format_numbers(grid, 15) else labels
}

#' The width of each point's cell, as a share; the end cells are mirrored
#' @inheritParams new_domain
#' @noRd
cell_weights <- function(grid) {
  if (is_even(grid)) {
    return(rep(1 / length(grid), length(grid)))
  }
  gaps <- diff(sort(grid))
  widths <- c(gaps[1], gaps) + c(gaps, gaps[length(gaps)])
  (widths / sum(widths))[rank(grid)]
}

#' Whether points are evenly spaced
#' @inheritParams new_domain
#' @noRd
is_even <- function(grid) {
  gaps <- diff(sort(as.double(grid)))
  # A grid read from headers is rounded, by R to seven digits.
  length(gaps) < 2 || max(gaps) - min(gaps) <= min(2e-6 * max(abs(grid)), 1e-3 * max(gaps))
}

#' Whether the grid has two sides
#' @param x `curves`.
#' @noRd
is_surface <- function(x) !is.null(x$domain$shape)

#' The columns of each variable, as a list; most curves have one variable
#' @param domain `list`.
#' @noRd
variable_columns <- function(domain) {
  columns <- seq_along(domain$grid)
  variable <- domain$variable
  if (is.null(variable)) list(columns) else split(columns, factor(variable, unique(variable)))
}

#' Check a grid or weights that the user gave
#' @param x `any`: what the user passed.
#' @param points `integer(1)`: the number of columns.
#' @param arg `character(1)`: the argument's name.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
check_per_point <- function(x, points, arg, call) {
  if (!is.numeric(x) || length(x) != points) {
    abort_user(c(
      "{.arg {arg}} must be {points} number{?s}, one for each column, not {describe_value(x)}.",
      i = "Rows are curves and columns are grid points; {.code t()} turns a matrix around."
    ), call = call)
  }
  if (!all(is.finite(x))) {
    abort_user("{.arg {arg}} must be finite, but holds {x[!is.finite(x)][1]}.", call = call)
  }
  as.vector(x)
}

#' Replace the grid of a domain by the user's
#' @inheritParams variable_columns
#' @param grid `any`: what the user passed.
#' @inheritParams check_per_point
#' @noRd
set_grid <- function(domain, grid, call) {
  grid <- check_per_point(grid, length(domain$grid), "grid", call)
  if (anyDuplicated(grid)) {
    abort_user(c(
      "{.arg grid} holds {grid[anyDuplicated(grid)]} more than once.",
      i = "Each column needs a point of its own."
    ), call = call)
  }
  labels <- if (has_labels(domain)) domain$labels else grid_labels(grid)
  domain[c("grid", "weights", "labels")] <- list(grid, cell_weights(grid), labels)
  domain$axis <- NULL
  domain
}

#' Replace the weights of a domain by the user's
#' @param weights `any`: what the user passed.
#' @inheritParams set_grid
#' @noRd
set_weights <- function(domain, weights, call) {
  weights <- check_per_point(weights, length(domain$grid), "weights", call)
  if (any(weights <= 0)) {
    abort_user(c(
      "{.arg weights} must be positive, but holds {min(weights)}.",
      i = "To leave a grid point out, drop its column."
    ), call = call)
  }
  weights <- weights / max(weights)
  domain$weights <- weights / sum(weights)
  domain$own_weights <- TRUE
  domain
}

#' Say what the values of a domain are: one string for all, or one for each variable
#' @param units `character`: in the order of the variables, or named by some of them.
#' @inheritParams set_grid
#' @noRd
set_units <- function(domain, units, call) {
  variables <- unique(domain$variable)
  if (length(units) == 1 && (is.null(variables) || is.null(names(units)))) {
    domain$quantity <- unname(units)
    return(domain)
  }
  named <- names(units) %||% if (length(units) == length(variables)) variables
  if (length(named) == 0 || !all(named %in% variables)) {
    abort_user(c(
      "{.arg units} must be one string, or one for each variable, in order or by name.",
      i = if (length(variables) > 0) "The variables are {list_columns(variables)}."
    ), call = call)
  }
  domain$quantities <- replace(as.list(domain$quantities), named, as.list(units))
  domain
}

#' Whether the columns have names or a grid of their own, rather than column numbers
#' @inheritParams variable_columns
#' @noRd
has_labels <- function(domain) !identical(domain$labels, as.character(seq_along(domain$grid)))

#' Weigh several variables so that each has the same share of the variance
#' @param x `curves`.
#' @noRd
balance_variables <- function(x) {
  domain <- x$domain
  if (is.null(domain$variable) || isTRUE(domain$own_weights)) {
    return(x)
  }
  for (columns in variable_columns(domain)) {
    weights <- cell_weights(domain$grid[columns])
    variances <- apply(x$values[, columns, drop = FALSE], 2, stats::var, na.rm = TRUE)
    variance <- sum(weights * variances, na.rm = TRUE)
    domain$weights[columns] <- weights / if (variance > 0) variance else 1
  }
  x$domain$weights <- domain$weights / sum(domain$weights)
  x
}

#' Some of the grid points of curves, unchecked
#' @param x `curves`.
#' @param columns `integer`: distinct.
#' @noRd
take_points <- function(x, columns) {
  domain <- x$domain
  if (!has_labels(domain)) {
    domain$labels <- grid_labels(domain$grid)
  }
  for (part in intersect(c("grid", "weights", "labels", "variable"), names(domain))) {
    domain[[part]] <- domain[[part]][columns]
  }
  if (length(unique(domain$variable)) == 1) {
    name <- domain$variable[1]
    domain$quantity <- domain$quantities[[name]] %||% name
    domain$quantities <- NULL
    domain$variable <- NULL
  }
  by_cell <- is.null(domain$shape) && is.null(domain$variable) && !isTRUE(domain$own_weights)
  domain$weights <- if (by_cell) cell_weights(domain$grid) else domain$weights / sum(domain$weights)
  domain$folded <- NULL
  x$domain <- domain
  x$values <- x$values[, columns, drop = FALSE]
  x$season <- season_at_points(x$season, columns)
  x
}

#' Curves of several variables as a named list of curves of one
#' @param x `curves`.
#' @noRd
split_variables <- function(x) {
  columns <- variable_columns(x$domain)
  if (is.null(x$domain$variable)) list(x) else lapply(columns, take_points, x = x)
}
