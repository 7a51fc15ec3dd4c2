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

test_that("the README's five lines give these figures", {
  readme <- test_path("..", "..", "README.md")
  skip_if_not(file.exists(readme), "The README is not beside the tests")
  lines <- readLines(readme)
  script <- parse(text = lines[grep("^x <- read_knmi", lines) + 0:4])
  withr::local_seed(1)
  found <- withr::with_dir(dirname(files[1]), lapply(script, eval, envir = new.env()))
  expect_near(found[[3]][-6, "mise"], c(4, 7, 3, 5, 0.160, 0.0785, 0.0813))
  expect_near(found[[3]]["removed", "orthogonal"], 0.0447)
  expect_near(found[[4]], c(0.688, 0.409, 0.406, 0.394))
  expect_identical(found[[5]][[2]]$d, 5L)
})
