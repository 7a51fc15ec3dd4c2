# Day-ahead forecasts of electricity prices and load, with inputs. The test days played no part in
# choosing any constant. The actual temperature of a day stands in for its forecast.
for (name in c("runner.R", "input-series.R")) {
  source(system.file("study", name, package = "ftsdenoise", mustWork = TRUE))
}

#' The forecasts of a benchmark's test days, what happened, and those days
#' @param benchmark `list`: see input-series.R.
tested <- function(benchmark) {
  days <- nrow(benchmark$x) - benchmark$test + seq_len(benchmark$test)
  list(
    forecast = day_ahead(benchmark), actual = as.matrix(benchmark$x)[days, ],
    is_holiday = time(benchmark$x)[days] %in% benchmark$arguments$holidays
  )
}

prices <- vapply(c("NP", "PJM", "DE"), function(market) {
  found <- tested(price_benchmark(market))
  mean(abs(found$forecast - found$actual), na.rm = TRUE)
}, numeric(1))

#' Mean absolute percentage errors on all days and on holidays
#' @inheritParams tested
percentage_errors <- function(benchmark) {
  found <- tested(benchmark)
  errors <- 100 * abs(found$forecast / found$actual - 1)
  c(mean(errors, na.rm = TRUE), mean(errors[found$is_holiday, ], na.rm = TRUE))
}
victoria <- percentage_errors(load_benchmark("vic_elec.csv", weather = TRUE))
finland <- percentage_errors(load_benchmark("entsoe_finland.csv", weather = FALSE))

# Lago, Marcjasz, De Schutter and Weron (2021): their two ensembles, refitted every day.
lear <- c(1.74, 3.01, 3.61)
network <- c(1.68, 2.86, 3.41)

#' Errors in the three markets, followed by their geometric mean over LEAR's
#' @param errors `numeric(3)`.
with_ratio <- function(errors) c(errors, exp(mean(log(errors / lear))))

save_results(data.frame(
  benchmark = rep(c("Prices", "Load"), c(4, 3)),
  series = c(names(prices), "three markets", "Victoria", "Victoria, holidays", "Finland"),
  measure = rep(c("MAE", "MAE over LEAR's", "MAPE"), c(3, 1, 3)),
  released = c(with_ratio(c(2.07, 3.54, 5.33)), 3.72, 14.3, 1.75),
  now = c(with_ratio(prices), victoria, finland[1]),
  published = c(with_ratio(network), NA, NA, NA),
  source = rep(c("DNN ensemble, Lago et al. (2021)", NA), c(4, 3))
), "benchmarks-inputs")
