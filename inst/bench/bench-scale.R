# Time and peak memory of one fit as the curves grow in number, in width, and in both. Every fit has
# a new process, which reads the matrix from a file, so that no earlier work shapes its memory.
source(system.file("bench", "harness.R", package = "ftsdenoise"))

sizes <- data.frame(
  curves = c(1e4, 1e5, 1e6, 300, 300, 4000),
  points = c(48, 48, 48, 1e4, 1e5, 4000)
)

#' The time and peak memory of one fit
#' @param file `character(1)`: holds the matrix.
#' @param method `character(1)`: for `denoise()`.
measure_fit <- function(file, method) {
  fit <- function(values) denoise(values, d = if (method == "mise") 4, method = method)
  gc()
  idle <- megabytes("VmRSS")
  values <- readRDS(file)
  time <- seconds(function() fit(values), least = 0)
  c(seconds = time, peak_mb = megabytes("VmHWM") - idle, idle_mb = idle)
}

#' The rows of the table for one size
#' @param curves,points `numeric(1)`.
measure_size <- function(curves, points) {
  file <- tempfile()
  on.exit(unlink(file))
  in_new_process(function(file, ...) {
    saveRDS(simulated(...), file, compress = FALSE)
  }, file, curves, points)
  do.call(rbind, lapply(c("ml", "mise"), function(method) {
    found <- medians(3, function(run) {
      in_new_process(measure_fit, file, method, keep_memory = FALSE)
    })
    input_mb <- curves * points * 8 / 1e6
    data.frame(curves, points, method, found, input_mb, peak_over_input = found$peak_mb / input_mb)
  }))
}

save_table(do.call(rbind, Map(measure_size, sizes$curves, sizes$points)), "scale")
