wide_table <- function(n = 5) {
  values <- numbered_matrix(n, 3)
  data.frame(
    day = days_from("2024-01-01", n), h01 = values[, 1], h02 = values[, 2], h04 = values[, 3]
  )
}

test_that("a wide table gives the curves of its matrix, wherever the time stands", {
  table <- wide_table()
  expected <- as.matrix(as_curves(as.matrix(table[-1]), time = table$day))
  same <- function(...) expect_equal(as.matrix(quietly_curves(...)), expected)
  same(table)
  same(table[5:1, c(2:4, 1)])
  same(data.table::as.data.table(table))
  same(transform(table, day = factor(day), h02 = as.character(h02)))
  same(transform(table, day = as.POSIXct(format(day), tz = "Pacific/Auckland")))
  same(transform(table, day = as.integer(format(day, "%Y%m%d"))))
  same(transform(table, day = as.numeric(day) + 25569))
  same(data.frame(table[-1], row.names = format(table$day)))
  same(data.frame(year = 2024, month = "Jan", day = 1:5, table[-1]))
  same(data.frame(X = 1:5, table))
  same(table[-1], time = table$day)
  same(cbind(table, h09 = 0), value = c("h01", "h02", "h04"))
  same(list2DF(list(day = table$day))[, 1, drop = FALSE] |> within(values <- as.matrix(table[-1])))
})

test_that("columns beside the grid are left out, and said to be", {
  table <- cbind(wide_table(), station = letters[1:5], total = 1)
  expect_match(
    only_message(x <- as_curves(table)), "2 columns off the grid: \"station\", \"total\""
  )
  expect_equal(colnames(x), c("h01", "h02", "h04"))
  expect_equal(ncol(quietly_curves(data.frame(site = "A", north = 1:3, south = c(2, 9, 4)))), 2)
})

test_that("a table without dates takes its times from years or row numbers", {
  values <- wide_table()[-1]
  expect_equal(time(as_curves(values)), 1:5)
  expect_equal(time(as_curves(cbind(Year = 2001:2005, values))), 2001:2005)
  expect_equal(time(quietly_curves(cbind(season = 2001:2005, values))), 2001:2005)
  expect_equal(bare_values(as_curves(as.data.frame(matrix(1:12, 4)))), matrix(1:12, 4))
})

test_that("a table with the times in its header is turned, and said to be", {
  table <- data.frame(Age = c("0", "1", "2+"), t(numbered_matrix(4, 3)))
  names(table)[-1] <- 2001:2004
  expect_match(only_message(x <- as_curves(table)), "each column was taken as a curve")
  expect_equal(bare_values(x), numbered_matrix(4, 3))
  expect_equal(time(x), 2001:2004)
})

test_that("a long table with a grid gives the same curves in any order of rows", {
  long <- data.frame(year = rep(2001:2004, 3), age = rep(c("0", "5", "10+"), each = 4))
  long$rate <- c(numbered_matrix(4, 3))
  x <- expect_silent(as_curves(long, "rate", "year", "age"))
  expect_equal(bare_values(x), numbered_matrix(4, 3))
  expect_equal(grid_points(x), c(0, 5, 10))
  expect_equal(as.matrix(quietly_curves(long[12:1, ])), as.matrix(x))
  expect_match(only_message(as_curves(long[-6, ], grid = "age")), "1 value missing")
  twice <- long[c(1:12, 6), ]
  expect_equal(quietly_curves(twice, grid = "age")$values, x$values)
  expect_refusal(as_curves(transform(twice, rate = 1:13), grid = "age"), "once: 2002 at 5")
  expect_refusal(as_curves(long, grid = "age", period = "year"), "`period` cannot")
  expect_refusal(as_curves(cbind(long, a = 1, b = 1), grid = c("age", "a", "b")), "one column")
  long$age[2] <- NA
  expect_refusal(as_curves(long, grid = "age"), "no grid point in row 2")
  mixed <- data.frame(year = 2001, age = c(1:9, "Total"), rate = 1)
  expect_refusal(as_curves(mixed, grid = "age"), "one kind.*Total")
})

test_that("a grid point that hardly occurs is warned of", {
  long <- data.frame(day = c(rep(1:40, each = 2), 7), hour = c(rep(1:2, 40), 25), load = 1)
  expect_warning(quietly_curves(long, grid = "hour"), "hardly any curve: 25")
})

test_that("what cannot be settled is an error that lists the choices", {
  table <- cbind(hourly_table("2024-01-01", 48), price = 1)
  expect_refusal(as_curves(table), "could be the value: \"load\", \"price\"")
  expect_refusal(as_curves(table, value = "lod"), "none called \"lod\".*\"stamp\", \"load\"")
  expect_refusal(as_curves(table, time = "when"), "`time` must name a column")
  expect_refusal(as_curves(table["stamp"]), "no column of numeric values")
  expect_refusal(as_curves(table[0, ]), "empty")
  expect_refusal(as_curves(data.frame(a = 1:3, b = letters[1:3])), "\"b\" must be numeric")
  expect_refusal(as_curves(stats::setNames(wide_table(), c("day", "a", "b", "a"))), "called \"a\"")
  expect_refusal(as_curves(transform(wide_table()[c(1, 1:5), ], h02 = 1:6)), "once: 2024-01-01")
})

test_that("a name that looks like a template is shown as it is", {
  for (name in c("{stop()}", "%s")) {
    table <- stats::setNames(cbind(hourly_table("2024-01-01", 48), 1), c("stamp", name, "b"))
    shown <- function(expr) expect_error(expr, name, fixed = TRUE, class = "ftsdenoise_error")
    shown(as_curves(table))
    shown(as_curves(table, value = "none"))
    shown(as_curves(table[-2], value = name))
    shown(as_curves(replace(table, name, "x"), value = name))
    x <- as_curves(table, value = name)
    expect_output(print(x), name, fixed = TRUE)
    expect_equal(value_label(x), name)
    wide <- cbind(wide_table(), stats::setNames(data.frame("a"), name))
    expect_match(only_message(as_curves(wide)), name, fixed = TRUE)
  }
})

test_that("the column that tells several series apart is named", {
  hours <- hourly_table("2024-01-01", 48)
  zones <- rbind(cbind(hours, zone = "north"), cbind(hours, zone = "{stop()}"))
  expect_refusal(as_curves(zones), "told apart by \"zone\": \"north\", \"\\{stop\\(\\)\\}\"")
  rates <- cbind(expand.grid(age = 0:3, sex = c("f", "m"), year = 2001:2003), rate = 1:24)
  expect_refusal(as_curves(rates, "rate", grid = "age"), "by \"sex\"")
})

test_that("a grid that the user gives replaces that of the header", {
  expect_equal(grid_points(as_curves(wide_table(), grid = c(5, 6, 9))), c(5, 6, 9))
})
