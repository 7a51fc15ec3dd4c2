# Diks and Wouters (2023) recomputed, at the paper's numbers of samples. The vignette "Reproducing
# Diks and Wouters (2023)" draws the stored results.

#' The path of an installed script
#' @param name `character(1)`.
study_file <- function(name) system.file("study", name, package = "ftsdenoise", mustWork = TRUE)
source(study_file("runner.R"))
source(study_file("paper-measures.R"))

#' Run one experiment, and store a row for each design and measure
#' @param name `character(1)`: stored as results/paper-NAME.csv.
#' @param designs,measure,samples,seed `any`: as for `run_study()`; `measure` gives named numbers.
experiment <- function(name, designs, measure, samples, seed) {
  results <- run_study(designs, function(design) {
    found <- measure(design)
    list(measure = names(found), value = unname(found))
  }, samples, seed, label = name)
  save_results(summarise_study(results, c(names(designs), "measure")), paste0("paper-", name))
}

#' Every combination of the settings
#' @param ... `vector`s, named.
designs <- function(...) expand.grid(..., stringsAsFactors = FALSE)
noise_levels <- c(0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6)

# The curves are sums of waves that 20 points tell apart exactly, so that grid gives the same
# errors as the paper's 200 (a test holds this), and makes the long series affordable.
experiment(
  "sample-size",
  designs(n = 100 * 2^(0:8), d = c(2, 4, 6), angles = c("default", "shared", "perpendicular")),
  function(design) {
    sim <- do.call(paper_sample, c(design, points = 20))
    fit <- paper_fit(sim, "mise")
    c(denoising_errors(sim, fit), if (design$angles == "default") variant_measures(sim, fit))
  },
  samples = 100, seed = 301
)

experiment(
  "noise-level", designs(noise_level = noise_levels),
  function(design) denoising_errors(paper_sample(800, 4, noise_level = design$noise_level)),
  samples = 100, seed = 302
)

# At this level the error varies so much that a median of 100 samples is itself uncertain.
experiment(
  "little-noise", designs(noise_level = 0.01),
  function(design) {
    sim <- paper_sample(800, 4, noise_level = design$noise_level, points = 20)
    c(optimal = noise_left(fitted(paper_fit(sim, "mise")), sim))
  },
  samples = 2000, seed = 308
)

experiment(
  "table-1", designs(noise_level = unique(published_forecasts$noise_level)),
  function(design) {
    simulated_forecast_errors(paper_sample(800, 4, noise_level = design$noise_level))
  },
  samples = 200, seed = 303
)

set.seed(304)
models <- list(default = simulate_curves(1, 4)$dynamics, persistent = persistent_dynamics())
experiment(
  "forecasts",
  designs(noise_level = noise_levels, model = names(models), angles = c("default", "shared")),
  function(design) {
    simulated_forecast_errors(paper_sample(
      800, 4, design$angles,
      noise_level = design$noise_level, dynamics = models[[design$model]]
    ))[c("components", "optimal", "orthogonal", "bound")]
  },
  samples = 50, seed = 305
)

experiment(
  "shuffle", designs(d = c(2, 4, 6)),
  function(design) c(difference = shuffle_difference(paper_sample(800, design$d))),
  samples = 20, seed = 306
)

if (nzchar(Sys.getenv("FTSDENOISE_DATA"))) {
  source(study_file("paper-debilt.R"))
  save_results(data.frame(measure = names(debilt), value = unname(debilt)), "paper-debilt")
} else {
  message("De Bilt is left as stored: set FTSDENOISE_DATA to rerun it (see paper-debilt.R).")
}
