midnight <- as.POSIXct("2021-05-03", tz = "UTC")

stamped <- function(seconds, value = seq_along(seconds)) {
  data.frame(time = midnight + seconds, value = value)
}

test_that("the known matrix is recovered through jitter, drift, gaps, copies and stray rows", {
  set.seed(as.integer(Sys.getenv("FTSDENOISE_SEED", 15)))
  for (case in seq_len(as.integer(Sys.getenv("FTSDENOISE_MUTATIONS", 40)))) {
    step <- sample(c(300, 600, 900, 1800, 3600, 7200), 1)
    known <- numbered_matrix(sample(5:12, 1), 86400 / step)
    n <- length(known)
    jitter <- sample(c(0, 0.004, 0.05, 0.15), 1) * stats::runif(n, -1, 1)
    drift <- sample(c(0, 0.1, 0.25), 1) * seq(0, 1, length.out = n)
    seconds <- round(step * (seq_len(n) - 1 + sample(c(0, 0.2, 0.4), 1) + jitter + drift))
    # The first day is whole, since a point that never occurs is no part of the grid.
    lost <- sample((ncol(known) + 1):(n - 1), sample(c(0, 0.02, 0.2), 1) * n)
    table <- stamped(seconds, c(t(known)))
    kept <- setdiff(seq_len(n), lost)
    # A stray reading is farther from its point than the true one.
    strays <- sample(c(0, 0.1), 1) * n * all(jitter + drift < 0.06)
    beside <- sample(kept[(kept + 1) %in% kept], strays)
    extra <- stamped(seconds[beside] + round(step * stats::runif(strays, 0.3, 0.7)), -beside)
    table <- rbind(table[c(kept, sample(kept, sample(0:3, 1))), ], extra)
    lines <- paste0(format(table$time, "%F %T"), ",", table$value)[order(table$time)]
    lines <- append(lines, c(",180", "Sensor changed,"), sample(length(lines), 1))
    x <- read_text(c("Export", "time,value", lines, "End of report"))
    expect_equal(c(t(x$values)), replace(c(t(known)), lost, NA), label = paste("case", case))
  }
})

test_that("readings off the clock keep their phase, and what was done is said", {
  table <- stamped(300 * 0:575 + 125 + rep_len(c(0, 1, -1, 0, 0), 576))
  expect_equal(grid_points(expect_silent(as_curves(table))), (125 + 300 * 0:287) / 3600)
  table <- stamped(c(3600 * 0:71 + replace(numeric(72), 30, 420), 10000, 3600 * 71 + 2800))
  expect_match(only_message(x <- as_curves(table)), "2 rows between.*\\(73, 74\\).*7 minutes")
  expect_equal(bare_values(x), matrix(1:72, 3, byrow = TRUE))
})

test_that("a reading halfway between two points keeps in step with its neighbours", {
  seconds <- 300 * 0:863 + c(numeric(600), 150 + rep(c(-2, 2, 1), 88))
  expect_equal(c(t(quietly_curves(stamped(seconds))$values)), 1:864)
})

test_that("the step is found through much jitter with many gaps", {
  set.seed(4)
  kept <- c(1:24, sort(sample(25:2399, 1500)), 2400)
  x <- quietly_curves(stamped(round(3600 * (kept - 1 + stats::runif(1525, -0.2, 0.2))), kept))
  expect_equal(c(t(x$values)), replace(rep(NA, 2400), kept, kept))
})

test_that("a row without a value takes no point from a reading", {
  table <- stamped(c(3600 * 0:47 + 1200, 86340, 172740, 1200), c(1:48, NA, NA, NA))
  expect_equal(bare_values(quietly_curves(table)), matrix(1:48, 2, byrow = TRUE))
})

test_that("fixed hours that follow no step are the grid, even beside a stray reading", {
  seconds <- c(outer(3600 * c(7, 14, 21), 86400 * 0:9, "+"))
  for (table in list(stamped(seconds), stamped(c(seconds, 90000)), stamped(seconds[1:5]))) {
    expect_equal(grid_points(quietly_curves(table)), c(7, 14, 21))
  }
  late <- 86400 * c(2, 4, 7) + 3600 * 22.5
  x <- quietly_curves(stamped(c(seconds, 90000, late)))
  expect_equal(grid_points(x), c(7, 14, 21, 22.5))
  seconds <- c(outer(3600 * c(9.5, 10:16), 86400 * 0:4, "+"))
  expect_equal(grid_points(as_curves(stamped(seconds))), c(9.5, 10:16))
})

test_that("a regular series keeps its points and its readings across clock changes", {
  for (hours in c(2, 3, 4, 6, 12)) {
    table <- stamped(3600 * hours * seq(0, 8760 / hours - 1))
    x <- quietly_curves(table, tz = "Europe/Berlin")
    expect_equal(ncol(x), 24 / hours)
    expect_equal(c(stats::na.omit(c(t(x$values)))), table$value)
  }
})

test_that("a series keeps its points across leap years", {
  yearly <- function(days) quietly_curves(data.frame(days, x = seq_along(days)), period = "year")
  firsts <- as.Date(paste0(rep(2003:2008, each = 23), "-01-01"))
  expect_equal(bare_values(yearly(firsts + 16 * 0:22)), matrix(1:138, 6, byrow = TRUE))
  dekads <- as.Date(paste0(rep(2003:2005, each = 36), "-", rep(1:12, each = 3), "-", 0:2, 1))
  expect_equal(bare_values(yearly(dekads)), matrix(1:108, 3, byrow = TRUE))
  expect_equal(ncol(yearly(firsts[1] + 10 * 0:400)), 36)
  mornings <- midnight + 86400 * 0:729 + 3600 * (8 + 0:729 %% 7)
  expect_equal(grid_points(yearly(mornings)), 1:365)
})

test_that("new readings go to the points of the fitted ones", {
  table <- stamped(3600 * 0:74 + 1200 + c(0, 3, -2, 0, 0))
  x <- quietly_curves(table[1:72, ])
  for (rows in list(73:75, 73)) {
    today <- suppressMessages(input_newdata(table[rows, ], x))
    expect_equal(c(today$values), c(rows, rep(NA, 24 - length(rows))))
  }
})

test_that("a step aggregates as tapply() does", {
  table <- stamped(600 * 0:431, sin(1:432))
  hour <- list(0:431 %/% 144, 0:431 %/% 6 %% 24)
  for (how in list("mean", "median", "sum", "min", "max", sum, stats::sd)) {
    x <- as_curves(table, step = "1 hour", aggregate = how)
    expect_equal(bare_values(x), unname(tapply(table$value, hour, how)))
  }
  hourly <- function(...) bare_values(quietly_curves(...))
  means <- unname(tapply(table$value, hour, mean))
  for (step in list("hour", "60 min", "1h", 3600, as.difftime(1, units = "hours"))) {
    expect_equal(hourly(table, step = step), means)
  }
  jittered <- transform(table, time = time + c(-2, 1, 0, 2, -1)[1:432 %% 5 + 1])
  expect_equal(hourly(jittered, step = "hour"), means)
  expect_equal(hourly(transform(table, time = time + 600), step = "hour"), means)
  expect_equal(hourly(as_curves(table), step = "hour"), means)
  expect_equal(hourly(table[c(1:432, 7), ], step = "hour", aggregate = "sum"), 6 * means)
  expect_equal(hourly(table, step = "hour", aggregate = "last")[1, ], table$value[6 * 1:24])
  expect_match(only_message(as_curves(table[-9, ], step = "hour", aggregate = sum)), "1 sum")
})

test_that("a step of days, weeks or months makes weekly or yearly curves", {
  table <- stamped(3600 * 0:335)
  x <- as_curves(table, step = "day", period = "week", aggregate = "max")
  expect_equal(bare_values(x), matrix(24 * 1:14, 2, byrow = TRUE))
  daily <- data.frame(day = days_from("2018-01-01", 730), value = 1:730)
  expected <- tapply(daily$value, list(format(daily$day, "%Y"), format(daily$day, "%m")), sum)
  expect_equal(bare_values(as_curves(daily, step = "month", aggregate = "sum")), unname(expected))
  expect_equal(quietly_curves(daily, step = "week")$values[1, ], 7 * 1:52 - 3)
  expect_equal(as_curves(daily, step = 5, period = "year")$values[1, ], 5 * 1:73 - 2)
})

test_that("events are counted or summed, and a step without any holds zero", {
  set.seed(2)
  seconds <- sort(round(stats::runif(150, 0, 3 * 86400 - 1)))[c(1, 1:150)]
  cell <- list(seconds %/% 86400, factor(seconds %/% 3600 %% 24, 0:23))
  events <- stamped(seconds, 2)
  expect_refusal(as_curves(events), "no common grid.*step = \"1 hour\"")
  counts <- unname(tapply(seconds, cell, length, default = 0))
  expect_equal(bare_values(quietly_curves(events, step = "hour", aggregate = "sum")), 2 * counts)
  expect_equal(bare_values(quietly_curves(events[1], step = "hour", aggregate = length)), counts)
  x <- read_text(c("time", format(events$time, "%F %T")), step = "hour", aggregate = "count")
  expect_equal(bare_values(x), counts)
  expect_equal(is.na(bare_values(quietly_curves(events, step = "hour"))), counts == 0)
})

test_that("a whole day without events counts zero, and the rest of the year is not counted", {
  events <- stamped(86400 * c(0, 0, 1, 4, 5, 5, 6) + 1000 * c(1, 50, 7, 80, 3, 4, 44))
  x <- quietly_curves(events, step = "12 hours", aggregate = "count")
  expect_equal(bare_values(x), cbind(c(1, 1, 0, 0, 0, 2, 0), c(1, 0, 0, 0, 1, 0, 1)))
  events <- data.frame(day = as.Date(c("2019-01-07", "2019-01-19", "2019-11-02", "2020-03-04")))
  x <- quietly_curves(events, step = "quarter", aggregate = "count")
  expect_equal(bare_values(x), rbind(c(2, 0, 0, 1), c(1, NA, NA, NA)))
})

test_that("curves with their own points are warned of, and a step gives them a grid", {
  set.seed(3)
  casts <- data.frame(year = rep(2001:2010, each = 40), depth = stats::runif(400, 0, 50), t = 1:400)
  expect_warning(quietly_curves(casts, grid = "depth"), "mostly empty.*`step`")
  x <- quietly_curves(casts, grid = "depth", step = 10)
  expect_equal(bare_values(x), unname(tapply(casts$t, list(casts$year, casts$depth %/% 10), mean)))
  expect_equal(grid_points(x), 10 * 0:4)
})

test_that("rows that conflict are combined only on request", {
  table <- stamped(3600 * c(0:47, 5), c(1:48, 10))
  expect_refusal(as_curves(table), "2021-05-03 05:00.*`aggregate`")
  expect_equal(quietly_curves(table, aggregate = "mean")$values[1, 6], 8)
  wide <- data.frame(day = days_from("2021-01-01", 3)[c(1, 1:3)], a = 1:4, b = 5:8)
  expect_equal(bare_values(quietly_curves(wide, aggregate = "max")), cbind(2:4, 6:8))
})

test_that("a step or aggregate that makes no sense is refused", {
  table <- stamped(600 * 0:287)
  expect_refusal(as_curves(table, step = "fortnight"), "`step` must be.*15 min")
  expect_refusal(as_curves(table, step = -1), "`step` must be")
  expect_refusal(as_curves(table, step = "7 hours"), "divide a day")
  expect_refusal(as_curves(table, aggregate = "mode"), "`aggregate` must be.*\"median\"")
  expect_refusal(as_curves(table, step = "hour", aggregate = range), "one number")
  expect_refusal(as_curves(numbered_matrix(3, 4), step = "hour"), "units of the grid")
})
