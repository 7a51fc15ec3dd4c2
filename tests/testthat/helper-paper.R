# The formulas of Diks and Wouters (2023) as they stand: N by N kernels, integrals as sums under
# the grid's weights `w`, explicit inverses. Nothing here calls the package.

# Each point weighs the width of its cell, the end cells mirrored.
literal_weights <- function(grid) {
  gaps <- diff(grid)
  widths <- (c(gaps[1], gaps) + c(gaps, gaps[length(gaps)])) / 2
  widths / sum(widths)
}

literal_lag_covariance <- function(centred, lag) {
  n <- nrow(centred)
  times <- seq_len(n - lag)
  t(centred[times, , drop = FALSE]) %*% centred[times + lag, , drop = FALSE] / (n - lag - 1)
}

# Eigenvalues and orthonormal eigenfunctions of the integral operator with this kernel.
literal_eigen <- function(kernel, w) {
  found <- eigen(kernel * outer(sqrt(w), sqrt(w)), symmetric = TRUE)
  list(values = found$values, functions = found$vectors / sqrt(w))
}

literal_leading <- function(spectrum, floor) {
  kept <- spectrum$values >= floor
  list(values = spectrum$values[kept], functions = spectrum$functions[, kept, drop = FALSE])
}

# The double integral of left(u) right(v)' kernel(u, v).
literal_omega <- function(left, kernel, right, w) t(left * w) %*% kernel %*% (right * w)

# The appendix on the lag order; for p = 1 it is Sigma_1 Sigma_2^-1 Sigma_1.
literal_sigma_0 <- function(scores, p) {
  sigma <- lapply(seq_len(2 * p), literal_lag_covariance, centred = scores)
  system <- do.call(rbind, lapply(seq_len(p), function(i) do.call(cbind, sigma[p + i - 1:p])))
  stacked <- solve(system) %*% do.call(rbind, sigma[p + 1:p])
  transposed <- function(lag) stacked[(lag - 1) * ncol(scores) + seq_len(ncol(scores)), ]
  rest <- sigma[[p]]
  for (lag in seq_len(p - 1)) rest <- rest - sigma[[p - lag]] %*% transposed(lag)
  found <- rest %*% solve(transposed(p))
  (found + t(found)) / 2
}

# The parallel and perpendicular spaces, the optimal operator and its error.
literal_projection <- function(psi, noise, w, parallel = 1e-10, perpendicular = 1e-10) {
  orthogonal <- psi %*% t(psi * w)
  rest <- diag(length(w)) - orthogonal
  part <- function(operator, share) {
    spectrum <- literal_eigen(operator %*% noise %*% t(operator), w)
    literal_leading(spectrum, share * sum(w * diag(noise)))$functions
  }
  inside <- part(orthogonal, parallel)
  outside <- part(rest, perpendicular)
  cross <- literal_omega(inside, noise, outside, w)
  inverse <- literal_omega(outside, noise, outside, w)
  if (length(inverse) > 0) inverse <- solve(inverse)
  inside_variance <- sum(diag(literal_omega(inside, noise, inside, w)))
  list(
    parallel = inside, perpendicular = outside,
    operator = list(
      mise = orthogonal - inside %*% cross %*% inverse %*% t(outside * w) %*% rest,
      orthogonal = orthogonal
    ),
    minimum = list(
      mise = inside_variance - sum(diag(inverse %*% t(cross) %*% cross)),
      orthogonal = inside_variance
    )
  )
}

# Forecasts from a least-squares VAR(p): of each row from its past, and of `h` rows beyond.
literal_var <- function(scores, p, h) {
  n <- nrow(scores)
  past <- function(t) c(t(scores[t - 1:p, , drop = FALSE]))
  design <- do.call(rbind, lapply((p + 1):n, past))
  coefficients <- solve(t(design) %*% design) %*% t(design) %*% scores[-(1:p), ]
  for (step in seq_len(h)) scores <- rbind(scores, past(n + step) %*% coefficients)
  list(one_step = design %*% coefficients, ahead = scores[-(1:n), , drop = FALSE])
}

# Known spaces must be orthonormal under `w`.
literal_denoise <- function(values, w, d, method = "mise", lags = 2, var_order = 1,
                            threshold = c(noise = 0.01, parallel = 0.01, perpendicular = 0.01),
                            signal_space = NULL, noise_space = NULL, h = 3) {
  centred <- sweep(values, 2, colMeans(values))
  uncentred <- function(curves) sweep(curves, 2, colMeans(values), "+")
  sigma_y <- literal_lag_covariance(centred, 0)
  k <- Reduce(`+`, lapply(seq_len(lags), function(lag) {
    m <- literal_lag_covariance(centred, lag)
    m %*% diag(w) %*% t(m)
  }))
  psi <- literal_eigen(if (method == "pca") sigma_y else k, w)$functions[, 1:d, drop = FALSE]
  if (!is.null(signal_space)) psi <- signal_space
  scores <- centred %*% (psi * w)
  sigma_0 <- if (method == "pca") stats::cov(scores) else literal_sigma_0(scores, var_order)
  sigma_noise <- sigma_y - psi %*% sigma_0 %*% t(psi)
  if (!is.null(noise_space)) {
    onto <- noise_space %*% t(noise_space * w)
    sigma_noise <- onto %*% sigma_noise %*% t(onto)
    threshold[["noise"]] <- 1e-10
  }
  spectrum <- literal_eigen(sigma_noise, w)
  noise <- literal_leading(spectrum, threshold[["noise"]] * sum(pmax(spectrum$values, 0)))
  positive <- noise$functions %*% (noise$values * t(noise$functions))
  found <- if (method == "pca") {
    list(
      parallel = psi[, 0], perpendicular = noise$functions,
      operator = list(pca = psi %*% t(psi * w)), minimum = list(pca = 0)
    )
  } else {
    literal_projection(psi, positive, w, threshold[["parallel"]], threshold[["perpendicular"]])
  }
  signal <- centred %*% t(found$operator[[method]])
  removed <- sum(w * t(centred - signal)^2) / (nrow(values) - 1)
  remaining <- found$minimum[[method]]
  forecasts <- literal_var(signal %*% (psi * w), var_order, h)
  list(
    spaces = c(list(signal = psi, noise = noise$functions), found[c("parallel", "perpendicular")]),
    operator = found$operator[[method]], fitted = uncentred(signal),
    noise_level = c(
      level = removed + remaining, trace = sum(noise$values), removed = removed,
      remaining = remaining
    ) / sum(w * diag(sigma_y)),
    one_step = uncentred(forecasts$one_step %*% t(psi)),
    ahead = uncentred(forecasts$ahead %*% t(psi))
  )
}

# The largest difference, not the mean one that expect_equal() takes.
expect_agrees <- function(actual, expected, label = NULL, tolerance = 1e-8) {
  actual <- as.matrix(actual)
  expected <- as.matrix(expected)
  expect_identical(dim(actual), dim(expected), label = label)
  expect_lte(max(abs(actual - expected), 0), tolerance * max(abs(expected), 0), label = label)
}

# Everything that a fit gives, against the formulas. `...` goes to both.
expect_literal <- function(values, d, method, ..., grid = seq_len(ncol(values))) {
  fit <- unwarned(denoise(as_curves(values, grid = grid), d, method, ...))
  literal <- literal_denoise(values, literal_weights(grid), d, method, ...)
  expect_identical(dimensions(fit), vapply(literal$spaces, ncol, integer(1)))
  for (space in names(literal$spaces)) {
    functions <- literal$spaces[[space]]
    signs <- sign(colSums(functions * basis(fit, space)))
    expect_agrees(basis(fit, space), sweep(functions, 2, signs, "*"), paste(method, space))
  }
  expect_agrees(projector(fit), literal$operator, paste(method, "operator"))
  expect_agrees(fitted(fit), literal$fitted, paste(method, "curves"))
  expect_agrees(unwarned(noise_level(fit)), literal$noise_level, paste(method, "noise level"))
  one_step <- utils::tail(as.matrix(fitted(fit, type = "one_step")), nrow(literal$one_step))
  expect_agrees(one_step, literal$one_step, paste(method, "one step"))
  expect_agrees(forecast(fit, h = 3)$mean, literal$ahead, paste(method, "forecast"))
  invisible(fit)
}

paper_methods <- c("mise", "orthogonal", "pca")

# The paper's design on a small grid, with some white noise so that the curves have full rank.
small_sample <- function(seed, n = 300, d = 2, points = 20, white_share = 0.2, ...) {
  withr::with_seed(seed, simulate_curves(n, d, ..., points = points, white_share = white_share))
}

small_values <- function(...) unname(as.matrix(small_sample(...)$observed))

uneven_grid <- function(points) cumsum(1 + seq_len(points) %% 4)^1.3
