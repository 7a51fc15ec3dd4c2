# Without `season`, a fit's signal includes the year, but its forecasts should follow it anyway. So
# the forecaster of method "ml" works on the curves less a baseline of its own.

# The year is looked for in this many principal components.
year_components <- 16

# It must explain this share of the changes over a quarter or half a year. A fainter one, though
# more than chance, seldom lasts.
least_year_share <- 0.1

#' The forecaster's year, and the principal coordinates of the curves without it
#' @param fit `ftsdenoise_fit`: complete but for its forecaster.
#' @inheritParams fit_coordinates
#' @return The `coordinates`, and the `baseline` if there is a year to follow.
#' @noRd
forecast_year <- function(fit, coordinates, call) {
  x <- fit$data
  settings <- fit$settings
  count <- min(ncol(coordinates$scores) %||% 0, year_components)
  # Any of these has settled what becomes of the year.
  is_open <- is.null(c(settings$season, settings$holidays)) && is.null(settings$xreg)
  effect <- if (is_open && count > 0 && chooses_dynamics(settings)) year_effect(x, most = 4)
  if (is.null(effect)) {
    return(list(coordinates = coordinates))
  }
  leading <- seq_len(count)
  scores <- cpp_clip_columns(coordinates$scores[, leading, drop = FALSE])
  found <- regress_on_terms(
    list(effect), baseline_terms(list(effect), x$time, NULL, NULL), scores,
    !seq_len(nrow(x)) %in% coordinates$absent, new_domain(leading), NULL, call
  )
  baseline <- found$baseline
  scores[coordinates$absent, ] <- NA
  if (!baseline$effects[[1]]$kept || year_share(found$values, scores, x) < least_year_share) {
    return(list(coordinates = coordinates))
  }
  to_grid <- t(coordinates$axes[, leading, drop = FALSE]) * coordinates$unit
  baseline$shared <- baseline$shared %*% to_grid
  baseline$offset <- drop(baseline$offset %*% to_grid)
  baseline$local <- matrix(0, 0, ncol(x))
  list(baseline = baseline, coordinates = coordinates_less(coordinates, found$values))
}

#' The larger share that a year explains of the changes over a quarter of it and over half
#' @param year,scores `matrix`: a row for each curve of `x`.
#' @inheritParams days_per_curve
#' @noRd
year_share <- function(year, scores, x) {
  lags <- pmax(round(days_in_year / days_per_curve(x) / c(4, 2)), 1)
  shares <- vapply(lags, function(lag) {
    changes <- function(values) mean_variance(diff(values, lag), rep(1, ncol(values)))
    1 - changes(scores - year) / changes(scores)
  }, numeric(1))
  max(shares, 0, na.rm = TRUE)
}

#' Principal coordinates after something that averages zero is taken from the leading scores
#' @param taken `matrix`: a row for each curve and a column for each of those.
#' @inheritParams fit_coordinates
#' @noRd
coordinates_less <- function(coordinates, taken) {
  leading <- seq_len(ncol(taken))
  rest <- coordinates$scores[, leading, drop = FALSE] - taken
  rest[coordinates$absent, ] <- 0
  turn <- eigen(crossprod(rest), symmetric = TRUE)
  variances <- coordinates$variances
  per_square <- sum(variances[leading]) / sum(coordinates$scores[, leading]^2)
  variances[leading] <- pmax(turn$values * per_square, 1e-12 * variances[1])
  coordinates$scores[, leading] <- rest %*% turn$vectors
  coordinates$axes[, leading] <- coordinates$axes[, leading, drop = FALSE] %*% turn$vectors
  by_size <- order(variances, decreasing = TRUE)
  utils::modifyList(coordinates, list(
    scores = coordinates$scores[, by_size, drop = FALSE],
    axes = coordinates$axes[, by_size, drop = FALSE], variances = variances[by_size],
    total_variance = sum(variances) + remainder_variance(coordinates)
  ))
}
