# Step 5: which grid point does each reading belong to?
#
# Readings are a list with a row for each in its parts: the `stamp` as it was written, the `place`
# on the grid, the matrix of `values`, the user's `lines`, and perhaps the `instant`.

#' The readings of a series in order of time, each at its place in seconds on the local clock
#'
#' They also say whether they are `timed` within the day, and whether midnight is its `ending`.
#' @inheritParams fold_series
#' @noRd
clock_readings <- function(values, stamps, time_columns, spec) {
  step <- step_size(spec, if (is.null(stamps$seconds)) 86400 else 1)
  timed <- !is.null(stamps$seconds) && (!is.null(spec$clock) || isTRUE(step < 86400) ||
    length(stamps$day) > 1.2 * length(cpp_distinct(stamps$day)$values) && !is_constant(stamps$seconds))
  time <- if (!timed) curve_times(stamps)
  stamp <- 86400 * (if (inherits(time, "Date")) as.double(time) else stamps$day) +
    if (timed) closing_midnights(stamps) else 0
  readings <- list(stamp = stamp, values = values, lines = spec$lines, instant = stamps$instant)
  if (is.unsorted(stamp)) {
    # A repeated hour steps back by itself.
    back <- utils::head(stamp[which(diff(stamp) < 0) + 1], 100)
    if (!all(timed & is_repeated_hour(back, spec$tz))) add_note("Sorted the rows by time.")
    readings <- take_rows(readings, order(stamp))
  }
  spec$own_offsets <- is.null(stamps$zone)
  readings <- on_grid_points(readings, if (timed) 86400, spec)
  ending <- timed && spec$hour_ending %||% ends_intervals(readings$place, stamps, time_columns)
  if (!is.null(step)) {
    readings$place <- coarse_places(readings$place, step, ending, spec)
    timed <- timed && step < 86400
  }
  c(readings, list(timed = timed, ending = timed && ending, step = step))
}

#' Give readings their `place`, at the nearest of the points at which most are taken
#' @param readings `list`: with ascending stamps.
#' @param cycle `numeric(1)` or `NULL`: the span after which those points come round, if they do.
#' @param spec `list`: the user's arguments.
#' @noRd
on_grid_points <- function(readings, cycle, spec) {
  stamp <- readings$stamp
  points <- if (!is.null(cycle)) spec$clock %||% find_points(stamp, readings$values, cycle)
  irregular <- !is.null(cycle) && is.null(points)
  counted <- identical(spec$aggregate, "count")
  if ((irregular || counted && !is.null(cycle)) && is.null(spec$step)) {
    abort_choice(
      "The times keep to no step, so they form no common grid.",
      "Choose one as `step`, and as `aggregate` how to combine the values within it:",
      list(step = if (cycle == 365) "month" else "1 hour", aggregate = spec$aggregate %||% "mean"),
      spec
    )
  }
  readings$events <- irregular || counted
  exact <- is.null(points) || readings$events
  readings$place <- if (exact) stamp else nearest_places(readings, points, cycle)
  readings <- one_for_each_place(readings, spec, function(rows) {
    wall <- readings$stamp[rows]
    if (identical(cycle, 86400)) .POSIXct(wall, "UTC") else as_day(wall / 86400)
  })
  moved <- max(abs(range(readings$place - readings$stamp)))
  if (moved > 1 && is.null(spec$step)) {
    moved <- describe_step(if (cycle == 365) 86400 * moved else moved)
    add_note("Moved readings to the nearest of ", length(points), " points, by up to ", moved, ".")
  }
  readings
}

#' The nearest point to each reading; NA for a stray one that has no value or would add a curve
#' @param points `numeric`: within the cycle.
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
  if (anyNA(readings$values)) {
    place[which(no_values(readings$values) & abs(place - readings$stamp) > usual)] <- NA
  }
  place
}

#' Whether each row is empty
#' @param values `matrix`.
#' @noRd
no_values <- function(values) rowSums(is.na(values)) == ncol(values)

#' The points of a cycle at which the bulk of the readings are taken, or NULL if there are none
#' @param stamp `numeric`: ascending.
#' @param values `matrix`: rows without any have a say only if all keep to an even clock.
#' @inheritParams on_grid_points
#' @noRd
find_points <- function(stamp, values, cycle) {
  seen <- cpp_timetable(stamp, cycle)
  if (is_timetable(seen) && is_even(seen$points)) {
    return(seen$points)
  }
  valued <- if (anyNA(values)) !no_values(values)
  if (sum(valued) > 2) seen <- cpp_timetable(stamp <- stamp[valued], cycle)
  lattice <- find_lattice(stamp, cycle)
  on_lattice <- function(points) {
    off <- if (is.null(lattice)) Inf else abs(cpp_nearest_points(points, lattice, cycle) - points)
    mean(off <= 0.1 * cycle / max(length(lattice), 1))
  }
  # Fixed hours such as 7, 14 and 21 follow no step, whatever else is recorded beside them.
  few <- all(seen$followed, seen$counts >= seen$cycles - 1, length(seen$points) < 24)
  usual <- seen$counts > seen$cycles / 2 | few
  if (is_timetable(seen) && on_lattice(seen$points) < 1 || is.null(lattice) && mean(usual) > 0.5) {
    return(seen$points)
  }
  fixed <- (few || seen$cycles > 1) && sum(seen$counts[usual]) >= 0.8 * sum(seen$counts)
  if (fixed && on_lattice(seen$points[usual]) <= 2 / 3) seen$points[usual] else lattice
}

#' Whether all points recur, and none only stands in for its neighbour, as a late reading does
#' @param seen `list`: from `cpp_timetable()`.
#' @noRd
is_timetable <- function(seen) {
  min(seen$counts) >= max(2, 0.3 * max(seen$counts)) && all(seen$followed)
}

#' Evenly spaced points with the step and the phase of the bulk of the stamps, or NULL
#' @inheritParams find_points
#' @noRd
find_lattice <- function(stamp, cycle) {
  stamp <- stamp[c(TRUE, diff(stamp) > 0)]
  from <- spread_sample(seq_len(length(stamp) - 1), 2000)
  step <- if (length(from) > 0) find_step(stamp, from, cycle)
  if (is.null(step)) {
    return(NULL)
  }
  around <- function(phase) (stamp[from] - phase + step / 2) %% step - step / 2
  middle <- function(x) stats::quantile(x, 0.5, type = 1, names = FALSE)
  phase <- step * Arg(sum(exp(2i * pi * (stamp[from] %% step) / step))) / (2 * pi)
  phase <- (phase + middle(around(phase)) + step / 2) %% step - step / 2
  off <- abs(around(phase))
  # The clock's own points serve if the readings scatter about them, or wander all round the step.
  on_clock <- c(
    max(abs(around(0))) <= step / 10 & max(off) > 1e-3,
    abs(phase) <= min(3 * middle(off), 0.45 * step - 2 * middle(off)),
    middle(off) > step / 8 & mean(off > 0.48 * step) > 0.01
  )
  points <- (if (any(on_clock)) 0 else phase) + step * seq_len(round(cycle / step))
  sort(unique(round(points, if (step < 2) 3 else 0) %% cycle))
}

#' The shortest distance after which most stamps have another, as a whole part of the cycle; or NULL
#' @param from `integer`: a sample of the stamps, which are distinct.
#' @inheritParams find_points
#' @noRd
find_step <- function(stamp, from, cycle) {
  gaps <- stamp[from + 1] - stamp[from]
  lags_near <- function(step) {
    slack <- 0.2 * min(step, stats::median(gaps))
    lags <- stamp[findInterval(stamp[from] + step + slack, stamp)] - stamp[from]
    lags[lags >= step - slack]
  }
  found <- lapply(unique(stats::quantile(gaps, 1:9 / 10, type = 1)), lags_near)
  lags <- found[[which(lengths(found) >= 0.6 * max(lengths(found)))[1]]]
  for (pass in 1:3) lags <- lags_near(stats::quantile(lags, 0.5, type = 1, names = FALSE))
  step <- stats::median(lags)
  usual <- c(outer(c(1, 2, 3, 5, 6, 10, 15, 20, 30), 60^(0:1)), 3600 * c(1:4, 6, 8, 12))
  usual <- usual[abs(usual - step) < 0.035 * step + stats::mad(lags) & cycle == 86400]
  step <- c(usual[which.min(abs(usual - step))], cycle / max(round(cycle / step), 1))[1]
  # Where many readings are missing, the gaps are still whole steps.
  whole <- mean(abs(gaps / step - pmax(round(gaps / step), 1)) < 0.15)
  if (length(lags) >= length(from) * (if (whole >= 0.8) 0.1 else 0.5)) step
}

#' Leave out copies and all but the nearest reading of each place, and refuse rows that conflict
#'
#' The hour that comes twice when clocks go back stays, and so does what the user will aggregate.
#' @param when,name `function(rows)`: give their times, and their places in words.
#' @param on_clock `logical(1)`: are those the times of a clock that may go back?
#' @inheritParams on_grid_points
#' @noRd
one_for_each_place <- function(readings, spec, when, name = function(rows) format_times(when(rows)),
                               on_clock = TRUE) {
  place <- readings$place
  if (isTRUE(!is.unsorted(place, strictly = TRUE)) || isTRUE(readings$events)) {
    return(readings)
  }
  rows <- which(place %in% place[duplicated(place)] & !is.na(place))
  empty <- no_values(readings$values[rows, , drop = FALSE])
  rows <- rows[order(place[rows], empty, abs(readings$stamp[rows] - place[rows]))]
  kinds <- rival_kinds(take_rows(readings, rows), if (on_clock) when(rows), spec)
  lines <- function(rows) sort((readings$lines %||% seq_along(place))[rows])
  wrong <- rows[kinds == "conflict"]
  aggregated <- !is.null(spec$step %||% spec$aggregate)
  if (length(wrong) > 0 && !aggregated) abort_duplicates(unique(name(wrong)), spec$call)
  copies <- if (length(wrong) == 0) rows[kinds == "copy"]
  extra <- c(if (!aggregated || !is.null(spec$step)) rows[kinds == "extra"], which(is.na(place)))
  if (!is.null(spec$step)) {
    readings$place[extra] <- readings$stamp[extra]
    extra <- integer()
  }
  note_left_out(lines(copies), row_noun(spec), "repeated identically")
  note_repeated_hours(as_day(as.double(when(rows[kinds == "again"])) %/% 86400))
  note_left_out(lines(extra), row_noun(spec), "between the grid points")
  take_rows(readings, if (length(c(copies, extra)) > 0) -c(copies, extra))
}

#' What each reading is to the first at its place: "first", "copy", "again", "conflict" or "extra"
#' @param rivals `list`: readings that share their places, the best of each first.
#' @param time `vector`: theirs; only on a clock can an hour come again.
#' @inheritParams on_grid_points
#' @noRd
rival_kinds <- function(rivals, time, spec) {
  first <- match(rivals$place, rivals$place)
  later <- first != seq_along(first)
  apart <- abs(rivals$stamp - rivals$stamp[first])
  # Written offsets are to be trusted, but as.POSIXct() gives both hours the same instant.
  offset <- if (is.null(rivals$instant)) 0 * first else round(rivals$stamp - rivals$instant)
  trusted <- !is.null(rivals$instant) && isTRUE(spec$own_offsets)
  comes_again <- function(rows) {
    asked <- rows & apart <= 90 & !trusted & time_kind(time) == "second"
    found <- replace(asked, asked, is_repeated_hour(as.double(time[asked]), spec$tz))
    found | rows & abs(offset - offset[first]) >= 1800 & apart <= 90
  }
  same <- duplicated(row_groups(c(list(rivals$stamp, offset), asplit(rivals$values, 2))))
  copy <- later & !comes_again(later) & (same | apart == 0 & no_values(rivals$values))
  again <- comes_again(later & !copy)
  kinds <- c("first", "copy", "again", "conflict", "extra")
  kinds[max.col(cbind(!later, copy, again, apart == 0, later), "first")]
}
