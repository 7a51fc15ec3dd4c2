# The public benchmarks that have inputs: day-ahead electricity prices and load. Each is a list with
# the curves `x`, the `arguments` of denoise(), and its protocol: the number of `test` days at the
# end, the `window` of days that is fitted, and how often it is `refitted`.

#' A column of a benchmark's file, as curves
#' @param file `character(1)`: its name in the folder benchmarks/ of the real data.
#' @param column `character(1)`.
benchmark_curves <- function(file, column) {
  path <- file.path(Sys.getenv("FTSDENOISE_DATA"), "benchmarks", file)
  suppressMessages(read_curves(path, value = column))
}

#' The days that a file marks as holidays
#' @inheritParams benchmark_curves
benchmark_holidays <- function(file) {
  flags <- benchmark_curves(file, "holiday")
  time(flags)[rowMeans(as.matrix(flags), na.rm = TRUE) > 0.5]
}

#' @param market `character(1)`: `"NP"`, `"PJM"` or `"DE"`.
price_benchmark <- function(market) {
  file <- paste0("epf_", market, ".csv")
  inputs <- lapply(c(exo1 = "exo1", exo2 = "exo2"), benchmark_curves, file = file)
  list(
    x = benchmark_curves(file, "price"), arguments = list(transform = "asinh", xreg = inputs),
    test = 728, window = 1456, refitted = 28
  )
}

#' @param weather `logical(1)`: does the file have a temperature?
#' @inheritParams benchmark_curves
load_benchmark <- function(file, weather) {
  arguments <- list(transform = "log", holidays = benchmark_holidays(file))
  if (weather) arguments$xreg <- list(temperature = benchmark_curves(file, "temperature"))
  list(
    x = benchmark_curves(file, "demand"), arguments = arguments,
    test = 364, window = 1095, refitted = 56
  )
}

#' The forecast of each test day from the days before it, as a matrix
#' @param benchmark `list`.
day_ahead <- function(benchmark) {
  x <- benchmark$x
  origins <- seq(nrow(x) - benchmark$test, nrow(x) - 1, by = benchmark$refitted)
  do.call(rbind, lapply(origins, function(origin) {
    first <- max(origin - benchmark$window, 0) + 1
    last <- min(origin + benchmark$refitted, nrow(x))
    suppressMessages({
      fit <- do.call(denoise, c(list(x[first:origin, ]), benchmark$arguments))
      ahead <- predict(fit, x[first:last, ], type = "one_step")
    })
    utils::tail(as.matrix(ahead), last - origin)
  }))
}
