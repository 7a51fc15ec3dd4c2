simulated_fit <- function(method = "ml") {
  set.seed(1)
  denoise(simulate_curves(300, d = 2, points = 20, angles = c(pi / 4, 0))$observed, 2, method)
}

test_that("predict() on the training data, as they are, equals fitted()", {
  for (method in denoise_methods) {
    fit <- simulated_fit(method)
    for (type in signal_types) {
      expect_equal(as.matrix(predict(fit, fit$data, type)), as.matrix(fitted(fit, type)))
    }
    expect_equal(predict(fit), fitted(fit))
    expect_equal(as.matrix(fitted(fit)) + as.matrix(residuals(fit)), as.matrix(fit$data))
  }
})

test_that("each type uses no more of the series than it says", {
  fit <- simulated_fit()
  values <- as.matrix(fit$data)
  changed <- values
  changed[100, ] <- -changed[100, ]
  moved <- function(type) {
    difference <- as.matrix(predict(fit, changed, type)) - as.matrix(predict(fit, values, type))
    unname(which(rowSums(abs(difference)) > 1e-9))
  }
  expect_identical(moved("projected"), 100L)
  expect_identical(moved("filtered")[1:2], 100:101)
  expect_identical(moved("one_step")[1], 101L)
  expect_lt(moved("signal")[1], 100)
})

test_that("one curve may be given as a vector", {
  fit <- simulated_fit("mise")
  expect_equal(
    drop(as.matrix(predict(fit, as.matrix(fit$data)[7, ]))), as.matrix(fitted(fit))[7, ]
  )
})

test_that("the share removed is the mean square of the residuals", {
  for (method in denoise_methods) {
    fit <- simulated_fit(method)
    centred <- scale(as.matrix(fit$data), scale = FALSE)
    expect_equal(
      noise_level(fit)[["removed"]], sum(as.matrix(residuals(fit))^2) / sum(centred^2),
      tolerance = 1e-8
    )
  }
})

test_that("misuse of predict() and fitted() gets a clear error", {
  fit <- simulated_fit()
  expect_error(predict(fit, h = 3), "forecast(fit, h = )", fixed = TRUE)
  expect_error(predict(fit, matrix(0, 3, 7)), "newdata", class = "ftsdenoise_error")
  expect_error(fitted(fit, "rough"), "`type` must be")
  expect_error(fitted(fit, typ3 = "signal"), "Did you mean `type`")
  expect_error(dimensions(1:3), "must be a fit from `denoise()`", fixed = TRUE)
})

test_that("the start of a curve is refused with the way to pass it", {
  values <- small_values(1)
  expect_refusal(predict(denoise(values, 2, "pca"), values[1, 1:5]), "Pad a partial curve with NA")
})
