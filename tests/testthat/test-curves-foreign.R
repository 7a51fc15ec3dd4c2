values <- numbered_matrix(4, 3)
grid <- c(0, 0.25, 1)

expect_curves <- function(x, time = 1:4) {
  x <- as_curves(x)
  testthat::expect_equal(unname(as.matrix(x)), values)
  testthat::expect_equal(grid_points(x), grid)
  testthat::expect_equal(time(x), time)
}

test_that("tibbles are data frames", {
  skip_if_not_installed("tibble")
  table <- stats::setNames(data.frame(2001:2004, values), c("year", grid))
  expect_curves(tibble::as_tibble(table), 2001:2004)
})

test_that("zoo and xts keep their index and time zone", {
  skip_if_not_installed("xts")
  named <- `colnames<-`(values, grid)
  days <- days_from("2024-01-01", 4)
  expect_curves(zoo::zoo(named, days), days)
  expect_curves(xts::xts(named, days), days)
  expect_curves(
    zoo::zoo(named, zoo::as.yearmon(2024 + 0:3 / 12)), as.Date(sprintf("2024-%d-1", 1:4))
  )
  table <- hourly_table("2024-01-01", 48, "Asia/Tokyo")
  expect_equal(as.matrix(as_curves(xts::xts(table$load, table$stamp))), as.matrix(as_curves(table)))
  expect_equal(
    as.matrix(as_curves(zoo::as.zoo(datasets::nottem))), as.matrix(as_curves(datasets::nottem))
  )
})

test_that("an msts is folded by its frequency or by a period", {
  skip_if_not_installed("forecast")
  taylor <- suppressMessages(forecast::taylor)
  expect_equal(dim(as_curves(taylor)), c(12, 336))
  expect_equal(bare_values(as_curves(taylor, period = 48)), matrix(taylor, 84, byrow = TRUE))
})

test_that("a tsibble is read by its index and key", {
  # Loading asks the system for its zone, which warns in a container.
  withr::local_timezone("UTC")
  skip_if_not_installed("tsibble")
  monthly <- tsibble::as_tsibble(datasets::nottem)
  expect_equal(as.matrix(as_curves(monthly)), as.matrix(as_curves(datasets::nottem)))
  long <- data.frame(t = 2001:2004, age = rep(grid, each = 4), rate = c(values))
  expect_curves(tsibble::as_tsibble(long, key = "age", index = "t"), 2001:2004)
})

test_that("the columns of an fts are its curves", {
  skip_if_not_installed("rainbow")
  by_year <- rainbow::fts(grid, `colnames<-`(t(values), 2001:2004), xname = "Age", yname = "Rate")
  expect_curves(by_year, 2001:2004)
  expect_equal(value_label(as_curves(by_year)), "Rate")
  expect_curves(suppressWarnings(rainbow::fts(grid, t(values), start = 1990)), 1990:1993)
})

test_that("an fd object is evaluated on a grid", {
  skip_if_not_installed("fda")
  lines <- fda::create.bspline.basis(c(0, 1), norder = 2, breaks = grid)
  smooth <- fda::fd(t(values), lines)
  expect_curves(as_curves(smooth, grid = grid))
  expect_equal(bare_values(as_curves(smooth))[, c(1, 26, 101)], values)
  both <- as_curves(fda::fd(array(c(t(values), -t(values)), c(3, 4, 2)), lines), grid = grid)
  expect_equal(bare_values(both), cbind(values, -values))
  expect_curves(as_curves(fda::smooth.basis(grid, t(values), lines), grid = grid))
  expect_refusal(as_curves(smooth, grid = 1:3), "from 0 to 1")
})

test_that("funData gives curves, surfaces, gaps and several variables", {
  skip_if_not_installed("funData")
  regular <- funData::funData(grid, values)
  expect_curves(regular)
  images <- array(as.double(1:24), c(4, 3, 2))
  expect_equal(unname(as.array(as_curves(funData::funData(list(grid, 1:2), images)))), images)
  irregular <- funData::irregFunData(list(c(0, 1), grid), list(1:2, 3:5))
  expect_equal(bare_values(as_curves(irregular)), rbind(c(1, NA, 2), 3:5))
  both <- as_curves(funData::multiFunData(list(a = regular, b = regular)))
  expect_curves(both[, "b"])
})

test_that("a tfd is read alone or as a column", {
  skip_if_not_installed("tf")
  curves <- tf::tfd(values, arg = grid)
  expect_curves(curves)
  table <- data.frame(day = days_from("2024-01-01", 4))
  table$load <- curves
  expect_curves(table, table$day)
})

test_that("a missing package is named", {
  expect_refusal(need_package("notinstalled", list(arg = "x")), "needs the package notinstalled")
})
