# The step is a list: `ordinary`, what ordinary curves look like (src/core/outliers/outliers.h);
# `found`, the verdicts on the fitted curves; and the last prepared curves, `recent`, which new ones
# are compared with. Verdicts are lists of `row`, `column` (NA for a whole curve), `score` and
# `set_aside`.

#' Learn what ordinary curves look like, and say what is set aside
#' @param x `curves`: transformed, and less the baseline.
#' @param raw `matrix`: their values as the user gave them.
#' @inheritParams fit_preparation
#' @noRd
fit_outliers <- function(x, raw, settings, call) {
  step <- learn_outliers(x$values, raw, x$domain, call)
  whole <- step$found$set_aside & is.na(step$found$column)
  if (any(whole)) {
    left <- replace(rowSums(!is.na(raw)) > 0, step$found$row[whole], FALSE)
    pairs <- sum(left[-1] & left[-length(left)])
    # A doubtful fit is of more use than a refusal.
    if (pairs < max(5, required_lag(settings) + 2)) step$found$set_aside[whole] <- FALSE
  }
  step$found <- spare_last_values(step$found, x$values)
  if (any(step$found$set_aside)) {
    inform_user(c(
      "Set aside {describe_outliers(step$found)}.",
      i = "See {.fn find_outliers}. To fit every value, use {.code outliers = FALSE}."
    ))
  }
  step
}

#' Verdicts, less those that would leave a grid point without any value
#' @inheritParams blank_outliers
#' @noRd
spare_last_values <- function(found, values) {
  if (!any(found$set_aside) || !anyNA(values)) {
    return(found)
  }
  emptied <- colSums(!is.na(blank_outliers(values, found))) == 0
  needed <- rowSums(!is.na(values[found$row, emptied, drop = FALSE])) > 0
  found$set_aside[needed & found$column %in% c(NA, which(emptied))] <- FALSE
  found
}

#' A baseline, fitted again without the outliers if they are large enough to have swayed it
#' @param first `list`: from `fit_baseline()`.
#' @param x `curves`: transformed.
#' @inheritParams fit_outliers
#' @noRd
baseline_without_outliers <- function(first, x, raw, settings, call) {
  values <- x$values - first$values
  found <- learn_outliers(values, raw, x$domain, call)$found
  if (outlier_share(values, found, x$domain$weights) < 0.01) {
    return(first)
  }
  x$values <- blank_outliers(x$values, found)
  again <- function() suppressMessages(fit_baseline(x, settings$xreg, settings, call))
  # Too few curves may be left, as when the year was only just covered.
  tryCatch(again(), ftsdenoise_error = function(e) NULL) %||% first
}

#' The share of the variance that goes when outliers are set aside
#' @param weights `numeric`: of the grid points.
#' @inheritParams blank_outliers
#' @noRd
outlier_share <- function(values, found, weights) {
  if (!any(found$set_aside)) {
    return(0)
  }
  left <- mean_variance(blank_outliers(values, found), weights) / mean_variance(values, weights)
  max(1 - left, 0, na.rm = TRUE)
}

#' @param values `matrix`: transformed, and less the baseline.
#' @param domain `list`: that of the curves.
#' @inheritParams fit_outliers
#' @noRd
learn_outliers <- function(values, raw, domain, call) {
  variables <- unname(variable_columns(domain))
  ordinary <- run_core(cpp_learn_ordinary(values, raw, variables), call)
  for (round in 1:4) {
    found <- run_core(cpp_find_outliers(ordinary, values, raw, variables, TRUE), call)
    widened <- if (round < 4) admit_recurring(ordinary, found, nrow(values))
    if (is.null(widened)) break
    ordinary <- widened
  }
  recent <- unname(values[max(nrow(values) - 11, 1):nrow(values), , drop = FALSE])
  list(ordinary = ordinary, found = found, recent = recent)
}

#' Widen the limits for what comes back on a cycle that the model can follow, like each December
#' @param ordinary `list`: from the core.
#' @param n `integer(1)`: the number of curves.
#' @inheritParams blank_outliers
#' @return `NULL` if nothing does.
#' @noRd
admit_recurring <- function(ordinary, found, n) {
  places <- split(seq_along(found$row), replace(found$column, is.na(found$column), 0L))
  places <- Filter(function(place) recurs(found$row[place], n), places)
  for (place in places) {
    column <- found$column[place[1]]
    room <- 2 * stats::median(found$score[place])
    if (is.na(column)) {
      ordinary$shape$curve_limit <- room * ordinary$shape$curve_limit
      ordinary$jumps$limit <- room * ordinary$jumps$limit
      ordinary$flatness <- lapply(ordinary$flatness, replace, "range", 0)
    } else {
      ordinary$shape$tolerance[column] <- room * ordinary$shape$tolerance[column]
    }
  }
  if (length(places) > 0) ordinary
}

#' Whether most of the rows fall on one step of a short cycle, and fill most of it
#' @param rows `integer`.
#' @inheritParams admit_recurring
#' @noRd
recurs <- function(rows, n) {
  # A year of months, and the longest lag that the estimator tries.
  periods <- 2:13
  if (length(rows) < 4) {
    return(FALSE)
  }
  most <- vapply(periods, function(period) max(tabulate(rows %% period + 1)), integer(1))
  any(most >= pmax(4, 0.6 * n / periods, 0.6 * length(rows)))
}

#' Values with their outliers as gaps
#' @param fit `ftsdenoise_fit`.
#' @param x `curves`: as the user gave them.
#' @param fitted `logical(1)`: are these the curves of the fit?
#' @param causal `logical(1)`: must each new curve be judged without those after it?
#' @param forecasts `logical(1)`: are they for the forecaster?
#' @inheritParams learn_outliers
#' @noRd
without_outliers <- function(fit, x, values, fitted, causal, forecasts, call) {
  step <- fit$preparation$outliers
  if (is.null(step)) {
    return(values)
  }
  found <- if (fitted) step$found else judge_new_curves(step, fit$data, x, values, causal, call)
  if (forecasts) found <- spare_frequent(found, x, fit)
  if (fitted) {
    return(blank_outliers(values, found))
  }
  if (!any(found$set_aside)) {
    return(values)
  }
  kept <- blank_outliers(values, found)
  if (all(is.na(kept))) {
    inform_user("All of {.arg newdata} looks faulty, but it is used: there is nothing else.")
    return(values)
  }
  inform_user(c(
    "Set aside {describe_outliers(found)} in {.arg newdata}.",
    i = "See {.code find_outliers(fit, newdata)}."
  ))
  kept
}

#' The verdicts on new curves
#' @param step `list`: from `learn_outliers()`.
#' @param known `curves`: those that it was learnt from, as the user gave them.
#' @inheritParams without_outliers
#' @noRd
judge_new_curves <- function(step, known, x, values, causal, call) {
  raw <- x$values
  repeated <- repeated_rows(raw, known$values)
  before <- if (repeated == 0 && follows_on(x, known)) nrow(step$recent) else 0L
  if (before > 0) {
    values <- rbind(step$recent, values)
    raw <- rbind(last_curves(known, before)$values, raw)
  }
  variables <- unname(variable_columns(known$domain))
  found <- run_core(cpp_find_outliers(step$ordinary, values, raw, variables, !causal), call)
  found$row <- found$row - before
  # The fit has seen these curves whole, so its verdicts on them give nothing away.
  settled <- if (causal) repeated else 0L
  Map(function(old, new) {
    c(old[step$found$row <= settled], new[found$row > settled])
  }, step$found, found)
}

#' How many rows two matrices share at their start
#' @param a,b `matrix`: with the same columns.
#' @noRd
repeated_rows <- function(a, b) {
  if (!identical(unname(a[1, ]), unname(b[1, ]))) {
    return(0L)
  }
  rows <- seq_len(min(nrow(a), nrow(b)))
  a <- a[rows, , drop = FALSE]
  b <- b[rows, , drop = FALSE]
  match(TRUE, c(rowSums(a != b | is.na(a) != is.na(b), na.rm = TRUE) > 0, TRUE)) - 1L
}

#' Whether curves come right after the known ones, as those without times are taken to
#' @inheritParams judge_new_curves
#' @noRd
follows_on <- function(x, known) {
  !has_times(x) ||
    time_kind(x$time) == time_kind(known$time) && isTRUE(x$time[1] == next_times(known, 1))
}

#' @param found `list` or `NULL`: verdicts.
#' @inheritParams learn_outliers
#' @noRd
blank_outliers <- function(values, found) {
  if (!any(found$set_aside)) {
    return(values)
  }
  whole <- is.na(found$column)
  values[found$row[found$set_aside & whole], ] <- NA
  values[cbind(found$row, found$column)[found$set_aside & !whole, , drop = FALSE]] <- NA
  values
}

#' What is set aside, as in "3 values and 1 whole curve as outliers"
#' @inheritParams blank_outliers
#' @noRd
describe_outliers <- function(found) {
  paste(count_outliers(found), if (sum(found$set_aside) > 1) "as outliers" else "as an outlier")
}

#' @inheritParams blank_outliers
#' @noRd
count_outliers <- function(found) {
  whole <- is.na(found$column[found$set_aside])
  paste(c(
    if (!all(whole)) count_of(sum(!whole), "value"),
    if (any(whole)) count_of(sum(whole), "whole curve")
  ), collapse = " and ")
}

#' Widen the forecast intervals, so that they keep their level when outliers come again
#'
#' The forecaster's errors were measured without the outliers, which are taken to miss any interval.
#' @inheritParams without_outliers
#' @noRd
with_outlier_tails <- function(fit) {
  found <- fit$preparation$outliers$found
  if (!any(found$set_aside)) {
    return(fit)
  }
  values <- fit$data$values
  cells <- sum(ifelse(is.na(found$column), ncol(values), 1)[found$set_aside])
  # Towards 5%, no 95% interval could make up for them.
  share <- min(cells / sum(!is.na(values)), 0.025)
  errors <- fit$forecaster$errors
  quantiles <- stats::qt(0.5 + 0.475 / c(1 - share, 1), errors$df)
  fit$forecaster$errors$scale <- errors$scale * quantiles[1] / quantiles[2]
  fit
}
