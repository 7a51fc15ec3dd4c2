#' The error model of a filter, from its errors on the curves that it was fitted to
#' @param filter `list`: in principal coordinates.
#' @param longest_lag `integer(1)`: so many curves at the start lack a full past.
#' @param regressors `integer(1)`: how many coefficients each forecast score has.
#' @inheritParams plain_forecaster
#' @noRd
fitted_errors <- function(filter, coordinates, weights, longest_lag, regressors) {
  recent <- recent_scores(coordinates, most_curves[["plain"]])
  rows <- which(recent$usable)
  if (sum(rows > longest_lag) >= 3) rows <- rows[rows > longest_lag]
  spent <- min((regressors + 1) / coordinates$n, 0.8)
  cpp_fit_errors(
    filter, recent$scores, matrix(0, 0, 0), rows, sqrt((1 + spent) / (1 - spent)),
    coordinates$axes, weights, remainder_variance(coordinates)
  )
}

#' The error model that an autoregression implies, when only moments are known
#' @param dynamics `list`: a model's.
#' @inheritParams plain_forecaster
#' @noRd
implied_errors <- function(dynamics, scores, coordinates, weights) {
  variances <- coordinates$variances
  explained <- crossprod(scores$weights * sqrt(variances)) - dynamics$innovation
  covariance <- diag(variances, length(variances)) -
    scores$loadings %*% tcrossprod(explained, scores$loadings)
  cpp_model_errors(
    covariance, coordinates$n, coordinates$axes, weights, remainder_variance(coordinates)
  )
}

# How far out the tail of Student's t lies, tabulated once since every fit looks it up.
t_inverse_df <- seq(0.001, 0.4, length.out = 60)
t_ratios <- stats::qt(0.975, 1 / t_inverse_df) / stats::qt(0.9, 1 / t_inverse_df)

#' The t distribution that has the errors' 80% and 95% intervals, as list(df, scale)
#' @param quantiles `numeric`: those two of the absolute standardised errors, or none.
#' @param count `numeric(1)`: how many errors they come from.
#' @noRd
matching_t <- function(quantiles, count) {
  if (length(quantiles) == 0 || quantiles[2] == 0) {
    return(list(df = max(count, 3), scale = 1))
  }
  tails <- c(0.9, 0.975)
  # Each point's variance was estimated from the same errors, which hides its uncertainty.
  quantiles <- quantiles * stats::qt(tails, max(count, 3)) / stats::qnorm(tails)
  ratio <- quantiles[2] / quantiles[1]
  df <- 1 / stats::approx(t_ratios, t_inverse_df, ratio, rule = 2, ties = "ordered")$y
  list(df = df, scale = quantiles[2] / stats::qt(tails[2], df))
}

#' The scale of the errors at each step, as the present calm or turmoil fades
#' @param errors `list`: a forecaster's error model.
#' @param volatility `numeric(1)`: the scale now.
#' @param steps `integer(1)`: how many steps follow step 0.
#' @noRd
volatility_path <- function(errors, volatility, steps) {
  1 + (volatility - 1) * (1 - errors$rate * (1 - errors$share))^pmax(0:steps - 1, 0)
}

#' Half the width of the intervals at the usual volatility, as a list of matrices by level
#' @param variance `matrix`: of the errors in the forecaster's unit, a row for each step from 0.
#' @param level `numeric`: percentages.
#' @param forecaster `list`.
#' @inheritParams plain_forecaster
#' @noRd
usual_widths <- function(variance, level, forecaster, weights) {
  added <- pmax(diff(c(0, drop(variance[-1, , drop = FALSE] %*% weights))), 0)
  # A sum of many errors is closer to normal than each of them.
  heaviness <- c(1, sqrt(cumsum(added^2)) / cumsum(added))
  heaviness[is.na(heaviness)] <- 1
  errors <- forecaster$errors
  deviation <- sqrt(variance) * forecaster$unit
  widths <- lapply(0.5 + level / 200, function(p) {
    heavy <- errors$scale * stats::qt(p, errors$df)
    deviation * (heaviness * heavy + (1 - heaviness) * stats::qt(p, max(errors$count, 3)))
  })
  stats::setNames(widths, level)
}

#' Widths at the present volatility, which never shrink from one future step to the next
#' @param widths `matrix`: one of `usual_widths()`.
#' @inheritParams volatility_path
#' @noRd
present_widths <- function(widths, errors, volatility) {
  widths <- widths * volatility_path(errors, volatility, nrow(widths) - 1)
  for (row in seq_len(nrow(widths))[-(1:2)]) widths[row, ] <- pmax(widths[row, ], widths[row - 1, ])
  widths
}

#' Check the levels of intervals, and return them as ascending percentages
#' @param level `any`: what the user passed.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
check_levels <- function(level, call = caller_env()) {
  if (length(level) == 0) {
    return(numeric())
  }
  if (!is.numeric(level) || !isTRUE(all(level > 0 & level < 100))) {
    abort_user(c(
      "{.arg level} must be percentages above 0 and below 100, not {describe_value(level)}.",
      i = "For example {.code c(80, 95)}, or {.code NULL} for no intervals."
    ), call = call)
  }
  if (any(level < 1) && any(level >= 1)) {
    abort_user(c(
      "{.arg level} mixes shares and percentages: {level}.",
      i = "Give them all as percentages, such as {.code c(80, 95)}."
    ), call = call)
  }
  sort(unique(signif(if (all(level < 1)) 100 * level else as.double(level), 12)))
}
