# Method "ml" with no argument set, against the paper's three methods given the true dimension.
# These seeds played no part in choosing the estimator's constants.
for (name in c("runner.R", "likelihood-designs.R")) {
  source(system.file("study", name, package = "ftsdenoise", mustWork = TRUE))
}

accuracy <- run_study(data.frame(design = names(likelihood_designs)), function(design) {
  drawn <- likelihood_designs[[design$design]]()
  fit <- silent_fit(drawn$observed)
  rivals <- vapply(c(mise = "mise", orthogonal = "orthogonal", pca = "pca"), function(method) {
    noise_left(fitted(silent_fit(drawn$observed, drawn$d, method)), drawn)
  }, numeric(1))
  if (startsWith(design$design, "Fourier")) rivals[["pca"]] <- best_components(drawn)
  as_rows(c(
    ml = noise_left(fitted(fit), drawn), rivals, right_d = dimensions(fit)[["signal"]] == drawn$d,
    level = noise_level(fit)[["level"]], coverage = band_coverage(fit, drawn)
  ))
}, samples = 50, seed = 141, label = "Noise left")
save_results(summarise_study(accuracy, c("design", "measure")), "likelihood-accuracy", 3)

gap_designs <- c("d = 2", "d = 4", "theta2 = 0, d = 2", "50% white", "all white")
gaps <- run_study(data.frame(design = gap_designs), function(design) {
  drawn <- likelihood_designs[[design$design]]()
  broken <- with_gaps(drawn$observed)
  present <- rowSums(!is.na(broken)) > 0
  fit <- silent_fit(broken)
  as_rows(c(
    complete = noise_left(fitted(silent_fit(drawn$observed)), drawn, which(present)),
    gaps = noise_left(fitted(fit), drawn, which(present)),
    coverage = band_coverage(fit, drawn, present),
    coverage_absent = band_coverage(fit, drawn, !present)
  ))
}, samples = 50, seed = 142, label = "Gaps")
save_results(summarise_study(gaps, c("design", "measure")), "likelihood-gaps", 3)

no_signal <- expand.grid(
  noise = c("paper", "white", "brownian"), n = c(40, 200, 800), stringsAsFactors = FALSE
)
no_signal <- run_study(no_signal, function(design) {
  observed <- if (design$noise == "paper") {
    simulate_curves(design$n, noise_level = 1)$observed
  } else {
    noise_of(design$noise, design$n, 1:48)
  }
  c(value = select_dimension(observed, "likelihood")$d == 0)
}, samples = 100, seed = 143, label = "No signal")
save_results(summarise_study(no_signal, c("noise", "n"))[1:4], "likelihood-no-signal", 3)
