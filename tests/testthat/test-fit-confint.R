coverage_of <- function(fit, simulated) {
  bands <- lapply(confint(fit, level = 0.9), as.matrix)
  truth <- as.matrix(simulated$signal)
  mean(bands$lower <= truth & truth <= bands$upper)
}

test_that("90% bands cover about 90% of the signal, with or without irreducible noise", {
  set.seed(1)
  for (design in list(list(), list(angles = c(1, 0, 1, 1) * pi / 4), list(white_share = 0.5))) {
    covered <- replicate(12, {
      simulated <- do.call(simulate_curves, c(list(600, points = 30), design))
      coverage_of(denoise(simulated$observed), simulated)
    })
    expect_gt(mean(covered), 0.85)
    expect_lt(mean(covered), 0.96)
  }
})

test_that("the paper's methods get bands that cover too", {
  set.seed(2)
  simulated <- simulate_curves(800, d = 2, points = 30)
  for (method in c("mise", "orthogonal", "pca")) {
    expect_equal(
      coverage_of(denoise(simulated$observed, 2, method), simulated), 0.9,
      tolerance = 0.05
    )
  }
})

test_that("bands are centred on the signal, grow with the level and are wider in gaps", {
  set.seed(3)
  values <- as.matrix(simulate_curves(300, d = 2, points = 20, white_share = 0.5)$observed)
  values[100, ] <- NA
  values[200, 1:15] <- NA
  fit <- denoise(values)
  width <- function(bands) as.matrix(bands$upper) - as.matrix(bands$lower)
  bands <- confint(fit, level = 0.9)
  expect_equal(as.matrix(bands$lower) + width(bands) / 2, as.matrix(fitted(fit)))
  expect_equal(width(confint(fit, 0.5)), width(bands) * qnorm(0.75) / qnorm(0.95))
  widths <- rowMeans(width(bands))
  expect_gt(widths[200], 1.2 * median(widths))
  expect_gt(widths[100], widths[200])
  expect_identical(dim(confint(fit, newdata = values[1:5, ])$lower), c(5L, 20L))
})

test_that("a bad level or parm is refused", {
  fit <- denoise(nottem, d = 1)
  expect_identical(confint(fit, level = 90), confint(fit, level = 0.9))
  for (level in list(0, 1, 1.96, 100, c(80, 95), "95", NA)) {
    expect_error(confint(fit, level = level), "`level` must be one share below 1 or one percentage")
  }
  expect_error(confint(fit, type = "filtered"), "`type` must be")
  expect_error(confint(fit, unobserved = TRUE), "`unobserved` is for filled values")
  expect_error(confint(fit, "signal"), "`parm` has no use")
})
