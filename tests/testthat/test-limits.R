test_that("absurd arguments are refused with the limit", {
  expect_refusal(select_dimension(nottem, replicates = 1e12), "1 to 1,000,000")
  expect_refusal(select_dimension(nottem, threads = 1e6), "1 to 1,024")
  expect_refusal(dfpca(nottem, lags = 1e9), "1 to 1,000")
  expect_refusal(curve_moments(nottem, max_lag = 1e9), "2 to 1,000")
  withr::local_options(ftsdenoise.threads = 0)
  expect_refusal(select_dimension(nottem), "ftsdenoise.threads")
})

test_that("no more than two threads run unless asked for", {
  withr::local_options(ftsdenoise.threads = NULL)
  expect_lte(resolve_threads(), 2)
  expect_lte(resolve_threads(1000), parallel::detectCores())
  withr::local_options(ftsdenoise.threads = 1)
  expect_identical(resolve_threads(), 1L)
})

test_that("a problem too large is refused before memory is taken", {
  wide <- matrix(sin(1:(5 * 1e5)), 5)
  expect_refusal(lag_covariance(wide), "80 GB")
  expect_refusal(curve_moments(wide), "1120 GB")
  # R holds this sequence as its two ends.
  expect_refusal(principal_coordinates(1:3e9, 1), "3,000,000,000 values")
  expect_refusal(simulate_curves(1e9), "200,000,000,000 values")
  short <- long <- curve_moments(wide[, 1:3])
  long$stretch$moments$length <- 2e9
  expect_refusal(c(long, short), "2,000,000,005 curves")
})
