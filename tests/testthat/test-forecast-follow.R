one_step_error <- function(fit, x, rows) {
  ahead <- suppressMessages(predict(fit, x, type = "one_step"))$values
  mean((x - ahead)[rows, ]^2)
}

test_that("after a level shift, a fixed fit beats the last curve and stays at the new level", {
  withr::local_seed(1)
  for (coefficients in list(c(0.5, 0.3), c(0, 0))) {
    x <- persistent_curves(400, coefficients = coefficients)
    x[301:400, ] <- x[301:400, ] + 12
    fit <- quiet_fit(x[1:300, ])
    later <- 316:400
    expect_lt(one_step_error(fit, x, later), mean((x[later, ] - x[later - 1, ])^2))
    ahead <- suppressMessages(forecast(fit, 20, newdata = x[1:340, ]))
    expect_equal(mean(ahead$mean$values[20, ]), 22, tolerance = 0.1)
  }
})

test_that("a curve that starts where the last one ended is forecast from that end", {
  withr::local_seed(2)
  x <- matrix(stats::filter(rnorm(60 * 24), 0.9, "recursive"), ncol = 24, byrow = TRUE)
  first_point_error <- function(...) {
    ahead <- predict(quiet_fit(x[1:35, ], ...), x, type = "one_step")$values
    mean((x - ahead)[36:60, 1]^2)
  }
  # The innovations have variance 1, and the values 5.3.
  expect_lt(first_point_error(), 2)
  expect_lt(first_point_error(), first_point_error(smooth = FALSE))
})

test_that("the correction adds no slope to random walks", {
  withr::local_seed(3)
  moved <- replicate(20, {
    x <- outer(cumsum(rnorm(200)), rep(1, 5)) + rnorm(1000, sd = 0.05)
    ahead <- forecast(quiet_fit(x), 20)$mean$values
    mean((ahead[20, ] - x[200, ])^2)
  })
  # The walk itself moves by a mean square of 20.
  expect_lt(mean(moved), 2)
})

test_that("frequent flat curves become the new normal, unless they are out of range", {
  withr::local_seed(4)
  x <- persistent_curves(230, 24)
  fit <- quiet_fit(x[1:200, ])
  after_stuck <- function(count, level) {
    x[200 + seq_len(count), ] <- level
    mean(suppressMessages(forecast(fit, newdata = x[1:(200 + count), ]))$mean$values)
  }
  low <- quantile(x, 0.01, names = FALSE)
  expect_equal(after_stuck(5, low), after_stuck(5, NA))
  expect_equal(after_stuck(30, low), low, tolerance = 0.2)
  expect_equal(after_stuck(30, 999), after_stuck(30, NA))
})

# Falls at a smooth `rate`, with noise that is far larger at the first points.
falling_curves <- function(times, rate) {
  noise <- rep(c(0.25, 0.03), c(10, 30))
  -outer(times, rate) + matrix(rnorm(40 * length(times)), ncol = 40) %*% diag(noise)
}
rate <- 0.02 + 0.01 * cos(1:40 / 10)

test_that("a trend is kept far ahead, smoothly, and its noise does not build up", {
  withr::local_seed(5)
  fit <- quiet_fit(falling_curves(1:30, rate))
  ahead <- forecast(fit, 30)
  expect_match(ahead$dynamics, "then the recent trend")
  expect_equal(ahead$mean$values[30, ], -60 * rate, tolerance = 0.1)
  roughness <- function(values) sd(diff(values, differences = 2))
  expect_lt(roughness(ahead$mean$values[30, ]), 0.2 * roughness(fit$data$values[30, ]))
  expect_lt(mean(half_width(ahead)[30, 1:10]), 2.5 * mean(half_width(ahead)[1, 1:10]))
})

test_that("the trend follows the recent slope, also that of newdata", {
  withr::local_seed(6)
  x <- falling_curves(cumsum(rep(c(1, 3), c(30, 20))), rate)
  slope <- function(ahead) mean(ahead$mean$values[19, ] - ahead$mean$values[20, ]) / mean(rate)
  expect_equal(slope(forecast(quiet_fit(x), 20)), 3, tolerance = 0.15)
  early <- quiet_fit(x[1:30, ])
  expect_gt(slope(suppressMessages(forecast(early, 20, newdata = x))), 1.7)
})

test_that("`trend` forces or forbids it, and the paper's methods have none unasked", {
  withr::local_seed(7)
  x <- falling_curves(1:40, rate)
  slope <- function(...) {
    ahead <- forecast(unwarned(quiet_fit(x, ...)), 60)$mean$values
    mean(ahead[59, ] - ahead[60, ]) / mean(rate)
  }
  expect_lt(abs(slope(trend = FALSE)), 0.01)
  expect_equal(slope(d = 1, method = "pca", trend = TRUE), 1, tolerance = 0.2)
  expect_null(unwarned(quiet_fit(x, d = 1, method = "pca"))$forecaster$trend)
  expect_no_match(describe_dynamics(denoise(persistent_curves(300))), "trend")
})

test_that("intervals far ahead hold when the slope itself wanders, and paths agree", {
  withr::local_seed(8)
  covered <- replicate(40, {
    x <- falling_curves(cumsum(1 + cumsum(rnorm(60, sd = 0.08))), rate)
    ahead <- forecast(unwarned(quiet_fit(x[1:40, ])), 20)
    mean(abs(x[60, ] - ahead$mean$values[20, ]) <= half_width(ahead)[20, ])
  })
  expect_gt(mean(covered), 0.85)
  fit <- quiet_fit(falling_curves(1:60, rate))
  ends <- vapply(simulate(fit, 1000, 1, h = 20), function(path) path$values[20, ], numeric(40))
  ahead <- forecast(fit, 20)
  inside <- abs(ends - ahead$mean$values[20, ]) <= half_width(ahead, "80")[20, ]
  expect_equal(mean(inside), 0.8, tolerance = 0.08)
})
