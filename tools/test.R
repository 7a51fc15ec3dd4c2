# Runs the tests of the installed package whose file names match the argument, or all of them.
# A warning that no test expected counts as a failure.
filter <- commandArgs(trailingOnly = TRUE)[1]
Sys.setenv(NOT_CRAN = "true")
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  filter = if (!is.na(filter) && nzchar(filter)) filter,
  reporter = testthat::SummaryReporter$new(show_praise = FALSE, max_reports = 100),
  package = "ftsdenoise", load_package = "installed", stop_on_failure = FALSE
))

failed <- results$failed > 0 | results$error | results$warning > 0
skipped <- results$skipped & !failed
passed <- !failed & !skipped
writeLines(paste(sum(passed), sum(failed), sum(skipped)), "build/test-counts")
cat(sprintf("%d passed, %d failed, %d skipped\n", sum(passed), sum(failed), sum(skipped)))
quit(status = as.integer(any(failed) || !any(passed)))
