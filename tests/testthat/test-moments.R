in_pieces <- function(values, ends, ...) {
  starts <- c(0, ends[-length(ends)]) + 1
  summarise <- function(from, to) curve_moments(values[from:to, , drop = FALSE], ...)
  do.call(c, Map(summarise, starts, ends))
}

test_that("joined moments are those of the whole, however short the stretches", {
  withr::local_seed(1)
  values <- two_factor_values(200) + 1:200 / 20
  values[c(1, 40, 41, 52, 53, 120), ] <- NA
  joined <- in_pieces(values, c(1, 2, 5, 39, 41, 52, 60, 199, 200))
  for (lag in c(0, 1, 2, 7, 13)) {
    expected <- literal$plain_covariance(literal$plain_centred(values), lag)
    expect_equal(lag_covariance(joined, lag), expected, ignore_attr = TRUE, tolerance = 1e-12)
  }
  whole <- curve_moments(values)
  parts <- c("n", "start", "timed", "recent")
  expect_equal(joined[parts], whole[parts])
  nested <- c(in_pieces(values[1:90, ], c(4, 90)), in_pieces(values[91:200, ], c(3, 110)))
  expect_equal(lag_covariance(nested, 13), lag_covariance(whole, 13))
})

test_that("joining loses nothing to a huge mean or an extreme scale", {
  withr::local_seed(2)
  values <- two_factor_values(300) + 1e12
  joined <- in_pieces(values, 1:30 * 10)
  # Doubles near 1e12 lie 2^-13 apart, so the mean itself can be no closer than half of that.
  centre <- summary(joined)$mean
  expect_lte(max(abs(centre - 1e12 - colMeans(values - 1e12))), 2^-14)
  expected <- literal$plain_covariance(sweep(values, 2, centre), 1)
  expect_equal(lag_covariance(joined), expected, ignore_attr = TRUE, tolerance = 1e-8)
  values <- two_factor_values()
  for (scale in c(1e-170, 1e170)) {
    expect_equal(dfpca(in_pieces(values * scale, c(50, 120)), 2)$basis, dfpca(values, 2)$basis)
  }
})

test_that("dated stretches are put in order, and days between them count as missing", {
  withr::local_seed(3)
  values <- two_factor_values(100)
  x <- as_curves(values, time = as.Date("2020-01-01") + 0:99)
  expect_message(
    joined <- c(curve_moments(x[64:100, ]), curve_moments(x[1:60, ])), "missing|absent"
  )
  values[61:63, ] <- NA
  expect_equal(lag_covariance(joined, 5), lag_covariance(values, 5))
  expect_output(print(joined), "97 curves from 2020-01-01 to 2020-04-09 .3 more missing")
  months <- as_curves(values[1:4, ], time = as.Date(paste0("2020-", 1:4, "-01")))
  single <- lapply(1:4, function(i) curve_moments(as_curves(t(values[i, ]), time = months$time[i])))
  expect_equal(lag_covariance(do.call(c, single)), lag_covariance(months))
})

test_that("a fit to moments is the fit to the curves", {
  withr::local_seed(4)
  x <- as_curves(two_factor_values(300), grid = (1:9)^2, time = 1701:2000)
  x$values[c(100, 150), ] <- NA
  joined <- c(curve_moments(x[1:130, ]), curve_moments(x[131:300, ]))
  for (method in c("mise", "orthogonal", "pca", "ml")) {
    fit <- denoise(joined, 2, method, var_order = 2)
    expected <- denoise(x, 2, method, var_order = 2)
    tolerance <- if (method == "ml") 1e-5 else 1e-8
    projected <- function(fit) predict(fit, x[1:50, ], "projected")
    expect_equal(projected(fit), projected(expected), tolerance = tolerance)
    if (method != "ml") expect_equal(forecast(fit, 3)$mean, forecast(expected, 3)$mean)
  }
  expect_identical(dimensions(denoise(joined))[["signal"]], 2L)
  expect_equal(select_dimension(joined, "ratio"), select_dimension(x, "ratio"))
  expect_identical(select_dimension(joined, "likelihood")$d, 2L)
  expect_equal(predict(dfpca(joined, 2), x), predict(dfpca(x, 2)))
})

test_that("constant curves have moments too", {
  joined <- in_pieces(matrix(0.1, 30, 3), c(10, 30))
  fit <- suppressMessages(denoise(joined))
  expect_equal(c(predict(fit, 1:3)$values), rep(0.1, 3))
})

test_that("what needs the series says so", {
  moments <- curve_moments(sunspot.month[1:1200] |> matrix(ncol = 12, byrow = TRUE), max_lag = 3)
  expect_refusal(denoise(moments, method = "mise"), "only their moments")
  expect_refusal(select_dimension(moments), "only their moments")
  expect_refusal(select_dimension(moments, "forecast"), "only their moments")
  expect_refusal(dfpca(moments), "only their moments")
  expect_refusal(predict(dfpca(moments, 1)), "made from moments")
  expect_refusal(fitted(denoise(moments, 1)), "fitted to moments")
  expect_refusal(denoise(moments, 1, var_order = 2), "max_lag = 4")
  expect_refusal(denoise(curve_moments(diag(4))), "at least 6")
})

test_that("gaps are completed within a stretch, or left out of a short one, and never in silence", {
  withr::local_seed(5)
  values <- two_factor_values()
  values[3, 2] <- values[8, 5] <- NA
  expect_message(moments <- curve_moments(values), "2 curves with gaps were completed")
  expect_equal(lag_covariance(moments), lag_covariance(values))
  expect_message(moments <- curve_moments(values[1:10, ]), "left out")
  expect_identical(moments$n, 8L)
  values[, 1] <- NA
  expect_refusal(curve_moments(values), "no value in this stretch")
})

test_that("stretches that do not belong together are refused", {
  x <- as_curves(nottem)
  early <- curve_moments(x[1:10, ])
  expect_refusal(c(early, x), "only to moments")
  expect_refusal(c(early, curve_moments(x[10:20, ])), "counts twice")
  expect_refusal(c(early, curve_moments(x[11:20, 1:6])), "different grids")
  expect_refusal(c(early, curve_moments(x[11:20, ], 2)), "different lags")
  days <- as_curves(matrix(sin(1:3000), 1500), time = as.Date("2001-01-01") + 0:1499)
  halves <- lapply(list(1:750, 751:1500), function(rows) curve_moments(deseasonalize(days[rows, ])))
  expect_refusal(do.call(c, halves), "different seasons")
  early$format_version <- 99L
  expect_refusal(denoise(early), "cannot read")
})

test_that("moments summarise and plot", {
  values <- as.matrix(as_curves(nottem))
  moments <- curve_moments(nottem)
  expect_equal(summary(moments)$mean, unname(colMeans(values)))
  expect_equal(summary(moments)$sd, unname(apply(values, 2, sd)))
  january <- stats::acf(values[, 1], plot = FALSE)$acf[2]
  expect_equal(summary(moments)$autocorrelation[1], january * 19 / 18)
  withr::local_pdf(NULL)
  expect_identical(plot(moments, lag = 0), moments)
})

test_that("what takes only curves says that moments will not do", {
  expect_refusal(white_noise_test(curve_moments(nottem)), "holds only their moments")
})
