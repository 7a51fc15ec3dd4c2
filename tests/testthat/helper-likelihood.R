central_differences <- function(f, point, step = 1e-5) {
  vapply(seq_along(point), function(i) {
    move <- replace(0 * point, i, step)
    (f(point + move) - f(point - move)) / (2 * step)
  }, numeric(1))
}

# The joint covariance of n consecutive states of a fit's VAR, oldest first.
joint_state_covariance <- function(dynamics, n) {
  size <- nrow(dynamics$innovation)
  depth <- size * max(dynamics$lags)
  companion <- rbind(matrix(0, size, depth), diag(1, depth - size, depth))
  companion[seq_len(size), outer(seq_len(size), (dynamics$lags - 1) * size, "+")] <-
    dynamics$coefficients
  # Every state is linear in the first stacked state and the innovations that follow it.
  sources <- diag(0, depth + (n - 1) * size)
  sources[seq_len(depth), seq_len(depth)] <- dynamics$initial
  sources[-seq_len(depth), -seq_len(depth)] <- diag(n - 1) %x% dynamics$innovation
  stacked <- diag(1, depth, ncol(sources))
  effects <- stacked[seq_len(size), , drop = FALSE]
  for (t in seq_len(n - 1)) {
    stacked <- companion %*% stacked
    stacked[seq_len(size), depth + (t - 1) * size + seq_len(size)] <- diag(size)
    effects <- rbind(effects, stacked[seq_len(size), , drop = FALSE])
  }
  effects %*% sources %*% t(effects)
}

# States and values given the observed cells of the first `seen` curves, by one Gaussian
# conditioning. A curve is its regression on its scores plus a remainder with no serial dependence.
condition_directly <- function(model, values, seen = nrow(values)) {
  n <- nrow(values)
  total <- tcrossprod(model$covariance$loadings) + diag(model$covariance$variances)
  with_scores <- total %*% model$score_weights
  slopes <- with_scores %*% solve(crossprod(model$score_weights, with_scores))
  states <- joint_state_covariance(model$dynamics, n)
  spread <- diag(n) %x% slopes
  curves <- spread %*% (states + diag(n) %x% model$dynamics$measurement) %*% t(spread) +
    diag(n) %x% (total - tcrossprod(slopes, with_scores))
  centred <- as.vector(t(values) - model$mean)
  known <- which(!is.na(centred) & rep(seq_len(n), each = ncol(values)) <= seen)
  cross <- (states %*% t(spread))[, known]
  weighted <- solve(curves[known, known], centred[known])
  list(
    states = matrix(cross %*% weighted, n, byrow = TRUE),
    covariance = states - cross %*% solve(curves[known, known], t(cross)),
    values = t(matrix(curves[, known] %*% weighted, ncol = n) + model$mean)
  )
}
