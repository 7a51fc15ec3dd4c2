quarter <- function() {
  as_curves(numbered_matrix(91, 4), grid = c(0, 1, 3, 7), time = days_from("2024-01-01", 91))
}

test_that("curves are indexed like their matrix, and keep their times and grid", {
  x <- quarter()
  expect_equal(as.matrix(x[2:3, -1]), as.matrix(x)[2:3, -1])
  expect_equal(x[, c("0", "7")]$domain$weights, c(0.5, 0.5))
  expect_equal(x["2024-01-05", ], x[5])
  expect_equal(x[as.Date("2024-01-05"), ], x[5, ])
  expect_equal(x[2, 3, drop = TRUE], 203.25)
  expect_equal(time(head(x, 2)), time(x)[1:2])
  expect_equal(time(tail(x, 2)), time(x)[90:91])
  expect_equal(x[x < 102], 101.25)
})

test_that("values can be replaced, but not by infinite ones", {
  x <- quarter()
  x[x > 9100] <- NA
  x[1, ] <- 0
  x[, 2] <- 1
  expect_equal(bare_values(x)[c(1, 91), ], rbind(c(0, 1, 0, 0), c(NA, 1, NA, NA)))
  expect_refusal(x[1, 1] <- Inf, "infinite")
})

test_that("skipped curves are gaps to later steps, unless the rest is regular", {
  x <- quarter()
  expect_equal(nrow(x[-5, ]), 90)
  expect_message(filled <- input_curves(x[-5, ]), "2024-01-05")
  expect_equal(time(filled), time(x))
  mondays <- expect_silent(input_curves(x[seq(1, 91, 7), ]))
  expect_equal(next_times(mondays, 1), as.Date("2024-04-01"))
})

test_that("impossible selections are refused", {
  x <- quarter()
  expect_refusal(x[92, ], "curve that does not exist")
  expect_refusal(x[, "h9"], "grid point that does not exist")
  expect_refusal(x[c(-1, 2), ], "does not exist")
  expect_refusal(x[0, ], "empty")
  expect_refusal(x[3:1, ], "time order")
})

test_that("a window includes both ends, and all of a month or year", {
  x <- quarter()
  expect_equal(window(x, "2024-01-03", as.Date("2024-01-05")), x[3:5, ])
  expect_equal(window(x, "2024-02", "2024-02"), x[32:60, ])
  expect_equal(window(x, 2024, 2024), x)
  expect_equal(time(window(as_curves(datasets::nottem), end = 1921)), 1920:1921)
  hours <- as.POSIXct("2024-01-01", tz = "Asia/Tokyo") + 3600 * 0:49
  hourly <- as_curves(numbered_matrix(50, 2), time = hours)
  expect_equal(time(window(hourly, "2024-01-02", "2024-01-02")), hours[25:48])
  expect_equal(time(window(hourly, hours[2], "2024-01-01 03:00")), hours[2:4])
  expect_refusal(window(x, "2025-01-01"), "run from 2024-01-01 to 2024-03-31")
  expect_refusal(window(x, "soon"), "`start` must be one time")
})
