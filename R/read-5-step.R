# Step 5: which grid point does each reading belong to?
#
# Readings are a list with a row for each in its parts: the `stamp` as it was written, the `place`
# on the grid, the matrix of `values`, the user's `lines`, and perhaps the `instant`.

#' The readings of a series in order of time, each at its place in seconds on the local clock
#'
#' They also say whether they are `timed` within the day, whether midnight is its `ending`, and
#' whether they are `events`, which keep to no step or are only counted.
#' @inheritParams fold_series
#' @noRd
clock_readings <- function(values, stamps, time_columns, spec) {
  step <- step_size(spec, if (is.null(stamps$seconds)) 86400 else 1)
  timed <- !is.null(stamps$seconds) && (!is.null(spec$clock) || divides_days(stamps, step))
  stamp <- 86400 * stamps$day + if (timed) closing_midnights(stamps) else 0
  if (!timed && inherits(time <- curve_times(stamps), "Date")) stamp <- 86400 * as.double(time)
  readings <- list(stamp = stamp, values = values, lines = spec$lines, instant = stamps$instant)
  if (is.unsorted(stamp)) {
    # A repeated hour steps back by itself.
    back <- utils::head(stamp[which(diff(stamp) < 0) + 1], 100)
    if (!all(timed & is_repeated_hour(back, spec$tz))) add_note("Sorted the rows by time.")
    readings <- take_rows(readings, order(stamp))
  }
  spec$own_offsets <- is.null(stamps$zone)
  points <- if (timed) spec$clock %||% find_points(readings, spec) else 0
  readings <- on_grid_points(readings, points, 86400, spec)
  ending <- timed && spec$hour_ending %||% ends_intervals(readings$place, stamps, time_columns)
  if (!is.null(step)) readings <- coarse_readings(readings, step, ending, spec)
  timed <- timed & max(step, 0) < 86400
  c(readings, list(timed = timed, ending = timed & ending, step = step))
}

#' Whether clock times divide the days, rather than tell when each day's one value was taken
#' @param step `numeric(1)` or `NULL`: the user's.
#' @inheritParams fold_series
#' @noRd
divides_days <- function(stamps, step) {
  days <- length(cpp_distinct(stamps$day)$values)
  isTRUE(step < 86400) ||
    (days < 5 || length(stamps$day) > 1.02 * days) && !is_constant(stamps$seconds)
}

#' The seconds of the day at which the bulk of the readings are taken; NULL if there are none
#' @param readings `list`: with ascending stamps.
#' @param spec `list`: the user's arguments.
#' @noRd
find_points <- function(readings, spec) {
  stamp <- readings$stamp
  seen <- cpp_timetable(stamp, 86400)
  if (is_timetable(seen) && is_even(seen$points)) {
    return(seen$points)
  }
  valued <- if (anyNA(readings$values)) !no_values(readings$values)
  if (sum(valued) > 2) seen <- cpp_timetable(stamp <- stamp[valued], 86400)
  points <- likeliest_points(seen, find_lattice(stamp))
  if (is.null(points %||% spec$step)) {
    abort_choice(
      "The times keep to no step, so they form no common grid.",
      "Choose one as `step`, and as `aggregate` how to combine the values within it:",
      list(step = "1 hour", aggregate = spec$aggregate %||% "mean"), spec
    )
  }
  points
}

#' Whether all points recur, and none only stands in for its neighbour, as a late reading does
#' @param seen `list`: from `cpp_timetable()`.
#' @noRd
is_timetable <- function(seen) {
  few <- all(seen$counts >= seen$cycles - 1, seen$points %% 300 == 0, length(seen$points) < 24)
  all(seen$followed) && (few || min(seen$counts) >= max(2, 0.3 * max(seen$counts)))
}

#' The lattice, unless the usual points are fixed hours off it, such as 7, 14 and 21
#' @param lattice `numeric` or `NULL`: from `find_lattice()`.
#' @inheritParams is_timetable
#' @noRd
likeliest_points <- function(seen, lattice) {
  off <- if (!is.null(lattice)) abs(cpp_nearest_points(seen$points, lattice, 86400) - seen$points)
  fits <- off <= 8640 / length(lattice)
  usual <- seen$counts > seen$cycles / 2
  fixed <- sum(seen$counts[usual]) >= 0.8 * sum(seen$counts)
  usual <- usual | seen$counts >= max(2, seen$cycles / 4) & seen$points %% 300 == 0
  if (is.null(lattice)) {
    if (is_timetable(seen)) seen$points else if (fixed) seen$points[usual]
  } else if (is_timetable(seen) && !all(fits)) {
    seen$points
  } else if (fixed && seen$cycles > 1 && mean(fits[usual]) <= 2 / 3) {
    seen$points[usual]
  } else {
    lattice
  }
}

#' Evenly spaced seconds of the day with the step and the phase of the bulk of the stamps, or NULL
#' @param stamp `numeric`: ascending.
#' @noRd
find_lattice <- function(stamp) {
  from <- spread_sample(seq_len(length(stamp) - 1), 2000)
  step <- find_step(stamp, from[stamp[from] < stamp[length(stamp)]])
  if (is.null(step)) {
    return(NULL)
  }
  around <- function(phase) (stamp[from] - phase + step / 2) %% step - step / 2
  phase <- step * Arg(sum(exp(2i * pi * (stamp[from] %% step) / step))) / (2 * pi)
  phase <- (phase + lower_median(around(phase)) + step / 2) %% step - step / 2
  off <- abs(around(phase))
  # The clock's own points serve if the readings scatter about them, or wander all round the step.
  on_clock <- c(
    max(abs(around(0))) <= step / 10 & max(off) > 1e-3,
    abs(phase) <= min(3 * lower_median(off), 0.45 * step - 2 * lower_median(off)),
    lower_median(off) > step / 8 & mean(off > 0.48 * step) > 0.01
  )
  points <- (if (any(on_clock)) 0 else phase) + step * seq_len(round(86400 / step))
  sort(unique(round(points, if (step < 2) 3 else 0) %% 86400))
}

#' A median that is one of the numbers
#' @param x `numeric`.
#' @noRd
lower_median <- function(x) sort(x)[ceiling(length(x) / 2)]

#' The shortest distance after which most stamps have another, as a whole part of a day; or NULL
#' @param from `integer`: a sample of the stamps that have a later one.
#' @inheritParams find_lattice
#' @noRd
find_step <- function(stamp, from) {
  gaps <- stamp[findInterval(stamp[from], stamp) + 1] - stamp[from]
  lags_near <- function(step) {
    slack <- 0.2 * min(step, stats::median(gaps))
    lags <- stamp[findInterval(stamp[from] + step + slack, stamp)] - stamp[from]
    lags[lags >= step - slack]
  }
  steps <- unique(stats::quantile(gaps, 1:9 / 10, type = 1))
  found <- lapply(steps[which(steps <= 14 * 3600)], lags_near)
  if (length(found) == 0) {
    return(NULL)
  }
  lags <- found[[which(lengths(found) >= 0.6 * max(lengths(found)))[1]]]
  for (pass in 1:3) lags <- lags_near(lower_median(lags))
  step <- stats::median(lags)
  usual <- c(outer(c(1, 2, 3, 5, 6, 10, 15, 20, 30), c(1, 60)), 3600 * c(1:4, 6, 8, 12))
  usual <- usual[abs(usual - step) < (0.035 + 0.7 / length(from)) * step + stats::mad(lags)]
  step <- c(usual[which.min(abs(usual - step))], 86400 / round(86400 / step))[1]
  # Of random events, about a quarter have another at any such distance.
  least <- if (whole_steps(gaps, step) >= 0.8) 0.1 else min(0.38 + length(from)^-0.5 / 2, 0.5)
  if (length(lags) >= least * length(from)) step
}

#' Give readings their `place` at the nearest point, and each place one reading
#' @param points `numeric` or `NULL`: within a cycle.
#' @param cycle `numeric(1)`: the seconds of a day, or the days of a year.
#' @inheritParams find_points
#' @noRd
on_grid_points <- function(readings, points, cycle, spec) {
  stamp <- readings$stamp
  readings$events <- is.null(points) || identical(spec$aggregate, "count") && !is.null(spec$step)
  readings$place <- if (readings$events) stamp else nearest_places(readings, points, cycle)
  readings <- one_for_each_place(readings, spec, function(rows) {
    if (length(points) > 1) .POSIXct(stamp[rows], "UTC") else as_day(stamp[rows] / 86400)
  }, on_clock = cycle == 86400)
  moved <- max(abs(readings$place - readings$stamp)) * if (cycle == 365) 86400 else 1
  if (moved > 1 && is.null(spec$step)) {
    unit <- step_units[max(1, which(2 * step_units[1:4] <= moved))]
    most <- count_of(round(moved / unit), names(unit))
    add_note("Moved readings to the nearest grid point, by up to ", most, ".")
  }
  readings
}

#' The nearest point to each reading; NA for a stray one that has no value or would add a curve
#' @inheritParams on_grid_points
#' @noRd
nearest_places <- function(readings, points, cycle) {
  place <- cpp_nearest_points(readings$stamp, points, cycle)
  off <- function(rows) place[rows] - readings$stamp[rows]
  usual <- stats::median(abs(off(spread_sample(seq_along(place), 200))), na.rm = TRUE)
  usual <- 5 * usual + cycle / length(points) / 50
  for (end in Filter(function(end) abs(off(end)) > usual, c(1, length(place)))) {
    rows <- which(place == place[end])
    neighbour <- if (end == 1) length(rows) + 1 else length(place) - length(rows)
    apart <- min(abs(c(off(rows), off(rows) - off(neighbour)))) > usual
    if (isTRUE(apart && place[end] %/% cycle != place[neighbour] %/% cycle)) place[rows] <- NA
  }
  empty <- if (anyNA(readings$values)) which(no_values(readings$values))
  place[empty[which(abs(off(empty)) > usual)]] <- NA
  place
}

#' Whether each row is empty
#' @param values `matrix`.
#' @noRd
no_values <- function(values) rowSums(is.na(values)) == ncol(values)
