test_that("timestamps are the instants that were read, across both changes of the clock", {
  for (zone in c("Europe/Amsterdam", "Australia/Melbourne", "America/Los_Angeles", "UTC")) {
    stamps <- as.POSIXct("2023-01-01", zone) + 3600 * seq(0, 365 * 24 - 1)
    x <- suppressMessages(as_curves(data.frame(stamps, load = as.double(stamps))))
    table <- as.data.frame(x)
    expect_identical(attr(table$timestamp, "tzone"), zone)
    expect_identical(is.na(table$timestamp), is.na(table$value))
    # The repeated hour holds the average of two instants, and is stamped with the first.
    off <- table$value - as.double(table$timestamp)
    expect_equal(off[which(off != 0)], if (zone == "UTC") numeric() else 1800)
  }
})

test_that("hours that end at 24, hours of the week and bare half hours get timestamps", {
  days <- days_from("2024-01-01", 3)
  ending <- as_curves(`colnames<-`(numbered_matrix(3, 24), paste0("h", 1:24)), time = days)
  midnight <- as.POSIXct("2024-01-01", "UTC")
  expect_equal(as.data.frame(ending)$timestamp, midnight + 3600 * 1:72)
  halves <- as_curves(numbered_matrix(3, 48), grid = 0:47 / 2, time = days)
  expect_equal(as.data.frame(halves)$timestamp, midnight + 1800 * 0:143)
  hourly <- data.frame(stamp = midnight + 3600 * 0:335, load = 1:336)
  expect_equal(as.data.frame(as_curves(hourly, period = "week"))$timestamp, hourly$stamp)
  ages <- as_curves(numbered_matrix(3, 20), time = days)
  expect_named(as.data.frame(ages), c("time", "grid", "value"))
})

test_that("labels are a factor in the order of the grid, without the variable's name", {
  yields <- as_curves(`colnames<-`(numbered_matrix(2, 3), c("10 Yr", "3 Mo", "2 Yr")))
  expect_identical(levels(as.data.frame(yields)$label), c("3 Mo", "2 Yr", "10 Yr"))
  both <- as.data.frame(as_curves(list(us = yields, uk = yields)))
  expect_identical(as.character(both$label), rep(c("10 Yr", "3 Mo", "2 Yr"), 4))
  expect_identical(levels(tidy(denoise(datasets::nottem, 1, "pca"))$label), month.abb)
})

test_that("a long table with timestamps and labels reads back", {
  hourly <- data.frame(stamp = as.POSIXct("2024-03-01", "UTC") + 3600 * 0:71, load = sin(0:71))
  x <- as_curves(hourly)
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(as.data.frame(x), file, row.names = FALSE)
  for (back in list(as_curves(as.data.frame(x)), read_curves(file))) {
    expect_equal(bare_values(back), bare_values(x))
    expect_identical(time(back), time(x))
  }
  by_stamp <- as_curves(as.data.frame(x), value = "value", time = "timestamp")
  expect_equal(as.matrix(by_stamp), as.matrix(x))
})
