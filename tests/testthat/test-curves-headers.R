grid_of <- function(...) {
  headers <- c(...)
  grid_points(quietly_curves(matrix(1, 2, length(headers), dimnames = list(NULL, headers))))
}

test_that("the grid is read from the usual spellings", {
  expect_equal(grid_of("h01", "h02", "h04"), c(1, 2, 4))
  expect_equal(grid_of("0.25", "0.5", "10"), c(0.25, 0.5, 10))
  expect_equal(grid_of("0,25", "0,5", "10"), c(0.25, 0.5, 10))
  expect_equal(grid_of(make.names(c(-1, 0.5, 3))), c(-1, 0.5, 3))
  expect_equal(grid_of("00:30", "01:00", "24:00"), c(0.5, 1, 24))
  expect_equal(grid_of("08:00", "16:00", "00:00"), c(8, 16, 24))
  expect_equal(grid_of("00:00-00:15", "00:15-00:30"), c(0, 0.25))
  expect_equal(grid_of(make.names(c("00:00", "00:30", "01:00"))), c(0, 0.5, 1))
  expect_equal(grid_of("12 AM", "6 AM", "12 PM", "6 PM"), c(0, 6, 12, 18))
  expect_equal(grid_of("1.5 Month", "3 Mo", "10 Yr"), c(0.125, 0.25, 10))
  expect_equal(grid_of(make.names(c("3 Mo", "10 Yr"))), c(0.25, 10))
  expect_equal(grid_of("6M", "1Y", "30Y"), c(0.5, 1, 30))
  expect_equal(grid_of("DGS3MO", "DGS1", "DGS10"), c(0.25, 1, 10))
  expect_equal(grid_of("108", "109", "110+"), 108:110)
  expect_equal(grid_of(make.names(c("108", "109", "110+"))), 108:110)
  expect_equal(grid_of("0", "1-4", "5-9", "10+"), c(0, 1, 5, 10))
  expect_equal(grid_of("Nov", "Dec", "Jan"), 11:13)
  expect_equal(grid_of("10m", "20m", "50m"), c(10, 20, 50))
})

test_that("names that spell no grid are kept and get equal weights", {
  x <- as_curves(matrix(1:6, 2, dimnames = list(NULL, c("north", "south", "PM10"))))
  expect_equal(colnames(x), c("north", "south", "PM10"))
  expect_equal(x$domain$weights, rep(1 / 3, 3))
})

test_that("an uneven grid from names that may be mere labels is announced", {
  values <- matrix(1:6, 2, dimnames = list(NULL, c("station260", "station270", "station344")))
  expect_match(only_message(as_curves(values)), "uneven grid from the column names")
  expect_silent(as_curves(values, grid = 1:3))
})
