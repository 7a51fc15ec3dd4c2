test_that("long and wide tables hold every value at its time and point, and read back", {
  x <- as_curves(numbered_matrix(3, 3), grid = c(0.5, 2, 3), time = days_from("2024-01-01", 3))
  long <- as.data.frame(x)
  expect_equal(as.list(long[4, ]), list(time = as.Date("2024-01-02"), grid = 0.5, value = 201.25))
  expect_equal(data.frame(x), long)
  wide <- as.data.frame(x, format = "wide")
  expect_named(wide, c("time", "0.5", "2", "3"))
  for (data in list(long, wide, as.matrix(x))) {
    expect_equal(as.matrix(as_curves(data)), as.matrix(x))
  }
  expect_equal(as.array(x), as.matrix(x))
  expect_refusal(as.data.frame(x, fromat = "wide"), "Did you mean `format`")
})

test_that("several variables survive a long table", {
  x <- as_curves(list(a = numbered_matrix(4, 3), b = -numbered_matrix(4, 3)^2))
  expect_equal(as.array(as_curves(as.data.frame(x))), as.array(x))
})

test_that("a ts knows months, and can be unfolded", {
  x <- as_curves(numbered_matrix(3, 2), time = c("2020-11", "2020-12", "2021-01"))
  expect_equal(stats::start(as.ts(x)), c(2020, 11))
  daily <- as_curves(numbered_matrix(3, 2), time = days_from("2024-01-01", 3))
  expect_equal(as.ts(daily, unfold = TRUE), ts(c(t(x$values)), frequency = 2))
})
