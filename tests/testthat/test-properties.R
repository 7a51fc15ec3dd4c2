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

# One of the choices, of which only that one is evaluated.
one_of <- function(...) ...elt(sample(...length(), 1))

# An input with rows for the curves and three more: useful or not, and perhaps degenerate.
random_input <- function(values) {
  rows <- nrow(values) + 3
  input <- one_of(
    rnorm(rows), rep(1, rows), seq_len(rows), runif(rows) < 0.1, sample(letters, rows, TRUE),
    c(rowMeans(values, na.rm = TRUE), 0, 0, 0), matrix(rt(rows * 13, 1.5), rows),
    outer(rnorm(rows), seq_len(ncol(values))) * 1e8
  )
  if (runif(1) < 0.3) input[sample(nrow(values), 1)] <- NA
  input
}

# Arguments of denoise() for every step that prepares curves, with curves in the transform's domain.
random_preparation <- function() {
  curves <- random_curves()
  values <- as.matrix(curves)
  transform <- one_of(NULL, "log", "sqrt", "asinh", "logit", 0.3, -0.5)
  sizes <- abs(values) / max(abs(values), 1e-300, na.rm = TRUE)
  if (!is.null(transform) && transform != "asinh") values <- pmin(sizes, 0.99) + one_of(0, 1e-3)
  spikes <- sample(length(values), min(one_of(0, 1, 5), length(values)))
  if (!identical(transform, "logit")) values[spikes] <- 1e3 * values[spikes]
  step <- one_of("day", "day", "week", "month")
  days <- seq(as.Date("2019-12-01"), by = step, length.out = nrow(values))
  list(
    x = as_curves(values, grid = grid_points(curves), time = days), transform = transform,
    season = one_of(NULL, TRUE, FALSE, 2, 4.5), holidays = one_of(NULL, sample(days, 2)),
    xreg = one_of(NULL, lapply(c(a = 1, b = 2)[1:sample(2, 1)], function(i) random_input(values))),
    outliers = one_of("auto", TRUE, FALSE), smooth = one_of("auto", TRUE, FALSE),
    trend = one_of("auto", "auto", TRUE, FALSE), method = one_of("ml", "ml", "ml", "pca", "mise")
  )
}

random_settings <- function() {
  list(
    x = random_curves(), d = if (runif(1) < 0.5) sample(0:4, 1),
    method = sample(denoise_methods, 1, prob = 4:1), lags = sample(3, 1),
    var_order = if (runif(1) < 0.3) sample(3, 1), threshold = sample(c(0, 0.01, 0.01, 1), 1)
  )
}

# What a fit and its methods return, at the grid points that have a value.
fit_results <- function(arguments) {
  curves <- arguments$x
  fit <- do.call("denoise", arguments)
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

expect_finite_or_refused <- function(draw) {
  seeds <- seq_len(as.integer(Sys.getenv("FTSDENOISE_DRAWS", 150)))
  outcomes <- vapply(seeds, function(seed) {
    set.seed(seed)
    tryCatch(
      withCallingHandlers(
        if (all(is.finite(fit_results(draw())))) "finite" else "not finite",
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
}

test_that("random curves and settings give finite results or one of our own errors", {
  expect_finite_or_refused(random_settings)
})

test_that("so do random transforms, seasons, inputs and outliers", {
  expect_finite_or_refused(random_preparation)
})
