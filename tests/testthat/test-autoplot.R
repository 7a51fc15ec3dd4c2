skip_if_not_installed("ggplot2")

# The data of each layer as ggplot2 would draw them, after drawing it all once.
built <- function(plot) {
  withr::local_pdf(NULL)
  expect_silent(print(plot))
  ggplot2::ggplot_build(plot)$data
}

hourly <- local({
  drawn <- withr::with_seed(1, simulate_curves(100, d = 2, points = 24)$observed)
  stamp <- as.POSIXct("2024-05-01", "Europe/Amsterdam") + 3600 * 0:2399
  as_curves(data.frame(stamp, load = c(t(as.matrix(drawn)))))
})

test_that("a forecast is drawn at the timestamps and values of its table", {
  ahead <- forecast(denoise(hourly, 2), 2)
  table <- as.data.frame(ahead)
  plot <- ggplot2::autoplot(ahead, main = "Load")
  layers <- built(plot)
  expect_equal(layers[[1]]$x, as.double(table$timestamp))
  expect_equal(layers[[1]]$ymin, table$lower_95)
  expect_equal(layers[[2]]$ymax, table$upper_80)
  expect_equal(plot$data$y, table$mean)
  expect_drawn(print(plot), c("Load", "Observed", "Forecast", "80%", "95%"))
})

test_that("curves are drawn as lines, images and series", {
  expect_equal(built(ggplot2::autoplot(rates()))[[1]]$y, log10(c(t(rates()$values))))
  cells <- built(ggplot2::autoplot(hourly[1:5, ] + 100, "heatmap"))[[1]]
  expect_equal(unique(cells$xmin + 0.5), as.double(time(hourly)[1:5]))
  expect_identical(cells$fill[which.max(hourly$values[1:5, ])], rev(ramp_colours(255))[1])
  series <- ggplot2::autoplot(rates(), at = 65, xlim = c(2000, 2010))
  expect_equal(built(series)[[1]]$x, 1991:2020)
  expect_drawn(print(ggplot2::autoplot(hourly[1:3, ], col = 1:3)), "load")
  expect_refusal(ggplot2::autoplot(hourly, las = 1), "no argument `las`")
})

test_that("fits and backtests have the panels of their base plots", {
  fit <- denoise(list(women = rates()[, 1:20], men = rates()[, 1:20]^2), 1, transform = "log")
  for (type in c("curves", "series", "parts", "basis", "scores", "dimension")) {
    panels <- unlist(lapply(built(ggplot2::autoplot(fit, type)), function(layer) layer$PANEL))
    expect_identical(nlevels(panels), length(fit_figure(fit, type)$panels), label = type)
  }
  one_step <- ggplot2::autoplot(forecast(fit), at = 3)
  expect_drawn(print(one_step), c("women, Age 3", "men, Age 3"))
  tested <- backtest(hourly, "pca", h = 2, d = 2, refit_every = Inf)
  expect_drawn(print(ggplot2::autoplot(tested)), c("Squared error / naive", "pca", "naive"))
  expect_s3_class(ggplot2::autoplot(tested, "time")$data$x, "Date")
})

test_that("the noise keeps its own colours, and the legend the values of the curves", {
  fit <- denoise(hourly[1:40, ] + 100, 1)
  plot <- ggplot2::autoplot(fit, "parts")
  noise <- fit_figure(fit, "parts")$panels[[3]]
  cells <- built(plot)[[2]]
  expect_identical(unique(as.integer(cells$PANEL)), 3L)
  expect_identical(cells$fill, scale_colours(noise$scale, noise$layers[[1]]$values))
  expect_drawn(print(plot), c("Observed", "Denoised", "100"))
})
