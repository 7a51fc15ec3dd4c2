files <- real_data_path("knmi", c("uurgeg_260_2011-2020.zip", "uurgeg_260_2021-2030.zip"))
anomaly <- deseasonalize(read_knmi(files, from = "2012-05-17", to = "2023-05-14"), scale = TRUE)

# The expected figures come from a separate plain-R implementation. The vignette on the paper sets
# ours beside the published ones.
expect_near <- function(actual, expected) expect_lt(max(abs(actual - expected)), 0.002)

test_that("De Bilt has the expected spaces and noise", {
  expect_identical(dim(as.matrix(anomaly)), c(4015L, 24L))
  fit <- expect_silent(denoise(anomaly, 4, "mise"))
  expect_identical(dimensions(fit), c(signal = 4L, noise = 7L, parallel = 3L, perpendicular = 5L))
  expect_near(noise_level(fit)[c("remaining", "removed", "level")], c(0.0813, 0.0785, 0.160))
  expect_near(noise_level(denoise(anomaly, 4, "orthogonal"))[["removed"]], 0.0447)
  eigenvalues <- dfpca(anomaly, 4)$eigenvalues[1:4]
  expect_near(cumsum(eigenvalues)[1:2] / sum(eigenvalues), c(0.9619, 0.9996))
})

test_that("De Bilt has the expected forecast errors", {
  values <- as.matrix(anomaly)
  error <- function(ahead) mean((ahead - values[-1, ])^2) / mean(values[-1, ]^2)
  by_method <- function(method, d) {
    error(as.matrix(fitted(denoise(anomaly, d, method), type = "one_step"))[-1, ])
  }
  expect_near(c(by_method("mise", 0), error(values[-4015, ])), c(1, 0.688))
  expect_near(mapply(by_method, paper_methods, c(4, 4, 5)), c(0.409, 0.406, 0.394))
})

test_that("the bootstrap, descending from eight, finds five dimensions at De Bilt", {
  selected <- withr::with_seed(1, select_dimension(anomaly, max_d = 8))
  expect_identical(selected$d, 5L)
  expect_lt(selected$tests$p_value[selected$tests$d == 5], 0.005)
})

test_that("the formulas hold at De Bilt", {
  expect_literal(unname(as.matrix(anomaly)), 4, "mise")
})

test_that("the README's analysis prints the figures that it shows", {
  readme <- test_path("..", "..", "README.md")
  skip_if_not(file.exists(readme), "The README is not beside the tests")
  lines <- readLines(readme)
  lines <- lines[-seq_len(grep("^x <- read_knmi", lines) - 1)]
  lines <- lines[seq_len(match("```", lines) - 1)]
  found <- withr::with_dir(dirname(files[1]), eval(parse(text = lines), new.env()))
  expect_identical(paste("#>", capture.output(found)), grep("^#>", lines, value = TRUE))
  expect_near(found["Noise removed", 1:2], c(0.0785, 0.0447))
  expect_near(found["Forecast error", ], c(0.409, 0.406, 0.394))
})
