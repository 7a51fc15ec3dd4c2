read_raw <- function(file, ...) suppressMessages(read_curves(real_data_path("raw", file), ...))

expect_forecast <- function(x) {
  fit <- quiet_fit(x, d = 2)
  ahead <- forecast(fit, h = 2)$mean
  testthat::expect_true(all(is.finite(as.matrix(ahead))) && all(time(ahead) > max(time(x))))
}

test_that("the German load file agrees with read.csv2()", {
  table <- utils::read.csv2(
    real_data_path("raw", "smard_load_hourly_2022.csv"), colClasses = "character"
  )
  load <- as.numeric(chartr(",", ".", gsub(".", "", table[[5]], fixed = TRUE)))
  expected <- tapply(load, list(as.Date(table[[1]], "%d.%m.%Y"), table[[2]]), mean)
  x <- read_raw("smard_load_hourly_2022.csv", value = 5)
  expect_equal(as.matrix(x), expected)
  expect_forecast(x)
})

test_that("the American load file is sorted and its hours end the day", {
  table <- utils::read.csv(real_data_path("raw", "pjm_aep_hourly_2016_2017.csv"))
  start <- as.POSIXct(table$Datetime, tz = "UTC") - 3600
  expected <- tapply(table$AEP_MW, list(as.Date(start), format(start, "%H")), mean)
  x <- read_raw("pjm_aep_hourly_2016_2017.csv", value = "AEP_MW")
  expect_equal(bare_values(x), unname(expected))
  expect_forecast(x)
})

test_that("the air quality file loses its code and is padded", {
  table <- utils::read.csv2(real_data_path("raw", "uci_air_quality_2004.csv"), na.strings = "-200")
  x <- read_raw("uci_air_quality_2004.csv", value = "T", na = -200)
  expect_equal(c(t(x$values)), c(rep(NA, 18), replace(table$T, table$T == -200, NA)))
  expect_equal(time(x)[1], as.Date("2004-03-10"))
  expect_forecast(x)
})

test_that("the Treasury file runs forwards over business days", {
  table <- utils::read.csv(real_data_path("raw", "us_treasury_par_yields_2015_2022.csv"))
  x <- read_raw("us_treasury_par_yields_2015_2022.csv")
  expect_equal(bare_values(x), unname(as.matrix(table[rev(seq_len(nrow(table))), -1])))
  expect_equal(grid_points(x), c(c(1, 2, 3, 6) / 12, 1, 2, 3, 5, 7, 10, 20, 30))
  expect_equal(next_times(x, 2), as.Date(c("2022-04-01", "2022-04-04")))
  expect_forecast(x)
})

test_that("the mortality file has a curve a year", {
  table <- utils::read.table(
    real_data_path("raw", "hmd_spain_Mx_1x1.txt"), TRUE, skip = 2, na.strings = "."
  )
  x <- read_raw("hmd_spain_Mx_1x1.txt", time = "Year", grid = "Age", value = "Total")
  expect_equal(c(t(x$values)), table$Total)
  expect_equal(grid_points(x), 0:110)
  expect_forecast(x)
})

test_that("each clean series agrees with read.csv(), and is forecast", {
  for (file in list.files(real_data_path("series"), full.names = TRUE)) {
    x <- expect_no_warning(suppressMessages(read_curves(file)))
    expect_equal(bare_values(x), unname(as.matrix(utils::read.csv(file)[-1])), label = file)
    expect_forecast(utils::tail(x, 60))
  }
})
