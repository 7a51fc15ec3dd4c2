watch_progress <- function(frame = parent.frame()) {
  withr::local_options(
    rlang_interactive = TRUE, cli.progress_handlers_only = "logger", cli.progress_show_after = 0,
    .local_envir = frame
  )
}

test_that("a fit shows a spinner only if someone is watching, and takes it away", {
  values <- withr::with_seed(1, two_factor_values())
  watch_progress()
  # The core looks up only if it has not done so for a twentieth of a second.
  Sys.sleep(0.06)
  expect_output(denoise(values, 2, "pca"), "created.*terminated")
  expect_null(getOption("ftsdenoise.tick"))
  rlang::local_interactive(FALSE)
  Sys.sleep(0.06)
  expect_silent(denoise(values, 2, "pca"))
})

test_that("many pieces are counted off if someone is watching", {
  skip_if_not_installed("future.apply")
  skip_if_not_installed("progressr")
  rlang::local_interactive()
  withr::local_options(progressr.enable = TRUE, progressr.handlers = progressr::handler_debug)
  shown <- capture.output(type = "message", {
    fits <- denoise_each(list(nottem, nottem), d = 1, method = "pca")
  })
  expect_match(shown, "update: 2/2", all = FALSE)
  expect_equal(fits[[2]], denoise(nottem, 1, "pca"))
})
