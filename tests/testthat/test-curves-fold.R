test_that("hourly values become a curve a day, with partial days padded", {
  table <- hourly_table("2024-01-01 22:00", 29)
  said <- only_message(x <- as_curves(table[29:1, ]))
  expect_match(said, "Sorted.*first and last curves with 43 NAs")
  expect_equal(c(t(x$values)), c(rep(NA, 22), table$load, rep(NA, 21)))
  expect_equal(time(x), days_from("2024-01-01", 3))
  expect_equal(grid_points(x), 0:23)
})

test_that("days of 23 and 25 hours follow the data's clock, whatever the machine's", {
  spring <- hourly_table("2024-03-30", 71, "Europe/Berlin")
  autumn <- hourly_table("2024-11-02", 73, "America/New_York")
  for (zone in c("UTC", "Asia/Tokyo", "America/Los_Angeles")) {
    withr::local_timezone(zone)
    expect_equal(quietly_curves(spring)$values[2, 1:4], c(25.5, 26.5, NA, 27.5))
    expect_match(only_message(x <- as_curves(autumn)), "Averaged the hour.*2024-11-03")
    expect_equal(x$values[2, 1:3], c(25.5, 27, 28.5))
    for (spelling in c("%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%S%z")) {
      written <- transform(autumn, stamp = format(stamp, spelling))
      expect_equal(as.matrix(quietly_curves(written)), as.matrix(x))
    }
  }
  in_utc <- transform(autumn, stamp = format(stamp, "%Y-%m-%dT%H:%MZ", tz = "UTC"))
  expect_equal(as.matrix(quietly_curves(in_utc, tz = "America/New_York")), as.matrix(x))
  apart <- data.frame(
    date = format(autumn$stamp, "%F"), hour = as.POSIXlt(autumn$stamp)$hour, autumn[2]
  )
  expect_equal(quietly_curves(apart, grid = "hour")$values, x$values)
  expect_equal(quietly_curves(apart)$values, x$values)
})

test_that("a repeated hour on any other night is an error that names it", {
  repeating <- function(first, ...) {
    as_curves(transform(hourly_table(first, 72)[c(1:72, ...), ], load = seq_along(load)))
  }
  expect_refusal(repeating("2024-10-19", 27), "more than once: 2024-10-20 02:00")
  expect_refusal(repeating("2024-10-26", 37), "2024-10-27 12:00")
  expect_refusal(repeating("2024-10-26", 26, 27), "2 times occur")
  expect_refusal(repeating("2024-10-26", 27, 27), "2024-10-27 02:00")
})

test_that("hour-ending stamps close their day, however they are written", {
  table <- hourly_table("2024-01-01 01:00", 48)
  date <- rep(c("2024-01-01", "2024-01-02"), each = 24)
  same <- function(...) {
    x <- quietly_curves(...)
    expect_equal(bare_values(x), matrix(table$load, 2, byrow = TRUE))
    expect_equal(grid_points(x), 1:24)
  }
  same(table)
  same(data.frame(stamp = sprintf("%s %02d:00", date, 1:24), table[2]))
  same(data.frame(date, hour = 1:24, table[2]))
  same(data.frame(date, time = 100 * 1:24, table[2]))
  same(data.frame(date, time = sprintf("%02d:00", 1:24 %% 24), table[2]))
  expect_equal(nrow(quietly_curves(table, hour_ending = FALSE)), 3)
  expect_equal(nrow(quietly_curves(table[-1, ], hour_ending = TRUE)), 2)
  expect_equal(nrow(quietly_curves(stats::setNames(table[-1, ], c("HourEnding", "load")))), 2)
})

test_that("the time of day may stand in columns of its own, of any class", {
  date <- rep(days_from("2024-01-01", 2), each = 48)
  seconds <- 1800 * 0:47
  same <- function(...) {
    x <- quietly_curves(data.frame(..., load = 1:96))
    expect_equal(bare_values(x), matrix(1:96, 2, byrow = TRUE))
    expect_equal(grid_points(x), seconds / 3600)
  }
  same(date, clock = as.difftime(rep(seconds / 60, 2), units = "mins"))
  same(date, clock = data.table::as.ITime(rep(seconds, 2)))
  same(date, clock = as.POSIXct("1899-12-31", tz = "UTC") + seconds)
  same(date, hour = seconds %/% 3600, minute = c(0, 30))
  same(date, to = clock_labels((seconds + 1800) %% 86400), from = clock_labels(seconds))
  same(date, time = paste(clock_labels(seconds), "-", clock_labels(seconds + 1800)))
  same(year = 2024, month = 1, day = rep(1:2, each = 48), hour = seconds / 3600)
  same(timestamp = 86400 * as.numeric(date) + seconds)
  same(stamp = .POSIXct(86400 * as.numeric(date) + seconds + c(0, 4, -7), "UTC"))
  table <- data.frame(date, clock = "noon", load = 1)
  expect_refusal(as_curves(table, time = c("date", "clock")), "times of day.*noon")
})

test_that("opening hours are the grid, and stamps without a pattern are refused", {
  table <- hourly_table("2024-01-01", 24 * 12)
  open <- format(table$stamp, "%H") %in% c("09", 10:16) & format(table$stamp, "%u") < "6"
  x <- expect_silent(as_curves(table[open, ]))
  expect_equal(dim(x), c(10, 8))
  set.seed(4)
  table$stamp <- table$stamp + round(stats::runif(288, 0, 3000))
  expect_refusal(as_curves(table), "no common grid")
})

test_that("weeks start on Monday", {
  x <- quietly_curves(data.frame(day = days_from("2024-01-03", 12), load = 1:12), period = "week")
  expect_equal(bare_values(x), rbind(c(NA, NA, 1:5), 6:12))
  expect_equal(time(x), as.Date(c("2024-01-01", "2024-01-08")))
  hourly <- as_curves(hourly_table("2024-01-01", 336), period = "week")
  expect_equal(colnames(hourly)[c(1, 168)], c("Mon 00:00", "Sun 23:00"))
})

test_that("years have 365 days, 52 weeks or 12 months", {
  daily <- data.frame(day = days_from("2023-01-01", 731), load = 1:731)
  expect_match(only_message(x <- as_curves(daily, period = "year")), "29 February")
  expect_equal(x$values[, 58:60], rbind(58:60, c(423, 424.5, 426)))
  expect_equal(time(x), 2023:2024)
  expect_equal(dim(quietly_curves(daily[seq(1, 731, 7), ], period = "year")), c(2, 52))
  monthly <- data.frame(year = rep(1920:1939, each = 12), month = 1:12, t = c(datasets::nottem))
  expect_equal(as.matrix(as_curves(monthly)), as.matrix(as_curves(datasets::nottem)))
  expect_refusal(as_curves(daily), "Set `period`")
  expect_refusal(as_curves(daily, period = "day"), "whole days")
  expect_refusal(as_curves(daily, period = "moon"), "`period` must be")
})

test_that("a numeric period counts values, and absent ones too", {
  table <- data.frame(time = c(1:4, 6), load = 1:5)
  expect_equal(bare_values(quietly_curves(table, period = 3)), rbind(1:3, c(4, NA, 5)))
  expect_refusal(as_curves(table), "without dates")
})

test_that("weeks, months and days of a year are read however they are numbered", {
  mondays <- as.Date("2018-12-31") + 7 * 0:156
  year <- format(mondays, "%G")
  week <- format(mondays, "%V")
  expected <- unname(tapply(1:157, list(year, pmin(as.numeric(week), 52)), mean))
  spellings <- list(
    list(day = mondays), list(year = year, week = week), list(t = paste0(year, "-W", week)),
    list(year_week = paste0(year, "-", week)), list(time = as.numeric(paste0(year, week)))
  )
  for (time in spellings) {
    expect_equal(bare_values(quietly_curves(data.frame(time, deaths = 1:157))), expected)
  }
  year <- rep(2001:2003, each = 12)
  for (time in list(year + 1:12 / 100, round(year + 0:11 / 12, 3), year + (1:12 - 0.5) / 12)) {
    expect_equal(bare_values(as_curves(data.frame(time, y = 1:36))), matrix(1:36, 3, byrow = TRUE))
  }
  quarters <- as_curves(data.frame(year = rep(2001:2003, each = 4), quarter = 1:4, y = 1:12))
  expect_equal(quarters[, "Q2"]$values, cbind(c(2, 6, 10)))
  hours <- data.frame(year = 2024, doy = rep(60:61, each = 24), hour = 0:23, y = 1:48)
  expect_equal(time(as_curves(hours)), days_from("2024-02-29", 2))
})

test_that("a ts of days or weeks with years of 365.25 days is folded by the calendar", {
  daily <- data.frame(day = days_from("2023-01-01", 731), value = 1:731)
  x <- quietly_curves(stats::ts(1:731, start = 2023, frequency = 365.25))
  expect_equal(as.matrix(x), as.matrix(quietly_curves(daily, period = "year")))
  weekly <- quietly_curves(stats::ts(1:104, start = 2021, frequency = 52.18))
  expect_equal(bare_values(weekly)[1, 1:51], 1:51)
})
