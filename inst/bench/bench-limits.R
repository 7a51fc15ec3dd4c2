# How soon long work stops when interrupted, and what happens to absurd requests under a memory cap.
source(system.file("bench", "harness.R", package = "ftsdenoise"))

# Each makes its input, and gives work of several seconds.
long_tasks <- list(
  `bootstrap on two threads` = function() {
    values <- simulated()
    function() select_dimension(values, replicates = 1e6, early_stop = FALSE, threads = 2)
  },
  `default fit, 200,000 by 48` = function() {
    values <- simulated(2e5, 48)
    function() denoise(values)
  },
  `default fit, 300 by 50,000` = function() {
    values <- simulated(300, 5e4)
    function() denoise(values)
  },
  `default fit, 3,000 by 3,000` = function() {
    values <- simulated(3000, 3000)
    function() denoise(values)
  },
  `moments, 20,000 by 1,000` = function() {
    values <- simulated(2e4, 1000)
    function() curve_moments(values)
  }
)

#' Repeats the work for ever, and answers each interrupt with a line.
#' @param prepare `function()`: one of `long_tasks`.
answer_interrupts <- function(prepare) {
  work <- prepare()
  repeat {
    tryCatch(interrupt = function(condition) NULL, {
      writeLines("working")
      repeat work()
    })
  }
}

#' The longest wait for an answer to an interrupt
#' @param name `character(1)`: one of `long_tasks`.
#' @param pauses `numeric`: the seconds before each interrupt.
measure_delay <- function(name, pauses = c(0.05, 0.1, 0.2, 0.4, 0.7, 1, 1.5)) {
  process <- in_new_process(answer_interrupts, long_tasks[[name]], start = callr::r_bg)
  on.exit(process$kill())
  await_line <- function() {
    while (length(process$read_output_lines(1)) == 0) {
      stopifnot(process$is_alive())
      process$poll_io(100)
    }
  }
  await_line()
  delays <- vapply(pauses, function(pause) {
    Sys.sleep(pause)
    process$interrupt()
    system.time(await_line(), gcFirst = FALSE)[["elapsed"]]
  }, numeric(1))
  data.frame(task = name, interrupts = length(delays), longest_delay = max(delays))
}

save_table(do.call(rbind, lapply(names(long_tasks), measure_delay)), "interrupts")

#' Cap the memory of this process, and record how each request ends
#' @param spare_mb `numeric(1)`: the megabytes left free.
try_under_cap <- function(spare_mb) {
  x <- simulated(200, 24)
  wide <- simulated(20, 1e5)
  fit <- denoise(x)
  requests <- alist(
    forecast(fit, h = 1e9), forecast(denoise(wide, 1, "pca"), h = 1e4), denoise(x, lags = 1e9),
    denoise(x, var_order = 1e9), select_dimension(x, replicates = 1e12),
    select_dimension(x, threads = 1e6), curve_moments(x, max_lag = 1e9), curve_moments(wide),
    lag_covariance(wide), simulate_curves(1e9), backtest(x, h = 1e9),
    autocorrelation(x, lags = 1e9), white_noise_test(x, lags = 1e9),
    projector(denoise(wide, 1, "pca")),
    # These are within the limits, but not within the cap.
    lag_covariance(wide[, 1:10000]), curve_moments(wide[, 1:3000])
  )
  gc()
  cap <- sprintf("--as=%.0f", (megabytes("VmSize") + spare_mb) * 1e6)
  stopifnot(system2("prlimit", c("--pid", Sys.getpid(), cap)) == 0)
  outcomes <- lapply(requests, function(request) {
    time <- system.time(outcome <- tryCatch(eval(request), error = identity))[["elapsed"]]
    data.frame(
      request = deparse1(request), explained = inherits(outcome, "ftsdenoise_error"),
      seconds = time, spare_mb = spare_mb,
      reason = if (inherits(outcome, "error")) gsub("\\s+", " ", outcome$message[[1]]) else NA
    )
  })
  stopifnot(identical(denoise(x), fit))
  do.call(rbind, outcomes)
}

save_table(in_new_process(try_under_cap, 300, keep_memory = FALSE), "refusals")
