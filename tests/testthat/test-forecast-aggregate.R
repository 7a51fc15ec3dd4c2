series <- withr::with_seed(1, persistent_curves(1500, coefficients = c(0.6, 0.6)))
fit <- denoise(series[1:1498, ])
ahead <- forecast(fit, 2)

test_that("a total has the forecast's sum, and the spread that theory gives", {
  totals <- aggregate(ahead, sum)
  expect_named(totals, c("time", "mean", "lower_80", "upper_80", "lower_95", "upper_95"))
  expect_equal(totals$mean, rowSums(ahead$mean$values))
  shocks <- sum(1 + 1:8 / 8)^2 + sum(cos(3 * 1:8 / 8))^2
  expected <- qnorm(0.975) * sqrt(shocks * c(1, 1.36) + 8 * 0.04)
  expect_equal(totals$upper_95 - totals$mean, expected, tolerance = 0.15)
})

test_that("a peak is that of the paths, which lies above the forecast's", {
  peaks <- aggregate(ahead, "max", level = 50)
  paths <- vapply(simulate(fit, 2000, 2, h = 2), function(path) max(path$values[2, ]), numeric(1))
  expect_equal(unlist(peaks[2, -1], use.names = FALSE),
    c(mean(paths), quantile(paths, c(0.25, 0.75), names = FALSE)),
    tolerance = 0.02
  )
  expect_true(all(peaks$mean > apply(ahead$mean$values, 1, max)))
  expect_identical(aggregate(ahead, quantile, probs = 1, level = 50), peaks)
})

test_that("totals are in the user's units, by variable, and leave the generator alone", {
  withr::local_seed(2)
  x <- as_curves(list(a = exp(series[1:200, 1:4] / 5), b = series[1:200, 5:8]))
  logged <- forecast(denoise(x, transform = c(a = "log")), 2)
  before <- .Random.seed
  totals <- aggregate(logged, sum, level = NULL)
  expect_identical(.Random.seed, before)
  expect_identical(totals$variable, c("a", "a", "b", "b"))
  values <- logged$mean$values
  expect_equal(totals$mean, c(rowSums(values[, 1:4]), rowSums(values[, 5:8])), tolerance = 0.02)
})

test_that("aggregate() refuses what it cannot summarise", {
  expect_error(aggregate(ahead, range), "`FUN` must return one number")
  expect_error(aggregate(ahead, 3), "`FUN` must be a function")
  expect_error(aggregate(forecast(fit, type = "signal")), "of the observed curves")
})

test_that("an increasing function carries over to the intervals and to the peaks", {
  raised <- exp(ahead)
  expect_equal(raised$upper[["95"]]$values, exp(ahead$upper[["95"]]$values))
  expect_equal(aggregate(raised, max)$upper_80, exp(aggregate(ahead, max)$upper_80),
    tolerance = 1e-3
  )
  expect_equal(log(ahead, 10)$mean$values, log10(ahead$mean$values))
  expect_error(abs(ahead), "`abs` does not apply.*transform")
  expect_error(log(ahead, 0.5), "does not apply")
  expect_error(ahead * 2, "does not apply")
})

test_that("paths print briefly and make one table", {
  paths <- simulate(fit, 50, 1, h = 2)
  expect_length(capture.output(print(paths)), 3)
  table <- tidy(paths)
  expect_identical(nrow(table), 50L * 16L)
  expect_identical(table$value[table$path == 7], as.data.frame(paths[[7]])$value)
  expect_s3_class(paths[1:2], "ftsdenoise_paths")
})

test_that("accuracy() gives the textbook measures", {
  truth <- series[1499:1500, ]
  truth[2, 3] <- 30
  found <- accuracy(ahead, truth)
  misses <- abs(truth - ahead$mean$values)
  expect_equal(found$mse, rowMeans(misses^2))
  expect_equal(found$mase, rowMeans(misses) / mean(abs(diff(series[1:1498, ]))))
  half <- half_width(ahead)
  expect_equal(found$coverage_95, rowMeans(misses <= half))
  expect_equal(found$interval_score_95, rowMeans(2 * half + 40 * pmax(misses - half, 0)))
})

test_that("accuracy() matches by time, and scores neither gaps nor what was known", {
  x <- as_curves(series[1:100, ], time = as.Date("2024-01-01") + 0:99)
  so_far <- x[1:99, ]
  so_far[99, 5:8] <- NA
  rest <- forecast(denoise(so_far), 3)
  x[100, 1] <- NA
  found <- accuracy(rest, x)
  expect_identical(found$horizon, 0:1)
  misses <- abs(x$values[99:100, ] - rest$mean$values[1:2, ])
  expect_equal(found$mae, c(mean(misses[1, 5:8]), mean(misses[2, -1])))
  expect_error(accuracy(rest), "`observed` is needed")
})

test_that("each of several variables counts alike in the scores, whatever its units", {
  withr::local_seed(3)
  draw <- function() as.matrix(simulate_curves(104, d = 2, points = 6)$observed)
  x <- as_curves(list(small = draw() / 1000, large = draw()))
  ahead <- forecast(quiet_fit(x[1:100, ]), h = 4)
  truth <- as.matrix(x)[101:104, ]
  inside <- as.matrix(ahead$lower[["80"]]) <= truth & truth <= as.matrix(ahead$upper[["80"]])
  found <- accuracy(ahead, x)
  expect_equal(found$coverage_80, unname(rowMeans(inside)))
  past <- as.matrix(x)[1:100, ]
  spread <- rep(sqrt(tapply(apply(as.matrix(x), 2, var), rep(1:2, each = 6), mean)), each = 6)
  misses <- abs(truth - as.matrix(ahead)) %*% (1 / spread)
  expect_equal(found$mase, c(misses) / mean(abs(diff(past)) %*% (1 / spread)), tolerance = 0.02)
})

test_that("paths are drawn over the curves' own axis", {
  paths <- simulate(quiet_fit(rates(), transform = "log"), nsim = 3, seed = 1, h = 5)
  expect_drawn(plot(paths, main = "Three paths"), c("Three paths", "Age", "80"))
})
