after <- function(time, h = 2) {
  next_times(quietly_curves(numbered_matrix(length(time), 2), time = time), h)
}

test_that("the first day of each month agrees with base R over five centuries", {
  expect_equal(
    month_start(12 * 1700 + 0:5999), seq(as.Date("1700-01-01"), by = "month", length.out = 6000)
  )
})

test_that("times continue on their own calendar", {
  dates <- function(...) as.Date(c(...))
  expect_identical(after(1:5), 6:7)
  expect_equal(after(c(1990, 1995, 2000)), c(2005, 2010))
  expect_equal(after(2000 + 0:13 / 12), 2000 + 14:15 / 12)
  expect_equal(after(days_from("2024-02-20", 9)), dates("2024-02-29", "2024-03-01"))
  expect_equal(after(as.Date("2024-01-01") + 7 * 0:4), dates("2024-02-05", "2024-02-12"))
  expect_equal(after(as.Date("2024-01-01") + 28 * 0:5), dates("2024-06-17", "2024-07-15"))
  expect_equal(after(as.Date("2024-01-01") + c(0:4, 7:11)), dates("2024-01-15", "2024-01-16"))
  expect_equal(after(c("2023-10", "2023-11", "2023-12")), dates("2024-01-01", "2024-02-01"))
  expect_equal(
    after(c("2023-10-31", "2023-11-30", "2023-12-31")), dates("2024-01-31", "2024-02-29")
  )
  expect_equal(after(c("2023 Q2", "2023 Q3", "2023 Q4")), dates("2024-01-01", "2024-04-01"))
  expect_equal(
    after(c("2021-07-01", "2022-07-01", "2023-07-01")), dates("2024-07-01", "2025-07-01")
  )
  hours <- as.POSIXct("2024-03-31", tz = "Europe/Berlin") + 3600 * 0:5
  expect_equal(after(hours[1:4]), hours[5:6])
})

test_that("rows are sorted and absent days become missing curves, in one message", {
  values <- numbered_matrix(9, 2)
  days <- days_from("2024-01-01", 10)
  said <- only_message(x <- as_curves(values[9:1, ], time = rev(days[-4])))
  expect_match(said, "Sorted the rows.*1 missing curve.*2024-01-04")
  expect_equal(time(x), days)
  expect_equal(bare_values(x), values[c(1:3, NA, 4:9), ])
  expect_equal(time(quietly_curves(values[1:4, ], time = c(2001, 2002, 2004, 2005))), 2001:2005)
  months <- quietly_curves(values[1:4, ], time = c("2020-01", "2020-02", "2020-04", "2020-05"))
  expect_equal(time(months)[3], as.Date("2020-03-01"))
})

test_that("weekends and holidays are no gaps in business days, but a lost week is", {
  days <- days_from("2024-01-01", 40)
  days <- days[format(days, "%u") < "6"]
  on <- function(days) as_curves(numbered_matrix(length(days), 2), time = days)
  expect_equal(time(expect_silent(on(days))), days)
  expect_match(only_message(x <- on(days[-(10:11)])), "2 absent weekdays as holidays")
  expect_false(anyNA(x))
  expect_match(only_message(x <- on(days[-(11:15)])), "5 missing curves")
  expect_equal(time(x), days)
})

test_that("uneven times are kept as they are, and said to be", {
  time <- as.Date("2020-01-01") + c(0, 16, 32, 45, 61)
  expect_match(only_message(x <- as_curves(numbered_matrix(5, 2), time = time)), "unevenly")
  expect_equal(time(x), time)
  expect_equal(next_times(x, 1), time[5] + 16)
})

test_that("duplicates and mistyped years are named", {
  days <- days_from("2024-01-01", 4)
  values <- numbered_matrix(4, 2)
  expect_refusal(as_curves(values, time = days[c(1, 2, 2, 3)]), "more than once: 2024-01-02")
  days[4] <- as.Date("2204-01-04")
  expect_refusal(as_curves(values, time = days), "jump from 2024-01-03 to 2204-01-04")
})

test_that("joined curves continue the times, show gaps and never overlap", {
  x <- as_curves(numbered_matrix(9, 2), time = days_from("2024-01-01", 9))
  expect_equal(join_curves(x[1:5, ], x[6:9, ]), x)
  expect_equal(join_curves(x[1:5, ], input_newdata(x$values[6:9, ], x)), x)
  expect_message(joined <- join_curves(x[1:5, ], x[8:9, ]), "2 missing curves")
  expect_equal(bare_values(joined), x$values[c(1:5, NA, NA, 8:9), ])
  expect_refusal(join_curves(x, x[9, ]), "must come after")
})

test_that("a few dates off the calendar do not undo it", {
  days <- days_from("2024-01-01", 180)
  weekday <- format(days, "%u")
  kept <- function(time) time(quietly_curves(numbered_matrix(length(time), 2), time = time))
  time <- sort(c(days[weekday < "6"], days[c(6, 13, 20, 174)]))
  expect_equal(list(kept(time), after(time, 1)), list(time, as.Date("2024-07-01")))
  time <- days[!weekday %in% c("5", "6")]
  expect_equal(list(kept(time), after(time)), list(time, as.Date(c("2024-06-30", "2024-07-01"))))
  time <- days[weekday != "7"]
  expect_equal(list(kept(time), after(time)), list(time, as.Date(c("2024-06-29", "2024-07-01"))))
  fridays <- days[weekday == "5"] - (1:26 == 13)
  expect_equal(kept(fridays[-20]), fridays)
})

test_that("curves picked months apart are not said to be monthly", {
  x <- as_curves(numbered_matrix(400, 2), time = days_from("2024-01-01", 400))
  for (rows in list(c(5, 50, 170, 300), c(1, 32, 153, 306), c(1, 2, 50, 90))) {
    expect_output(print(x[rows, ]), "unevenly spaced")
  }
  expect_output(print(x[c(1, 32, 61, 92), ]), "one every month")
  expect_equal(nrow(quietly_curves(x$values[1:4, ], time = time(x)[c(5, 50, 170, 300)])), 4)
})

test_that("a last date that a holiday moved does not move the dates to come", {
  fridays <- as.Date("2021-01-01") + 7 * 0:41
  x <- quietly_curves(numbered_matrix(40, 3), time = fridays[1:40] - (1:40 == 40))
  expect_equal(next_times(x, 2), fridays[41:42])
})
