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
  if (isFALSE(is.unsorted(place, strictly = TRUE)) || isTRUE(readings$events)) {
    return(readings)
  }
  rows <- order(place, na.last = NA)
  again <- which(diff(place[rows]) == 0)
  rows <- sort(rows[union(again, again + 1)])
  empty <- no_values(readings$values[rows, , drop = FALSE])
  rows <- rows[order(place[rows], empty, abs(readings$stamp[rows] - place[rows]))]
  kinds <- rival_kinds(take_rows(readings, rows), if (on_clock) when(rows), spec)
  aggregated <- !is.null(spec$step %||% spec$aggregate)
  wrong <- rows[kinds == "conflict"]
  if (length(wrong) > 0 && !aggregated) abort_duplicates(unique(name(wrong)), spec$call)
  copies <- rows[kinds == "copy" & length(wrong) == 0]
  extra <- c(rows[kinds == "extra" & !(aggregated & is.null(spec$step))], which(is.na(place)))
  if (!is.null(spec$step)) {
    readings$place[extra] <- readings$stamp[extra]
    extra <- integer()
  }
  lines <- readings$lines %||% seq_along(place)
  note_left_out(sort(lines[copies]), row_noun(spec), "repeated identically")
  note_repeated_hours(as_day(as.double(when(rows[kinds == "again"])) %/% 86400))
  note_left_out(sort(lines[extra]), row_noun(spec), "between the grid points")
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
