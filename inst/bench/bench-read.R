# Time and peak memory of reading long files of stamped rows, beside the least that one could do by
# hand: fread() and as.POSIXct(). Every read has a new process, and one thread.
source(system.file("bench", "harness.R", package = "ftsdenoise"))

files <- data.frame(
  stamps = c("regular", "regular", "regular", "day first", "jittered"),
  rows = c(1e5, 1e6, 1e7, 1e6, 1e6)
)

#' How the stamps of a file are spelt
#' @param stamps `character(1)`: their kind.
spelling <- function(stamps) if (stamps == "day first") "%d.%m.%Y %H:%M" else "%Y-%m-%d %H:%M"

#' Write readings five minutes apart; jittered ones are up to 20 seconds off, and one in 100 is lost
#' @param file,spelling `character(1)`.
#' @param rows `numeric(1)`.
#' @param jitter `logical(1)`.
write_readings <- function(file, rows, spelling, jitter) {
  set.seed(1)
  steps <- if (jitter) sort(sample(1.01 * rows, rows)) - 1 else seq_len(rows) - 1
  seconds <- 300 * steps + if (jitter) 120 + sample(-20:20, rows, replace = TRUE) else 0
  time <- format(as.POSIXct("1930-01-01", tz = "UTC") + seconds, spelling)
  data.table::fwrite(list(time = time, value = round(stats::rnorm(rows, 50, 10), 1)), file)
}

#' The time and peak memory of one read
#' @inheritParams write_readings
#' @param ours `logical(1)`: by `read_curves()`, rather than by hand?
measure_read <- function(file, spelling, ours) {
  read <- function(file) {
    if (ours) {
      return(suppressMessages(read_curves(file)))
    }
    table <- data.table::fread(file, colClasses = c("character", "numeric"), nThread = 1)
    as.POSIXct(table$time, format = spelling, tz = "UTC")
  }
  writeLines(readLines(file, 5000), small <- tempfile())
  read(small)
  gc()
  idle <- megabytes("VmRSS")
  c(seconds = seconds(function() read(file), least = 0), peak_mb = megabytes("VmHWM") - idle)
}

#' The row of the table for one file
#' @inheritParams spelling
#' @inheritParams write_readings
measure_file <- function(stamps, rows) {
  file <- tempfile()
  on.exit(unlink(file))
  spelt <- paste0(spelling(stamps), if (stamps == "jittered") ":%S")
  in_new_process(write_readings, file, rows, spelt, stamps == "jittered")
  file_mb <- file.size(file) / 1e6
  cbind(stamps, rows, file_mb, medians(if (rows > 1e6) 1 else 3, function(run) {
    ours <- in_new_process(measure_read, file, spelt, TRUE, keep_memory = FALSE)
    plain <- in_new_process(measure_read, file, spelt, FALSE, keep_memory = FALSE)
    c(
      ours, fread_seconds = plain[[1]], times_fread = ours[[1]] / plain[[1]],
      times_file = ours[["peak_mb"]] / file_mb
    )
  }))
}

save_table(do.call(rbind, Map(measure_file, files$stamps, files$rows)), "read")
