#' @rdname curve_moments
#' @export
c.ftsdenoise_moments <- function(...) join_all(list(...), environment())

#' Join any number of summaries
#' @param parts `list`: moments; in any order if all have times.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
join_all <- function(parts, call) {
  for (part in parts) {
    if (!is_moments(part)) {
      abort_user(c(
        "Moments can be joined only to moments, not to {describe_value(part)}.",
        i = "Summarise curves with {.fn curve_moments} first."
      ), call = call)
    }
    check_format_version(part, moments_format, arg = "...", call = call)
  }
  if (all(vapply(parts, `[[`, logical(1), "timed"))) {
    parts <- parts[order(vapply(parts, function(part) as.double(part$start), numeric(1)))]
  }
  Reduce(function(early, late) join_moments(early, late, call), parts)
}

#' @param early,late `ftsdenoise_moments`: of consecutive stretches.
#' @inheritParams join_all
#' @noRd
join_moments <- function(early, late, call) {
  check_joinable(early, late, call)
  lengths <- c(early$stretch$moments$length, late$stretch$moments$length)
  before <- early$recent
  after <- late$recent
  if (!late$timed) {
    start <- next_times(before, 1)
    after$time <- utils::tail(next_times(before, lengths[2]), nrow(after))
  } else {
    start <- late$start
    check_follows(before, start, call)
    # A longer stretch knows better how time steps, and one curve does not know at all.
    if (lengths[2] > lengths[1]) before$calendar <- after$calendar
    if (all(lengths == 1)) before$calendar <- find_calendar(c(before$time, start))
  }
  first <- curves_like(before, after$values[1, , drop = FALSE], start)
  seam <- join_curves(before, first, call = call)
  gap <- nrow(seam) - nrow(before) - 1
  check_total_curves(sum(lengths) + gap, call)
  rows <- if (nrow(after) == lengths[2]) seq_len(nrow(seam) - 1) else integer()
  recent <- curves_like(
    seam, rbind(seam$values[rows, , drop = FALSE], after$values), c(seam$time[rows], after$time)
  )
  stretch <- run_core(cpp_join_stretches(early$stretch, gap, late$stretch), call)
  new_moments(stretch, early$start, early$timed, recent)
}

#' @inheritParams join_moments
#' @noRd
check_joinable <- function(early, late, call) {
  parts <- c("grid", "weights", "labels")
  same <- function(one, other) isTRUE(all.equal(one, other, check.attributes = FALSE))
  problem <- if (!same(early$recent$domain[parts], late$recent$domain[parts])) {
    c("are on different grids", "Give every stretch the same `grid` and `weights`.")
  } else if (early$max_lag != late$max_lag) {
    c("hold different lags", "Summarise every stretch with the same `max_lag`.")
  } else if (!same(early$recent$season, late$recent$season)) {
    c("had different seasons taken out", "Take one and the same season out of every stretch.")
  }
  if (!is.null(problem)) {
    abort_user(c("The stretches {problem[1]}.", i = "{problem[2]}"), call = call)
  }
}

#' @param before `curves`: the last of the earlier stretch.
#' @param start `vector`: the first time of the later one.
#' @inheritParams join_all
#' @noRd
check_follows <- function(before, start, call) {
  end <- before$time[nrow(before)]
  if (time_kind(start) != time_kind(end) || start <= end) {
    abort_user(c(
      "One stretch ends at {format_times(end)}, and the next starts at {format_times(start)}.",
      i = "Each must start after the one before, so that no curve counts twice."
    ), call = call)
  }
}
