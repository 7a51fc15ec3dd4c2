positive_curves <- function(n = 150, seed = 1) {
  withr::local_seed(seed)
  exp(as.matrix(simulate_curves(n, d = 2, points = 12)$observed))
}

literal <- list(
  list("log", log, exp),
  list("sqrt", sqrt, function(z) pmax(z, 0)^2),
  list(0.3, function(y) (y^0.3 - 1) / 0.3, function(z) pmax(0.3 * z + 1, 0)^(1 / 0.3)),
  list("logit", qlogis, plogis)
)

test_that("every result is that of the curves transformed by hand, taken back", {
  y <- positive_curves()
  y <- y / (1 + max(y))
  y[c(40, 700, 701)] <- NA
  for (case in literal) {
    fit <- denoise(y, 2, "pca", transform = case[[1]])
    plain <- denoise(case[[2]](y), 2, "pca")
    same <- function(own, by_hand) {
      expect_equal(as.matrix(own), case[[3]](as.matrix(by_hand)), tolerance = 1e-4)
    }
    same(fitted(fit), fitted(plain))
    same(fitted(fit, "one_step"), fitted(plain, "one_step"))
    same(predict(fit, y[1:9, ]), predict(plain, case[[2]](y[1:9, ])))
    same(impute(fit), impute(plain))
    same(forecast(fit, 2)$mean, forecast(plain, 2)$mean)
    same(forecast(fit, 2)$lower[["95"]], forecast(plain, 2)$lower[["95"]])
    expect_equal(noise_level(fit), noise_level(plain), tolerance = 1e-4)
    expect_equal(bare_values(fitted(fit) + residuals(fit)), unname(y))
  }
})

test_that("bands, paths and backtests come back in the units of the curves", {
  y <- positive_curves()
  fit <- denoise(y, transform = "log")
  plain <- denoise(log(y))
  expect_equal(as.matrix(confint(fit)$upper), exp(as.matrix(confint(plain)$upper)))
  expect_equal(
    as.matrix(simulate(fit, seed = 1, h = 2)[[1]]),
    exp(as.matrix(simulate(plain, seed = 1, h = 2)[[1]]))
  )
  tested <- backtest(y, "pca", d = 2, transform = "log", keep = TRUE, refit_every = Inf)
  by_hand <- backtest(log(y), "pca", d = 2, keep = TRUE, refit_every = Inf)
  expect_equal(tested$forecasts$pca, exp(by_hand$forecasts$pca))
  expect_equal(tested$accuracy$mse[1], mean((y[106:150, ] - tested$forecasts$pca)^2))
  expect_equal(tested$accuracy$coverage_80[1], by_hand$accuracy$coverage_80[1])
  expect_equal(fitted(update(denoise(y[1:100, ], transform = "log"), y[101:150, ])), fitted(fit))
})

test_that("the default method centres asinh on the latest curves of a long series", {
  withr::local_seed(1)
  values <- as.matrix(simulate_curves(600, d = 2, points = 8)$observed) + 1:600 / 100
  centre <- median(values[421:600, ])
  spread <- mad(values, centre)
  by_hand <- as.matrix(fitted(quiet_fit(asinh((values - centre) / spread))))
  found <- as.matrix(fitted(quiet_fit(values, transform = "asinh")))
  expect_equal(found, centre + spread * sinh(by_hand))
})

test_that("asinh works about the median, in MADs, and takes any value", {
  y <- positive_curves() - 1
  centre <- median(y)
  by_hand <- fitted(denoise(asinh((y - centre) / mad(y)), 2, "pca"))
  expect_equal(
    as.matrix(fitted(denoise(y, 2, "pca", transform = "asinh"))),
    centre + mad(y) * sinh(as.matrix(by_hand))
  )
  expect_true(all(is.finite(as.matrix(fitted(denoise(pmax(y, 0.5), transform = "asinh"))))))
})

test_that("square roots never give a negative value", {
  rain <- pmax(positive_curves() - 1, 0)
  fit <- denoise(rain, transform = "sqrt")
  expect_lt(min(fitted(denoise(rain))), 0)
  expect_gte(min(fitted(fit), confint(fit)$lower, forecast(fit, 3)$lower[["95"]]), 0)
})

test_that("each variable takes its own transform", {
  y <- positive_curves()
  z <- log(positive_curves(seed = 2))
  fit <- denoise(list(load = y, heat = z), 3, "pca", transform = c(load = "log"))
  by_hand <- as.matrix(fitted(denoise(list(load = log(y), heat = z), 3, "pca")))
  by_hand[, 1:12] <- exp(by_hand[, 1:12])
  expect_equal(as.matrix(fitted(fit)), by_hand)
  expect_refusal(denoise(list(load = y, heat = z), transform = c(rain = "log")), "rain.*load")
  expect_refusal(denoise(list(load = y, heat = z), transform = "log"), "cannot take")
})

test_that("values outside the domain are named, and a few zeros become gaps", {
  y <- positive_curves()
  expect_refusal(denoise(replace(y, 153, -2), transform = "sqrt"), "1 value.*-2, in curve 3.*asinh")
  expect_refusal(denoise(y, transform = "logit"), "between 0 and 1")
  expect_refusal(predict(denoise(y, transform = "log"), -y[1, ]), "`newdata` has 12 values")
  expect_message(fit <- denoise(replace(y, 153, 0), transform = "log"), "1 zero.*gap")
  expect_equal(fitted(fit), fitted(denoise(replace(y, 153, NA), transform = "log")))
  expect_identical(unname(as.matrix(impute(fit))[3, 2]), 0)
  expect_refusal(denoise(pmax(y - 1, 0), transform = "log"), "are zero.*sqrt")
  for (bad in list("exp", log, NA, c("log", "sqrt"), 9)) {
    expect_refusal(denoise(y, transform = bad), "transform")
  }
  expect_refusal(denoise(curve_moments(y), transform = "log"), "`transform` needs the curves")
  expect_refusal(denoise(curve_moments(y), trend = TRUE), "`trend` needs the curves")
})
