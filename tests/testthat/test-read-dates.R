read_dates <- function(text, ...) curve_times(read_times(text, list(...)))

english <- function(time, spelling) withr::with_locale(c(LC_TIME = "C"), format(time, spelling))

test_that("the usual spellings of dates are read", {
  days <- days_from("1999-12-20", 30)
  spellings <- c(
    "%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y%m%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y",
    "%m/%d/%y", "%d.%m.%y", "%d-%b-%Y", "%d-%b-%y", "%d%b%Y", "%e %B %Y", "%B %e, %Y", "%b %d %Y",
    "%a, %d %b %Y", "%A, %B %d, %Y", "%Y-%m-%d 00:00:00", "%Y-%m-%dT00:00:00.000Z", "'%Y-%m-%d"
  )
  for (spelling in spellings) {
    expect_equal(read_dates(english(days, spelling)), days, label = spelling)
  }
  foreign <- c("1. M\u00e4rz 2020", "2 mrt 2020", "3 de marzo de 2020", "March 4th, 2020")
  expect_equal(read_dates(foreign), days_from("2020-03-01", 4))
})

test_that("the usual spellings of months are read", {
  months <- seq(as.Date("1999-06-01"), by = "month", length.out = 30)
  spellings <- c(
    "%Y-%m", "%Y%m", "%YM%m", "%m/%Y", "%b %Y", "%Y %b", "%b-%y", "%d/%m/%Y", "%m/%d/%Y"
  )
  for (spelling in spellings) {
    expect_equal(read_dates(english(months, spelling)), months, label = spelling)
  }
  expect_equal(read_dates(c("1/13/67", "1/13/68", "1/13/69"))[1], as.Date("1967-01-13"))
})

test_that("the usual spellings of times are read", {
  hours <- as.POSIXct("2024-01-12", tz = "UTC") + 3600 * 0:47
  spellings <- c(
    "%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%SZ", "%d.%m.%Y %H.%M.%S", "%m/%d/%Y %I:%M:%S %p",
    "%d/%m/%Y, %Hh%M", "%Y%m%d%H", "%Y%m%d%H%M", "%Y%m%dT%H%M%S", "%d%b%Y:%H:%M:%S",
    "%Y-%m-%d %H:%M CET", "%d.%m.%Y %H:%M - 01.01.2030 00:00 (CET/CEST)", "%b %d, %Y %I %p",
    "%Y-%m-%dT%H", "%m/%d/%Y %HH", "%Y%m%d:%H%M", "%H:%M %d/%m/%Y", "%a %b %d %T UTC %Y",
    "%a %b %d %Y %T GMT+0000 (Coordinated Universal Time)", "%FT%TZ[Etc/UTC]", "%F %T UTC+0",
    "Mi, %d.%m.%Y %R", "%d/%m/%Y %T (CET) - 01/01/2030 00:00:00 (CET)"
  )
  for (spelling in spellings) {
    expect_equal(read_dates(english(hours, spelling)), hours, label = spelling)
  }
  expect_equal(read_dates(c("2024-01-12", "2024-01-12 01:00")), hours[1:2])
  expect_equal(read_dates(c("2024-01-11 19:00-05:00", "2024-01-12 06:30+05:30")), hours[1:2])
})

test_that("day and month are never guessed", {
  doubtful <- sprintf("%02d/03/2024", 1:12)
  expect_refusal(read_dates(doubtful), "\"01/03/2024\" is 2024-03-01 or 2024-01-03.*`date_order`")
  expect_equal(read_dates(doubtful, date_order = "dmy"), days_from("2024-03-01", 12))
  expect_equal(read_dates(c(doubtful, "13/03/2024")), days_from("2024-03-01", 13))
  expect_refusal(
    read_dates(c("13/03/2024", "14/03/2024", "03/15/2024")), "\"03/15/2024\", in row 3"
  )
  expect_refusal(read_dates(c("2023-02-27", "2023-02-28", "2023-02-29")), "2023-02-29")
})

test_that("mutated dates are read as base R reads them, or refused", {
  set.seed(6)
  text <- format(as.Date("1950-01-01") + sample(30000, 2000))
  at <- sample(10, 2000, replace = TRUE)
  substr(text, at, at) <- sample(c(0:9, "x", ":", "%", "{"), 2000, replace = TRUE)
  ours <- parse_dates(text, "ymd")
  wellformed <- grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}$", text) & !startsWith(text, "0000")
  expect_equal(ours[wellformed], as.Date(text[wellformed], "%Y-%m-%d"))
  expect_true(all(is.na(ours[grepl("[x:%{]", text)])))
})

test_that("any text gives dates or one of our errors", {
  set.seed(7)
  pieces <- c(
    0:31, 2024, "-", "/", ".", ":", " ", "T", "Z", "+", "Jan", "pm", "Q1", "\u00e9", "\xff", ""
  )
  for (case in 1:100) {
    text <- replicate(3, paste(sample(pieces, sample(9, 1), replace = TRUE), collapse = ""))
    expect_no_warning(result <- tryCatch(read_dates(text), ftsdenoise_error = function(e) 0))
    expect_true(all(is.finite(result)))
  }
})

test_that("every month is known by its name in seven languages", {
  names <- c(
    "january february march april may june july august september october november december",
    "jan feb m\u00e4r apr mai jun jul aug sep okt nov dez",
    "jan feb mrt apr mei juni juli aug sep okt nov dec",
    "janv f\u00e9vr mars avr mai juin juil ao\u00fbt sept oct nov d\u00e9c",
    "ene feb mar abr may jun jul ago sep oct nov dic",
    "gen feb mar apr mag giu lug ago set ott nov dic",
    "jan fev mar abr mai jun jul ago set out nov dez"
  )
  expect_equal(month_number(unlist(strsplit(names, " "))), rep(1:12, 7))
})

test_that("seasons and spans of years are dated by their first year", {
  expect_equal(read_dates(c("2000-01", "2001-02", "2002-03")), 2000:2002)
  expect_equal(read_dates(c("1950-1954", "1955-1959")), c(1950, 1955))
  expect_equal(read_dates(c("2000-01", "2000-02")), as.Date(c("2000-01-01", "2000-02-01")))
})

test_that("a long column of dates with gaps is read in the order that keeps it together", {
  days <- as.Date(sprintf("2024-%02d-%02d", rep(1:2, each = 8), c(1:3, 5:9)))
  expect_refusal(read_dates(format(days[1:8], "%d/%m/%Y")), "`date_order`")
  expect_equal(read_dates(format(days, "%d/%m/%Y")), days)
  expect_equal(read_dates(as.POSIXlt(days)), days)
})

test_that("text is read the same in the C locale", {
  withr::local_locale(c(LC_CTYPE = "C"))
  typed <- rawToChar(charToRaw(enc2utf8("13.\u00a0M\u00e4rz 2020")))
  expect_equal(read_dates(typed), as.Date("2020-03-13"))
})
