test_that("arithmetic works on the values and keeps times and grid", {
  values <- numbered_matrix(4, 3)
  x <- as_curves(values, grid = c(1, 2, 5), time = days_from("2024-01-01", 4), units = "MW")
  expect_equal(bare_values(sqrt(x)), sqrt(values))
  expect_equal(bare_values(log(x, 10)), log10(values))
  expect_equal(bare_values(1 - 2 * -x / values), matrix(3, 4, 3))
  expect_equal(bare_values(x - colMeans(values)), sweep(values, 2, colMeans(values)))
  expect_equal(dimnames(x - x), dimnames(x))
  expect_equal(c((x - x)$domain$quantity, log(x)$domain$quantity), c("MW", "log of MW"))
  expect_equal(x > 200, values > 200)
  expect_equal(c(range(x), mean(x), as.numeric(x)), c(range(values), mean(values), values))
  expect_equal(bare_values(diff(x, 2)), diff(values, 2))
  expect_equal(time(diff(x)), time(x)[-1])
})

test_that("results that are not finite become gaps, with a warning", {
  x <- as_curves(rbind(c(1, 0), c(-1, NA)))
  expect_warning(logged <- log(x), "2 results are not finite")
  expect_identical(logged$values, rbind(c(0, NA), c(NA, NA)))
})

test_that("operands that do not line up are refused", {
  x <- as_curves(numbered_matrix(4, 3), grid = c(1, 2, 5), time = 2001:2004)
  expect_refusal(x[1:3, ] - x[2:4, ], "different times")
  expect_refusal(x[, 1:2] - x[, 2:3], "another grid")
  expect_refusal(x + 1:4, "one for each grid point")
  expect_refusal(cumsum(x), "cumsum")
})
