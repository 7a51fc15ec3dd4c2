stamps <- format(hourly_table("2024-01-01", 480)$stamp, "%F %R")
lines <- c("time,load", paste0(stamps, ",", round(sin(1:480), 5)))
loads <- matrix(round(sin(1:480), 5), ncol = 24, byrow = TRUE)

packed <- function(open, parts = list(lines)) {
  file <- tempfile()
  for (part in parts) {
    connection <- open(file, "ab")
    writeLines(part, connection)
    close(connection)
  }
  readBin(file, "raw", file.size(file))
}

read_packed <- function(bytes, ...) {
  writeBin(bytes, file <- tempfile())
  suppressMessages(read_curves(file, ...))
}

zipped <- function(files) {
  testthat::skip_if(Sys.which("zip") == "", "no zip program")
  withr::local_dir(withr::local_tempdir())
  for (name in names(files)) {
    dir.create(dirname(name), showWarnings = FALSE, recursive = TRUE)
    writeLines(files[[name]], name)
  }
  utils::zip(file <- tempfile(fileext = ".zip"), ".", flags = "-qr")
  readBin(file, "raw", file.size(file))
}

archives <- function() {
  c(lapply(list(gzfile, bzfile, xzfile), packed), list(zipped(list(a.csv = lines))))
}

# Each sheet is a list of rows, and each row a list of strings, numbers, dates or NA.
workbook <- function(...) {
  testthat::skip_if_not_installed("readxl")
  cell <- function(x) {
    if (is.na(x)) {
      "<c/>"
    } else if (is.character(x)) {
      paste0("<c t='inlineStr'><is><t>", x, "</t></is></c>")
    } else {
      days <- if (is.object(x)) as.double(as.POSIXct(x)) / 86400 + 25569
      sprintf("<c s='%d'><v>%.17g</v></c>", is.object(x), days %||% x)
    }
  }
  tag <- function(name, ...) paste0("<", name, ">", paste(..., collapse = ""), "</", name, ">")
  sheets <- lapply(list(...), function(rows) {
    rows <- vapply(rows, function(row) tag("row", vapply(row, cell, "")), "")
    tag("worksheet", tag("sheetData", rows))
  })
  ids <- seq_along(sheets)
  links <- function(types, targets) {
    link <- "<Relationship Id='r%d' Type='relationships/%s' Target='%s'/>"
    tag("Relationships", sprintf(link, seq_along(targets), types, targets))
  }
  parts <- sprintf("sheet%d.xml", ids)
  types <- c(rep("worksheet", max(ids)), "styles")
  zipped(c(stats::setNames(sheets, paste0("xl/", parts)), list(
    `[Content_Types].xml` = "<Types/>", `_rels/.rels` = links("officeDocument", "xl/workbook.xml"),
    `xl/_rels/workbook.xml.rels` = links(types, c(parts, "s.xml")),
    `xl/s.xml` = tag("styleSheet", tag("cellXfs", "<xf numFmtId='0'/><xf numFmtId='22'/>")),
    `xl/workbook.xml` = tag(
      "workbook", tag("sheets", sprintf("<sheet name='%s' id='r%d'/>", names(sheets), ids))
    )
  )))
}

test_that("an archive that is cut short is refused, wherever it ends", {
  for (bytes in archives()) {
    expect_equal(bare_values(read_packed(bytes)), loads)
    for (size in c(round(c(0.1, 0.5, 0.9) * length(bytes)), length(bytes) - c(9, 4))) {
      cut <- tryCatch(read_packed(bytes[seq_len(size)]), ftsdenoise_error = conditionMessage)
      if (is.character(cut)) expect_match(cut, "damaged") else expect_equal(bare_values(cut), loads)
    }
  }
})

test_that("a flipped bit in an archive never changes a value", {
  set.seed(1)
  for (bytes in archives()) {
    for (at in sample(60:(length(bytes) - 120), 10)) {
      flipped <- replace(bytes, at, xor(bytes[at], as.raw(2^sample(0:7, 1))))
      expect_refusal(read_packed(flipped), "damaged")
    }
  }
})

test_that("archives in several parts are read whole", {
  for (open in list(gzfile, bzfile)) {
    expect_equal(bare_values(read_packed(packed(open, list(lines[1:99], lines[-(1:99)])))), loads)
  }
})

test_that("a workbook is read with its title, blank rows, dates, text numbers and total", {
  days <- days_from("2024-01-10", 6)
  values <- numbered_matrix(6, 3) / 7
  rows <- lapply(1:6, function(i) c(list(days[i]), values[i, ]))
  rows[[2]][[3]] <- format(values[2, 2], digits = 15)
  wide <- c(
    list(list("Load, \"north\""), list(NA), list("date", "h01", "h02", "h03")), rows[1:3],
    list(list(NA)), rows[4:6], list(list("Total", 1, 2, 3), list("Source: us"))
  )
  hours <- hourly_table("2024-01-01", 48)
  long <- lapply(1:48, function(i) {
    list(as.Date(hours$stamp[i]), as.POSIXct("1899-12-30", tz = "UTC") + 3600 * ((i - 1) %% 24), i)
  })
  bytes <- workbook(
    About = list(list("Read me")), Wide = wide, Long = c(list(list("date", "time", "kW")), long)
  )
  expect_equal(bare_values(read_packed(bytes)), values)
  expect_equal(time(read_packed(bytes, sheet = 2)), days)
  expect_equal(bare_values(read_packed(bytes, sheet = "Long")), matrix(1:48, 2, byrow = TRUE))
  expect_refusal(read_packed(bytes, sheet = "Lang"), "\"About\", \"Wide\", \"Long\"")
  expect_refusal(read_packed(bytes, sheet = 1), "no table")
  expect_refusal(read_text(lines, sheet = 1), "`sheet` cannot be used")
})

test_that("no option of the user's changes what is read", {
  knmi <- text_file(c("# STN,YYYYMMDD,HH,T10,R", sprintf("260,20240101,%d,%d,%d", 1:24, 1:24, 0:1)))
  read <- function() list(read_text(lines, step = "90 min"), read_knmi(knmi, c("T10", "R")))
  plain <- read()
  expect_equal(c(plain[[2]]$values), c(1:24 / 10, rep(0:1, 12)))
  withr::local_options(
    datatable.logical01 = TRUE, datatable.na.strings = "1", OutDec = ",", scipen = -9, digits = 2,
    digits.secs = 3, encoding = "UTF-16LE", warnPartialMatchDollar = TRUE
  )
  expect_identical(expect_no_warning(read()), plain)
})

test_that("a column of a file behaves as any character vector", {
  fields <- cpp_split_cells(charToRaw("a,\"b \"\"c\"\"\"\n1\n\"x\ny\", z \n"), ",", 0)
  column <- function(j) cpp_columns(fields, 1:3, j)[[1]]
  expect_identical(column(1)[c(3, 1)], c("x y", "a"))
  expect_identical(column(2)[c(1, NA, 4, 2)], c("b \"c\"", NA, NA, ""))
  expect_identical(replace(column(2), 1, "new"), c("new", "", "z"))
  expect_identical(unserialize(serialize(column(1), NULL)), c("a", "1", "x y"))
  expect_error(cpp_columns(fields, 4L, 1L), "outside the table")
})
