# A forecaster is a list: `filter` (src/core/forecast/filter.h) and `errors`
# (src/core/forecast/errors.h), both for (curve - `mean`) / `unit` on the grid; and `dynamics`,
# which says what the filter is.

# More curves than these would cost time and memory, and change next to nothing.
most_curves <- c(chosen = 6000L, plain = 1000L)

forecast_families <- c("mean", "naive", "drift", "changes", "levels", "model")

#' The forecaster of a fit
#' @param fit `ftsdenoise_fit`: complete but for its forecaster.
#' @inheritParams fit_coordinates
#' @noRd
fit_forecaster <- function(fit, coordinates, call) {
  model <- fit$model
  weights <- fit$data$domain$weights
  scores <- list(
    weights = crossprod(coordinates$axes, model$score_weights) * coordinates$unit,
    loadings = crossprod(coordinates$axes, model$loadings * weights) / coordinates$unit
  )
  chosen <- if (chooses_dynamics(fit, coordinates)) {
    run_core(chosen_forecaster(model, scores, coordinates, weights), call)
  }
  chosen %||% run_core(plain_forecaster(model, scores, coordinates, weights), call)
}

#' @inheritParams fit_forecaster
#' @noRd
chooses_dynamics <- function(fit, coordinates) {
  settings <- fit$settings
  settings$method == "ml" && is.null(settings$var_order) && !identical(settings$d, 0L) &&
    length(coordinates$scores) > 0
}

#' The model's own autoregression
#' @param model `list`: a fit's model.
#' @param scores `list`: its `weights` and `loadings` in principal coordinates.
#' @param weights `numeric`: the grid's weights.
#' @inheritParams fit_coordinates
#' @noRd
plain_forecaster <- function(model, scores, coordinates, weights) {
  dynamics <- model$dynamics
  unit <- coordinates$unit
  plain <- cpp_plain_filter(dynamics, model$score_weights * unit, model$loadings / unit, TRUE)
  errors <- if (is.null(coordinates$scores)) {
    implied_errors(dynamics, scores, coordinates, weights)
  } else {
    filter <- plain$filter
    filter$constant <- numeric(length(coordinates$variances))
    filter$blocks <- lapply(filter$blocks, utils::modifyList, scores)
    fitted_errors(filter, coordinates, weights, max(dynamics$lags), ncol(dynamics$coefficients))
  }
  new_forecaster(plain$filter, errors, coordinates, list(
    kind = if (length(plain$filter$blocks) > 0) "plain" else "mean", lags = dynamics$lags,
    damped = plain$damped
  ))
}

#' The average of candidates that validation in time order favours; NULL if it cannot be done
#' @inheritParams plain_forecaster
#' @noRd
chosen_forecaster <- function(model, scores, coordinates, weights) {
  recent <- recent_scores(coordinates, most_curves[["chosen"]])
  plain <- cpp_plain_filter(model$dynamics, scores$weights, scores$loadings, FALSE)$filter
  choice <- cpp_choose_filter(
    recent$scores, recent$usable, plain, model_optimism(model, scores, coordinates$n)
  )
  validated <- seq_len(nrow(choice$errors)) + nrow(recent$scores) - nrow(choice$errors)
  if (length(validated) == 0) {
    return(NULL)
  }
  errors <- cpp_fit_errors(
    choice$filter, recent$scores, choice$errors, validated[recent$usable[validated]], 1,
    coordinates$axes, weights, remainder_variance(coordinates)
  )
  shares <- stats::setNames(choice$shares, forecast_families)
  filter <- filter_on_grid(choice$filter, coordinates$axes, weights)
  new_forecaster(filter, errors, coordinates, list(
    kind = if (length(choice$filter$scalars) > 0) "chosen" else "mean", shares = shares,
    period = choice$period
  ))
}

#' The parameters behind each of a model's forecast scores, per curve
#' @param n `integer(1)`: the number of curves.
#' @inheritParams plain_forecaster
#' @noRd
model_optimism <- function(model, scores, n) {
  size <- ncol(scores$weights)
  searched <- sum(rowSums(abs(scores$weights)) > 1e-9 * max(abs(scores$weights), 0))
  (size * length(model$dynamics$lags) + max(searched - size, 0)) / n
}

#' The last curves in principal coordinates, with the curve before standing in for an absent one
#' @param most `integer(1)`: how many at most.
#' @inheritParams fit_coordinates
#' @return Their `scores`, and which of them are `usable` as the target of a forecast.
#' @noRd
recent_scores <- function(coordinates, most) {
  scores <- coordinates$scores
  present <- rep(TRUE, nrow(scores))
  present[coordinates$absent] <- FALSE
  ends <- range(which(present))
  rows <- max(ends[1], ends[2] - most + 1):ends[2]
  source <- cummax(seq_along(present) * present)[rows]
  usable <- present[rows] & c(FALSE, present[rows[-length(rows)]])
  if (length(rows) < nrow(scores) || !all(present)) scores <- scores[source, , drop = FALSE]
  list(scores = scores, usable = usable)
}

#' Take a filter from principal coordinates to the grid
#' @param filter `list`.
#' @param axes `matrix`: those of the coordinates.
#' @inheritParams plain_forecaster
#' @noRd
filter_on_grid <- function(filter, axes, weights) {
  filter$constant <- drop(axes %*% filter$constant)
  filter$blocks <- lapply(filter$blocks, function(block) {
    block$weights <- along_axes(axes, block$weights) * weights
    block$loadings <- along_axes(axes, block$loadings)
    block
  })
  filter
}

#' @param errors `list`: the core's error model.
#' @param dynamics `list`: what `describe_dynamics()` needs.
#' @inheritParams filter_on_grid
#' @inheritParams fit_coordinates
#' @noRd
new_forecaster <- function(filter, errors, coordinates, dynamics) {
  errors[c("df", "scale")] <- matching_t(errors$quantiles, errors$count)
  errors$quantiles <- NULL
  list(
    filter = filter, errors = errors, mean = coordinates$mean, unit = coordinates$unit,
    dynamics = dynamics
  )
}

#' The forecast of each curve from those before it
#' @param values `matrix`: a row for each curve.
#' @inheritParams fit_forecaster
#' @noRd
one_step_values <- function(fit, values, call = caller_env()) {
  run_core(cpp_one_step(fit$forecaster, values), call)
}
