test_that("the kernel is the paper's formula, at any lag", {
  withr::local_seed(1)
  for (values in list(two_factor_values(300), two_factor_values(12, 30))) {
    centred <- literal$plain_centred(values)
    for (lag in c(0, 1, 5)) {
      expected <- literal$plain_covariance(centred, lag)
      expect_equal(unname(as.matrix(lag_covariance(values, lag))), expected, tolerance = 1e-12)
      expect_equal(unname(as.matrix(lag_covariance(values, -lag))), t(expected), tolerance = 1e-12)
    }
    expect_equal(lag_covariance(values, 0), cov(values), ignore_attr = TRUE)
  }
})

test_that("missing curves are left out, gaps completed, and unobserved points NA", {
  withr::local_seed(2)
  values <- two_factor_values(200, noise = 0.05)
  values[c(5, 6, 100), ] <- NA
  expected <- literal$plain_covariance(literal$plain_centred(values), 1)
  expect_equal(lag_covariance(values), expected, ignore_attr = TRUE)
  values[sample(length(values), 60)] <- NA
  values[, 4] <- NA
  expected[4, ] <- expected[, 4] <- NA
  expect_message(found <- lag_covariance(values), "never observed")
  expect_equal(found, expected, ignore_attr = TRUE, tolerance = 0.02)
})

test_that("the kernel computes like a plain matrix", {
  kernel <- lag_covariance(nottem, 2)
  plain <- as.matrix(kernel)
  expect_identical(names(attributes(plain)), c("dim", "dimnames"))
  expect_identical(2 * kernel, 2 * plain)
  expect_identical(abs(kernel), abs(plain))
  expect_identical(t(kernel), lag_covariance(nottem, -2))
  expect_true(isSymmetric(lag_covariance(nottem, 0)))
})

test_that("the kernel prints briefly and plots without touching par()", {
  kernel <- lag_covariance(nottem)
  expect_lt(length(capture.output(print(kernel))), 10)
  expect_output(print(t(kernel)), "lag -1 on 12 grid points .rows: later")
  expect_output(print(summary(lag_covariance(cbind(a = sin(1:9), b = 1:9)))), "row b, column b")
  withr::local_pdf(NULL)
  before <- graphics::par("mar")
  expect_identical(plot(kernel, xlab = "Month"), kernel)
  expect_identical(graphics::par("mar"), before)
})

test_that("a lag that the curves cannot give is refused", {
  expect_refusal(lag_covariance(nottem, 19), "needs at least 21")
  expect_refusal(lag_covariance(nottem, 1e9), "from -1,000 to 1,000")
  expect_refusal(lag_covariance(nottem, lags = 1), "Did you mean `lag`")
  expect_refusal(lag_covariance(cbind(c(1, NA, 2, NA, 4), c(2, NA, 0, NA, 1))), "0 pairs")
})
