noise_free_values <- function(rank, n = 400, points = 30, sizes = rep(1, rank)) {
  factors <- replicate(rank, as.numeric(arima.sim(list(ar = 0.8), n)))
  factors %*% (t(qr.Q(qr(matrix(rnorm(points * rank), points)))) * sizes)
}

test_that("every method finds a clear signal's dimension", {
  withr::local_seed(1)
  values <- two_factor_values(400)
  for (method in c("bootstrap", "ascending", "ratio", "likelihood")) {
    expect_identical(select_dimension(values, method)$d, 2L)
  }
  expect_gte(suppressMessages(select_dimension(values, "forecast", max_d = 3))$d, 2L)
  expect_identical(select_dimension(values, max_d = 5)$tests$d, 5:2)
  expect_identical(select_dimension(values, "ascending")$tests$rejected, c(TRUE, TRUE, FALSE))
})

test_that("the ratio is that of consecutive eigenvalues", {
  values <- withr::with_seed(2, two_factor_values())
  expected <- eigen(literal$plain_operator(values / 3, c(1, 1, 1)))$values
  found <- select_dimension(values, "ratio", max_d = 6, lags = 3)$tests
  expect_equal(found$eigenvalue, expected[1:6], tolerance = 1e-10)
  expect_equal(found$criterion, expected[2:7] / expected[1:6], tolerance = 1e-8)
})

test_that("white noise usually has dimension zero, and constant curves always", {
  withr::local_seed(3)
  for (method in c("bootstrap", "ascending", "ratio")) {
    found <- replicate(40, {
      walks <- t(apply(matrix(rnorm(150 * 12), 150), 1, cumsum))
      suppressMessages(select_dimension(walks, method, threads = 1))$d
    })
    expect_gte(mean(found == 0), 0.8)
    expect_identical(select_dimension(matrix(2, 20, 3), method)$d, 0L)
  }
})

test_that("noise-free curves have their rank", {
  withr::local_seed(4)
  for (method in c("bootstrap", "ascending", "ratio")) {
    for (rank in c(1L, 4L, 15L)) {
      expect_identical(select_dimension(noise_free_values(rank), method)$d, rank)
    }
    expect_identical(select_dimension(noise_free_values(3, sizes = c(1, 0.03, 1e-3)), method)$d, 3L)
  }
})

test_that("with more points than curves the dimension stays far below their number", {
  withr::local_seed(5)
  for (method in c("bootstrap", "ascending", "ratio")) {
    found <- select_dimension(two_factor_values(30, 200), method, max_d = 29)
    expect_identical(found$max_d, 10L)
    expect_lte(found$d, 3)
  }
})

test_that("an answer that is the start itself is flagged", {
  values <- withr::with_seed(6, noise_free_values(5))
  expect_message(found <- select_dimension(values, max_d = 3), "largest that was tried")
  expect_true(found$at_limit)
  expect_output(print(found), "more directions may persist")
})

test_that("De Bilt's temperatures have five dimensions", {
  files <- list.files(real_data_path("knmi"), full.names = TRUE)
  x <- deseasonalize(read_knmi(files, from = "2012-05-17", to = "2023-05-14"), scale = TRUE)
  withr::local_seed(7)
  expect_identical(select_dimension(x)$d, 5L)
  expect_identical(select_dimension(x, max_d = 8)$d, 5L)
})

test_that("a choice prints the tests near it, and plots", {
  withr::local_seed(8)
  withr::local_pdf(NULL)
  values <- two_factor_values(300, 12)
  found <- select_dimension(values)
  expect_output(print(found), "dimension 2, by bootstrap.*<0.006 +191 +above zero.*3 more")
  expect_output(print(summary(found)), "share")
  expect_equal(summary(found)$tests$share, prop.table(found$eigenvalues)[10:2])
  for (method in c("bootstrap", "ratio", "likelihood")) {
    found <- select_dimension(values, method)
    expect_output(print(found), if (method == "bootstrap") "verdict" else "<- lowest")
    expect_identical(plot(found, xlab = "d"), found)
    expect_identical(graphics::par("ylog"), method != "likelihood")
  }
  expect_output(print(select_dimension(matrix(1, 9, 2), "ratio")), "Nothing was found")
})

test_that("bad arguments are refused", {
  expect_refusal(select_dimension(nottem, "boot"), "`method` must be")
  expect_refusal(select_dimension(nottem, max_d = 0), "`max_d` must be")
  expect_refusal(select_dimension(nottem, alpha = 1), "`alpha` must be")
  expect_refusal(select_dimension(nottem, replicate_count = 5), "no argument")
  expect_refusal(select_dimension(nottem, "likelihood", lags = 3), "its own lags")
  expect_refusal(select_dimension(matrix(1:6, 3)), "at least 4")
  withr::local_seed(9)
  expect_warning(
    select_dimension(two_factor_values(), "ascending", replicates = 10), "20 or more"
  )
})
