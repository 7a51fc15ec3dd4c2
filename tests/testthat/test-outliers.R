drawn <- local({
  withr::local_seed(71)
  simulate_curves(300, points = 32, white_share = 0.3)
})
clean <- bare_values(drawn$observed)
clean_fit <- denoise(clean)

# The cells that a default fit treats as gaps, found without fitting.
set_aside <- function(values) {
  step <- learn_outliers(values, values, quietly_curves(values)$domain, NULL)
  is.na(blank_outliers(values, step$found)) & !is.na(values)
}

with_rows <- function(rows, value, values = clean) {
  values[rows, ] <- value
  values
}

test_that("clean curves give the fit that they give without the search", {
  expect_identical(clean_fit$model, denoise(clean, outliers = FALSE)$model)
  none <- find_outliers(clean_fit)
  expect_named(none, c("time", "grid", "observed", "expected", "score", "set_aside"))
  expect_identical(nrow(none), 0L)
})

test_that("exactly the faulty cells are set aside", {
  withr::local_seed(1)
  cells <- sample(length(clean), 150)
  faults <- list(
    code = replace(clean, 777, 1e300),
    spikes = replace(clean, cells, clean[cells] + c(-8, 8)),
    run = clean + 6 * outer(1:300 == 40, 1:32 %in% 9:14),
    shifted = clean + 7 * (1:300 %in% c(1, 50, 120:122)),
    stuck = with_rows(100:150, 0.5),
    rough = with_rows(70, 6 * stats::rnorm(32)),
    `dead channel` = replace(clean, cbind(100:120, 7), -200),
    `with gaps` = replace(replace(clean, cells, NA), 777, 30)
  )
  for (name in names(faults)) {
    values <- faults[[name]]
    expect_identical(which(set_aside(values)), which(values != clean), label = name)
  }
})

test_that("the fit is that of the curves with the faults blanked, and keeps the user's values", {
  faulty <- replace(with_rows(100:104, -8), cbind(20, 5), 999)
  expect_message(fit <- denoise(faulty), "Set aside 1 value and 5 whole curves as outliers")
  blanked <- denoise(replace(faulty, faulty != clean, NA), outliers = FALSE)
  expect_equal(fitted(fit), fitted(blanked))
  expect_equal(forecast(fit, 2)$mean, forecast(blanked, 2)$mean)
  expect_identical(bare_values(fit$data), faulty)
  expect_identical(bare_values(impute(fit)), faulty)
  expect_gt(bare_values(residuals(fit))[20, 5], 990)

  found <- find_outliers(fit)
  expect_setequal(found$time, c(20, 100:104))
  expect_false(is.unsorted(-found$score))
  expect_identical(is.na(found$grid), c(FALSE, rep(TRUE, 5)))
  expect_identical(found$observed, c(999, rep(-8, 5)))
  expect_lt(abs(found$expected[1] - clean[20, 5]), 1)
  expect_true(all(found$set_aside & found$score > 1))
})

test_that("events are kept", {
  t <- 1:300
  events <- list(
    shift = clean + 10 * (t > 200),
    `late, huge shift of a part` = clean + 60 * outer(t > 285, 1:32 %in% 10:20),
    spell = clean + 6 * (t %in% 150:159),
    wave = clean + 8 * exp(-((t - 150) / 3)^2),
    `shock that dies away` = clean + 8 * (t >= 150) * 0.8^pmax(t - 150, 0),
    crisis = clean * (1 + 3 * (t %in% 200:230)),
    Sundays = clean - 8 * outer(t %% 7 == 0, sin(1:32 / 10)),
    Decembers = clean - 8 * outer(t %% 12 == 0, sin(1:32 / 10)),
    `a yearly bonus` = clean + 9 * outer(t %% 13 == 0, 1:32 == 5)
  )
  for (name in names(events)) expect_false(any(set_aside(events[[name]])), label = name)
})

test_that("rain, counts and dark nights are not flagged wholesale, but a code among them is", {
  withr::local_seed(2)
  series <- list(
    rain = matrix(stats::rbinom(9600, 1, stats::plogis(clean[, 1] - 2)) * stats::rexp(9600), 300),
    counts = matrix(as.double(stats::rpois(9600, exp(clean / 3 - 1))), 300),
    sun = pmax(clean + 3, 0) * rep(pmax(-cos(1:32 * pi / 16), 0), each = 300),
    constant = cbind(clean, 0, 5)
  )
  for (name in names(series)) {
    expect_lt(mean(set_aside(series[[name]])), 0.002, label = name)
    expect_true(set_aside(replace(series[[name]], 99, 9999))[99], label = name)
  }
})

test_that("the last curve is set aside for its shape, and only listed for its distance", {
  far <- with_rows(300, clean[300, ] + 9)
  fit <- expect_silent(denoise(far))
  expect_identical(find_outliers(fit)$time, 300L)
  expect_false(find_outliers(fit)$set_aside)
  expect_equal(forecast(fit)$mean, forecast(denoise(far, outliers = FALSE))$mean)
  for (columns in list(1:32, 6:32)) {
    expect_true(all(set_aside(replace(clean, cbind(300, columns), 999))[300, columns]))
  }
})

test_that("new curves are judged against the fit, after its own", {
  fit <- denoise(clean[1:250, ])
  new <- clean[251:300, ]
  faulty <- replace(new + 8 * (1:50 == 48), cbind(50, 3), 99)
  blanked <- replace(faulty, faulty != new, NA)
  expect_identical(find_outliers(fit, faulty)$time, c(50L, 48L))
  expect_message(signal <- predict(fit, faulty), "1 value and 1 whole curve as outliers in")
  expect_equal(signal, predict(fit, blanked))
  expect_equal(
    suppressMessages(forecast(fit, newdata = faulty))$mean, forecast(fit, newdata = blanked)$mean
  )
  expect_message(forecast(fit, newdata = rep(4, 32)), "looks faulty, but it is used")

  # On a random walk, only the curve before tells that an ordinary level is a jump.
  withr::local_seed(3)
  walk <- clean / 10 + cumsum(stats::rnorm(300, 0.1, 0.2))
  fit <- denoise(walk)
  expect_identical(nrow(find_outliers(fit, walk[300, ] + 0.1)), 0L)
  expect_identical(find_outliers(fit, walk[150, ])$set_aside, FALSE)
})

test_that("in real time, no curve has a say in the verdict on an earlier one", {
  stray <- clean + 8 * (1:300 %in% c(100, 280))
  fit <- quiet_fit(stray[1:250, ])
  lasting <- stray + 8 * (1:300 > 280)
  for (type in c("filtered", "one_step")) {
    so_far <- function(values) bare_values(suppressMessages(predict(fit, values, type)))[1:280, ]
    expect_equal(so_far(stray), so_far(lasting))
    expect_equal(so_far(stray)[1:250, ], bare_values(fitted(fit, type)))
  }
})

test_that("the paper's methods set nothing aside unless asked, but list outliers", {
  faulty <- replace(clean, 777, 50)
  fit <- expect_silent(denoise(faulty, 4, "pca"))
  expect_identical(find_outliers(fit)$set_aside, FALSE)
  expect_identical(find_outliers(fit, faulty[177, ])$observed, 50)
  expect_true(find_outliers(quiet_fit(faulty, 4, "pca", outliers = TRUE))$set_aside)
  expect_refusal(find_outliers(denoise(curve_moments(clean))), "fitted to moments")
  expect_refusal(find_outliers(clean), "must be a fit")
})

test_that("outliers are listed in the user's units, with their variable", {
  load <- exp(clean[, 1:16] / 5 + 5)
  heat <- with_rows(60, 3, clean[, 17:32])
  fit <- quiet_fit(list(load = replace(load, 10, 9000), heat = heat), transform = c(load = "log"))
  found <- find_outliers(fit)
  expect_identical(found$variable, rep(c("load", "heat"), c(1, 16)))
  expect_identical(found$observed[1], 9000)
  expect_equal(found$expected[1], load[10], tolerance = 0.2)
})

test_that("intervals make room for the share that was set aside", {
  withr::local_seed(4)
  values <- persistent_curves(2400, 12)
  cells <- sample(length(values), 0.02 * length(values))
  values[cells] <- values[cells] + 30
  fit <- quiet_fit(values)
  blanked <- denoise(replace(values, cells, NA), outliers = FALSE)
  # An interval that holds 95% of all values must hold 95 / 0.98 percent of the sound ones.
  expect_equal(
    half_width(forecast(fit)), half_width(forecast(blanked, level = 95 / 0.98), level = 1),
    tolerance = 0.01
  )
})

test_that("a series that would be left too short keeps its curves", {
  short <- with_rows(4, 50, clean[1:7, ])
  fit <- quiet_fit(short)
  expect_identical(find_outliers(fit)$set_aside, FALSE)
})

test_that("a long series is learnt from stretches, and searched whole", {
  withr::local_seed(5)
  values <- persistent_curves(5000, 8)
  cells <- sort(sample(length(values), 20))
  expect_identical(which(set_aside(replace(values, cells, 40))), cells)
})

test_that("one reading of 999 in the PM10 series leaves the other days alone", {
  pm10 <- as.matrix(read_curves(real_data_path("series", "pm10_graz.csv")))
  faulty <- replace(sqrt(pm10), cbind(60, 20), 999)
  fit <- quiet_fit(faulty)
  denoised <- as.matrix(fitted(fit))
  expect_lt(abs(denoised[60, 20] - sqrt(pm10[60, 20])), 1.5)
  # One real value lies right at the limit.
  expect_lte(sum(outlier_cells(fit)), 2)
  blanked <- denoise(replace(faulty, outlier_cells(fit), NA), outliers = FALSE)
  expect_equal(denoised, as.matrix(fitted(blanked)))
})

test_that("no real year of sunspots is set aside", {
  for (transform in list(NULL, "sqrt")) {
    expect_identical(nrow(find_outliers(quiet_fit(sunspot.month, transform = transform))), 0L)
  }
})

test_that("a shape that creeps in is kept in real time, and a spike on top of it is not", {
  withr::local_seed(6)
  slow <- outer(cumsum(stats::rnorm(400)), sin(1:16 / 5)) + stats::rnorm(6400, sd = 0.1)
  creeping <- slow + outer(pmax(1:400 - 300, 0) / 8, 1:16 %in% c(4, 11))
  fit <- denoise(slow[1:300, ])
  blanked <- function(values) which(is.na(prepare_known(fit, as_curves(values))$values))
  expect_identical(blanked(creeping), integer())
  expect_identical(blanked(replace(creeping, cbind(380, 7), 99)), 2780L)
})

test_that("a spike is found in new curves that have left the known shapes behind", {
  prices <- log(matrix(EuStockMarkets, ncol = 4))
  fit <- quiet_fit(prices[1:1302, ])
  spiked <- replace(prices, cbind(1831, 3), prices[1831, 3] + 3.3)
  expect_true(is.na(prepare_known(fit, as_curves(spiked))$values[1831, 3]))
})

test_that("an outlier on a surface is listed by its row and column", {
  withr::local_seed(1)
  values <- array(as.matrix(simulate_curves(120, d = 2, points = 20)$observed), c(120, 4, 5))
  values[60, 3, 2] <- 999
  found <- find_outliers(quiet_fit(as_curves(values)))
  expect_equal(unlist(found[1, c("observed", "row", "column")]), c(999, 3, 2), ignore_attr = TRUE)
})

test_that("a stray curve stays if it alone has a value at some grid point", {
  withr::local_seed(1)
  values <- as.matrix(simulate_curves(100, d = 2, points = 12)$observed)
  values[40, ] <- 50 * rnorm(12)
  expect_true(find_outliers(quiet_fit(values))$set_aside[1])
  values[-40, 5] <- NA
  expect_false(anyNA(as.matrix(fitted(quiet_fit(values)))))
})
