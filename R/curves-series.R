#' @inheritParams build_curves
#' @noRd
#' @export
unpack.ts <- function(x, spec) { # nolint: object_name_linter.
  refuse_arguments(spec, "value", "a time series")
  timing <- stats::tsp(x)
  values <- numeric_values(x, spec)
  if (NCOL(x) > 1 && is.null(spec$period)) {
    time <- timing[1] + (seq_len(nrow(x)) - 1) / timing[3]
    return(as_given(loose_curves(values, time, header_domain(colnames(x), ncol(x))), spec))
  }
  # One series of days or weeks, in years of 365.25 days, has dates.
  days <- intersect(round(365.25 / timing[3], 3), c(1, 7))
  dated <- all(NCOL(x) == 1, length(days) == 1, !is.numeric(spec$period))
  stamps <- if (dated) year_stamps(timing[1] + (seq_along(x) - 1) * days / 365.25)
  if (!is.null(stamps)) {
    spec$period <- spec$period %||% "year"
    return(fold_series(cbind(value = c(values)), stamps, character(), spec))
  }
  period <- counted_period(spec, timing[3])
  # A year of 8766 hours is no whole number of days, so these count from the year's start, or from
  # time 1 where there are no years.
  day <- min(attr(x, "msts") %||% (if (timing[3] > 366) timing[3] / 365.25 else Inf))
  origin <- if (are_years(timing[1])) floor(timing[1] + 1e-9) else min(floor(timing[1] + 1e-9), 1)
  first <- round((timing[1] - origin) * timing[3])
  skipped <- if (timing[3] %% period == 0 || period %% day == 0) first %% period else 0
  start <- if (skipped > 0) origin + (first - skipped) / timing[3] else timing[1]
  dim(values) <- c(NROW(x), NCOL(x))
  parts <- lapply(seq_len(NCOL(x)), function(j) {
    folded <- fold_values(values[, j], period, skipped)
    time <- start + (seq_len(nrow(folded)) - 1) * period / timing[3]
    as_given(loose_curves(folded, time, cycle_domain(period, timing[3])), spec)
  })
  x <- bind_variables(stats::setNames(parts, colnames(x)))
  if (is.null(spec$time)) x$calendar <- list(unit = "number", step = period / timing[3])
  x
}

#' The number of values in a curve of a series without dates
#' @param frequency `numeric(1)`: that of a `ts`.
#' @inheritParams build_curves
#' @noRd
counted_period <- function(spec, frequency = NA) {
  if (is.numeric(spec$period)) {
    return(as.integer(spec$period))
  }
  if (!is.null(spec$period) && !(spec$period == "year" && frequency %in% c(4, 12))) {
    abort_user(c(
      "{.arg {spec$arg}} has no dates that show where a {spec$period} ends.",
      i = "Give {.arg period} as a whole number: how many values make one curve."
    ), call = spec$call)
  }
  if (frequency < 2 || frequency %% 1 != 0) {
    abort_user(c(
      "{.arg {spec$arg}} has frequency {round(frequency, 2)}, which does not cut it into curves.",
      i = "Give the number of values in a curve as {.arg period} in {.fn as_curves}."
    ), call = spec$call)
  }
  frequency
}

#' The domain of one cycle of a series
#' @param period `integer(1)`: its length.
#' @inheritParams counted_period
#' @noRd
cycle_domain <- function(period, frequency = NA) {
  domain <- switch(if (period %in% frequency) as.character(period) else "other",
    `12` = new_domain(1:12, month.abb, "Month"),
    `4` = new_domain(1:4, paste0("Q", 1:4), "Quarter"),
    new_domain(seq_len(period))
  )
  c(domain, list(folded = TRUE))
}

#' Cut a series into rows, padding the first and last with NA
#' @param values `numeric`.
#' @param period `integer(1)`: the length of a row.
#' @param skipped `integer(1)`: how many values the first row lacks.
#' @noRd
fold_values <- function(values, period, skipped = 0) {
  short <- -(skipped + length(values)) %% period
  note_padding(skipped, short)
  matrix(c(rep(NA, skipped), values, rep(NA, short)), ncol = period, byrow = TRUE)
}

#' Say that the ends were padded
#' @param first,last `numeric(1)`: the number of values that each of those curves lacks.
#' @noRd
note_padding <- function(first, last) {
  ends <- c("first curve", "last curve", "first and last curves")[(first > 0) + 2 * (last > 0)]
  count <- count_of(first + last, "NA")
  if (length(ends) > 0) add_note("Padded the partial ", ends, " with ", count, ".")
}

#' Curves from a plain vector, which needs a period or times
#' @inheritParams build_curves
#' @noRd
unpack_vector <- function(x, spec) {
  if (!is.numeric(x) || length(dim(x)) > 1) {
    abort_user(c(
      "{.arg {spec$arg}} cannot be made into curves: it is {describe_value(x)}.",
      i = switch(class(x)[1],
        ftsdenoise_fit = "Pass the curves that were fitted, or their signal from {.fn fitted}.",
        ftsdenoise_forecast = "The forecast curves are its {.field $mean}.",
        ftsdenoise_simulation = "The simulated curves are its {.field $observed}.",
        "Pass a matrix with a row for each curve, a data frame or a time series."
      ),
      i = if (rlang::is_string(x)) "To read a file, use {.fn read_curves}."
    ), call = spec$call)
  }
  if (is.null(spec$period) && is.null(spec$time)) {
    abort_user(c(
      "{.arg {spec$arg}} is a single vector, which does not show where one curve ends.",
      i = "In {.fn as_curves}, give the length of a curve as {.arg period}, or give {.arg time}."
    ), call = spec$call)
  }
  if (!is.numeric(spec$period) && !is.null(spec$time)) {
    return(unpack(data.frame(value = as.vector(x)), spec))
  }
  period <- counted_period(spec)
  values <- fold_values(numeric_values(x, spec), period)
  as_given(loose_curves(values, seq_len(nrow(values)), cycle_domain(period)), spec)
}

#' Put the curves of several variables side by side
#' @param parts `list`: named `curves` with the same times.
#' @noRd
bind_variables <- function(parts) {
  x <- parts[[1]]
  if (length(parts) == 1) {
    x$domain$quantity <- x$domain$quantity %||% if (!identical(names(parts), "value")) names(parts)
    return(x)
  }
  joined <- function(field) {
    unlist(lapply(parts, function(part) part$domain[[field]]), use.names = FALSE)
  }
  variable <- rep(make.unique(names(parts)), vapply(parts, ncol, integer(1)))
  x$values <- do.call(cbind, lapply(unname(parts), function(part) unname(part$values)))
  x$domain <- list(
    grid = joined("grid"), weights = joined("weights") / length(parts),
    labels = paste(variable, joined("labels")), axis = x$domain$axis, variable = variable
  )
  quantities <- Filter(length, lapply(parts, function(part) part$domain$quantity))
  x$domain$quantities <- if (length(quantities) > 0) quantities
  x
}
