days <- days_from("2024-01-10", 8)
hours <- hourly_table("2024-01-01", 48)
by_day <- matrix(hours$load, 2, byrow = TRUE)

wide_lines <- function(names, ...) {
  table_lines(c("date", names), format(days), numbered_matrix(8, length(names)), ...)
}

# The result of the call that an error shows.
answered <- function(expr) {
  asked <- gsub("\\s+", " ", conditionMessage(testthat::expect_error(expr)))
  suppressMessages(eval.parent(str2lang(sub(".*((read|as)_curves\\()", "\\1", asked))))
}

test_that("each case of the shared data has its shape and its cell", {
  cases <- utils::read.csv(real_data_path("cases", "expected.csv"))
  skip_if_not_installed("readxl")
  for (case in split(cases, cases$file)) {
    arguments <- eval(str2lang(paste0("list(", case$arguments, ")")))
    x <- suppressMessages(do.call(read_curves, c(real_data_path("cases", case$file), arguments)))
    found <- c(dim(x), x$values[case$row, case$column])
    expect_equal(found, c(case$curves, case$points, case$value), label = case$file)
  }
})

test_that("months and years in one family of codes are one grid", {
  spellings <- list(
    c("YM03_N", "YM06_N", "YY01_N", "YY05_N"), c("B3M", "B6M", "N1Y", "N5Y"),
    c("3M", "6M", "1J", "5J"), c("3M", "6M", "1Y", "5Y+")
  )
  for (codes in spellings) {
    expect_equal(grid_points(read_text(wide_lines(codes))), c(0.25, 0.5, 1, 5))
  }
})

test_that("either end of an axis may be an open class", {
  spellings <- list(
    c("12-", "15+"), c("<=12", ">14"), c("12 and under", "15 and over"), c("LE12", "GE15"),
    c("bis 12", "15 und mehr")
  )
  for (ends in spellings) {
    expect_equal(grid_points(read_text(wide_lines(c(ends[1], 13, 14, ends[2])))), 12:15)
  }
})

test_that("several families of columns are asked about, with a call that works", {
  file <- text_file(wide_lines(c(paste0("BETA", 0:2), paste0("ZERO", 1:5), paste0("PAR", 1:4))))
  expect_refusal(read_curves(file), "several families")
  expect_equal(bare_values(answered(read_curves(file))), numbered_matrix(8, 12)[, 4:8])
  expect_equal(colnames(read_curves(file, value = "par")), paste0("PAR", 1:4))
  expect_refusal(read_text(wide_lines(c("TB3MS", "TB6MS", paste0("GS", 1:5)))), "several families")
  quotes <- wide_lines(paste0(rep(c("bid_", "ask_"), each = 3), c("6M", "1Y", "2Y")))
  expect_equal(grid_points(read_text(quotes, value = "ask")), c(0.5, 1, 2))
  expect_equal(ncol(read_text(wide_lines(c("PM10", "PM25", "NO2", "T1", "T2")))), 5)
})

test_that("a constant identifier is asked about, and plainly named series are not", {
  table <- data.frame(day = days, rain = sin(1:8), heat = cos(1:8))
  expect_refusal(as_curves(cbind(table, site = 77)), "\"site\".*value = c\\(\"rain\", \"heat\"\\)")
  expect_equal(ncol(expect_silent(as_curves(cbind(table, usd = 1, solar = 0, peg = 7.8)))), 5)
})

test_that("a station's number is no grid point in a file without a header either", {
  values <- round(20 + 10 * sin(numbered_matrix(8, 12)), 1)
  nameless <- function(...) text_file(table_lines("", ...)[-1])
  dates <- format(days)
  files <- list(
    nameless(dates, 260, values), nameless(dates, values, 260), nameless(260, values),
    nameless(2001:2008, 72503, values), nameless(dates, 1, 52.1, 5.18, values)
  )
  for (file in files) {
    expect_refusal(read_curves(file), "may be an identifier")
    expect_equal(bare_values(answered(read_curves(file))), values)
  }
  x <- suppressMessages(read_curves(nameless(72503, 2001:2008, values)))
  expect_equal(list(bare_values(x), time(x)), list(values, 2001:2008))
  # Among the values, it may as well be where every curve starts.
  file <- nameless(dates, 20, values)
  expect_warning(x <- suppressMessages(read_curves(file)), "identifier: \"V2\"")
  expect_equal(bare_values(x), cbind(20, values))
  expect_warning(read_text(chartr(",.", ";,", readLines(file))), "identifier")
  expect_equal(ncol(expect_no_warning(suppressMessages(read_curves(nameless(0, values))))), 13)
})

test_that("the number that counts a family need not be the last in its names", {
  file <- text_file(wide_lines(c(paste0("h", 1:7, "_no2"), paste0("h", 1:5, "_pm10"))))
  expect_refusal(read_curves(file), "several families")
  expect_equal(bare_values(answered(read_curves(file))), numbered_matrix(8, 12)[, 1:7])
  expect_equal(colnames(read_curves(file, value = "h_pm10")), paste0("h", 1:5, "_pm10"))
})

test_that("the mean of a span of years is left out of a table of years", {
  lines <- table_lines(c("Year", month.abb), c(2001:2008, "2001-2008"), numbered_matrix(9, 12))
  expect_match(only_message(x <- read_curves(text_file(lines))), "without data \\(10\\)")
  expect_equal(list(bare_values(x), time(x)), list(numbered_matrix(8, 12), 2001:2008))
})

test_that("two Saturdays do not undo five weeks of business days", {
  dates <- days_from("2024-01-08", 33)
  dates <- dates[weekday_of(dates) < 5 | seq_along(dates) %in% c(6, 20)]
  x <- expect_silent(as_curves(numbered_matrix(27, 3), time = dates))
  expect_equal(list(time(x), next_times(x, 1)), list(dates, as.Date("2024-02-12")))
})

test_that("a unique beginning of a name selects it", {
  table <- stats::setNames(cbind(hours, 1:48), c("Timestamp (UTC)", "Load [MW]", "Losses [MW]"))
  expect_equal(bare_values(as_curves(table, value = "load", time = "Time")), by_day)
  expect_refusal(as_curves(table, value = "Lo"), "begins several names")
})

test_that("a date may be in parts with short names or none, or all digits", {
  spellings <- c(
    "Y,M,D,H,load" = "%Y,%m,%d,%H,", "YEAR,MO,DY,HR,load" = "%Y,%m,%d,%H,",
    "#YY,MM,DD,hh,mm,load" = "%y,%m,%d,%H,00,", "station,at,load" = "44,%Y%m%d%H,",
    "at,load" = "%Y%m%d:%H,", "when,load" = "%Y%m%d%H:%M,",
    "year,jday,hhmm,load" = "%Y,%j,%H%M,", "year,mon,mday,hour,load" = "%Y,%m,%d,%H,",
    "day,hour,load" = "%Y-%j,%H,"
  )
  for (header in names(spellings)) {
    lines <- c(header, paste0(format(hours$stamp, spellings[[header]]), hours$load))
    expect_equal(bare_values(read_text(lines, value = "load")), by_day, label = header)
  }
  unix <- data.frame(ts = 1000 * as.double(hours$stamp), load = hours$load)
  expect_equal(bare_values(quietly_curves(unix)), by_day)
  lines <- paste0(format(hours$stamp, "%Y %m %d %H "), hours$load)
  x <- read_text(lines, time = paste0("V", 1:4))
  expect_equal(bare_values(x), by_day)
})

test_that("a date that is written once serves the rows below it", {
  dates <- replace(format(hours$stamp, "%F"), -c(1, 25), "")
  file <- text_file(table_lines(c("date", "hour", "load"), dates, 0:23, hours$load))
  expect_match(only_message(x <- read_curves(file)), "the one above it")
  expect_equal(list(bare_values(x), time(x)), list(by_day, days_from("2024-01-01", 2)))
})

test_that("seasons such as 2001/02 are timed by their first year", {
  seasons <- sprintf("%d/%02d", 2001:2008, 2:9)
  x <- read_text(table_lines(c("season", 1:4), seasons, numbered_matrix(8, 4)))
  expect_equal(list(bare_values(x), time(x)), list(numbered_matrix(8, 4), 2001:2008))
})

test_that("rows that are not data are left out, and counted with their lines", {
  lines <- c("time,load", ",180", paste0(format(hours$stamp, "%F %R,"), hours$load), "Notes: none")
  lines[7] <- paste0(lines[7], "s")
  said <- only_message(x <- read_curves(text_file(lines[c(1:20, 20:51)])))
  expect_match(said, "without data \\(52\\).*time \\(2\\).*5.5s\" in line 7.*identically \\(21\\)")
  expect_equal(bare_values(x), by_day)
  records <- paste0("300,", sub("2024-01-", "202401", wide_lines(1:12)[-1]), ",A,,20240201000000")
  records <- append(records, "400,20240113,7", 4)
  x <- read_text(c("100,HEAD,20240110", "200,X000001,30", records, 900))
  expect_equal(list(bare_values(x), time(x)), list(numbered_matrix(8, 12), days))
  years <- table_lines("2001 2008", 2001:2008, numbered_matrix(8, 12), sep = " ")
  x <- read_text(c(years, "-99.9", "An index of 12 months", "made in 2009"))
  expect_equal(list(bare_values(x), time(x)), list(numbered_matrix(8, 12), 2001:2008))
})

test_that("longer records, a second table and notes that outnumber the rows are left out", {
  rows <- paste0(format(hours$stamp, "%F %R,"), hours$load)
  files <- list(
    c("time,load", append(rows, "2024-01-01 02:10,EVENT,Battery low,3", 3)),
    c("time,load", rows, "", "day,low,high", paste0(days, ",1,2")),
    c("time,load", append(rows, "Total 2024-01-01,312", 24)),
    c("time,load", paste0(rows, c("", "", ",Provisional"))),
    c("HDR,DEMAND", paste0("VAL,", rows), "END,48"),
    c("site,datetime,load", "15s,20d,14n", paste0("A,", rows))
  )
  for (lines in files) expect_equal(bare_values(read_text(lines)), by_day)
  years <- table_lines(c("Year", 1:12), 2001:2008, numbered_matrix(8, 12), sep = " ")
  notes <- rep("These were revised in 2004 and again in 2011, as the report of 12 May explains", 20)
  expect_equal(bare_values(read_text(c(years, notes))), numbered_matrix(8, 12))
})

test_that("flags keep their number, and other words are asked about with a call that works", {
  with_cells <- function(cells) {
    loads <- replace(hours$load, 2:3, cells)
    text_file(c("time,load", paste0(format(hours$stamp, "%F %R,"), loads)))
  }
  expect_equal(bare_values(suppressMessages(read_curves(with_cells(c("2.5Vs", "3.5 *"))))), by_day)
  expect_refusal(read_curves(with_cells(c("2.5bn", "3.5"))), "line 3 holds \"2.5bn\"")
  values <- numbered_matrix(8, 4)
  flagged <- matrix(paste0(values, c("*", rep("", 6), "p")), 8)
  x <- read_text(table_lines(c("year", 1:4), c(2001:2007, "2008p"), flagged))
  expect_equal(list(bare_values(x), time(x)), list(values, 2001:2008))
  expect_refusal(read_text(c("day,x,flag", paste0(days, c(",1,A", ",1,5,A")))), "Line 3 has 4")
  x <- answered(read_curves(with_cells(c("Low", "High"))))
  expect_equal(bare_values(x), replace(by_day, c(3, 5), NA))
})

test_that("series are not mixed when their times interleave, or two columns tell them apart", {
  first <- cbind(id = "a", hours)
  second <- transform(first, id = "b", stamp = stamp + 1000, load = -load)
  x <- rbind(first, second)
  expect_equal(lapply(answered(as_curves(x)), bare_values), list(a = by_day, b = -by_day))
  expect_refusal(as_curves(x[order(x$stamp), ]), "key = \"id\"")
  specials <- quietly_curves(rbind(first, second[c(2, 3, 7, 12, 20, 24, 31, 33, 40), ]))
  expect_equal(bare_values(specials), by_day)
  x <- cbind(expand.grid(day = days, way = c("in", "out"), home = 1:2), h = numbered_matrix(32, 9))
  expect_equal(bare_values(answered(as_curves(x))$`in/2`), numbered_matrix(32, 9)[17:24, ])
})

test_that("a file's empty ends are dropped, and a table's are kept", {
  table <- data.frame(days, a = c(NA, 1:2, NA, 3, NA, NA, NA), b = c(NA, 1, 5, NA, 2, 7, NA, NA))
  utils::write.csv(table, file <- tempfile(), row.names = FALSE)
  expect_match(only_message(x <- read_curves(file)), "3 empty curves at the ends")
  expect_equal(time(x), days[2:6])
  expect_equal(time(as_curves(table)), days)
})

test_that("a key gives the curves of each series, as if it were alone", {
  meters <- lapply(c(b = 0, a = 100, `{x}` = 200), function(k) transform(hours, load = load + k))
  table <- cbind(meter = rep(names(meters), each = 48), do.call(rbind, meters))[-60, ]
  meters$a <- meters$a[-12, ]
  expect_refusal(as_curves(table), "key = \"meter\"")
  expect_match(only_message(x <- as_curves(table, key = "meter")), "\"a\": Left 1 value missing")
  expect_equal(x, lapply(meters, quietly_curves))
  utils::write.csv(table[order(table$stamp), ], file <- tempfile(), row.names = FALSE)
  expect_equal(lapply(read_text(readLines(file), key = "meter"), as.matrix), lapply(x, as.matrix))
  lone <- rbind(table, transform(table[1, ], meter = "new"))
  expect_match(only_message(as_curves(lone, key = "meter")), "1 key with a single row \\(new\\)")
  table$site <- 7
  expect_named(quietly_curves(table, key = c("site", "meter")), paste0("7/", names(meters)))
  table$stamp[2] <- table$stamp[1]
  expect_refusal(as_curves(table, key = "meter", value = "load"), "series \"b\".*more than once")
  expect_refusal(as_curves(by_day, key = "meter"), "`key` cannot be used")
})

test_that("a tsibble's key tells meters apart, and its ages stay the grid", {
  skip_if_not_installed("tsibble")
  table <- cbind(meter = rep(c("a", "b"), each = 48), hours)
  meters <- tsibble::as_tsibble(table, index = "stamp", key = "meter")
  expect_equal(lapply(as_curves(meters), bare_values), list(a = by_day, b = by_day))
  expect_refusal(denoise(meters), "2 series.*denoise_each")
  wide <- cbind(expand.grid(day = days, meter = c("a", "b")), h = numbered_matrix(16, 4))
  expect_named(as_curves(tsibble::as_tsibble(wide, index = "day", key = "meter")), c("a", "b"))
  rates <- cbind(expand.grid(age = 0:2, sex = c("f", "m"), year = 2001:2004), rate = 1:24)
  x <- as_curves(tsibble::as_tsibble(rates, index = "year", key = c("age", "sex")))
  expect_equal(bare_values(x$m), matrix(rates$rate[rates$sex == "m"], 4, byrow = TRUE))
})

test_that("demogdata gives a curve a year, of the total or of the series named", {
  rates <- lapply(c(female = 1, male = 2, total = 3), function(k) k * t(numbered_matrix(4, 3)))
  data <- structure(
    list(type = "mortality", year = 2001:2004, age = c(0, 1, 5), rate = rates, pop = rates),
    class = "demogdata"
  )
  expect_match(only_message(x <- as_curves(data)), "total")
  expect_equal(list(x$values, time(x), grid_points(x)), list(t(rates$total), 2001:2004, data$age))
  both <- as_curves(data, value = c("male", "female"))
  expect_equal(bare_values(both[, "male"]), t(rates$male))
  expect_refusal(as_curves(data, value = "child"), "\"female\", \"male\", \"total\"")
})

test_that("a code for a missing value in several variables gives one warning", {
  table <- transform(hours, load = replace(load, 3, -200), heat = replace(load, 5:6, -200))
  said <- capture_warnings(as_curves(table, value = c("load", "heat")))
  expect_length(said, 1)
  expect_match(said, "-200 occurs 3 times")
})

test_that("each variable may have its own units", {
  parts <- list(temp = numbered_matrix(4, 3), rain = numbered_matrix(4, 3)^2)
  x <- as_curves(parts, units = c(rain = "mm", temp = "K"))
  expect_equal(vapply(split_variables(x), value_label, ""), c(temp = "K", rain = "mm"))
  expect_output(print(x), "temp: K, rain: mm")
  expect_equal(value_label(as_curves(parts, units = c("K", "mm"))[, "rain"]), "mm")
  expect_refusal(as_curves(parts, units = c(snow = "mm")), "variables are \"temp\", \"rain\"")
})

test_that("a long read shows its progress to someone who is watching", {
  withr::local_options(rlang_interactive = TRUE, cli.progress_show_after = 0)
  file <- text_file(c("time,load", paste0(format(hours$stamp, "%F %R,"), hours$load)))
  expect_match(capture_messages(read_curves(file)), "Reading.*stamps", all = FALSE)
  withr::local_options(rlang_interactive = FALSE)
  expect_silent(read_curves(file))
})
