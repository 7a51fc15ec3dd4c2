# Where curves go on the page. Their grid decides: if it is time within the period they are chained
# end to end, and if it is age, maturity or place they are overlaid on it.

#' Whether curves are overlaid rather than chained
#' @param x `curves`.
#' @param overlay `logical(1)` or `NULL`: the user's choice.
#' @inheritParams check_fit
#' @noRd
overlays <- function(x, overlay = NULL, call = caller_env()) {
  if (!is.null(overlay)) {
    return(check_flag(overlay, call = call))
  }
  domain <- x$domain
  groups <- variable_columns(domain)
  if (any(domain$folded, all(lengths(groups) == 1), names_period(x))) {
    return(FALSE)
  }
  part <- take_points(x, groups[[1]])
  if (any(
    has_named_points(part), !is_even(part$domain$grid),
    grepl("^(age|maturity|tenor)\\b", tolower(grid_label(x)))
  )) {
    return(TRUE)
  }
  daily <- x$calendar$unit %in% c("day", "business day") && x$calendar$step == 1
  !(daily && ncol(part) %in% c(24, 48, 96, 144, 288)) && !joins_up(x)
}

#' Whether the grid's name is a unit of time, of which one period makes a curve
#' @inheritParams overlays
#' @noRd
names_period <- function(x) {
  axis <- tolower(grid_label(x))
  # Months on the grid of daily curves are maturities or horizons.
  yearly <- time_kind(x$time) == "number" || (x$calendar$unit == "month" && x$calendar$step == 12)
  !is.null(grid_hours(x)) || grepl("^(hour|minute|day)\\b", axis) ||
    (yearly && grepl("^(week|month|quarter)\\b", axis))
}

#' Whether the step from the end of a curve to the start of the next is like those within curves
#' @inheritParams overlays
#' @noRd
joins_up <- function(x) {
  x <- last_curves(x, 200)
  ratios <- vapply(split_variables(x), function(part) {
    values <- part$values[, order(part$domain$grid), drop = FALSE]
    seam <- abs(values[-1, 1] - values[-nrow(values), ncol(values)])
    steps <- colMeans(abs(values[, -1, drop = FALSE] - values[, -ncol(values)]), na.rm = TRUE)
    # On a short grid, a climb all the way is only a few steps.
    mean(seam, na.rm = TRUE) / mean(steps, na.rm = TRUE) / min(4, 1 + ncol(values) / 4)
  }, numeric(1))
  isTRUE(stats::median(ratios, na.rm = TRUE) <= 1)
}

#' Whether the grid points of one variable are names, such as months or places
#' @inheritParams overlays
#' @noRd
has_named_points <- function(x) {
  labels <- point_labels(x$domain)
  !any(grepl("[0-9]", labels)) || (is_counting(x$domain$grid) && is.null(header_grid(labels)))
}

#' The axis of one variable's grid
#' @inheritParams overlays
#' @noRd
grid_axis <- function(x) {
  grid <- x$domain$grid
  axis <- list(label = grid_label(x))
  hours <- grid_hours(x)
  if (ncol(x) <= 30 && has_named_points(x)) {
    axis[c("at", "labels")] <- list(grid, point_labels(x$domain))
  } else if (!is.null(hours) && diff(range(grid)) >= 0.75 * hours) {
    at <- seq(0, hours, by = if (hours == 24) 6 else 24)
    axis[c("at", "labels")] <- list(at, as.character(at))
  } else if (is_crowded_at_start(grid)) {
    axis$log <- TRUE
    ticks <- if (ncol(x) <= 16) point_ticks(x) else number_ticks(log10(range(grid)), TRUE)
    axis[names(ticks)] <- ticks
  }
  axis
}

#' An axis with a tick at each grid point, by its name if that is short, as "3 Mo" is
#' @inheritParams overlays
#' @noRd
point_ticks <- function(x) {
  grid <- x$domain$grid
  labels <- point_labels(x$domain)
  if (max(nchar(labels)) <= 6 && all(grepl("[[:alpha:]]", labels))) {
    return(list(label = sub(" [(]years[)]$", "", grid_label(x)), at = grid, labels = labels))
  }
  labels <- ifelse(abs(grid) >= 10, format_numbers(grid), format_numbers(grid, 2))
  list(label = grid_label(x), at = grid, labels = labels)
}

#' Whether a grid's first points are too close to tell apart unless its axis is logarithmic
#' @param grid `numeric`.
#' @noRd
is_crowded_at_start <- function(grid) {
  steps <- diff(sort(grid))
  min(grid) > 0 && max(grid) >= 20 * min(grid) && length(steps) > 1 &&
    steps[length(steps)] >= 4 * steps[1] && min(diff(log(sort(grid)))) > 0.03
}

#' A time axis, on which curve `i` stands at `i` or, if chained, runs from there to `i + 1`
#' @param time `vector`: the times of all curves that will be drawn.
#' @param chained `logical(1)`.
#' @inheritParams overlays
#' @noRd
time_axis <- function(x, time = x$time, chained = FALSE) {
  c(curve_ticks(time, seq_along(time), chained), list(
    label = time_label(x), time = time, chained = chained, calendar = x$calendar,
    limits = value_range(1, length(time) + chained), zone = x$domain$zone
  ))
}

#' Ticks for some of the curves on a time axis, as list(at, labels)
#' @param rows `integer`: those curves.
#' @inheritParams time_axis
#' @noRd
curve_ticks <- function(time, rows, chained) {
  ticks <- time_ticks(time[rows])
  at <- if (length(time) > 1) stats::approx(as.double(time), seq_along(time), ticks$at)$y else 1
  list(at = at + chained / 2, labels = ticks$labels)
}

#' The axis of one variable's values
#' @inheritParams overlays
#' @noRd
value_axis <- function(x) list(label = value_label(x), log = spans_magnitudes(x$values))

#' Whether the grid points' levels are so far apart that only a logarithmic scale shows them all
#' @param values `matrix`: a row for each curve.
#' @noRd
spans_magnitudes <- function(values) {
  values <- values[evenly_spread(nrow(values), 50), evenly_spread(ncol(values), 200), drop = FALSE]
  seen <- values[!is.na(values)]
  if (length(seen) == 0 || min(seen) < 0 || mean(seen == 0) > 0.05) {
    return(FALSE)
  }
  levels <- apply(replace(values, which(values == 0), NA), 2, stats::median, na.rm = TRUE)
  # One point near zero, such as sunshine at dawn, is no reason.
  mean(levels < max(levels, na.rm = TRUE) / 300, na.rm = TRUE) >= 0.1
}

#' How one variable's curves are laid out in a panel
#' @param overlay `logical(1)`.
#' @inheritParams time_axis
#' @return The `axis`; the columns in the `order` of the grid and their places `across`, which
#'   are within a curve unless `overlay`; and whether one curve is `joined` to the next.
#' @noRd
curve_view <- function(x, overlay, time = x$time) {
  along <- order(x$domain$grid)
  grid <- x$domain$grid[along]
  view <- list(order = along, overlay = overlay, joined = FALSE, time = time)
  if (overlay) {
    return(c(view, list(across = grid, axis = grid_axis(x))))
  }
  axis <- time_axis(x, time, chained = ncol(x) > 1)
  hours <- grid_hours(x)
  span <- diff(range(grid))
  whole <- !is.null(hours) && span >= 0.75 * hours && max(grid) <= hours
  if (whole) axis$hours <- hours
  view$joined <- any(whole, ncol(x) == 1, x$domain$folded, is.null(hours) & names_period(x))
  across <- if (whole) grid / hours else (0.5 + (grid - grid[1]) / span * (ncol(x) - 1)) / ncol(x)
  c(view, list(across = if (ncol(x) == 1) 0 else across, axis = axis))
}

#' A layer of curves
#' @param view `list`: from `curve_view()`.
#' @param values,upper `matrix`: a row for each curve; `upper` only for a band.
#' @param rows `integer`: the place of each on the time axis.
#' @param ... `any`: for `new_layer()`.
#' @inheritParams new_layer
#' @return The layer, or NULL if there is no value.
#' @noRd
curves_layer <- function(view, kind, values, ..., upper = NULL, rows = seq_len(nrow(values))) {
  if (all(is.na(values))) {
    return(NULL)
  }
  unrolled <- function(values) c(t(values[, view$order, drop = FALSE]))
  curve <- rep(rows, each = length(view$order))
  table <- data.frame(
    x = view$across + curve * !view$overlay, y = unrolled(values), curve = curve,
    group = if (view$joined) 1L else curve
  )
  if (!is.null(upper)) table$upper <- unrolled(upper)
  new_layer(kind, if (kind == "points") table[!is.na(table$y), ] else table, ...)
}
