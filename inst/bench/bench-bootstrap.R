# The descending bootstrap test from max_d = 8 with 200 replicates: against plain R, on the
# reference BLAS, on each path of the kernel, and on two threads. Each run has its own seed.
source(system.file("bench", "harness.R", package = "ftsdenoise"))

designs <- list(
  `The paper's design` = function(run) simulated(white_share = 0, seed = run),
  `De Bilt` = function(run) real_series("debilt"),
  `30% of the noise white` = function(run) simulated(seed = run)
)

#' The seconds that each way of running the tests takes
#' @param values `matrix`: a row for each curve.
#' @param run `integer(1)`: the seed.
#' @param all_variants `logical(1)`: if not, only ours on the reference BLAS.
time_variants <- function(values, run, all_variants) {
  ours <- function(...) {
    function() {
      set.seed(run)
      suppressMessages(select_dimension(values, max_d = 8, ...))
    }
  }
  ours()()
  if (!all_variants) {
    return(if (blas_in_use() == "reference") seconds(ours()) else NA)
  }
  source(system.file("bench", "plain.R", package = "ftsdenoise"))
  on_path <- function(path) {
    best <- ftsdenoise:::cpp_use_instruction_set(path)
    on.exit(ftsdenoise:::cpp_use_instruction_set(best))
    if (path <= best) seconds(ours()) else NA
  }
  on_threads <- function(threads) {
    seconds(ours(threads = threads, replicates = 2000), "elapsed", least = 0.5)
  }
  # The first calls take their memory from the system.
  seconds(function() plain_operator(values), least = 0.5)
  set.seed(run)
  c(
    plain = seconds(function() plain_dimension(values, 8)),
    ours = seconds(ours()), full_count = seconds(ours(early_stop = FALSE)),
    portable = on_path(0L), avx2 = on_path(1L), thread_gain = on_threads(1) / on_threads(2),
    thread_gain_200 = seconds(ours(threads = 1), "elapsed") /
      seconds(ours(threads = 2), "elapsed")
  )
}

#' One row of the table, or NULL without the data
#' @param name `character(1)`: one of `designs`.
measure_design <- function(name) {
  example <- designs[[name]](1)
  if (is.null(example)) {
    return(NULL)
  }
  found <- medians(3, function(run) {
    values <- designs[[name]](run)
    times <- as.list(in_new_process(time_variants, values, run, TRUE))
    reference <- in_new_process(time_variants, values, run, FALSE, reference_blas = TRUE)
    c(
      unlist(times[c("plain", "ours", "thread_gain", "thread_gain_200")]),
      gain = times$plain / times$ours, full_count_gain = times$plain / times$full_count,
      reference_cost = reference / times$ours, avx2_cost = times$avx2 / times$ours,
      portable_cost = times$portable / times$ours
    )
  })
  data.frame(data = name, curves = nrow(example), points = ncol(example), found)
}

save_table(do.call(rbind, lapply(names(designs), measure_design)), "bootstrap")
