#' The dimension at which the eigenvalues of K drop most steeply
#' @param alpha `numeric(1)`: the level at which white noise is ruled out.
#' @inheritParams bootstrap_selection
#' @noRd
ratio_selection <- function(coordinates, spectrum, max_d, alpha) {
  values <- spectrum$values
  rank <- length(values)
  possible <- min(max_d, rank, coordinates$n %/% 3L)
  # The last eigenvalues fall off steeply whatever the data, so only the first half competes. The
  # drop to zero after the very last counts if the curves are free of noise.
  most <- min(possible, rank - 1L, max_d %||% min(max(rank %/% 2L, 1L), 20L))
  if (possible == rank && is_noise_free(coordinates, spectrum)) most <- rank
  tried <- seq_len(max(most, min(rank, 1L)))
  ratios <- c(values, 0)[tried + 1] / values[tried]
  persists <- rank > 0 && white_noise_p_value(coordinates, spectrum) < alpha
  d <- if (persists) which.min(ratios) else 0L
  eigenvalues <- values * coordinates$unit^4
  new_selection(
    d, list2DF(list(d = tried, eigenvalue = eigenvalues[tried], criterion = ratios)), "ratio",
    at_limit = identical(d, max_d) && d < rank, eigenvalues = eigenvalues, alpha = alpha
  )
}

#' How often white noise would give K so large a trace
#'
#' The trace is then a weighted sum of squared normal variables, which a gamma distribution with
#' the same mean and variance stands in for.
#' @inheritParams bootstrap_selection
#' @noRd
white_noise_p_value <- function(coordinates, spectrum) {
  pairs <- spectrum$moments$pairs[-1]
  factors <- spectrum$lag_weights * pmax(pairs, 1) / pmax(pairs - 1, 1)^2
  expected <- sum(factors) * sum(coordinates$variances)^2
  variance <- 2 * sum(factors^2) * sum(coordinates$variances^2)^2
  stats::pgamma(
    sum(spectrum$values),
    shape = expected^2 / variance, scale = variance / expected, lower.tail = FALSE
  )
}

#' Whether the curves fill only part of their space, and every direction in it clearly persists
#'
#' Bartlett's test of the least canonical correlation with later curves. Unlike the eigenvalues of
#' K it ignores a direction's size. Its level is strict, since a false yes keeps all the noise.
#' @inheritParams ratio_selection
#' @noRd
is_noise_free <- function(coordinates, spectrum) {
  spread <- sqrt(coordinates$variances)
  rank <- length(spread)
  if (rank == 0 || rank == nrow(coordinates$axes)) {
    return(FALSE)
  }
  lags <- which(spectrum$lag_weights > 0)
  sums <- matrix(spectrum$moments$sums[, , lags + 1], rank)
  correlations <- sums / outer(spread, rep(spread, length(lags))) / coordinates$n
  statistic <- coordinates$n * min(svd(correlations, 0, 0)$d)^2
  stats::pchisq(statistic, rank * (length(lags) - 1) + 1, lower.tail = FALSE) < 1e-6
}
