problems_of <- function(...) summary(unwarned(denoise(...)))$problems

test_that("a sound fit has no problem, and each broken assumption is named with its remedy", {
  set.seed(1)
  values <- as.matrix(simulate_curves(730, d = 4, points = 20)$observed)
  expect_length(problems_of(values), 0)
  expect_output(print(summary(denoise(values))), "no problem found")
  expect_match(problems_of(values, 2)[["dependence"]], "raise `d` above 2")
  expect_match(problems_of(values + 1:730 / 50)[["trend"]], "subtracting or differencing")
  expect_match(
    problems_of(values + 4 * sin(2 * pi * 1:730 / 365))[["season"]], "with deseasonalize"
  )
  expect_match(problems_of(values + 4 * sin(2 * pi * 1:730 / 52))[["season"]], "about 52 curves")
  expect_match(problems_of(values[1:30, ])[["short"]], "30 curves")
})

test_that("a fit that did not converge says so wherever it is shown", {
  fit <- denoise(nottem, d = 2)
  fit$diagnostics$converged <- FALSE
  expect_output(print(fit), "did NOT converge")
  expect_output(print(summary(fit)), "use with care.*did not converge")
  expect_warning(warn_unconverged(), "had not converged", class = "ftsdenoise_warning")
})
