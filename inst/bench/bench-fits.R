# Whole fits against prcomp() on the same matrix, and against ftsa::ftsm() if that is installed.
source(system.file("bench", "harness.R", package = "ftsdenoise"))

#' The seconds that each fit takes
#' @param values `matrix`: a row for each curve.
#' @param with_ftsa `logical(1)`: time that package too, if it is installed.
time_fits <- function(values, with_ftsa) {
  tasks <- list(
    prcomp = function() stats::prcomp(values),
    mise = function() suppressWarnings(denoise(values, d = 4, method = "mise")),
    default = function() denoise(values)
  )
  # The first calls take their memory from the system.
  seconds(tasks$prcomp, least = 0.5)
  times <- vapply(tasks, seconds, numeric(1), least = 0.5)
  # Loaded last, as its many dependencies slow down every garbage collection.
  ftsm <- if (with_ftsa && requireNamespace("ftsa", quietly = TRUE)) {
    curves <- rainbow::fts(seq_len(ncol(values)), t(`rownames<-`(values, seq_len(nrow(values)))))
    seconds(function() ftsa::ftsm(curves, order = 4), least = 1)
  }
  c(times, ftsm = c(ftsm, NA)[1], on_reference = blas_in_use() == "reference")
}

designs <- list(
  `30% of the noise white` = function(run) simulated(seed = run),
  Adelaide = function(run) real_series("adelaide")
)

#' One row of the table, or NULL without the data
#' @param name `character(1)`: one of `designs`.
#' @param reference_blas `logical(1)`: whether to run on the reference BLAS.
measure_design <- function(name, reference_blas) {
  example <- designs[[name]](1)
  if (is.null(example)) {
    return(NULL)
  }
  found <- medians(if (reference_blas) 3 else 5, function(run) {
    times <- in_new_process(
      time_fits, designs[[name]](run), name != "Adelaide" && !reference_blas,
      reference_blas = reference_blas
    )
    c(
      times,
      mise_cost = times[["mise"]] / times[["prcomp"]],
      default_cost = times[["default"]] / times[["prcomp"]],
      gain_on_ftsm = times[["ftsm"]] / times[["default"]]
    )
  })
  blas <- if (found$on_reference) "reference" else blas_in_use()
  found$on_reference <- NULL
  data.frame(data = name, curves = nrow(example), points = ncol(example), blas = blas, found)
}

cases <- expand.grid(
  name = names(designs), reference_blas = c(FALSE, TRUE), stringsAsFactors = FALSE
)
save_table(do.call(rbind, Map(measure_design, cases$name, cases$reference_blas)), "fits")
