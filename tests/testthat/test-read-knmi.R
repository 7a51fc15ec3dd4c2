knmi_file <- function(days = 20240101:20240102, station = 260, temperature = -5 + 1:24) {
  text_file(c(
    "SOURCE: written for this test", "", "# STN,YYYYMMDD,   HH,   DD,    T,   RH, T10N", "",
    sprintf(
      "%5d,%d,%5d,%5d,%5s,%5d,     ",
      station, rep(days, each = 24), 1:24, c(0, 90, 990), temperature, c(-1, 12)
    )
  ), end = "\r\n")
}

test_that("KNMI's integers and codes become physical values", {
  x <- read_knmi(knmi_file(), c("T", "RH", "DD", "T10N"))
  expect_equal(x[, "T"]$values[2, ], (-5 + 1:24) / 10)
  expect_equal(x[, "RH"]$values[1, 1:2], c(0, 1.2))
  expect_equal(x[, "DD"]$values[1, 1:3], c(NA, 90, NA))
  expect_true(all(is.na(x[, "T10N"])))
  expect_equal(value_label(x[, "RH"]), "Precipitation (mm)")
})

test_that("files may overlap, come in any order and leave gaps", {
  files <- c(knmi_file(20240105), knmi_file(), knmi_file(20240102:20240103))
  expect_message(x <- read_knmi(files, from = "2024-01-02"), "2024-01-04")
  expect_equal(time(x), days_from("2024-01-02", 4))
})

test_that("other files, stations and variables are refused", {
  file <- knmi_file()
  expect_refusal(read_knmi(character()), "one or more files")
  expect_refusal(read_knmi(file, 1), "column names")
  expect_refusal(read_knmi(file, "TG"), "no variable \"TG\".*DD, T, RH")
  expect_refusal(read_knmi(text_file(c("a,b", "1,2"))), "no hourly KNMI data")
  expect_refusal(read_knmi(c(file, knmi_file(station = 344))), "260, 344")
  expect_refusal(read_knmi(c(file, knmi_file(temperature = 0))), "disagree about 2024-01-01 hour 1")
  expect_refusal(read_knmi(knmi_file(temperature = "x")), "whole numbers")
  expect_refusal(read_knmi(text_file(c(readLines(file), "  260,20240103,    1"))), "cut short")
  expect_refusal(read_knmi(file, to = "2020-01-01"), "between `from` and `to`")
})

test_that("the downloaded zip file agrees with the table of De Bilt", {
  x <- read_knmi(real_data_path("knmi", "uurgeg_260_2021-2030.zip"), to = "2023-05-14")
  table <- utils::read.csv(real_data_path("series", "debilt_hourly.csv"), row.names = 1)
  expect_equal(as.matrix(x), as.matrix(table)[format(days_from("2021-01-01", 864)), ])
})
