library(testthat)
library(ftsdenoise)

test_check("ftsdenoise")
