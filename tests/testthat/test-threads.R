test_that("the argument comes before the option, and the option before OMP_NUM_THREADS", {
  skip_if(cpp_available_threads() < 2, "there is one thread")
  withr::local_options(ftsdenoise.threads = NULL)
  under <- function(value, ...) {
    withr::with_envvar(c(OMP_NUM_THREADS = value), resolve_threads(...))
  }
  expect_identical(c(under("1"), under("1,4"), under("1", threads = 2)), c(1L, 1L, 2L))
  expect_identical(c(under(NA), under("many"), under("0")), c(2L, 2L, 2L))
  withr::local_options(ftsdenoise.threads = 2)
  expect_identical(under("1"), 2L)
})

test_that("every kind of fork is noticed, without the core's help", {
  skip_on_os("windows")
  forked <- function(...) in_forked_child()
  expect_identical(parallel::mclapply(1:2, forked, mc.cores = 2), list(TRUE, TRUE))
  expect_identical(parallel::mcmapply(forked, 1:2, mc.cores = 2), c(TRUE, TRUE))
  expect_identical(parallel::pvec(1:2, forked, mc.cores = 2), c(TRUE, TRUE))
  expect_true(parallel::mccollect(parallel::mcparallel(forked()))[[1]])
  expect_false(forked())
  skip_on_cran()
  cluster <- parallel::makeCluster(1, type = "FORK")
  withr::defer(parallel::stopCluster(cluster))
  expect_true(parallel::clusterCall(cluster, in_forked_child)[[1]])
})
