# Records what version 0.1.0 (commit c90eeba) returns, for test-release.R.
# Usage: R_LIBS=LIBRARY-WITH-THAT-VERSION Rscript tools/release-fixture.R
library(ftsdenoise)
if (packageVersion("ftsdenoise") != "0.1.0") stop("This needs version 0.1.0.", call. = FALSE)
source("tests/testthat/helper-release.R")

set.seed(1)
stored <- release_objects()
saveRDS(compress = "xz", file = "tests/testthat/fixtures/release-0.1.0.rds", list(
  stored = stored,
  exports = sapply(getNamespaceExports("ftsdenoise"), function(name) names(formals(name))),
  methods = apply(getNamespaceInfo("ftsdenoise", "S3methods"), 1, function(row) {
    list(generic = row[[1]], class = row[[2]], arguments = names(formals(getS3method(
      row[[1]], row[[2]],
      envir = asNamespace("ftsdenoise")
    ))))
  }),
  numbers = withr::with_seed(1, release_numbers(stored)),
  outlines = withr::with_seed(1, release_outlines(stored))
))
