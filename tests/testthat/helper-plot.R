# The text that a plot draws.
drawn_text <- function(code) {
  file <- withr::local_tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  before <- graphics::par(c("mfrow", "mar", "mgp", "cex"))
  after <- tryCatch(
    {
      force(code)
      graphics::par(names(before))
    },
    finally = grDevices::dev.off()
  )
  testthat::expect_identical(after, before)
  lines <- grep(") Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  gsub("\\", "", sub("^[^(]*\\((.*)\\) Tj$", "\\1", lines), fixed = TRUE)
}

expect_drawn <- function(plot, texts) {
  testthat::expect_identical(setdiff(texts, drawn_text(plot)), character())
}
