# The average line of the panel with this title.
average_effect <- function(figure, title) {
  layer_table(figure, panel = match(title, vapply(figure$panels, `[[`, "", "title")))
}

test_that("effects are drawn at their true size, whatever the transform", {
  series <- daily_series()
  x <- series$curves(series$observed + series$year + series$week)
  for (transform in list(NULL, "sqrt")) {
    figure <- fit_figure(denoise(x, season = TRUE, transform = transform), "effects")
    week <- average_effect(figure, "weekday")$y
    expect_equal(week[7] - week[3], mean(series$week[7, ]), tolerance = 0.15)
  }
  fit <- denoise(x, season = TRUE)
  expect_drawn(plot(fit, "effects"), c("year", "Jan", "weekday", "Sun", "Average of the curve"))
  skip_if_not_installed("ggplot2")
  expect_drawn(print(ggplot2::autoplot(fit, "effects")), c("year", "Jan", "weekday", "Sun"))
})

test_that("an input's effect is drawn against its values, in percent under a logarithm", {
  series <- daily_series(400)
  price <- withr::with_seed(2, stats::runif(400, 10, 20))
  x <- series$curves(exp(series$observed / 20 - 0.05 * price))
  fit <- denoise(x, transform = "log", season = FALSE, xreg = list(price = price))
  line <- average_effect(fit_figure(fit, "effects"), "price")
  expect_equal(line$y, 100 * expm1(-0.05 * (line$x - stats::median(price))), tolerance = 0.1)
  expect_drawn(plot(fit, "effects"), "Effect (%)")
})

test_that("several variables and surfaces have effects too", {
  series <- daily_series(200)
  values <- series$observed + series$week
  both <- as_curves(list(warm = values, damp = -values), time = series$days)
  expect_drawn(plot(denoise(both, season = TRUE), "effects"), c("warm, weekday", "damp, weekday"))
  surfaces <- as_curves(array(values, c(200, 3, 4)), time = series$days)
  drawn <- drawn_text(plot(denoise(surfaces, season = TRUE), "effects"))
  expect_match(drawn, "weekday: S", all = FALSE)
})

test_that("a fit without effects says so", {
  series <- daily_series(200)
  x <- series$curves(series$observed)
  expect_refusal(plot(denoise(x), "effects"), "no effects")
  expect_refusal(plot(denoise(x, season = TRUE), "effects"), "no effect of")
})

test_that("a single effect is drawn for every variable", {
  week <- function() outer(rep(1:7, 10), 1:3) + stats::rnorm(210)
  flat <- function() matrix(stats::rnorm(210), 70)
  x <- withr::with_seed(1, list(a = week(), b = week(), c = week(), d = flat()))
  figure <- fit_figure(denoise(x, d = 1, season = 7), "effects")
  expect_identical(substr(vapply(figure$panels, `[[`, "", "title"), 1, 1), names(x))
  expect_identical(figure$panels[[4]]$y$labels, "none")
})
