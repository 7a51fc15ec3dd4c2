test_that("a simple rule that would flatten the picture is named instead of drawn", {
  line <- as_curves(outer(1:80, 1:4) + withr::with_seed(1, stats::rnorm(320, sd = 0.3)))
  tested <- backtest(line, "pca", h = 2, d = 1, trend = TRUE)
  figure <- backtest_figure(tested, c("error", "time"))
  expect_identical(figure_keys(figure)$name, c("pca", "naive", "drift"))
  expect_identical(shared_part(figure, "title"), "Without mean (far worse)")
  expect_lt(figure$panels[[1]]$y$limits[2], 10)
})
