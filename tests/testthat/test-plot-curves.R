daily_curves <- function(n, ...) {
  values <- `colnames<-`(sin(numbered_matrix(n, 24)), sprintf("h%02d", 1:24))
  as_curves(values, time = days_from("2020-01-01", n), ...)
}

test_that("every type of plot shows dates and units as they are", {
  x <- daily_curves(1600, units = "{stop()} %s")
  x[5, ] <- x[6, -3] <- NA
  for (type in c("lines", "heatmap", "series")) {
    expect_true(all(c("{stop()} %s", "2022") %in% drawn_text(plot(x, type))), label = type)
  }
  expect_true("Median" %in% drawn_text(plot(x[1:400, ])))
  expect_true("2020-01-02" %in% drawn_text(plot(x[1:3, ], "series")))
  expect_true(all(c("Jan", "Year") %in% drawn_text(plot(as_curves(datasets::nottem)))))
  expect_match(drawn_text(plot(deseasonalize(x)[1:9, ])), "anomaly", all = FALSE)
  expect_refusal(plot(x, "pie"), "`type` must be")
})

test_that("variables and surfaces get a panel each", {
  both <- as_curves(list(warm = daily_curves(9), damp = daily_curves(9)))
  expect_true(all(c("warm", "damp") %in% drawn_text(plot(both))))
  surfaces <- as_curves(array(c(NA, NA, 1:22), c(2, 3, 4)), time = c(1990, 2000))
  expect_true(all(c("1990", "2000", "Ice") %in% drawn_text(plot(surfaces, main = "Ice"))))
})

test_that("plots leave par() as it was, even for one, constant or empty curves", {
  withr::local_pdf(NULL)
  graphics::par(mfrow = c(1, 2), cex = 0.7, mar = c(3, 3, 3, 3))
  settings <- c("mfrow", "cex", "mex", "mar", "oma", "mgp", "xpd", "las")
  before <- graphics::par(settings)
  x <- daily_curves(5)
  cases <- list(x, x[1, ], x[, 1], 0 * x, x * NA, as_curves(list(x, x)), as_curves(array(1, 2:4)))
  for (curves in cases) {
    for (type in c("lines", "heatmap", "series")) expect_silent(plot(curves, type))
    expect_equal(graphics::par(settings), before)
  }
})

test_that("curves end to end each fill one unit, in the order of the grid", {
  x <- as_curves(rbind(1:2, 3:4), grid = c(9, 1))
  expect_equal(
    stretch_points(x), list(x = c(1.25, 1.75, NA, 2.25, 2.75, NA), y = c(2, 1, NA, 4, 3, NA))
  )
})

test_that("a heat map of very many curves averages neighbours", {
  blocks <- block_means(cbind(c(NA, 2:3000)), 1:3000)
  expect_equal(blocks$values[1:2], c(2, 3.5))
  expect_equal(blocks$at[1:2], c(1.5, 3.5))
})

test_that("a heat map shows every point of a very uneven grid, and a long series its averages", {
  yields <- as_curves(numbered_matrix(400, 4), grid = c(1 / 12, 0.25, 2, 30))
  expect_true(all(c("0.083", "0.25", "30") %in% drawn_text(plot(yields, "heatmap"))))
  expect_true("Average of each curve" %in% drawn_text(plot(yields, "series")))
})
