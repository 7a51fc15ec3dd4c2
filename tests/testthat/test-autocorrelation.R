test_that("for one grid point it is the size of the usual autocorrelation", {
  usual <- drop(stats::acf(datasets::lh, 12, plot = FALSE)$acf)[-1]
  expect_equal(autocorrelation(matrix(datasets::lh))$autocorrelation, abs(usual))
})

test_that("it is the norm of the lagged kernel over the variance, under the grid's weights", {
  x <- withr::with_seed(1, simulate_curves(80, points = 20)$observed)
  x$domain$weights <- 1:20 / sum(1:20)
  centred <- scale(x$values, scale = 1 / sqrt(x$domain$weights))
  expected <- norm(crossprod(centred[1:78, ], centred[3:80, ]), "F") / sum(centred^2)
  expect_equal(autocorrelation(x)$autocorrelation[2], expected)
})

test_that("white noise exceeds the bound as often as the level says, just when its test rejects", {
  withr::local_seed(2)
  found <- do.call(rbind, replicate(40, simplify = FALSE, {
    autocorrelation(matrix(stats::rnorm(1000), 200) * seq(1, 4, length.out = 200), level = 0.9)
  }))
  expect_identical(found$autocorrelation > found$bound, found$p_value < 0.1)
  expect_equal(mean(found$p_value < 0.1) / 0.1, 1, tolerance = 0.3)
})

test_that("a lag without pairs of curves is NA, not zero", {
  values <- withr::with_seed(3, matrix(stats::rnorm(120), 40))
  values[c(TRUE, FALSE), ] <- NA
  expect_identical(is.na(autocorrelation(values, 4)$autocorrelation), c(TRUE, FALSE, TRUE, FALSE))
})

test_that("the plot shows every bar and the bound, and leaves par() alone", {
  x <- withr::with_seed(4, simulate_curves(200, d = 2, points = 20)$observed)
  withr::local_pdf(NULL)
  before <- graphics::par("mar", "las", "xpd")
  for (found in list(autocorrelation(x), autocorrelation(denoise(x, 2, "mise"), 5))) {
    expect_identical(plot(found, main = "Title"), found)
    expect_gt(graphics::par("usr")[4], max(found$autocorrelation, found$bound))
  }
  expect_identical(graphics::par(names(before)), before)
  expect_error(autocorrelation(x, level = 95), "below 1", class = "ftsdenoise_error")
})
