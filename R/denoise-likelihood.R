# Reaches a week of days and a year of months, and the lag after each.
longest_searched_lag <- 13L

#' Estimate by penalised likelihood
#' @inheritParams estimate_paper
#' @return The core's estimate, with its `coordinates`, `selection`, `diagnostics` and more.
#' @noRd
estimate_likelihood <- function(coordinates, weights, settings, moments, call) {
  found <- search_likelihood(coordinates, settings, moments, call = call)
  while (drops_persistent_variance(found, coordinates, settings$d)) {
    wider <- replace(settings, "d", ncol(found$directions) + 1L)
    found <- search_likelihood(coordinates, wider, moments, call = call)
  }
  variances <- coordinates$variances
  noisy <- list(dynamics = found$dynamics, deviance = 0, parameters = 0, converged = TRUE)
  if (!is.null(coordinates$scores)) {
    noisy <- run_core(cpp_measurement_noise(
      coordinates$scores, found$weights, coordinates$absent, found$dynamics, found$floor_variance,
      colSums(found$directions^2 * variances[seq_len(nrow(found$weights))]),
      !is.null(settings$var_order)
    ), call)
  }
  # Smaller coordinates cannot reach the threshold, whatever the signal takes.
  beyond <- variances[seq_along(variances) > nrow(found$weights)]
  used <- seq_len(nrow(found$weights) + sum(beyond >= settings$threshold[["noise"]] * sum(beyond)))
  smoother <- run_core(cpp_smoother_error(noisy$dynamics, coordinates$n), call)
  estimate <- run_core(cpp_likelihood_estimate(
    found$directions, noisy$dynamics, settings$d %||% ncol(found$weights), variances[used],
    max(coordinates$total_variance - sum(variances[used]), 0), settings$threshold, smoother$error
  ), call)
  converged <- found$converged && noisy$converged
  if (!converged) warn_unconverged()
  c(estimate, list(
    coordinates = coordinates,
    selection = if (is.null(settings$d)) likelihood_selection(found),
    uncertainty = run_core(estimation_error(found, smoother$doubt, coordinates), call),
    likelihood = list(
      value = white_noise_likelihood(coordinates) - (found$deviance + noisy$deviance) / 2,
      df = found$parameters + noisy$parameters + length(variances) * (length(variances) + 3) / 2
    ),
    diagnostics = list(converged = converged, unstable = FALSE)
  ))
}

#' Whether a fit cut to `d` would keep far less than components do, and drop what clearly persists
#'
#' The likelihood prefers a small, predictable direction to a large one that persists weakly.
#' @param d `integer(1)` or `NULL`: the dimension asked for.
#' @inheritParams estimation_error
#' @noRd
drops_persistent_variance <- function(found, coordinates, d) {
  used <- seq_len(nrow(found$directions))
  loadings <- found$directions * sqrt(coordinates$variances[used])
  largest <- seq_len(d %||% 0)
  kept <- sum(colSums(loadings^2)[largest])
  if (kept >= 0.8 * sum(coordinates$variances[largest]) || is.null(coordinates$scores)) {
    return(FALSE)
  }
  left <- coordinates$scores[, used, drop = FALSE]
  left <- left - tcrossprod(left %*% found$weights, loadings)
  left[coordinates$absent, ] <- NA
  # A false alarm would let noise in, so only clear evidence counts.
  tryCatch(isTRUE(white_noise_test(left)$p.value < 0.002), ftsdenoise_error = function(e) FALSE)
}

#' The Gaussian log-likelihood of the principal coordinates if no curve depends on another
#' @inheritParams fit_coordinates
#' @noRd
white_noise_likelihood <- function(coordinates) {
  n <- coordinates$n
  log_variances <- log(coordinates$variances * (n - 1) / n) + 2 * log(coordinates$unit)
  -n / 2 * sum(log(2 * pi) + log_variances + 1)
}

#' Warn that the optimiser gave up
#' @noRd
warn_unconverged <- function() {
  warn_user(c(
    "The likelihood had not converged when the optimiser ran out of steps.",
    i = "Remove any trend or season, or set {.arg var_order} to 1, and fit again."
  ))
}

#' The signal subspace, its dimension and its lags
#' @param max_d `integer(1)` or `NULL`: the largest dimension to try.
#' @inheritParams fit_coordinates
#' @noRd
search_likelihood <- function(coordinates, settings, moments, max_d = NULL, call = caller_env()) {
  floor <- white_floor(coordinates)
  rank <- length(coordinates$variances)
  scores <- known_scores(coordinates)
  floor_persists <- function() {
    run_core(cpp_persists(moments(coordinates, 1L, rank), floor$components, scores), call)
  }
  if (floor$variance > 0 && floor_persists()) {
    floor <- list(components = rank, variance = 0)
  }
  least <- settings$d %||% 0L
  components <- max(least, min(floor$components, affordable_components(coordinates)))
  max_lag <- max(min(longest_searched_lag, coordinates$max_lag), required_lag(settings))
  lagged <- moments(coordinates, max_lag, components)
  found <- run_core(cpp_likelihood_projection(
    lagged, coordinates$variances[seq_len(components)], least,
    if (identical(settings$d, 0L)) 0L else max_d %||% components, settings$var_order %||% 0L,
    cpp_volatility_inflation(lagged, scores)
  ), call)
  c(found, list(floor_variance = floor$variance))
}

#' Where the principal components sink into white noise; see src/core/moments/white_floor.h
#' @inheritParams fit_coordinates
#' @noRd
white_floor <- function(coordinates) {
  spread <- point_variances(coordinates, coordinates$variances)
  cpp_white_floor(
    coordinates$variances, remainder_variance(coordinates), coordinates$n,
    sum(spread > 1e-20 * max(spread)), known_scores(coordinates)
  )
}

#' The scores, or an empty matrix if only moments are known
#' @inheritParams fit_coordinates
#' @noRd
known_scores <- function(coordinates) coordinates$scores %||% matrix(0, 0, 0)

#' How many principal components a series of this length can whiten
#' @inheritParams fit_coordinates
#' @noRd
affordable_components <- function(coordinates) {
  n <- coordinates$n
  blur <- min(10 * (coordinates$filling_error %||% 0), 1e-3)
  # Whitening would blow the error of rounding, or of filling gaps, up to the size of the signal.
  measurable <- sum(coordinates$variances > max(1e-9, blur))
  as.integer(min(measurable, max(min(n %/% 3, 24), n %/% 8), 128))
}

#' The variance at each grid point of coordinates with these variances, in multiples of `unit^2`
#' @param variances `numeric`: one for each coordinate.
#' @inheritParams fit_coordinates
#' @noRd
point_variances <- function(coordinates, variances) {
  cpp_point_variances(coordinates$axes, variances)
}

#' What estimating the projection adds to the error of the signal
#' @param found `list`: from `search_likelihood()`.
#' @param doubt `matrix`: what estimating the dynamics adds to the smoother's error.
#' @inheritParams fit_coordinates
#' @return The covariance added to the `state`, and at each grid point the variance of the `mean`
#'   and, for a state of average size, of the `loadings`.
#' @noRd
estimation_error <- function(found, doubt, coordinates) {
  variances <- coordinates$variances
  used <- seq_len(nrow(found$directions))
  spread_of <- function(directions) rowSums(along_axes(coordinates$axes, directions)^2)
  beyond <- point_variances(coordinates, replace(variances, used, 0)) +
    remainder_variance(coordinates)
  signal <- spread_of(found$directions * sqrt(variances[used]))
  noise <- beyond + pmax(point_variances(coordinates, variances[used]) - signal, 0)
  loadings <- spread_of(found$loading_error) + noise * ncol(found$directions) / coordinates$n
  list(
    state = found$score_error + doubt,
    mean = noise / coordinates$n * coordinates$unit^2, loadings = loadings * coordinates$unit^2
  )
}

#' @inheritParams estimation_error
#' @noRd
likelihood_selection <- function(found) {
  tests <- data.frame(d = seq_along(found$criteria) - 1L, criterion = found$criteria)
  new_selection(ncol(found$directions), tests, "likelihood")
}
