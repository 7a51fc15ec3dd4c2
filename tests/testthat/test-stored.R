# Each fixture was written by tools/fixtures.R under the release whose format it has.
fixtures <- lapply(list.files(test_path("fixtures"), "^format-", full.names = TRUE), readRDS)

test_that("there is a fixture of the current formats", {
  formats <- vapply(fixtures, function(stored) {
    paste(stored$curves$format_version, stored$fits$ml$format_version)
  }, character(1))
  expect_true(paste(curves_format, fit_format) %in% formats)
})

test_that("stored curves open whole", {
  for (stored in fixtures) {
    expect_equal(bare_values(reseasonalize(stored$curves)), stored$values)
    expect_equal(time(stored$curves), stored$days)
    expect_equal(unname(grid_points(stored$curves)), c(0, 1, 2, 4, 8))
    expect_output(print(stored$curves), "mm")
    expect_s3_class(denoise(stored$curves), "ftsdenoise_fit")
  }
})

test_that("stored fits and moments still give the results that they gave", {
  for (stored in fixtures) {
    for (name in names(stored$fits)) {
      fit <- stored$fits[[name]]
      ahead <- forecast(fit, h = 2)
      newdata <- if (name != "prepared") stored$newdata
      signal <- as.matrix(suppressMessages(predict(fit, newdata)))
      expect_equal(list(
        signal = signal, noise_level = noise_level(fit),
        ahead = as.matrix(ahead$mean), upper = as.matrix(ahead$upper[["95"]])
      ), stored$results[[name]], tolerance = 1e-6)
      expect_output(print(summary(fit)), "Verdict")
    }
    expect_identical(dim(confint(stored$fits$ml)$lower), dim(stored$values))
    expect_equal(
      projector(denoise(stored$moments, 2, "pca")),
      projector(denoise(stored$values[301:400, ], 2, "pca"))
    )
  }
})

test_that("a stored fit keeps its transform, effects and outliers", {
  fit <- fixtures[[2]]$fits$prepared
  expect_output(print(fit), "asinh")
  effects <- coef(fit, "effects")
  expect_setequal(effects$effect[effects$estimate != 0], c("weekday", "holidays", "heat"))
  expect_equal(find_outliers(fit)$observed[1], 9999)
})

test_that("a later format is refused by whatever takes it", {
  stored <- fixtures[[1]]
  later <- function(x) structure(replace(unclass(x), "format_version", 99L), class = class(x))
  uses <- list(print, summary, fitted, predict, confint, forecast, plot, coef, impute, basis, tidy)
  for (use in uses) expect_refusal(use(later(stored$fits$ml)), "format 99.*Update ftsdenoise")
  for (x in stored[c("curves", "moments")]) {
    expect_refusal(denoise(later(x)), "format 99")
    expect_refusal(print(later(x)), "format 99")
  }
})
