#' Score one fit at consecutive origins
#' @param fit `list`: from `fit_contender()`.
#' @param split `list`: from `split_at()`.
#' @param origins `integer`: rows.
#' @param plan `list`: from `backtest_plan()`.
#' @return Matrices with a row for each forecast: origin, horizon, measures and any kept values.
#' @noRd
score_origins <- function(fit, split, origins, plan) {
  origins <- origins - split$skipped
  scale <- split$training$season$scale %||% rep(1, ncol(split$values))
  prepared <- prepare_known(fit, curves_like(split$training, split$values, split$time))
  started <- rowSums(!is.na(split$values)) > 0
  change <- mean_change(split$training$values)
  score <- function(origin, ahead, widths) {
    horizons <- rep(plan$horizons, length(origin))
    origin <- rep(origin, each = length(plan$horizons))
    scored <- origin + horizons <= nrow(split$values) & started[origin]
    if (!any(scored)) {
      return(NULL)
    }
    targets <- (origin + horizons)[scored]
    centre <- mask_unobserved(ahead[scored, , drop = FALSE], fit$model)
    bounds <- function(side) {
      lapply(stats::setNames(widths, plan$level), function(width) {
        restore_values(prepared, centre + side * width[scored, , drop = FALSE], targets)
      })
    }
    ahead <- restore_values(prepared, centre, targets)
    scores <- score_curves(
      split$values[targets, , drop = FALSE], ahead, bounds(-1), bounds(1), plan$domain, change,
      scale
    )
    cbind(
      origin[scored] + split$skipped, horizons[scored], scores,
      if (plan$keep) restore_season(curves_like(split$training, ahead, split$time[targets]))$values
    )[!is.na(scores[, "mse"]), , drop = FALSE]
  }
  values <- prepared$values[seq_len(max(origins)), , drop = FALSE]
  cpp_rolling_forecasts(
    fit$forecaster, values, origins[1], plan$horizons, plan$level / 100, fit$data$domain$weights,
    score
  )
}

#' @param scores `list`: for each contender, the rows from `score_origins()`.
#' @inheritParams score_origins
#' @inheritParams split_at
#' @inheritParams check_fit
#' @noRd
new_backtest <- function(scores, x, plan, call) {
  if (NROW(scores[[1]]) == 0) {
    abort_user(c(
      "There is no observed curve to score after the first {plan$initial}.",
      i = "Lower {.arg initial}, or drop the missing curves at the end."
    ), call = call)
  }
  measures <- measure_names(plan$level)
  scored <- seq_len(2 + length(measures))
  rows <- unname(do.call(rbind, lapply(scores, function(rows) rows[, scored, drop = FALSE])))
  values <- rows[, -(1:2), drop = FALSE]
  colnames(values) <- measures
  errors <- data.frame(
    method = rep(names(scores), vapply(scores, nrow, integer(1))), horizon = as.integer(rows[, 2]),
    origin = x$time[rows[, 1]], time = x$time[rows[, 1] + rows[, 2]], values
  )
  group <- (match(errors$method, names(scores)) - 1) * max(plan$horizons) + errors$horizon
  totals <- rowsum(cbind(n = 1, values), group)
  accuracy <- data.frame(
    errors[match(sort(unique(group)), group), c("method", "horizon")],
    n = as.integer(totals[, 1]), totals[, -1, drop = FALSE] / totals[, 1], row.names = NULL
  )
  naive <- accuracy[accuracy$method == "naive", ]
  accuracy$relative <- accuracy$mse / naive$mse[match(accuracy$horizon, naive$horizon)]
  structure(
    list(
      accuracy = accuracy[append(setdiff(names(accuracy), "relative"), "relative", after = 5)],
      errors = errors,
      forecasts = if (plan$keep) {
        lapply(scores, function(rows) unname(rows[, -scored, drop = FALSE]))
      },
      level = plan$level, initial = plan$initial, fits = length(plan$blocks),
      window = plan$window, cycle = plan$cycle, baselines = plan$baselines
    ),
    class = "ftsdenoise_backtest"
  )
}
