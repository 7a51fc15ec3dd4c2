# Five days around a change of the clocks, with each value's period counted from midnight.
market_table <- function(first, zone, minutes = 60) {
  ends <- as.POSIXct(format(as.Date(first) + c(0, 5)), tz = zone)
  stamp <- seq(ends[1], ends[2] - 1, by = 60 * minutes)
  date <- format(stamp, "%F")
  period <- stats::ave(seq_along(date), date, FUN = seq_along)
  data.frame(stamp, date, period, load = seq_along(date)^1.5)
}

by_clock <- function(table) {
  unname(tapply(table$load, list(table$date, format(table$stamp, "%R")), mean))
}

test_that("periods counted from midnight land where their clock times do", {
  markets <- list(
    list("2023-10-27", "Europe/Rome", 60), list("2023-03-24", "Europe/Madrid", 60),
    list("2023-10-27", "Europe/London", 30), list("2023-03-24", "Europe/Amsterdam", 15),
    list("2023-11-03", "America/Chicago", 60), list("2023-03-10", "America/Toronto", 5)
  )
  for (market in markets) {
    table <- do.call(market_table, market)
    expect_match(only_message(x <- as_curves(table[-1])), "numbered periods.*`tz`")
    expect_equal(bare_values(x), by_clock(table))
    x <- quietly_curves(table[-1], time = c("date", "period"))
    expect_equal(bare_values(x), by_clock(table))
    expect_equal(max(grid_points(x)), 24)
  }
  table <- market_table("2023-10-27", "Europe/Helsinki")
  x <- quietly_curves(stats::setNames(table[-1], c("date", "hour", "mw")), tz = "Europe/Helsinki")
  expect_equal(bare_values(x), by_clock(table))
})

test_that("a lost last hour is a gap, unless every change of the clocks explains it", {
  table <- market_table("2023-06-01", "UTC")[-48, -1]
  expect_equal(which(is.na(t(quietly_curves(table)$values))), 48)
  table <- rbind(market_table("2023-03-24", "UTC")[-72, -1], market_table("2023-10-27", "UTC")[-1])
  expect_true(is.na(quietly_curves(table)$values[3, 24]))
})

test_that("the first periods of a new day are read like those that were fitted", {
  table <- market_table("2023-06-01", "UTC", 30)[-1]
  x <- quietly_curves(table[1:192, ], time = c("date", "period"))
  today <- suppressMessages(input_newdata(table[193:197, ], x))
  expect_equal(c(today$values), c(table$load[193:197], rep(NA, 43)))
})

test_that("a 25th column, or an hour 3B, is averaged into its hour", {
  table <- market_table("2023-10-27", "Europe/Berlin")
  wide <- tapply(table$load, table[c("date", "period")], mean)
  wide <- data.frame(date = rownames(wide), matrix(wide, 5))
  expect_equal(bare_values(quietly_curves(wide)), by_clock(table))
  wide[-3, -1] <- wide[-3, 1 + c(1:3, 25, 4:24)]
  names(wide)[-1] <- paste("Hour", c(1, 2, "3A", "3B", 4:24))
  expect_equal(bare_values(quietly_curves(wide)), by_clock(table))
  ages <- data.frame(date = wide$date, numbered_matrix(5, 25))
  expect_equal(ncol(as_curves(ages)), 25)
})

test_that("the repeated hour is known by its mark, and in zones far from Europe", {
  table <- market_table("2023-10-27", "Europe/Berlin")
  clock <- replace(format(table$stamp, "%R"), 51:52, c("2A:00", "2B:00"))
  expect_equal(bare_values(quietly_curves(cbind(table[c(2, 4)], clock))), by_clock(table))
  zones <- c(
    `2018-02-15` = "America/Sao_Paulo", `2023-03-31` = "Australia/Lord_Howe",
    `2015-11-06` = "Europe/Istanbul", `2019-10-25` = "Asia/Beirut"
  )
  for (first in names(zones)) {
    table <- market_table(first, zones[[first]], 30)
    text <- data.frame(time = format(table$stamp, "%F %R"), load = table$load)
    expect_equal(bare_values(quietly_curves(text)), by_clock(table), label = zones[[first]])
  }
})

test_that("local time goes before UTC, and `tz` moves only times whose zone is known", {
  table <- market_table("2023-10-27", "Europe/Berlin")
  text <- data.frame(
    utc_time = format(table$stamp, "%F %R", tz = "UTC"), local = format(table$stamp, "%F %R"),
    load = table$load
  )
  expect_equal(bare_values(quietly_curves(text)), by_clock(table))
  expect_equal(bare_values(quietly_curves(text[-2], tz = "Europe/Berlin")), by_clock(table))
  expect_match(only_message(x <- as_curves(text[-1], tz = "Europe/Berlin")), "name no zone")
  expect_equal(bare_values(x), by_clock(table))
})

test_that("midnights are dates in whatever zone they are shown", {
  days <- days_from("2024-03-28", 6)
  withr::local_timezone("America/Los_Angeles")
  london <- .POSIXct(as.POSIXct(format(days), tz = "Europe/London"), "UTC")
  for (time in list(.POSIXct(86400 * as.double(days)), london)) {
    expect_equal(time(as_curves(numbered_matrix(6, 2), time = time)), days)
  }
})

test_that("an hour and the number of an interval within it are a period", {
  table <- market_table("2023-11-03", "America/Chicago", 15)
  interval <- (table$period - 1) %% 4 + 1
  counted <- (table$period - interval) / 4 + 1
  for (hour in list(counted, as.POSIXlt(table$stamp)$hour + 1, as.POSIXlt(table$stamp)$hour)) {
    market <- data.frame(table[c(2, 4)], DeliveryHour = hour, DeliveryInterval = interval)
    expect_equal(bare_values(quietly_curves(market)), by_clock(table))
  }
})

test_that("a 25th hour that is always empty is left out, and said to be", {
  wide <- data.frame(date = days_from("2024-01-01", 3), cbind(numbered_matrix(3, 24), NA))
  expect_match(only_message(x <- as_curves(wide)), "25th hour")
  expect_equal(bare_values(x), numbered_matrix(3, 24))
})
