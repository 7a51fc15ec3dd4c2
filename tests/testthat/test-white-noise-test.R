# The test as its help page states it, from all n^2 inner products.
literal_portmanteau <- function(values, lags) {
  n <- nrow(values)
  gram <- tcrossprod(values)
  diag(gram) <- 0
  gram <- gram - outer(rowSums(gram), rowSums(gram), "+") / (n - 2) + sum(gram) / (n - 1) / (n - 2)
  diag(gram) <- 0
  terms <- matrix(0, n, n)
  for (lag in seq_len(lags)) {
    late <- (lag + 1):n
    terms[late, late] <- terms[late, late] + gram[late, late] * gram[late - lag, late - lag]
  }
  sum(terms) / sqrt(2 * sum(terms^2))
}

standardised <- function(test) {
  unname((test$statistic - test$parameter[["df"]]) / sqrt(2 * test$parameter[["df"]]))
}

rejection_rate <- function(samples, draw) {
  mean(replicate(samples, white_noise_test(draw())$p.value) < 0.05)
}

test_that("the statistic is the literal double sum, with more points than curves too", {
  withr::local_seed(1)
  for (size in list(c(60, 5), c(40, 1), c(30, 200))) {
    values <- matrix(stats::rexp(prod(size)), size[1])
    expect_equal(standardised(white_noise_test(values, 3)), literal_portmanteau(values, 3))
  }
})

test_that("a sample of the pairs gives nearly the variance of all of them", {
  withr::local_seed(2)
  values <- simulate_curves(900, noise_level = 0.8, points = 20, df = 4)$observed$values
  expect_equal(
    standardised(white_noise_test(values, 4)), literal_portmanteau(values, 4),
    tolerance = 0.05
  )
})

test_that("the level holds under a changing variance, where Ljung and Box's does not", {
  withr::local_seed(3)
  spread <- rep(c(1, 5), c(80, 20))
  box <- replicate(400, stats::Box.test(stats::rnorm(100) * spread, 10, "Ljung-Box")$p.value)
  expect_gt(mean(box < 0.05), 0.25)
  for (points in c(1, 8)) {
    rate <- rejection_rate(400, function() matrix(stats::rnorm(100 * points), 100) * spread)
    expect_gt(rate, 0.015)
    expect_lt(rate, 0.085)
  }
})

test_that("the level holds with gaps, and with far more points than curves", {
  withr::local_seed(4)
  expect_lt(rejection_rate(200, function() matrix(stats::rnorm(30 * 300), 30)), 0.1)
  expect_lt(rejection_rate(200, function() {
    values <- matrix(stats::rnorm(80 * 6, mean = 100), 80)
    values[c(sample(480, 100), 1:80)] <- NA
    values[30:40, ] <- NA
    values
  }), 0.1)
})

test_that("a signal is found under white noise on many points, and once `lags` reaches it", {
  withr::local_seed(5)
  sim <- simulate_curves(300, noise_level = 0.95, points = 500, white_share = 1)
  expect_lt(white_noise_test(sim$observed)$p.value, 1e-6)
  late <- simulate_curves(500, dynamics = list(0, 0, 0, 0.5), points = 12)$observed
  expect_lt(white_noise_test(late, 4)$p.value, 1e-10 * white_noise_test(late, 3)$p.value)
})

test_that("a fit's residuals are dependent when d is too small, and not when it is right", {
  withr::local_seed(6)
  x <- simulate_curves(800, points = 24)$observed
  expect_lt(white_noise_test(denoise(x, 2, "mise"))$p.value, 1e-4)
  fit <- denoise(x, 4, "mise")
  test <- white_noise_test(fit)
  expect_gt(test$p.value, 0.05)
  expect_s3_class(test, "htest")
  expect_output(print(test), "residuals of fit.*lags = 10")
})

test_that("units, shifts and the order of the grid change nothing, nor is the seed touched", {
  withr::local_seed(7)
  values <- matrix(stats::rnorm(600), 60)
  expected <- white_noise_test(values)$p.value
  for (changed in list(values * 1e-150, values * 1e150, values + 1e6, values[, 10:1])) {
    expect_equal(white_noise_test(changed)$p.value, expected, tolerance = 1e-6)
  }
  seed <- .Random.seed
  white_noise_test(values[, rep(1:10, 8)])
  expect_identical(.Random.seed, seed)
})

test_that("what cannot be tested is refused", {
  refused <- function(x, pattern, ...) {
    expect_error(white_noise_test(x, ...), pattern, class = "ftsdenoise_error")
  }
  values <- withr::with_seed(8, matrix(stats::rnorm(120), 40))
  refused(values[1:9, ], "at least 10")
  refused(values, "from 1 to 20", lags = 21)
  refused(matrix(0.1, 40, 3), "are the same")
  refused(denoise(values, 3, "pca"), "no residuals")
  values[c(TRUE, FALSE), ] <- NA
  refused(values, "within 1 step of", lags = 1)
})
