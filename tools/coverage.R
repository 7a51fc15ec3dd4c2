# Called by tools/coverage.sh. R/ and src/ must each reach the target.
target <- 95

coverage <- covr::package_coverage(
  "build/coverage/ftsdenoise",
  line_exclusions = list("R/RcppExports.R", "src/RcppExports.cpp")
)
print(coverage)
lines <- covr::tally_coverage(coverage, by = "line")
missed <- lines[lines$value == 0, c("filename", "line")]
utils::write.csv(missed, "build/coverage/missed.csv", row.names = FALSE)

folder <- factor(sub("/.*", "", lines$filename), c("R", "src"))
percent <- 100 * tapply(lines$value > 0, folder, mean, default = 0)
cat(sprintf("%s/: %.1f%% of lines (target %d%%)\n", names(percent), percent, target), sep = "")
quit(status = as.integer(any(percent < target)))
