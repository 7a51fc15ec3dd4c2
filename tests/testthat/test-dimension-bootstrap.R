# The exceedances of the core and of plain R, given the same draws.
expect_same_counts <- function(values, dimensions, lag_weights = c(1, 1), replicates = 30) {
  coordinates <- reduce_curves(as_curves(values))
  spectrum <- dynamic_spectrum(coordinates, lag_weights)
  settings <- c(bootstrap_settings(replicates, early_stop = FALSE), seed = 7)
  draw <- function(d, replicate) {
    cpp_bootstrap_donors(nrow(values), coordinates$absent, settings$seed, d - 1, replicate)
  }
  expected <- vapply(dimensions, function(d) {
    sum(literal$plain_test(values, d, replicates, draw, lag_weights))
  }, integer(1))
  # Counts of all or none alone would say little.
  expect_true(any(expected > 0 & expected < replicates))
  on_each_path(function() {
    session <- cpp_bootstrap_open(
      coordinates$scores, coordinates$absent, spectrum$vectors[, 1:max(dimensions), drop = FALSE],
      lag_weights
    )
    found <- vapply(dimensions, function(d) {
      bootstrap_test(session, d, spectrum$values[d], settings, NULL)[1]
    }, integer(1))
    expect_identical(found, expected)
  })
}

test_that("every replicate is decided as in plain R, on every path", {
  withr::local_seed(1)
  expect_same_counts(two_factor_values(300), 1:5)
  expect_same_counts(two_factor_values(61, 5), 2:5, c(0.5, 0, 2))
  expect_same_counts(matrix(rnorm(40)), 1, 1)
  expect_same_counts(two_factor_values(25, 60), 1:3)
})

test_that("the bounds from the leading coordinates decide as plain R does", {
  withr::local_seed(2)
  smooth <- simulate_curves(270, d = 2, points = 70, white_share = 0.3)$observed$values
  expect_same_counts(smooth, 1:5)
  expect_same_counts(two_factor_values(270, 70, noise = 4), 1:4)
})

test_that("eigenvalues too small for single precision are decided as in plain R", {
  withr::local_seed(3)
  expect_same_counts(two_factor_values(300, noise = 1e-4), 2:4)
  expect_same_counts(two_factor_values(301, noise = 0.05), 2:4)
})

test_that("eigenvalues below the rounding of the largest are not taken for signal", {
  withr::local_seed(12)
  found <- replicate(20, select_dimension(two_factor_values(300, noise = 1e-5), max_d = 6)$d)
  expect_gte(mean(found == 2), 0.8)
})

test_that("missing curves stay missing and are never drawn", {
  withr::local_seed(4)
  values <- two_factor_values(280)
  absent <- c(2L, 50L, 51L, 257L, 279L)
  values[absent, ] <- NA
  expect_same_counts(values, 2:4)
  donors <- sapply(1:200, cpp_bootstrap_donors, length = 280, absent = absent, seed = 1, kept = 0)
  expect_true(all(donors[absent, ] == absent))
  counts <- tabulate(donors[-absent, ], 280)
  expect_true(all(counts[absent] == 0))
  expect_gt(chisq.test(counts[-absent])$p.value, 0.001)
})

test_that("a seed fixes the result for any number of threads, and stopping early keeps it", {
  values <- withr::with_seed(5, two_factor_values(400, 40))
  run <- function(...) withr::with_seed(6, select_dimension(values, ...))
  early <- run(threads = 1)
  expect_identical(run(threads = 2), early)
  full <- run(early_stop = FALSE)
  expect_identical(full$tests$rejected, early$tests$rejected)
  expect_true(all(full$tests$replicates == 200) && all(early$tests$replicates < 200))
  expect_false(identical(select_dimension(values, early_stop = FALSE)$tests, full$tests))
})

test_that("a true hypothesis is rejected at no more than about the level", {
  withr::local_seed(7)
  rejected <- replicate(300, {
    signal <- two_factor_values(150, 6)
    noise <- matrix(rnorm(100 * 4), 100)
    suppressMessages(c(
      select_dimension(signal, max_d = 3, alpha = 0.1, threads = 1)$d == 3,
      select_dimension(noise, max_d = 1, alpha = 0.1, threads = 1)$d == 1
    ))
  })
  expect_lt(max(rowMeans(rejected)), qbinom(0.995, 300, 0.1) / 300)
  expect_gt(min(rowMeans(rejected)), 0.03)
})

test_that("a forked process runs the bootstrap after its parent used threads", {
  skip_on_os("windows")
  values <- withr::with_seed(8, two_factor_values(400, 40))
  run <- function(i) withr::with_seed(9, select_dimension(values, threads = 2))
  expected <- run()
  expect_identical(parallel::mclapply(1:2, run, mc.cores = 2), list(expected, expected))
})

test_that("progress is reported when interactive, and a failure in it ends the threads", {
  values <- withr::with_seed(10, two_factor_values())
  rlang::local_interactive()
  withr::local_options(cli.progress_handlers_only = "logger", cli.progress_show_after = 0)
  expect_output(select_dimension(values, max_d = 3), "/200 +terminated")
  coordinates <- reduce_curves(as_curves(values))
  session <- cpp_bootstrap_open(coordinates$scores, integer(), diag(9)[, 1:2], 1)
  settings <- c(bootstrap_settings(1e6, early_stop = FALSE), seed = 1)
  expect_error(cpp_bootstrap_test(session, 1, 0.1, settings, function(done) stop("halt")), "halt")
  settings$replicates <- 20
  expect_identical(cpp_bootstrap_test(session, 1, 0, settings, NULL), c(20L, 20L))
})

test_that("a long test stops when R is interrupted", {
  skip_on_os("windows")
  values <- withr::with_seed(11, two_factor_values(5000, 30))
  outcome <- tryCatch(interrupt = function(condition) "interrupted", {
    system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
    select_dimension(values, replicates = 1e6, early_stop = FALSE)
  })
  expect_identical(outcome, "interrupted")
})
