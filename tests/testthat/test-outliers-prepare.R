# Outliers together with the other steps, and with the verbs that take new curves.
world <- local({
  withr::local_seed(72)
  n <- 420
  days <- as.Date("2021-01-04") + seq_len(n) - 1
  drawn <- simulate_curves(n, d = 2, points = 16, white_share = 0.3)
  heat <- as.numeric(stats::arima.sim(list(ar = 0.5), n))
  holidays <- days[c(20, 65, 110, 158, 200, 247, 290, 332, 380, 410)]
  off <- seq_len(n) %% 7 == 0 | days %in% holidays
  values <- bare_values(drawn$observed) + outer(4 * heat - 9 * off, 1 + sin(1:16 / 3))
  list(
    days = days, holidays = holidays, xreg = data.frame(time = days, heat = heat),
    values = replace(exp(values / 20), sample(n * 16, 60), NA)
  )
})
dated <- function(values, rows = 1:420) as_curves(values[rows, ], time = world$days[rows])
fit_world <- function(x, ...) {
  quiet_fit(x, transform = "log", holidays = world$holidays, xreg = world$xreg, ...)
}
faulty <- world$values
faulty[cbind(c(50, 222, 401), c(3, 9, 12))] <- c(9999, 1e-4, 50)
faulty[130:134, ] <- 1.3
faulty[300, ] <- faulty[300, ] * 1.6
blanked <- replace(faulty, which(is.na(world$values) | faulty != world$values), NA)

test_that("holidays and hot days are no outliers, and faults do not reach the baseline", {
  expect_identical(nrow(find_outliers(fit_world(dated(world$values)))), 0L)
  fit <- fit_world(dated(faulty))
  expect_identical(which(outlier_cells(fit)), which(is.na(blanked) & !is.na(faulty)))
  reference <- fit_world(dated(blanked), outliers = FALSE)
  expect_equal(fitted(fit), fitted(reference))
  expect_equal(noise_level(fit), noise_level(reference))
  worst <- find_outliers(fit)[1, ]
  expect_identical(worst$time, world$days[50])
  expect_equal(worst$expected, world$values[50, 3], tolerance = 0.1)
})

test_that("new curves are judged against their own baseline, and update() finds the same", {
  fit <- fit_world(dated(faulty, 1:390))
  found <- find_outliers(fit, dated(faulty, 391:420))
  expect_identical(found[c("time", "observed")], data.frame(time = world$days[401], observed = 50))
  updated <- suppressMessages(update(fit, dated(faulty, 391:420)))
  expect_equal(find_outliers(updated), find_outliers(fit_world(dated(faulty))))
})

test_that("in a backtest, what follows an origin does not decide what is set aside before it", {
  withr::local_seed(1)
  values <- persistent_curves(200, 8) + 12 * (1:200 == 180)
  values[170, 3] <- 99
  ahead <- function(values) {
    found <- backtest(values, "ml", initial = 150, refit_every = 50, keep = TRUE)
    found$forecasts$ml[1:31, ]
  }
  expect_identical(ahead(values), ahead(values + 12 * (1:200 > 180)))
  expect_equal(ahead(values), ahead(replace(values, cbind(170, 3), NA)))
})
