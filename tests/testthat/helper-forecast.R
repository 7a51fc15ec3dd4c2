# Curves whose two scores follow `coefficients`, plus white noise.
persistent_curves <- function(n = 150, points = 8, coefficients = c(0.8, 0.5), noise = 0.2,
                              shocks = stats::rnorm) {
  scores <- vapply(coefficients, function(a) {
    as.numeric(stats::filter(shocks(n), a, "recursive"))
  }, numeric(n))
  shapes <- rbind(1 + seq_len(points) / points, cos(3 * seq_len(points) / points))
  10 + scores %*% shapes + noise * matrix(shocks(n * points), n)
}

# One-step squared error after the first `n` curves, over that of the naive forecast.
error_over_naive <- function(x, n = floor(0.7 * nrow(x)), ...) {
  later <- (n + 1):nrow(x)
  ahead <- predict(denoise(x[seq_len(n), ], ...), x, type = "one_step")$values
  x <- as.matrix(x)
  mean((x - ahead)[later, ]^2, na.rm = TRUE) / mean((x[later, ] - x[later - 1, ])^2, na.rm = TRUE)
}

half_width <- function(ahead, level = "95") ahead$upper[[level]]$values - ahead$mean$values
