# What the benchmarks share. `make bench` runs every bench-NAME.R in this folder, and each stores a
# small table in results/ for the vignette "Speed and scale". They need Linux, and callr.
#
# FTSDENOISE_DATA names the folder of real series; without it those rows are left out.
# FTSDENOISE_REFERENCE_BLAS names the folders of the reference BLAS and LAPACK, joined by a colon,
# if they are not where Debian puts them.
library(ftsdenoise)

#' Run a function in a new R process, on one BLAS thread and by default on one of ours
#' @param task `function`: may use what this file defines, and nothing else from outside.
#' @param ... `any`: its arguments.
#' @param reference_blas `logical(1)`: load the reference BLAS in place of R's usual one?
#' @param keep_memory `logical(1)`: have the allocator keep what is freed? Otherwise R code that
#'   makes many copies can take several times as long, depending on what ran before.
#' @param start `function`: `callr::r`, or `callr::r_bg` to return at once.
in_new_process <- function(task, ..., reference_blas = FALSE, keep_memory = TRUE,
                           start = callr::r) {
  variables <- c(callr::rcmd_safe_env(), OPENBLAS_NUM_THREADS = "1", R_ENABLE_JIT = "0")
  if (keep_memory) {
    variables[c("MALLOC_TRIM_THRESHOLD_", "MALLOC_MMAP_THRESHOLD_")] <- c("1000000000", "33554432")
  }
  if (reference_blas) {
    variables["R_LD_LIBRARY_PATH"] <- paste(reference_folders(), R.home("lib"), sep = ":")
  }
  start(function(task, arguments) {
    source(system.file("bench", "harness.R", package = "ftsdenoise"))
    options(ftsdenoise.threads = 1)
    warm_up()
    do.call(task, arguments)
  }, list(task, list(...)), env = variables)
}

#' The first calls load namespaces and code, which is no part of what is measured.
warm_up <- function() {
  values <- simulated(60, 20)
  for (method in c("ml", "mise")) {
    suppressMessages(suppressWarnings(denoise(values, method = method)))
  }
}

#' Where the reference BLAS and LAPACK are, as a search path
reference_folders <- function() {
  debian <- Sys.glob(c("/usr/lib/*/blas", "/usr/lib/*/lapack"))
  Sys.getenv("FTSDENOISE_REFERENCE_BLAS", paste(debian, collapse = ":"))
}

#' The name of this process's BLAS
blas_in_use <- function() {
  file <- extSoftVersion()[["BLAS"]]
  if (grepl("openblas", file)) {
    return("OpenBLAS")
  }
  if (dirname(file) %in% strsplit(reference_folders(), ":")[[1]]) "reference" else basename(file)
}

#' The time of one call, averaged over enough calls to be measurable
#' @param task `function()`.
#' @param clock `character`: the parts of `proc.time()` to add up; by default the processor's time.
#' @param least `numeric(1)`: the seconds to spend at least.
seconds <- function(task, clock = c("user.self", "sys.self"), least = 0.25) {
  gc()
  start <- proc.time()
  calls <- 0
  repeat {
    task()
    calls <- calls + 1
    spent <- sum((proc.time() - start)[clock])
    if (spent >= least) {
      return(spent / calls)
    }
  }
}

#' The memory of this process in MB
#' @param field `character(1)`: `"VmRSS"` for now, `"VmHWM"` for the peak, `"VmSize"` if mapped.
megabytes <- function(field) {
  line <- grep(field, readLines("/proc/self/status"), value = TRUE, fixed = TRUE)
  as.numeric(gsub("\\D", "", line)) * 1024 / 1e6
}

#' Curves of the paper's design as a matrix
#' @param n,points `integer(1)`: its rows and columns.
#' @param white_share `numeric(1)`: the share of the noise that is white; any gives full rank.
#' @param seed `integer(1)`: picks the sample.
simulated <- function(n = 800, points = 200, white_share = 0.3, seed = 1) {
  set.seed(seed)
  unname(as.matrix(simulate_curves(n, points = points, white_share = white_share)$observed))
}

#' A real series as a matrix, or NULL without the data
#' @param name `character(1)`: `"debilt"` for the paper's, or `"adelaide"`.
real_series <- function(name) {
  folder <- Sys.getenv("FTSDENOISE_DATA")
  if (folder == "") {
    return(NULL)
  }
  x <- if (name == "debilt") {
    files <- list.files(file.path(folder, "knmi"), full.names = TRUE)
    deseasonalize(read_knmi(files, from = "2012-05-17", to = "2023-05-14"), scale = TRUE)
  } else {
    read_curves(file.path(folder, "series", "elec_demand_adelaide.csv"))
  }
  unname(as.matrix(x))
}

#' The median of each measurement over repeated runs
#' @param runs `integer(1)`: how many.
#' @param measure `function(run)`: gives named numbers.
medians <- function(runs, measure) {
  found <- do.call(rbind, lapply(seq_len(runs), measure))
  data.frame(runs = runs, t(apply(found, 2, stats::median)))
}

#' The hardware and software, as one row
describe_machine <- function() {
  processor <- grep("^model name", readLines("/proc/cpuinfo"), value = TRUE)
  path <- ftsdenoise:::cpp_use_instruction_set(2L)
  data.frame(
    processor = sub(".*: ", "", processor[1]), cores = length(processor),
    instructions = c("portable", "AVX2", "AVX-512")[path + 1], blas = blas_in_use(),
    system = utils::osVersion, r = as.character(getRversion())
  )
}

#' Print a table and store it as results/NAME.csv, with the machine that it was measured on
#' @param table `data.frame`.
#' @param name `character(1)`: the file's name, without extension.
save_table <- function(table, name) {
  table[] <- lapply(table, function(x) {
    if (is.numeric(x)) ifelse(x == round(x), x, signif(x, 3)) else x
  })
  print(table, row.names = FALSE)
  folder <- if (dir.exists("inst/bench")) "inst/bench/results" else "results"
  dir.create(folder, showWarnings = FALSE)
  utils::write.csv(table, file.path(folder, paste0(name, ".csv")), row.names = FALSE)
  utils::write.csv(describe_machine(), file.path(folder, "machine.csv"), row.names = FALSE)
}
