days <- days_from("2024-01-10", 6)
values <- 10 * numbered_matrix(6, 3)
header <- c("date", "h01", "h02", "h03")
wide <- table_lines(header, format(days), values)

expect_wide <- function(x, expected = values) {
  testthat::expect_equal(unname(as.matrix(x)), expected)
  testthat::expect_equal(time(x), days)
}

spelt <- function(big, decimal) {
  formatC(values, digits = 1, format = "f", big.mark = big, decimal.mark = decimal)
}

test_that("any usual separator is found", {
  for (sep in c(",", ";", "\t", "|", " ", "   ", ", ", " ; ")) {
    expect_wide(read_text(gsub(",", sep, wide)))
  }
  expect_wide(read_text(c("sep=;", gsub(",", ";", wide))))
  expect_wide(read_text(gsub(",", "~", wide), sep = "~"))
  expect_wide(read_text(gsub("([^,]+)", "\"\\1\"", wide)))
})

test_that("decimal commas and thousands marks are told apart", {
  for (sep in c(";", "\t", " ")) {
    expect_wide(read_text(table_lines(header, format(days), spelt("", ","), sep = sep)))
    expect_wide(read_text(table_lines(header, format(days), spelt(".", ","), sep = sep)))
  }
  for (big in c(",", " ", "'", "\u00a0")) {
    quoted <- matrix(paste0("\"", spelt(big, "."), "\""), 6)
    expect_wide(read_text(table_lines(header, format(days), quoted)))
  }
  expect_equal(
    parse_numbers(c("(1.5)", "2-", "$3", "4%", "1e3", "1,23"), "."), c(-1.5, -2, 3, 4, 1e3, NA)
  )
})

test_that("a mark that may be either is settled by other columns, announced or refused", {
  lines <- function(cell, sep) table_lines(header, format(days), matrix(cell, 6, 3), sep = sep)
  expect_refusal(read_text(lines("1.234", ";")), "\"1.234\".*`decimal`")
  expect_refusal(read_text(lines("1,234", "\t")), "`decimal`")
  expect_equal(max(read_text(lines("1.234", ";"), decimal = ",")), 1234)
  expect_equal(max(read_text(lines("1.234", ","))), 1.234)
  expect_match(only_message(read_curves(text_file(lines("1,234", ";")))), "1,234 as 1.234")
  expect_match(only_message(read_curves(text_file(lines("\"1,234\"", ",")))), "1,234 as 1234")
  expect_equal(max(read_text(paste0(lines("1.234", ";"), c(";price", rep(";0,5", 6))))), 1234)
})

test_that("encodings and line ends make no difference", {
  long <- c(
    "time;Temp\u00e9rature \u20ac", paste0(rep(days, each = 2), c(" 00:00;", " 12:00;"), 1:12)
  )
  check <- function(file, ...) {
    x <- suppressMessages(read_curves(file, value = "Temp\u00e9rature \u20ac", ...))
    expect_wide(x, matrix(1:12, 6, byrow = TRUE))
  }
  for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
    check(text_file(c(paste0("\ufeff", long[1]), long[-1]), "\r\n", encoding))
  }
  check(text_file(long, "\r", "UTF-16LE"))
  check(text_file(long, "\r\r\n", "CP1252"))
  check(text_file(long, encoding = "ISO-8859-15"), encoding = "ISO-8859-15")
})

test_that("compressed files are read, whatever their name", {
  for (open in list(gzfile, bzfile, xzfile)) {
    file <- tempfile()
    connection <- open(file, "w")
    writeLines(wide, connection)
    close(connection)
    expect_wide(read_curves(file))
  }
})

test_that("a zip file must hold one table, and not be a spreadsheet", {
  skip_if(Sys.which("zip") == "", "no zip program")
  withr::local_dir(withr::local_tempdir())
  zipped <- function(...) {
    for (name in c(...)) writeLines(wide, name)
    utils::zip(file <- tempfile(fileext = ".zip"), c(...), flags = "-q")
    file
  }
  expect_wide(read_curves(zipped("load.csv", "README.txt")))
  expect_refusal(read_curves(zipped("a.csv", "b.csv")), "holds 2: a.csv, b.csv")
  expect_refusal(read_curves(zipped("content.xml")), "readxl.*as_curves")
})

test_that("titles, units, comments, footers and empty rows and columns are passed over", {
  framed <- list(
    c("Load, by hour", "Exported,2024-02-01", "", wide),
    c("Load,,,", ",,,", wide, ",,,", "Source: us,,,"),
    c("# note", paste("#", wide[1]), wide[2:3], "# checked", wide[-(1:3)]),
    c("latitude,longitude,height,offset", "52.1,5.2,2,0", "", wide),
    c(wide[1], ",MW,MW,MW", wide[-1]),
    c(wide[1], "yyyy-mm-dd,[a],[b],[c]", wide[-1]),
    c(wide[1], ",-,-,-", wide[-1], "Total,1,2,3"),
    c(wide[1:4], wide[1], wide[-(1:4)]),
    c("\"the\ndate\",h01,h02,h03", wide[-1]),
    paste0(",", wide, ",,"),
    c(wide[1], paste0(wide[-1], ","))
  )
  for (lines in framed) {
    x <- read_text(lines)
    expect_wide(x)
    expect_equal(colnames(x), header[-1])
  }
  expect_wide(read_text(c("a,b,c,d", "2020-01-01,1,2,3", "2020-01-02,1,2,3", wide), skip = 3))
  expect_wide(read_text(wide[-1]))
})

test_that("what R writes is read back", {
  table <- stats::setNames(data.frame(days, values), header)
  named <- `dimnames<-`(values, list(format(days), header[-1]))
  file <- tempfile()
  for (write in list(utils::write.csv, utils::write.csv2, utils::write.table)) {
    for (data in list(table, named)) {
      write(data, file)
      expect_wide(read_curves(file))
    }
    write(values, file)
    expect_equal(bare_values(read_curves(file)), values)
  }
  values[1, 1] <- NA
  utils::write.table(values, file, row.names = FALSE, col.names = FALSE)
  expect_equal(bare_values(suppressMessages(read_curves(file))), values)
  gridded <- read_text(c("0,0.5,1,1.5", "3,1,4,1", "5,9,2,6"))
  expect_equal(grid_points(gridded), 0:3 / 2)
})

test_that("a long table aligned with blanks is read under its title", {
  lines <- c(
    "Nowhere, Death rates (period 1x1), \tLast modified: 12 Sep 2020;  Protocol: v6 (2017)", "",
    "  Year   Age   Female   Total",
    sprintf("  %d   %4s   0.5   %s", rep(2001:2003, each = 3), c(0, 1, "2+"), c(1:8 / 10, "."))
  )
  x <- read_text(lines, time = "Year", grid = "Age", value = "Total")
  expect_equal(bare_values(x), matrix(c(1:8 / 10, NA), 3, byrow = TRUE))
  lines[6] <- "  2001   2+   0.3"
  expect_refusal(read_text(lines, value = "Total"), "Line 6 has 3 fields, not 4")
})

test_that("missing values are known by their words and codes, and a likely code is warned of", {
  expected <- replace(values, 2, NA)
  with_cell <- function(cell) table_lines(header, format(days), replace(values, 2, cell))
  for (cell in c("", "NA", "n/a", "NaN", "null", ".", "-", "#N/A")) {
    expect_wide(read_text(with_cell(cell)), expected)
  }
  expect_wide(read_text(with_cell("-200.0"), na = -200), expected)
  expect_wide(read_text(with_cell("off"), na = c("off", -1)), expected)
  for (code in c(-200, -9999, 99999, -1)) {
    expect_warning(read_text(with_cell(code)), paste0("na = ", code))
  }
  expect_no_warning(read_text(table_lines(header, format(days), matrix(82:99, 6))))
})

test_that("a damaged cell or line is named, also in the first row", {
  long <- c("time,load", paste0(rep(days, each = 2), c(" 00:00,", " 12:00,"), 1:12))
  expect_refusal(read_text(sub(",1$", ",about 1", long)), "line 2 holds \"about 1\"")
  expect_refusal(read_text(sub(",5$", ",5,5", long)), "Line 6 has 3 fields, not 2")
  expect_refusal(read_text(sub("01-12 00", "01-42 00", long)), "2024-01-42 00:00")
  expect_refusal(read_text(sub(",5$", ",Inf", long)), "infinite")
  cut <- c(wide[-7], "2024-01-15,6012.5")
  expect_match(only_message(read_curves(text_file(cut))), "1 short line with NA \\(7\\)")
})

test_that("what is not a table of text is refused with a remedy", {
  bytes <- function(...) {
    writeBin(as.raw(c(...)), file <- tempfile())
    file
  }
  expect_refusal(read_curves(data.frame()), "as_curves")
  expect_refusal(read_curves(tempfile()), "no readable file")
  expect_refusal(read_curves(bytes(0xd0, 0xcf, 0x11, 0xe0, 1)), "readxl|cannot be unpacked")
  expect_refusal(read_curves(bytes(0x50, 0x4b, 3, 4, 1)), "cannot be unpacked")
  expect_refusal(read_curves(bytes(1, 2, 0, 0, 5, 6)), "is not text")
  expect_refusal(read_curves(bytes()), "no table")
  expect_refusal(read_text(c("a,b", "c,d")), "no column of numbers")
  expect_refusal(read_text(wide, sep = "ab"), "one character")
  expect_refusal(read_text(wide, encoding = "Klingon"), "not text in Klingon")
})

test_that("a mutated file gives curves or one of our errors, and no change goes unnoticed", {
  set.seed(8)
  long <- c(
    "Date;Time;Load",
    paste0(
      rep(format(days, "%d.%m.%Y"), each = 3), c(";00:00;", ";08:00;", ";16:00;"),
      t(spelt(".", ","))
    )
  )
  noise <- c(charToRaw("\",;\t \n\r.-:#{%eE09x"), as.raw(c(0, 0xff, 0xc3)))
  for (case in seq_len(as.integer(Sys.getenv("FTSDENOISE_MUTATIONS", 120)))) {
    bytes <- charToRaw(paste0(if (case %% 2 == 0) wide else long, "\n", collapse = ""))
    at <- sample(length(bytes), 1)
    bytes <- switch(
      sample(3, 1), bytes[-at], append(bytes, sample(noise, 1), at),
      replace(bytes, at, sample(noise, 1))
    )
    writeBin(bytes, file <- tempfile())
    x <- tryCatch(read_curves(file), condition = identity)
    if (inherits(x, "condition")) {
      expect_match(class(x)[1], "^ftsdenoise_", label = paste(case, conditionMessage(x)))
      x <- tryCatch(
        suppressWarnings(suppressMessages(read_curves(file))), ftsdenoise_error = identity
      )
    } else {
      # One wrong byte may change one value, and nothing else, without a word.
      expect_lte(sum(!values %in% x$values), 1, label = paste("values lost in case", case))
    }
  }
})

test_that("a file with years across and labels down is turned", {
  labels <- cbind("NL", c("Y_LT1", "Y1", "Y5"))
  lines <- table_lines(c("geo", "age", 2015:2010), labels, t(values[6:1, ]))
  x <- read_text(lines)
  expect_equal(bare_values(x), values)
  expect_equal(list(time(x), grid_points(x)), list(2010:2015, c(0, 1, 5)))
})

test_that("a flag beside each value is left out", {
  flagged <- matrix(paste0(values, ",V"), 6)
  x <- read_text(
    table_lines(c("date", paste0(c("H", "V"), rep(1:3, each = 2))), format(days), flagged)
  )
  expect_equal(bare_values(x), values)
})

test_that("a first row of round, ascending numbers is the grid, and no header is said so", {
  rows <- apply(cbind(values, 9999.25), 1, paste, collapse = ",")
  expect_equal(grid_points(read_text(c("0.5,1,2,10", rows))), c(0.5, 1, 2, 10))
  expect_match(only_message(read_curves(text_file(rows))), "no header")
})
