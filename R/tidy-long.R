# nolint start: object_name_linter.
#' @rdname curves-convert
#' @export
as.data.frame.curves <- function(x, row.names = NULL, optional = FALSE, ...,
                                 format = c("long", "wide")) {
  # nolint end
  # data.frame() passes stringsAsFactors to every method.
  if (!identical(...names(), "stringsAsFactors")) {
    check_no_dots(...)
  }
  if (check_choice(format, c("long", "wide")) == "wide") {
    return(list2DF(c(list(time = x$time), wide_values(x))))
  }
  long_table(x, list(value = x$values))
}

#' The columns of curves as a list, named by grid point
#' @param x `curves`.
#' @noRd
wide_values <- function(x) {
  stats::setNames(lapply(seq_len(ncol(x)), function(j) unname(x$values[, j])), x$domain$labels)
}

#' A row for each time and grid point of curves
#' @param columns `list`: named matrices of the size of `x`, which become columns.
#' @inheritParams wide_values
#' @noRd
long_table <- function(x, columns) {
  n <- nrow(x)
  table <- c(
    list(time = rep(x$time, each = ncol(x))), lapply(point_table(x$domain), rep, times = n),
    lapply(columns, function(values) c(t(values)))
  )
  if (time_kind(x$time) == "day" && !is.null(grid_hours(x))) {
    table$timestamp <- clock_instants(table$time, table$grid, x$domain$zone)
  }
  table$label <- table$label %||% rep(label_factor(x$domain), n)
  list2DF(table)
}

#' The columns that identify each grid point in a long table, as a list
#' @param domain `list`.
#' @noRd
point_table <- function(domain) {
  if (!is.null(domain$shape)) {
    return(as.list(as.data.frame(cell_points(domain))))
  }
  c(if (!is.null(domain$variable)) list(variable = domain$variable), list(grid = domain$grid))
}

#' The names of grid points, without that of their variable
#' @inheritParams point_table
#' @noRd
point_labels <- function(domain) {
  labels <- domain$labels
  if (!is.null(domain$variable)) {
    named <- startsWith(labels, domain$variable)
    rest <- substring(labels[named], nchar(domain$variable[named]) + 1)
    labels[named] <- sub("^[ _]", "", rest)
  }
  labels
}

#' The same as a factor in the order of the grid, or NULL if they only spell its numbers
#' @inheritParams point_table
#' @noRd
label_factor <- function(domain) {
  labels <- point_labels(domain)
  if (is.null(domain$shape) && anyNA(suppressWarnings(as.numeric(labels)))) {
    factor(labels, unique(labels[order(domain$grid)]))
  }
}

#' The hours in a curve's period, if its grid is the hour of the day or week; otherwise NULL
#' @inheritParams wide_values
#' @noRd
grid_hours <- function(x) {
  axis <- tolower(x$domain$axis %||% "")
  grid <- x$domain$grid
  if (axis == "hour of the week") {
    return(168)
  }
  # Headers such as 0.5, 1, ..., 24 do not say that they are hours, but fill a day exactly.
  points <- length(unique(grid))
  fills_day <- all(
    axis == "", x$calendar$unit == "day", x$calendar$step == 1, points >= 24, min(grid) <= 1,
    abs(diff(range(grid)) - 24 * (1 - 1 / points)) < 1e-3, is_even(unique(grid))
  )
  named <- grepl("^(hour|hr|h|he)($|[ _.])", axis) && max(grid) < min(grid) + 25
  if (all(named | fills_day, min(grid) >= 0, !is_surface(x))) 24
}

#' The date-times at which a zone's clock shows some hours; NA where it skips them
#' @param day `Date`.
#' @param hours `numeric`: since the start of each day, on its clock.
#' @param zone `character(1)` or `NULL`, for UTC.
#' @noRd
clock_instants <- function(day, hours, zone) {
  wall <- round(86400 * as.double(day) + 3600 * hours, 3)
  if (is.null(zone) || zone == "UTC") {
    return(.POSIXct(wall, "UTC"))
  }
  shown_at <- function(instant) {
    clock <- as.POSIXlt(.POSIXct(instant, zone))
    round(86400 * as.double(as.Date(clock)) + 3600 * clock$hour + 60 * clock$min + clock$sec, 3)
  }
  # The offset is that of the day before or of the day after; a repeated hour gets the first.
  days <- unique(wall %/% 86400)
  instant <- rep(NA_real_, length(wall))
  for (noon in c(-0.75, 1.75)) {
    probe <- 86400 * (days + noon)
    open <- which(is.na(instant))
    guess <- wall[open] - (shown_at(probe) - probe)[match(wall[open] %/% 86400, days)]
    instant[open] <- ifelse(shown_at(guess) == wall[open], guess, NA)
  }
  .POSIXct(instant, zone)
}

#' One of our own long tables without the columns that only restate its time and grid
#' @param x `data.frame`.
#' @param spec `list`: the user's arguments, which may ask for them.
#' @noRd
without_derived_columns <- function(x, spec) {
  asked <- spec[intersect(c("time", "grid", "value"), names(spec))]
  derived <- names(x) %in% setdiff(c("timestamp", "label"), unlist(Filter(is.character, asked)))
  by_position <- any(vapply(asked, function(given) is.numeric(given) && length(given) == 1, TRUE))
  if (all(c("time", "grid") %in% names(x)) && any(derived) && !by_position) {
    as.data.frame(x)[!derived]
  } else {
    x
  }
}
