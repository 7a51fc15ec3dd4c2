test_that("10% of values and 2% of curves missing at most double the noise left elsewhere", {
  set.seed(1)
  for (method in denoise_methods) {
    simulated <- simulate_curves(600, d = 2, points = 60)
    values <- as.matrix(simulated$observed)
    values[runif(length(values)) < 0.1] <- NA
    absent <- sample(600, 12)
    values[absent, ] <- NA
    left <- function(x) share_of_noise_left(fitted(denoise(x, 2, method)), simulated, -absent)
    expect_lt(left(values), 2 * left(simulated$observed), label = method)
  }
})

test_that("impute() leaves observed values alone and recovers those that the curve gives away", {
  set.seed(2)
  complete <- as.matrix(simulate_curves(300, d = 2, points = 40)$observed)
  values <- complete
  values[10, 5:12] <- NA
  values[1:150, 20] <- NA
  gaps <- is.na(values)
  for (method in denoise_methods) {
    filled <- as.matrix(impute(denoise(values, 2, method)))
    expect_identical(filled[!gaps], values[!gaps])
    # Signal and noise span 10 of the 40 directions, so the rest of a curve fixes its gaps.
    expect_equal(filled[gaps], complete[gaps], tolerance = 0.01)
  }
  expect_identical(as.matrix(impute(denoise(complete))), complete)
})

test_that("a missing curve is estimated from its neighbours in time", {
  set.seed(3)
  simulated <- simulate_curves(600, dynamics = diag(c(0.95, 0.9)), points = 20)
  absent <- seq(10, 590, by = 20)
  values <- as.matrix(simulated$observed)
  values[absent, ] <- NA
  truth <- as.matrix(simulated$signal)[absent, ]
  error <- as.matrix(fitted(denoise(values)))[absent, ] - truth
  # Interpolating an AR(1) leaves (1 - a^2) / (1 + a^2) of its variance: 5% and 10% here.
  expect_lt(mean(error^2) / mean(truth^2), 0.15)
})

test_that("a last curve still under way does not spoil the fit", {
  set.seed(4)
  values <- as.matrix(simulate_curves(300, d = 2, points = 30, white_share = 0.3)$observed) + 50
  partial <- values
  partial[300, 3:30] <- NA
  for (method in denoise_methods) {
    signal_of <- function(x) as.matrix(fitted(denoise(x, 2, method), "projected"))[1:299, ] - 50
    expect_equal(signal_of(partial), signal_of(values[1:299, ]), tolerance = 0.01)
  }
})

test_that("a column never observed is named, stays NA and changes nothing else", {
  set.seed(5)
  values <- as.matrix(simulate_curves(300, d = 2, points = 20)$observed)
  colnames(values) <- paste0("site_", letters[1:20])
  wider <- cbind(values, "{stop()}" = NA)
  expect_message(fit <- denoise(wider), "{stop()}", fixed = TRUE)
  for (result in list(fitted(fit), impute(fit), confint(fit)$lower)) {
    expect_identical(unname(colSums(is.na(as.matrix(result)))), c(rep(0, 20), 300))
  }
  expect_equal(
    as.matrix(fitted(fit))[, 1:20], as.matrix(fitted(denoise(values))),
    tolerance = 1e-3
  )
})

test_that("one component works with gaps", {
  set.seed(6)
  signal <- outer(as.numeric(arima.sim(list(ar = 0.9), 200)), 1:5)
  values <- signal + rnorm(1000, sd = 0.3)
  values[sample(1000, 100)] <- NA
  for (method in denoise_methods) {
    expect_equal(
      as.matrix(fitted(denoise(values, 1, method))), signal,
      tolerance = 0.1, ignore_attr = TRUE
    )
  }
})

test_that("a long series is completed as well whatever the rhythm of its gaps", {
  set.seed(8)
  complete <- as.matrix(simulate_curves(9000, d = 2, points = 24)$observed)
  error <- function(n, kept) {
    values <- complete[seq_len(n), ]
    values[-kept, c(TRUE, FALSE)] <- NA
    gaps <- is.na(values)
    completed <- complete_curves(as_curves(values), NULL)$values
    mean((completed - complete[seq_len(n), ])[gaps]^2) / mean(complete^2)
  }
  # Signal and noise span 10 directions, so the 12 values that are left fix the others.
  expect_lt(error(6000, seq(2, 6000, by = 2)), 0.01)
  expect_lt(error(5999, seq(2, 5999, by = 2)), 0.01)
  expect_lt(error(8998, seq(3, 8998, by = 3)), 0.01)
})

test_that("grid points that few curves of a long series have are still learnt", {
  set.seed(9)
  complete <- outer(rnorm(30000), 1:6) + rnorm(180000, sd = 0.01)
  values <- complete
  values[-(101:108), 6] <- NA
  completed <- complete_curves(as_curves(values), NULL)$values
  expect_lt(mean((completed - complete)[, 6]^2) / 36, 0.01)
})

test_that("curves that never follow one another are refused", {
  set.seed(7)
  values <- matrix(rnorm(200), 40)
  values[seq(2, 40, by = 2), ] <- NA
  expect_error(denoise(values), "directly follow", class = "ftsdenoise_error")
})
