# The text that a plot draws.
drawn_text <- function(code, ...) {
  file <- withr::local_tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE, ...)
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

# The table of a figure's layer of this name, or of its main one.
layer_table <- function(figure, name = NULL, panel = 1) {
  Find(function(layer) {
    !is.null(layer$table) && if (is.null(name)) layer$main else identical(layer$name, name)
  }, figure$panels[[panel]]$layers)$table
}

# Death rates that rise with age and fall with time.
rates <- function() {
  noise <- withr::with_seed(1, stats::rnorm(30 * 81, sd = 0.05))
  values <- exp(outer(-0.02 * 1:30, -9 + 0.1 * 0:80, "+") + noise)
  as_curves(`colnames<-`(values, paste0("age", 0:80)), time = 1991:2020)
}
