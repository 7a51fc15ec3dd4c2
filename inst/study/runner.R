# What every study shares. A study is a script study-NAME.R in this folder, run by
# `make study NAME=NAME`, that stores small summaries in results/ for the vignettes to read.
#
# Samples run through the future framework, each with a random stream of its own, so the results
# are the same on one core (the default), on all (R_FUTURE_PLAN=multisession) or on a cluster
# (call future::plan(), then source() the script).
#
# FTSDENOISE_TRIAL=3 draws at most three samples of each design and stores nothing.
library(ftsdenoise)

trial_samples <- as.integer(Sys.getenv("FTSDENOISE_TRIAL", NA))

#' Measure every design on many samples
#' @param designs `data.frame`: a row for each design, as from `expand.grid()`.
#' @param measure `function(design)`: gets one row as a list, draws a sample, and returns named
#'   numbers or a data frame, with the same names for every design.
#' @param samples `integer(1)`: how many samples of each design.
#' @param seed `integer(1)`: fixes all of them.
#' @param label `character(1)`: shown above the progress bar.
#' @return A data frame with the columns of `designs`, `sample`, and those of `measure`.
run_study <- function(designs, measure, samples, seed, label = "Study") {
  samples <- min(samples, trial_samples, na.rm = TRUE)
  # Designs vary fastest, which gives every worker the same mix of cheap and costly ones.
  tasks <- expand.grid(design = seq_len(nrow(designs)), sample = seq_len(samples))
  message(label, ": ", nrow(designs), " designs, ", samples, " samples each")
  run_tasks <- function() {
    # future ships variables by name alone, so these must not clash with any that a study uses.
    .measure <- measure
    .designs <- designs
    .tick <- progressr::progressor(steps = samples)
    future.apply::future_lapply(tasks$design, function(row) {
      found <- .measure(as.list(.designs[row, , drop = FALSE]))
      if (row == nrow(.designs)) .tick()
      as.list(found)
    }, future.seed = as.integer(seed), future.packages = "ftsdenoise")
  }
  found <- progressr::with_progress(run_tasks(), enable = TRUE)
  found <- as.data.frame(data.table::rbindlist(found, use.names = TRUE, idcol = ".task"))
  tasks <- tasks[found$.task, ]
  data.frame(
    designs[tasks$design, , drop = FALSE],
    sample = tasks$sample, found[-1], row.names = NULL, check.names = FALSE
  )
}

#' Summarise one column over the samples
#' @param results `data.frame`: from `run_study()`.
#' @param by `character`: the columns that tell the groups apart.
#' @param value `character(1)`: the column to summarise. An NA in it is an error.
#' @return A row for each group: its size, mean, standard deviation and error, and quantiles.
summarise_study <- function(results, by, value = "value") {
  stopifnot(!anyNA(results[[value]]))
  key <- do.call(paste, c(results[by], sep = "\r"))
  summaries <- vapply(split(results[[value]], factor(key, unique(key))), function(x) {
    quantiles <- stats::quantile(x, c(0.05, 0.25, 0.5, 0.75, 0.95), names = FALSE)
    c(
      samples = length(x), mean = mean(x), sd = stats::sd(x), se = stats::sd(x) / sqrt(length(x)),
      stats::setNames(quantiles, c("q05", "q25", "median", "q75", "q95"))
    )
  }, numeric(9))
  data.frame(results[!duplicated(key), by, drop = FALSE], t(summaries), row.names = NULL)
}

#' Store a table as results/NAME.csv: in the source tree if run from its root, else right here
#' @param table `data.frame`: the summary.
#' @param name `character(1)`: the file's name, without extension.
#' @param digits `integer(1)`: how many significant digits to keep of fractional numbers.
save_results <- function(table, name, digits = 4) {
  table[] <- lapply(table, function(x) {
    if (is.numeric(x)) ifelse(x == round(x), x, signif(x, digits)) else x
  })
  if (!is.na(trial_samples)) {
    print(utils::head(table, 12))
    return(invisible(table))
  }
  folder <- if (dir.exists("inst/study")) "inst/study/results" else "results"
  dir.create(folder, showWarnings = FALSE)
  utils::write.csv(table, file.path(folder, paste0(name, ".csv")), row.names = FALSE)
  invisible(table)
}

#' A table that the installed package stores
#' @inheritParams save_results
read_results <- function(name) {
  file <- paste0(name, ".csv")
  utils::read.csv(system.file("study", "results", file, package = "ftsdenoise", mustWork = TRUE))
}
