series <- daily_series(460)
bowl <- 2 * abs(series$weather)
values <- series$observed + bowl
x <- series$curves(values, 1:400)
weather <- series$curves(series$weather)
fit <- denoise(x, xreg = list(weather = weather))
ahead <- function(fit, ..., h = 5) as.matrix(forecast(fit, h, ...)$mean)

test_that("a nonlinear effect of an input of curves is found, and forecast", {
  expect_lt(squared_error(prepare(fit)$baseline, scale(bowl[1:400, ], scale = FALSE)), 0.1)
  expect_lt(squared_error(ahead(fit, h = 60)[-(1:10), ], 10 + bowl[411:460, ]), 0.3)
  effect <- subset(coef(fit, "effects"), effect == "weather" & abs(value) > 1)
  expect_equal(effect$estimate, 2 * abs(effect$value), tolerance = 0.2)
})

test_that("an input in other units than were fitted is pointed out", {
  expect_silent(ahead(fit))
  expect_message(ahead(fit, xreg = list(weather = weather * 1.8 + 32)), "Check its units")
})

test_that("an input may act through its past and its whole curve", {
  late <- outer(c(0, series$weather[-460, 4]), series$hours / 12) + rowMeans(series$weather)
  fit <- denoise(series$curves(series$observed + late), xreg = list(weather = weather))
  expect_lt(squared_error(prepare(fit)$baseline, scale(late, scale = FALSE)), 0.1 * mean(late^2))
})

test_that("a useless input changes nothing, and a second copy of a useful one little", {
  plain <- series$curves(series$observed)
  useless <- denoise(plain, xreg = list(a = weather, b = series$weather[, 1], c = gl(4, 1, 460)))
  expect_equal(fitted(useless), fitted(denoise(plain)))
  twice <- denoise(x, xreg = list(a = weather, b = weather))
  expect_lt(squared_error(prepare(twice)$baseline, prepare(fit)$baseline), 0.02)
})

test_that("numbers, flags and factors are matched by row or by time", {
  withr::local_seed(1)
  table <- data.frame(
    price = rnorm(460), sale = runif(460) < 0.2, shift = sample(c("a", "b"), 460, TRUE)
  )
  added <- outer(2 * table$price + 3 * table$sale - 2 * (table$shift == "b"), rep(1, 12))
  x <- series$curves(series$observed + added, 1:400)
  by_row <- denoise(x, xreg = table)
  expect_lt(squared_error(ahead(by_row, h = 60)[-(1:10), ], 10 + added[411:460, ]), 0.4)
  expect_equal(mean(diff(effect_matrix(by_row, "shift"))), -2, tolerance = 0.2)
  expect_equal(mean(diff(effect_matrix(by_row, "sale"))), 3, tolerance = 0.2)
  by_time <- denoise(x, xreg = cbind(day = series$days, table)[460:1, ])
  expect_equal(ahead(by_time), ahead(by_row))
  short <- denoise(x, xreg = table[1:400, ])
  expect_equal(ahead(short, xreg = table[401:405, ]), ahead(by_row))
  expect_equal(ahead(short, xreg = table), ahead(by_row))
  expect_message(ahead(by_row, h = 1, xreg = list(shift = "z")), "has not seen")
})

test_that("an input may have gaps and a coarser grid, and stamps in a table", {
  withr::local_seed(2)
  smooth <- outer(series$weather[, 1], rep(1, 12)) + outer(series$weather[, 7], series$hours / 12)
  x <- series$curves(series$observed + smooth)
  coarse <- smooth[, c(1, 4, 8, 12)]
  coarse[sample(length(coarse), 20)] <- NA
  coarse[100, ] <- NA
  input <- as_curves(coarse, grid = series$hours[c(1, 4, 8, 12)], time = series$days)
  error <- function(xreg) {
    squared_error(prepare(denoise(x, xreg = xreg))$baseline, scale(smooth, scale = FALSE))
  }
  expect_lt(error(list(coarse = input)), 0.15)
  stamps <- rep(as.POSIXct(format(series$days), tz = "UTC"), each = 12) + 3600 * series$hours
  expect_lt(error(data.frame(stamps, heat = c(t(smooth)))), 0.1)
  expect_lt(error(list(bare = smooth[, c(TRUE, FALSE)])), 0.1)
  other <- as_curves(smooth, grid = 101:112, time = series$days)
  expect_message(expect_lt(error(list(other = other)), 0.1), "another axis")
})

test_that("each variable has its own effect of an input, and an input may have variables", {
  opposite <- series$curves(100 * (series$observed - bowl))
  both <- as_curves(list(a = series$curves(values), b = opposite))
  inputs <- as_curves(list(wet = weather, dry = series$curves(series$weather[460:1, ])))
  fit <- denoise(both, xreg = list(sky = inputs))
  centred <- scale(bowl, scale = FALSE)
  expect_lt(squared_error(prepare(fit)$baseline[, 13:24] / 100, -centred), 0.15)
  effects <- coef(fit, "effects")
  expect_setequal(effects$variable, c("a", "b"))
  expect_true(all(effects$estimate[effects$effect == "sky.dry"] == 0))
})

test_that("update() and newdata take the inputs of the new curves", {
  short <- denoise(x, xreg = list(weather = weather[1:400, ]))
  new <- series$curves(values, 401:430)
  whole <- denoise(series$curves(values, 1:430), xreg = list(weather = weather))
  expect_equal(fitted(update(fit, new)), fitted(whole))
  updated <- update(short, new, xreg = list(weather = series$weather[401:430, ]))
  expect_equal(fitted(updated), fitted(whole))
  expect_error(update(short, new), "2021-02-09 to 2021-03-10")
  expect_equal(predict(short, new, xreg = list(weather = weather[401:430, ])), predict(fit, new))
  rows <- list(weather = series$weather[401:435, ])
  expect_equal(ahead(short, newdata = new, xreg = rows), ahead(fit, newdata = new))
  expect_equal(fitted(denoise_each(list(x), xreg = list(weather = weather))[[1]]), fitted(fit))
})

test_that("simulated paths centre on the forecast", {
  paths <- simulate(fit, 300, seed = 1, h = 3)
  expect_lt(squared_error(Reduce(`+`, lapply(paths, as.matrix)) / 300, ahead(fit, h = 3)), 0.05)
})

test_that("nothing after an origin reaches its forecast, but the inputs of that curve", {
  run <- function(values, weather) {
    weather[420, 9:12] <- NA
    found <- backtest(
      series$curves(values), "ml",
      transform = "asinh", holidays = series$days[c(50, 150, 440)],
      xreg = list(weather = series$curves(weather), mean = rowMeans(weather, na.rm = TRUE)),
      initial = 400, refit_every = 19, keep = TRUE
    )
    found$forecasts$ml
  }
  before <- run(values, series$weather)
  later <- 1:460 >= 420
  after <- run(values + 50 * later, series$weather * ifelse(1:460 > 420, 7, 1))
  expect_equal(after[1:20, ], before[1:20, ], tolerance = 1e-12)
  expect_gt(min(abs(after[21, ] - before[21, ])), 0.1)
})

test_that("lacking or unfit inputs are refused by name", {
  expect_error(forecast(fit, 62), "\"weather\" has no values for 2 curves, from 2021-04-10 to")
  holed <- series$curves(replace(series$weather, row(series$weather) == 402, NA))
  expect_error(forecast(fit, 3, xreg = list(weather = holed)), "no values for 2021-02-10")
  expect_error(forecast(fit, xreg = list(wind = 1)), "Its inputs are")
  expect_error(forecast(fit, xreg = list(weather = 1)), "not of the kind")
  expect_error(forecast(denoise(x), xreg = list(weather = 1)), "has no inputs")
  expect_error(denoise(x, xreg = weather), "name of its own")
  expect_error(denoise(x, xreg = list(a = 1:7)), "7 rows for 400 curves")
  expect_error(denoise(x, xreg = list(a = c(t(series$weather)))), "as_curves")
  expect_error(denoise(x, xreg = list(a = rep(Inf, 400))), "finite numbers")
  expect_error(denoise(x, xreg = list(a = weather[101:460, ])), "from 2020-01-06")
  expect_error(denoise(x, xreg = list(a = c(1:20, rep(NA, 380)))), "Only 20 of the 400")
  expect_error(denoise(values, xreg = list(a = weather)), "are dates")
  expect_error(denoise(x, xreg = data.frame(a = series$days, b = series$days)), "one column of")
  weekly <- as_curves(values[1:60, ], time = series$days[7 * 1:60])
  expect_error(denoise(weekly, xreg = list(a = weather)), "several rows for each curve")
  coded <- replace(series$weather[, 1], 5, -9999)
  expect_message(denoise(x, xreg = list("{stop()}" = coded)), "{stop()}", fixed = TRUE)
})

test_that("curves of one point take an input of many", {
  single <- as_curves(cbind(values[1:400, 1]), time = series$days[1:400])
  fit <- quiet_fit(single, xreg = list(weather = series$weather))
  expect_gt(cor(prepare(fit)$baseline[, 1], bowl[1:400, 1]), 0.7)
})
