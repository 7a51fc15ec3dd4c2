test_that("a matrix keeps its values, and a matrix of doubles is not copied", {
  values <- numbered_matrix(5, 3)
  x <- expect_silent(as_curves(values))
  expect_identical(as.matrix(x), values)
  expect_identical(rlang::obj_address(x$values), rlang::obj_address(values))
  expect_identical(time(x), 1:5)
  expect_identical(as_curves(matrix(1:6, 2))$values, matrix(as.double(1:6), 2))
  expect_identical(as_curves(x), x)
})

test_that("each point weighs the width of its cell, in any order of the columns", {
  values <- numbered_matrix(3, 4)
  widths <- c(1, 1.5, 3, 4)
  expect_equal(as_curves(values, c(0, 1, 3, 7))$domain$weights, widths / sum(widths))
  expect_equal(as_curves(values, c(3, 0, 7, 1))$domain$weights, widths[c(3, 1, 4, 2)] / sum(widths))
  expect_identical(as_curves(values, seq(0, 1, length.out = 4))$domain$weights, rep(0.25, 4))
  expect_equal(as_curves(values, weights = 1:4)$domain$weights, 1:4 / 10)
})

test_that("row names are times only if they are dates, years or evenly spaced", {
  named <- function(names) time(quietly_curves(matrix(1:6, 3, dimnames = list(names, NULL))))
  expect_equal(named(c("2020-01-02", "2020-01-03", "2020-01-04")), days_from("2020-01-02", 3))
  expect_equal(named(c("2003", "2002", "2001")), 2001:2003)
  expect_equal(named(c("11", "12", "13")), 11:13)
  expect_equal(named(c("7", "2", "40")), 1:3)
  expect_equal(named(c("a", "b", "c")), 1:3)
})

test_that("a matrix is never turned around in silence", {
  values <- numbered_matrix(4, 3)
  expect_refusal(as_curves(values, grid = 1:4), "3 numbers, one for each column.*t\\(\\)")
  expect_refusal(as_curves(values, time = 1:3), "each of the 4 rows, not 3")
  colnames(values) <- format(days_from("2020-01-01", 3))
  expect_refusal(as_curves(values), "named by dates")
  colnames(values) <- 2001:2003
  expect_warning(x <- as_curves(values), "named like years")
  expect_equal(dim(x), c(4, 3))
  expect_silent(as_curves(values, grid = 2001:2003))
})

test_that("gaps are accepted, and infinite or non-numeric values are not", {
  values <- numbered_matrix(4, 3)
  values[2, 2] <- NA
  expect_equal(sum(is.na(as_curves(values, na = 101.25))), 2)
  values[4, 1] <- values[3, 3] <- -Inf
  expect_refusal(
    as_curves(values, time = days_from("2020-03-12", 4)),
    "2 infinite values.*curve 2020-03-14, at grid point 3"
  )
  expect_silent(as_curves(matrix(1e308, 3, 3)))
  expect_refusal(as_curves(matrix("1", 2, 2)), "numeric, not character")
  expect_refusal(as_curves(matrix(1i, 2, 2)), "numeric, not complex")
  expect_refusal(as_curves(matrix(0, 0, 2)), "empty")
  expect_refusal(as_curves("load.csv"), "read_curves")
  expect_refusal(as_curves(NULL), "cannot be made into curves")
})

test_that("bad arguments are named", {
  values <- numbered_matrix(4, 3)
  expect_refusal(as_curves(values, grid = c(1, 2, NA)), "`grid` must be finite")
  expect_refusal(as_curves(values, grid = c(1, 2, 2)), "2 more than once")
  expect_refusal(as_curves(values, weights = c(1, 0, 1)), "must be positive")
  expect_refusal(as_curves(values, time = c(TRUE, FALSE, TRUE, NA)), "dates, date-times or numbers")
  expect_refusal(as_curves(values, time = c(1, NA, 3, 4)), "in row 2")
  expect_refusal(as_curves(values, period = "day"), "`period` cannot be used")
  expect_refusal(as_curves(values, units = 1), "one string")
  expect_refusal(as_curves(values, tz = "Mars"), "OlsonNames")
  expect_refusal(as_curves(values, date_order = "dym"), "date_order")
  expect_refusal(as_curves(values, hour_ending = "yes"), "TRUE or FALSE")
  expect_refusal(as_curves(values, wieghts = 1:3), "Did you mean `weights`")
})
