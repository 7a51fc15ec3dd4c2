test_that("printing says what the curves are, and stays short", {
  values <- numbered_matrix(400, 30)
  values[2, ] <- values[3, 1] <- NA
  x <- as_curves(values, (1:30)^2, days_from("2023-01-01", 400), units = "Load (MW)")
  expect_snapshot(print(x))
  expect_snapshot(print(summary(x)))
  expect_snapshot(print(as_curves(array(c(NA, 1:5), c(1, 2, 3)), time = 2020)))
})

test_that("the calendar is put in words", {
  printed <- function(time) {
    utils::capture.output(quietly_curves(numbered_matrix(4, 2), time = time))
  }
  expect_match(printed(as.Date("2024-01-01") + 14 * 0:3)[1], "every 2 weeks")
  expect_match(printed(.POSIXct(3600 * 0:3, "UTC"))[1], "1970-01-01 03:00, one every hour")
  expect_match(printed(c(1, 3.3, 4, 9.1))[1], "unevenly spaced")
})

test_that("the summary describes each grid point, even an empty one", {
  points <- summary(as_curves(cbind(c(1, 3, NA), NA)))$points
  expect_equal(points$mean, c(2, NA))
  expect_equal(points$sd, c(sqrt(2), NA))
  expect_equal(points$missing, c(1, 3))
})
