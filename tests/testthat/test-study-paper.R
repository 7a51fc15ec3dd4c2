# A small version of each claim of Diks and Wouters (2023), on other seeds than the study's.
paper <- new.env()
sys.source(system.file("study", "paper-measures.R", package = "ftsdenoise"), paper)

# Summarises a measure over samples of the paper's design.
over_samples <- function(measure, samples, ..., summary = stats::median) {
  design <- list(..., points = 20)
  apply(replicate(samples, measure(do.call(paper$paper_sample, design))), 1, summary)
}

errors_at <- function(...) over_samples(paper$denoising_errors, 9, ...)

bounds_at <- function(...) paper$paper_sample(1, ...)$bounds

test_that("20 grid points give the errors of the paper's 200", {
  errors <- lapply(c(20, 200), function(points) {
    sim <- withr::with_seed(1, paper$paper_sample(300, 6, points = points))
    c(paper$denoising_errors(sim), paper$variant_measures(sim))
  })
  expect_equal(errors[[1]], errors[[2]], tolerance = 1e-6)
})

test_that("optimal denoising tends to zero, and orthogonal denoising to its bound", {
  withr::local_seed(2)
  for (d in c(2, 4)) {
    short <- errors_at(400, d)
    long <- errors_at(12800, d)
    expect_lt(long[["optimal"]], min(short[["optimal"]] / 4, 0.05))
    expect_lt(long[["oracle"]], long[["optimal"]])
    expect_lt(short[["optimal"]], short[["orthogonal"]])
    expect_equal(long[["orthogonal"]], bounds_at(d)[["orthogonal"]], tolerance = 0.03)
  }
})

test_that("six dimensions converge too, only more slowly", {
  withr::local_seed(11)
  found <- over_samples(paper$denoising_errors, 3, 51200, 6)
  expect_lt(found[["optimal"]], 0.1)
  expect_equal(found[["orthogonal"]], bounds_at(6)[["orthogonal"]], tolerance = 0.03)
})

test_that("with a direction shared by signal and noise, each tends to a bound above zero", {
  withr::local_seed(3)
  found <- errors_at(12800, 2, "shared")
  for (method in c("optimal", "orthogonal")) {
    expect_equal(found[[method]], bounds_at(2, "shared")[[method]], tolerance = 0.06)
  }
})

test_that("with perpendicular noise both remove it all, and the regression gains nothing", {
  withr::local_seed(4)
  found <- errors_at(6400, 2, "perpendicular")
  expect_lt(max(found), 0.02)
  expect_gte(found[["optimal"]], 0.99 * found[["orthogonal"]])
})

test_that("orthogonal denoising is the better one only when there is hardly any noise", {
  withr::local_seed(5)
  ratio <- function(noise_level) {
    found <- over_samples(paper$denoising_errors, 30, 800, 4, noise_level = noise_level)
    found[["optimal"]] / found[["orthogonal"]]
  }
  expect_gt(ratio(0.01), 1)
  expect_lt(ratio(0.4), 0.6)
})

test_that("the noise level is consistent, and the order of the autoregression matters little", {
  withr::local_seed(6)
  found <- over_samples(paper$variant_measures, 9, 12800, 2)
  expect_lt(max(abs(found[c("level", "trace", "removed")] - 0.2)), 0.02)
  expect_lt(max(found[c("order_2", "order_3")]), bounds_at(2)[["orthogonal"]] / 4)
})

test_that("the oblique projector on estimated spaces is worse than the regression", {
  withr::local_seed(7)
  found <- over_samples(function(sim) {
    c(paper$denoising_errors(sim), paper$variant_measures(sim))
  }, 20, 800, 4, summary = mean)
  expect_gt(found[["oblique"]], found[["optimal"]])
})

test_that("shuffling the grid changes nothing", {
  withr::local_seed(8)
  expect_lt(paper$shuffle_difference(paper$paper_sample(300, 4)), 1e-8)
})

expect_table_1 <- function(found) {
  both <- merge(paper$published_forecasts, found)
  expect_identical(nrow(both), nrow(found))
  expect_lt(max(abs(both$mean - both$paper) / ifelse(both$measure == "naive", 0.03, 0.01)), 1)
}

test_that("Table 1 is reproduced within 0.01, and its naive row within 0.03", {
  withr::local_seed(9)
  errors <- over_samples(
    paper$simulated_forecast_errors, 100, 800, 4,
    noise_level = 0.4, summary = mean
  )
  expect_table_1(data.frame(noise_level = 0.4, measure = names(errors), mean = errors))
  stored <- system.file("study", "results", "paper-table-1.csv", package = "ftsdenoise")
  expect_table_1(utils::read.csv(stored))
})

test_that("denoising helps forecasts less if noise is shared, and persistence helps them all", {
  withr::local_seed(10)
  errors <- function(...) {
    over_samples(paper$simulated_forecast_errors, 10, 800, 4, ..., noise_level = 0.5)
  }
  gain <- function(found) found[["orthogonal"]] - found[["optimal"]]
  default <- errors()
  expect_gt(gain(default), gain(errors("shared")))
  methods <- c("components", "optimal", "orthogonal")
  persistent <- errors(dynamics = paper$persistent_dynamics())
  expect_true(all(persistent[methods] < default[methods]))
})

test_that("the stored De Bilt figures are what the package computes", {
  real_data_path("knmi")
  withr::local_preserve_seed()
  analysis <- new.env(parent = paper)
  sys.source(system.file("study", "paper-debilt.R", package = "ftsdenoise"), analysis)
  stored <- system.file("study", "results", "paper-debilt.csv", package = "ftsdenoise")
  stored <- utils::read.csv(stored)
  expect_lt(max(abs(analysis$debilt[stored$measure] - stored$value)), 1e-3)
})
