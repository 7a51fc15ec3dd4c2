test_that("each bad argument of denoise() is named, with what it must be", {
  set.seed(1)
  x <- matrix(rnorm(200), 40)
  refused <- function(call, text) expect_error(call, text, fixed = TRUE, class = "ftsdenoise_error")
  refused(denoise(x, d = 1.5), "`d` must be a whole number of at least 0, not 1.5")
  refused(denoise(x, d = 1e12), "`d` must be a whole number from 0 to 2,147,483,647")
  refused(denoise(x, d = 6), "vary in only 5 directions")
  refused(denoise(x, lags = NULL), "`lags` must be a whole number from 1 to 1,000, not NULL")
  refused(denoise(x, d = diag(2)), "not a matrix of 2 by 2")
  refused(denoise(x, d = mean), "not an object of class <function>")
  refused(denoise(x, var_order = 1:2), "not a vector of length 2")
  refused(denoise(x, method = "{stop()}"), "not \"{stop()}\"")
  refused(denoise(x, threshold = c(0.1, 0.2)), "one number, or three named")
  refused(denoise(x, threshold = 2), "at least 0 and at most 1")
  refused(denoise(x, metod = "pca"), "Did you mean `method`?")
  refused(denoise(x, colour = "red"), "The arguments are")
  refused(denoise(x, 1, "pca", 2, 1, 0.01, TRUE), "an unnamed argument too many")
  refused(denoise(x, method = "ml", signal_space = diag(5)), "have no use in method")
  refused(denoise(x[1:4, ]), "transpose them")
  refused(denoise(x, var_order = 30), "Lower `lags` or `var_order`")
  refused(check_flag("yes", "scale"), "`scale` must be TRUE or FALSE")
  refused(check_number(NA, arg = "x"), "one finite number")
})

test_that("a failure in the core reaches the user as one of our errors", {
  expect_error(
    run_core(cpp_optimal_projection(diag(2), diag(3))), "The computation failed",
    class = "ftsdenoise_error"
  )
  no_memory <- structure(class = c("std::bad_alloc", "C++Error", "error", "condition"), list())
  expect_error(run_core(stop(no_memory)), "not enough memory")
})
