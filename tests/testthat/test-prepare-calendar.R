series <- daily_series()
added <- series$year + series$week
seasonal <- denoise(series$curves(series$observed + added), season = TRUE)

test_that("a year and a week cost little accuracy, and come back in the fitted curves", {
  without <- squared_error(fitted(denoise(series$curves(series$observed))), series$signal)
  expect_lt(squared_error(fitted(seasonal), series$signal + added), 1.25 * without)
  weekdays <- rowsum(as.matrix(residuals(seasonal)), as.POSIXlt(series$days)$wday) / (760 / 7)
  expect_lt(max(abs(weekdays)), 4 * 0.5 / sqrt(760 / 7))
})

test_that("coef() gives the effects that were put in", {
  week <- effect_matrix(seasonal, "weekday")
  expect_equal(rownames(week), c("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"))
  expect_lt(max(abs(week["Sun", ] - week["Wed", ] + 2 * sinpi(series$hours / 24))), 0.35)
  month <- as.POSIXlt(series$days)$mon + 1
  months <- rowsum(scale(series$year, scale = FALSE), month) / tabulate(month)
  expect_lt(max(abs(effect_matrix(seasonal, "year") - months)), 0.9)
  expect_error(coef(denoise(series$observed), "effects"), "mean curve alone")
})

test_that("cycles that are not there change nothing, nor does a season that is already out", {
  x <- series$curves(series$observed)
  tried <- denoise(x, season = TRUE)
  expect_equal(fitted(tried), fitted(denoise(x)))
  expect_true(all(coef(tried, "effects")$estimate == 0))
  expect_match(describe_preparation(tried), "no effect found of weekday, year")
  anomalies <- deseasonalize(series$curves(series$observed + series$year), pointwise = TRUE)
  expect_equal(fitted(denoise(anomalies, season = TRUE)), fitted(denoise(anomalies)))
})

test_that("random walks show no year", {
  withr::local_seed(2)
  for (draw in 1:5) {
    walks <- apply(matrix(rnorm(760 * 3), 760), 2, cumsum) %*% matrix(rnorm(36), 3)
    fit <- denoise(series$curves(walks + rnorm(760 * 12, sd = 0.3)), 3, "pca", season = TRUE)
    expect_true(all(effect_matrix(fit, "year") == 0))
  }
})

test_that("the paper's methods fit the curves less the baseline", {
  x <- series$curves(series$observed + added)
  for (method in c("mise", "orthogonal", "pca")) {
    fit <- denoise(x, 1, method, season = TRUE)
    baseline <- prepare(fit)$baseline
    expect_equal(colMeans(baseline), numeric(12))
    by_hand <- fitted(denoise(as.matrix(x) - baseline, 1, method))
    expect_equal(as.matrix(fitted(fit)), as.matrix(by_hand) + baseline, ignore_attr = TRUE)
  }
})

test_that("gaps, absent curves and a wild value leave the baseline as it was", {
  withr::local_seed(3)
  values <- series$observed + added
  values[sample(length(values), 500)] <- NA
  values[c(1, 200:215, 759), ] <- NA
  values[300, 4] <- 9999
  fit <- suppressMessages(denoise(series$curves(values), season = TRUE))
  expect_lt(squared_error(prepare(fit)$baseline, prepare(seasonal)$baseline), 0.02)
})

test_that("default forecasts follow the year, which the fitted curves do not depend on", {
  long <- daily_series(1100)
  x <- long$curves(long$observed + long$year, 1:900)
  fit <- denoise(x)
  plain <- denoise(x, season = FALSE)
  expect_equal(fitted(fit), fitted(plain))
  truth <- 10 + long$year[1001:1100, ]
  late <- function(fit, ...) as.matrix(forecast(fit, 200, NULL, ...)$mean)[101:200, ]
  expect_lt(squared_error(late(fit), truth), 0.1 * squared_error(late(plain), truth))
  expect_equal(late(fit, newdata = unname(as.matrix(x))), late(fit), ignore_attr = TRUE)
})

test_that("new curves without times follow the fitted ones", {
  values <- series$observed + series$week
  fit <- denoise(values[1:500, ], season = 7)
  dated <- denoise(series$curves(values, 1:500), season = 7)
  expected <- as.matrix(predict(dated, series$curves(values, 501:560)))
  expect_equal(as.matrix(predict(fit, values[501:560, ])), expected, ignore_attr = TRUE)
  expect_equal(as.matrix(predict(dated, values[501:560, ])), expected, ignore_attr = TRUE)
  expect_equal(prepare(fit, values[11:20, ])$baseline, prepare(fit)$baseline[11:20, ])
  expect_lt(squared_error(forecast(fit, 60)$mean[47:60, ], 10 + series$week[547:560, ]), 0.3)
})

test_that("long and fractional periods, months and times of day are cycles too", {
  withr::local_seed(4)
  noise <- series$observed[1:360, ]
  wave <- function(period) outer(2 * sinpi(2 * 1:360 / period), cospi(series$hours / 24))
  found <- function(x, period, season) {
    fit <- denoise(x, season = season)
    expect_gt(length(unique(coef(fit, "effects")$level)), 3)
    squared_error(prepare(fit)$baseline, scale(wave(period), scale = FALSE))
  }
  expect_lt(found(noise + wave(29.5), 29.5, 29.5), 0.1)
  expect_lt(found(noise + wave(30), 30, 30), 0.1)
  months <- seq(as.Date("1990-01-01"), by = "month", length.out = 360)
  expect_lt(found(as_curves(noise + wave(12), time = months), 12, TRUE), 0.1)
  expect_lt(found(as_curves(noise + wave(12), time = 1990 + 0:359 / 12), 12, TRUE), 0.1)
  hours <- as.POSIXct("2020-01-01", tz = "UTC") + 3600 * 1:360
  expect_lt(found(as_curves(noise + wave(24), time = hours), 24, TRUE), 0.1)
})

test_that("holidays and the days after them are fitted and forecast", {
  holidays <- series$days[seq(10, 760, by = 22)]
  dip <- outer(-4 * series$days %in% holidays - 2 * (series$days - 1) %in% holidays, rep(1, 12))
  fit <- denoise(series$curves(series$observed + dip, 1:700), holidays = format(holidays))
  expect_equal(unname(rowMeans(effect_matrix(fit, "holidays"))), c(0, -4, -2), tolerance = 0.25)
  expect_lt(squared_error(forecast(fit, 60)$mean[11:60, ], 10 + dip[711:760, ]), mean(dip^2) / 4)
  expect_message(forecast(fit, 120), "no holiday after")
})

test_that("an effect on one variable is not fitted to another", {
  parts <- list(load = series$observed + added, heat = series$weather)
  both <- as_curves(lapply(parts, series$curves))
  effects <- coef(denoise(both, season = TRUE), "effects")
  expect_true(all(effects$estimate[effects$variable == "heat"] == 0))
  expect_lt(min(effects$estimate[effects$effect == "weekday"]), -1)
})

test_that("weekly curves count the holidays within them", {
  weeks <- as.Date("2010-01-04") + 7 * 0:299
  holidays <- weeks[seq(3, 300, by = 9)] + 6
  dip <- -3 * (weeks + 6) %in% holidays
  x <- as_curves(series$observed[1:300, ] + dip, time = weeks)
  fit <- denoise(x, holidays = holidays)
  expect_equal(mean(effect_matrix(fit, "holidays")), -3, tolerance = 0.2)
})

test_that("bad seasons and holidays are refused with the remedy", {
  x <- series$curves(series$observed, 1:100)
  expect_error(denoise(x, season = "week"), "`season` cannot be")
  expect_error(denoise(x, season = 1), "at least 2")
  expect_error(denoise(x, season = 90), "only 100")
  expect_error(denoise(series$observed, season = TRUE), "season = 7")
  expect_message(denoise(x[1:10, ], 1, season = TRUE), "has no effect")
  expect_error(denoise(x, holidays = c(TRUE, FALSE)), "flag for each curve")
  expect_error(denoise(x, holidays = "25-12-2020"), "25-12-2020")
  expect_error(denoise(series$observed, holidays = Sys.Date()), "needs curves with dates")
  expect_message(fit <- denoise(x, holidays = as.Date("1999-12-25")), "None of the")
  expect_true(all(effect_matrix(fit, "holidays") == 0))
  expect_error(denoise(curve_moments(x), season = TRUE), "only their moments")
})

test_that("a weekend that deepens in winter is followed through the year", {
  series <- daily_series()
  swing <- 3 * series$week * (1 + cospi(2 * as.double(series$days) / 365.25))
  fit <- quiet_fit(series$curves(series$observed + swing), season = TRUE)
  fixed_week <- squared_error(swing, 3 * series$week)
  expect_lt(squared_error(prepare(fit)$baseline, scale(swing, scale = FALSE)), fixed_week / 4)
})

test_that("a year and a week cost little more than least squares on their true terms", {
  withr::local_seed(5)
  days <- as.Date("2020-01-01") + 1:800
  angle <- 2 * as.double(days) / 365.25
  terms <- cbind(1, cospi(angle), sinpi(angle), as.POSIXlt(days)$wday %in% c(0, 6))
  left <- replicate(4, {
    simulated <- simulate_curves(800, d = 2, points = 24)
    simulated <- lapply(simulated[c("observed", "signal")], as.matrix)
    added <- terms %*% rbind(0, 2 + sinpi(1:24 / 12), 1:24 / 24, -2 * sinpi(1:24 / 24))
    values <- simulated$observed + added
    known <- qr.fitted(qr(terms), values)
    estimates <- list(
      as.matrix(fitted(quiet_fit(as_curves(values, time = days), season = TRUE))),
      as.matrix(fitted(quiet_fit(values - known))) + known
    )
    vapply(estimates, squared_error, numeric(1), truth = simulated$signal + added)
  })
  expect_lt(mean(left[1, ]), 1.4 * mean(left[2, ]))
})

test_that("forecasts follow a faint year only on request", {
  withr::local_seed(2)
  days <- as.Date("2020-01-01") + 1:1200
  x <- as_curves(matrix(rnorm(1200 * 6), 1200) + 0.25 * cospi(1:1200 / 182.6), time = days)
  swing <- function(...) sd(rowMeans(as.matrix(forecast(quiet_fit(x, ...), 365))))
  expect_lt(swing(), 0.05)
  expect_gt(swing(season = TRUE), 0.12)
})
