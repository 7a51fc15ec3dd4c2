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
  table <- layer_table(curves_figure(x, "series", overlay = FALSE))
  expect_equal(table$x, c(1.25, 1.75, 2.25, 2.75))
  expect_equal(table$y, c(2, 1, 4, 3))
})

test_that("the grid decides the layout, or the data if the grid has no name", {
  set.seed(1)
  walk <- cumsum(rnorm(600))
  days <- days_from("2020-01-01", 60)
  named <- function(names) as_curves(matrix(walk, 60, byrow = TRUE, dimnames = list(NULL, names)))
  expect_false(overlays(daily_curves(5)))
  expect_false(overlays(as_curves(datasets::co2)))
  expect_false(overlays(named(NULL)))
  expect_false(overlays(as_curves(unname(rates()$values[, 1:24]), time = days[1:30])))
  expect_true(overlays(named(paste0("age", 1:10))))
  expect_true(overlays(named(paste(c(1:9, 30), "Yr"))))
  expect_true(overlays(named(paste("Station", LETTERS[1:10]))))
  expect_true(overlays(as_curves(unname(log(rates()$values)))))
  by_month <- data.frame(day = rep(days, each = 10), month = 1:10, price = 1:10 + walk / 100)
  expect_true(overlays(as_curves(by_month, "price", "day", "month")))
  expect_refusal(plot(daily_curves(5), "series", overlay = "no"), "`overlay` must be")
})

test_that("grid points are followed over time, chosen by value or by label", {
  x <- rates()
  figure <- curves_figure(x, at = c(4, 65))
  expect_equal(layer_table(figure, "Age 65")$y, unname(as.matrix(x)[, "age65"]))
  expect_identical(curves_figure(x, at = c("age4", "age65")), figure)
  expect_drawn(plot(x, "series"), c("Age 0", "Age 80", "2000"))
  expect_equal(sum(links(layer_table(curves_figure(x[, "age65"], "series")))), 29)
  expect_refusal(plot(x, at = 200), "`at` must hold grid points")
  expect_refusal(plot(x, "heatmap", at = 4), "follow over time")
})

test_that("a tick names the curve that it stands at, also across weekends", {
  days <- days_from("2024-01-01", 40)
  for (first in 1:7) {
    time <- days[weekday_of(days) < 5][first + 0:11]
    ticks <- curve_ticks(time, 1:12, chained = TRUE)
    expect_identical(ticks$labels, format(time[floor(ticks$at)]))
  }
})

test_that("logarithmic axes are taken where needed, and leave zeros out in the open", {
  withr::local_pdf(NULL)
  x <- rates()
  x[3, 2] <- 0
  plot(x)
  expect_true(graphics::par("ylog"))
  expect_gt(10^graphics::par("usr")[3], 1e-5)
  expect_drawn(plot(x, log = "y"), "Value (positive values only)")
  expect_drawn(plot(x, "heatmap"), c("0.001", "0.1"))
  plot(x, log = "")
  expect_false(graphics::par("ylog"))
  plot(as_curves(numbered_matrix(9, 4), grid = c(0.25, 1, 5, 30)))
  expect_true(graphics::par("xlog"))
  expect_refusal(plot(x, log = TRUE), "`log` must be")
})

test_that("limits along time may be times, and the user's colours replace the scale", {
  x <- daily_curves(400)
  limits <- as.Date(c("2020-03-01", "2020-03-03"))
  expect_equal(curves_figure(x, "series", xlim = limits)$panels[[1]]$x$limits, c(61, 64))
  expect_drawn(plot(x, "series", xlim = limits), "2020-03-02")
  own <- curves_figure(x[1:3, ], col = c("red", "blue"))
  expect_identical(layer_table(own)$col, rep(c("red", "blue", "red"), each = 24))
  expect_null(own$panels[[1]]$scale)
  expect_equal(curves_figure(x, "heatmap", zlim = c(0, 9))$panels[[1]]$scale$limits, c(0, 9))
})

test_that("many variables fit on a small page, each with its name", {
  names <- paste0("gas", LETTERS[1:22])
  x <- as_curves(stats::setNames(rep(list(daily_curves(9)), 22), names))
  for (type in c("lines", "heatmap", "series")) {
    drawn <- drawn_text(plot(x, type, variables = names[1:13]), width = 4, height = 2.4)
    expect_identical(intersect(names, drawn), names[1:13])
  }
  expect_message(curves_figure(x), "Showing 20 of 22 variables")
  expect_refusal(plot(x, variables = "gas"), "gasA")
})

test_that("a colour scale has no steps, and is not set by a few extremes", {
  for (diverging in c(FALSE, TRUE)) {
    colours <- t(grDevices::col2rgb(ramp_colours(101, diverging))) / 255
    steps <- sqrt(rowSums(diff(grDevices::convertColor(colours, "sRGB", "Lab"))^2))
    expect_lt(max(steps), 2 * stats::median(steps))
  }
  rain <- colour_scale(c(rep(0, 900), seq(0.1, 2, length.out = 99), 30))
  expect_equal(rain$limits, c(0, 1.8), tolerance = 0.05)
  expect_equal(colour_scale(c(-1.9, 0, 2))$limits, c(-2, 2))
})

test_that("surfaces keep their shape", {
  withr::local_pdf(NULL, width = 8, height = 4.8)
  shapes <- NULL
  withr::defer(setHook("plot.new", NULL, "replace"))
  setHook("plot.new", function() shapes <<- c(shapes, Reduce(`/`, graphics::par("pin"))))
  x <- as_curves(array(sin(1:120), c(5, 6, 4)))
  plot(x)
  plot(x[1, ])
  expect_equal(shapes, rep(1.5, 6), tolerance = 0.01)
})

test_that("a heat map of very many curves averages neighbours", {
  blocks <- block_means(cbind(c(NA, 2:3000)), 1:3000)
  expect_equal(blocks$values[1:2], c(2, 3.5))
  expect_equal(blocks$at[1:2], c(1.5, 3.5))
})

test_that("a heat map shows every point of a very uneven grid, and a long series its averages", {
  yields <- as_curves(numbered_matrix(400, 4), grid = c(1 / 12, 0.25, 2, 30))
  expect_true(all(c("0.083", "0.25", "30") %in% drawn_text(plot(yields, "heatmap"))))
  expect_drawn(plot(yields, "series", overlay = FALSE), "Average of each curve")
})

test_that("a logarithmic axis writes each tick as plainly as it can", {
  expect_identical(tick_labels(10^c(-6, -4, 0, 2), TRUE), c("1e-06", "0.0001", "1", "100"))
})

test_that("zeros in one variable leave all panels with one title for their axis", {
  men <- rates()
  men[1, 1] <- 0
  figure <- curves_figure(as_curves(list(women = rates(), men = men)))
  expect_identical(shared_part(figure, "y", "label"), "Value (positive values only)")
  expect_identical(shared_part(curves_figure(men, ylab = "Rate"), "y", "label"), "Rate")
})

test_that("a grid point that joins the series late puts no kink in the quantiles", {
  values <- outer(1:400, rep(1, 5))
  values[1:300, 2] <- NA
  median <- layer_table(curves_figure(as_curves(values)), "Median")
  expect_equal(median$y, rep(200.5, 4))
})

test_that("a single grid point to follow comes from the middle of the curve", {
  expect_identical(chosen_points(rates(), NULL, 1), 41L)
})
