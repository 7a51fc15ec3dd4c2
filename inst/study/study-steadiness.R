# Whether a small change in the curves, or in the processor, makes a small change in method "ml".
for (name in c("runner.R", "likelihood-designs.R", "forecast-series.R")) {
  source(system.file("study", name, package = "ftsdenoise", mustWork = TRUE))
}

# A removed season leaves terms like these: tiny, certain, and partly where there is no noise.
grid <- (1:48 - 0.5) / 48
day <- 1:800
leftover <- day / 800 * sin(2 * pi * day / 365) + outer(cos(4 * pi * day / 365), grid^2) +
  outer(day %% 7 == 0, exp(-(grid - 0.5)^2 / 0.05))
sizes <- 10^-(1:7)

# The error, over that without the term plus the term's own mean square.
leftovers <- run_study(data.frame(d = c(2, 4)), function(design) {
  drawn <- paper_design(d = design$d, points = 48)()
  errors <- vapply(c(0, sizes), function(size) {
    estimate <- as.matrix(fitted(silent_fit(drawn$observed + size * leftover)))
    mean((estimate - drawn$signal - size * leftover)^2)
  }, numeric(1))
  data.frame(size = sizes, value = errors[-1] / (errors[1] + sizes^2 * mean(leftover^2)))
}, samples = 20, seed = 145, label = "Leftovers")
save_results(summarise_study(leftovers, c("d", "size")), "likelihood-leftovers", 3)

#' The fitted values by the code for processors without vector instructions
#' @param x `curves`.
portable_values <- function(x) {
  best <- ftsdenoise:::cpp_use_instruction_set(0L)
  on.exit(ftsdenoise:::cpp_use_instruction_set(best))
  as.matrix(fitted(silent_fit(x)))
}

# The share of the variance removed, as the first 1 to 5% of the curves are dropped; and the
# distance between the two codes' fitted values, over the size of the residuals.
steadiness <- lapply(names(forecast_series$benchmark), function(name) {
  x <- suppressMessages(forecast_series$benchmark[[name]]())
  fit <- silent_fit(x)
  shorter <- vapply(unique(pmax(floor(nrow(x) * 1:5 / 100), 1)), function(count) {
    silent_fit(x[-seq_len(count), ])$noise[["removed"]]
  }, numeric(1))
  apart <- stats::sd(portable_values(x) - as.matrix(fitted(fit))) /
    stats::sd(as.matrix(residuals(fit)))
  data.frame(
    series = name, removed = fit$noise[["removed"]], least = min(shorter), most = max(shorter),
    processors = if (fit$noise[["removed"]] > 0) apart else NA
  )
})
save_results(do.call(rbind, steadiness), "likelihood-steadiness", 3)
