# What setting outliers aside gains on faulty curves, and what it costs on sound ones. These seeds
# and the `further_faults` played no part in choosing constants; the real series were in view.
for (name in c("runner.R", "likelihood-designs.R", "forecast-series.R", "outlier-faults.R")) {
  source(system.file("study", name, package = "ftsdenoise", mustWork = TRUE))
}

#' A value without its messages and warnings, which the figures stand in for
#' @param expr `expression`.
silently <- function(expr) suppressWarnings(suppressMessages(expr))

#' The share of the values that a fit treats as gaps
#' @param found `data.frame`: from `find_outliers()`.
#' @param x `curves` or `matrix`: what was searched.
share_set_aside <- function(found, x) {
  sum(ifelse(is.na(found$grid), ncol(x), 1)[found$set_aside]) / sum(!is.na(as.matrix(x)))
}

fault_designs <- list(
  "400 x 48" = paper_design(400, points = 48, white_share = 0.3),
  "100 x 24" = paper_design(100, d = 3, points = 24, white_share = 0.5)
)
faults <- c(tuning_faults, further_faults)
cases <- expand.grid(fault = names(faults), design = names(fault_designs), stringsAsFactors = FALSE)
errors <- run_study(cases, function(case) {
  drawn <- fault_designs[[case$design]]()
  faulty <- faults[[case$fault]](drawn$observed, drawn$signal)
  error <- function(...) noise_left(fitted(silently(denoise(...))), drawn)
  c(
    default = error(faulty), off = error(faulty, outliers = FALSE),
    blanked = error(replace(faulty, faulty != drawn$observed, NA), outliers = FALSE)
  )
}, samples = 15, seed = 1311, label = "Faults")
mean_of <- lapply(c(default = "default", off = "off", blanked = "blanked"), function(column) {
  summarise_study(errors, names(cases), column)
})
save_results(data.frame(
  mean_of$default[c(names(cases), "samples")],
  tuned_on = mean_of$default$fault %in% names(tuning_faults),
  off = mean_of$off$mean / mean_of$blanked$mean,
  default = mean_of$default$mean / mean_of$blanked$mean
), "outliers-faults", 3)

sound <- run_study(data.frame(design = names(likelihood_designs)), function(design) {
  drawn <- likelihood_designs[[design$design]]()
  fit <- silently(denoise(drawn$observed))
  share <- share_set_aside(find_outliers(fit), drawn$observed)
  off <- if (share > 0) silently(denoise(drawn$observed, outliers = FALSE)) else fit
  c(share = share, cost = noise_left(fitted(fit), drawn) / noise_left(fitted(off), drawn))
}, samples = 8, seed = 1312, label = "Sound curves")
save_results(data.frame(
  summarise_study(sound, "design", "share")[c("design", "samples")],
  set_aside = summarise_study(sound, "design", "share")$mean,
  cost = summarise_study(sound, "design", "cost")$mean
), "outliers-sound")

#' One column of an hourly benchmark file, as days
#' @param file,value `character(1)`: its name, and that of the column.
benchmark_days <- function(file, value) {
  values <- utils::read.csv(data_file("benchmarks", file))[[value]]
  matrix(utils::head(values, length(values) %/% 24 * 24), ncol = 24, byrow = TRUE)
}

real_series <- forecast_series
real_series$development <- c(real_series$development, list(
  "De Bilt rain" = function() pmax(as.matrix(de_bilt("RH", "2015-01-01", "2017-12-31")), 0),
  "De Bilt sunshine" = function() de_bilt("SQ", "2015-01-01", "2017-12-31")
))
real_series[["held out"]] <- c(real_series[["held out"]], list(
  "Nordic power prices" = function() benchmark_days("epf_NP.csv", "price"),
  "PJM power prices" = function() benchmark_days("epf_PJM.csv", "price"),
  "German power prices" = function() benchmark_days("epf_DE.csv", "price"),
  "Transformer temperature" = function() benchmark_days("ETTh2.csv", "OT"),
  "Transformer load" = function() benchmark_days("ETTh2.csv", "HUFL")
))
cases <- data.frame(
  group = rep(names(real_series), lengths(real_series)),
  series = unlist(lapply(real_series, names), use.names = FALSE)
)
real <- run_study(cases, function(case) {
  x <- silently(as_curves(real_series[[case$group]][[case$series]]()))
  x <- x[seq_len(min(nrow(x), 2200)), ]
  first <- seq_len(floor(0.7 * nrow(x)))
  # Fitted to the first 70%, and scored against the rest of the series as it really was.
  error <- function(fit, given) {
    ahead <- as.matrix(silently(predict(fit, given, "one_step")))
    sqrt(mean((ahead - as.matrix(x))[-first, ]^2, na.rm = TRUE))
  }
  error_from <- function(given, ...) error(silently(denoise(given[first, ], ...)), given)
  fit <- silently(denoise(x[first, ]))
  spikes_in <- spikes(0.005, c(-10, 10))(as.matrix(x)) - as.matrix(x)
  spiked <- x + replace(spikes_in, is.na(spikes_in), 0)
  c(
    set_aside = share_set_aside(find_outliers(fit, x), x),
    c(
      as_it_is = error(fit, x), spiked = error_from(spiked),
      spiked_off = error_from(spiked, outliers = FALSE)
    ) / error_from(x, outliers = FALSE)
  )
}, samples = 1, seed = 1313, label = "Real series")
save_results(real[!names(real) %in% c("group", "sample")], "outliers-real")
