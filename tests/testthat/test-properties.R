random_curves <- function() {
  n <- sample(c(3:12, 20, 45, 120), 1)
  points <- sample(c(1:7, 24, 60), 1)
  rank <- sample(points, 1)
  scores <- matrix(rt(n * rank, sample(c(1.5, 30), 1)), n)
  scores <- apply(scores, 2, function(shocks) {
    switch(sample(6, 1),
      shocks,
      stats::filter(shocks, runif(1, -1, 1.05), "recursive"),
      cumsum(shocks),
      seq_len(n),
      cos(pi * seq_len(n) / sample(4, 1)),
      as.numeric(seq_len(n) == sample(n, 1))
    )
  })
  values <- scores %*% (matrix(rnorm(rank * points), rank) * runif(1)^seq_len(rank))
  values <- values + sample(c(0, 1e-9, 0.3), 1) * rnorm(n * points)
  if (runif(1) < 0.15) values <- round(values)
  if (runif(1) < 0.2) values[, sample(points, 1)] <- 1
  values <- (values + sample(c(0, 1e6), 1)) * 10^sample(c(-100, -8, 0, 0, 8, 100), 1)
  values[runif(n * points) < sample(c(0, 0, 0.1, 0.6), 1)] <- NA
  if (runif(1) < 0.2) values[sample(n, n %/% 4), ] <- NA
  if (runif(1) < 0.1) values[, sample(points, 1)] <- NA
  as_curves(values, grid = if (runif(1) < 0.5) cumsum(rexp(points)^3 + 1e-3))
}

# What a random fit and its methods return, at the grid points that have a value.
random_results <- function() {
  curves <- random_curves()
  fit <- denoise(
    curves,
    d = if (runif(1) < 0.5) sample(0:4, 1), method = sample(denoise_methods, 1, prob = 4:1),
    lags = sample(3, 1), var_order = if (runif(1) < 0.3) sample(3, 1),
    threshold = sample(c(0, 0.01, 0.01, 1), 1)
  )
  utils::capture.output(print(summary(fit)))
  ahead <- forecast(fit, h = 3)
  results <- c(
    lapply(signal_types[1:3], fitted, object = fit), confint(fit),
    list(impute(fit), ahead$mean), ahead$lower
  )
  seen <- colSums(!is.na(as.matrix(curves))) > 0
  c(
    unlist(lapply(results, function(result) as.matrix(result)[, seen])),
    noise_level(fit), basis(fit)[seen, ], coef(fit)
  )
}

test_that("random curves and settings give finite results or one of our own errors", {
  seeds <- seq_len(as.integer(Sys.getenv("FTSDENOISE_DRAWS", 150)))
  outcomes <- vapply(seeds, function(seed) {
    set.seed(seed)
    tryCatch(
      withCallingHandlers(
        if (all(is.finite(random_results()))) "finite" else "not finite",
        ftsdenoise_warning = function(w) invokeRestart("muffleWarning"),
        ftsdenoise_message = function(m) invokeRestart("muffleMessage")
      ),
      ftsdenoise_error = function(e) {
        if (grepl("computation failed", conditionMessage(e))) conditionMessage(e) else "refused"
      },
      error = conditionMessage, warning = conditionMessage
    )
  }, character(1))
  faults <- !outcomes %in% c("finite", "refused")
  expect_identical(sprintf("seed %d: %s", seeds[faults], outcomes[faults]), character())
  expect_gt(mean(outcomes == "finite"), 0.5)
})
