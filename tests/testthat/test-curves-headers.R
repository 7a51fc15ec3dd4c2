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
  expect_equal(grid_of("ON", "1W", "1Y6M", "2 Jahre"), c(1 / 365, 1 / 52, 1.5, 2))
  expect_equal(grid_of("m3", "y1", "y10"), c(0.25, 1, 10))
  expect_equal(grid_of("Under 1 year", "1-4 years", "85 years and over"), c(0, 1, 85))
  expect_equal(grid_of("t0000", "t0030", "t0100"), c(0, 0.5, 1))
  expect_equal(grid_of(make.names(c("0:00", "0:30", "1:00"))), c(0, 0.5, 1))
  expect_equal(grid_of("0.10", "0.20", "0.30"), c(0.1, 0.2, 0.3))
  expect_equal(grid_of("0400", "0500", "0600"), c(400, 500, 600))
  expect_equal(grid_of("h22", "h23", "h00", "h01"), 22:25)
  expect_equal(grid_of("lat-30", "lat0", "lat60"), c(-30, 0, 60))
  expect_equal(grid_of("Sun", "Mon", "Tue"), 7:9)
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

test_that("names with two stems on one grid are two variables", {
  warm <- as_curves(numbered_matrix(4, 3), grid = c(1, 2, 5))
  both <- as_curves(list(warm = warm, damp = warm^2))
  expect_match(only_message(x <- as_curves(as.data.frame(both, format = "wide"))), "2 variables")
  expect_equal(x$domain[c("grid", "weights")], both$domain[c("grid", "weights")])
})
