# The default forecast on three public benchmarks without inputs, and the coverage of its intervals
# for daily totals and peaks of load. It needs FTSDENOISE_DATA.
for (file in c("runner.R", "forecast-series.R")) {
  source(system.file("study", file, package = "ftsdenoise"))
}

#' A benchmark's file
#' @param name `character(1)`: without its extension.
#' @param folder `character(1)`: among the real series.
benchmark_table <- function(name, folder = "benchmarks") {
  data.table::fread(
    data_file(folder, paste0(name, ".csv")),
    header = TRUE, fill = TRUE, data.table = FALSE
  )
}

#' A series cut into days, backwards from its last value
#' @param values `numeric`.
#' @param points `integer(1)`: in a day.
as_days <- function(values, points = 24) {
  matrix(utils::tail(values, length(values) %/% points * points), ncol = points, byrow = TRUE)
}

#' The default fit, without its messages
#' @param x `matrix` or `curves`.
quiet_denoise <- function(x) suppressWarnings(suppressMessages(denoise(x)))

#' Whole curves ahead, without messages
#' @param ... `any`: for `forecast()`.
quiet_forecast <- function(...) suppressMessages(forecast(..., complete = FALSE))

m4_train <- as.matrix(benchmark_table("m4_hourly_train")[-1])
m4_test <- as.matrix(benchmark_table("m4_hourly_test")[-1])

#' The competition's three measures for one hourly series, two days ahead
#' @param design `data.frame`: one row of the designs.
m4_scores <- function(design) {
  past <- as.numeric(stats::na.omit(m4_train[design$series, ]))
  ahead <- as.data.frame(forecast(quiet_denoise(as_days(past)), 2, level = 95))
  truth <- m4_test[design$series, ]
  misses <- abs(truth - ahead$mean)
  outside <- pmax(ahead$lower_95 - truth, truth - ahead$upper_95, 0)
  scale <- mean(abs(diff(past, 24)))
  c(
    sMAPE = 200 * mean(misses / (abs(truth) + abs(ahead$mean))), MASE = mean(misses) / scale,
    MSIS = mean(ahead$upper_95 - ahead$lower_95 + 40 * outside) / scale
  )
}

m4 <- run_study(data.frame(series = seq_len(nrow(m4_train))), m4_scores, 1, 511, "M4 hourly")
m4 <- colMeans(m4[c("sMAPE", "MASE", "MSIS")])

transformer <- benchmark_table("ETTh2")

#' One channel, fitted once to 360 days; four days ahead from the ends of days 480 to 596
#' @param design `data.frame`: one row of the designs.
ett_error <- function(design) {
  days <- as_days(transformer[[design$channel]][seq_len(600 * 24)])
  days <- (days - mean(days[1:360, ])) / stats::sd(days[1:360, ])
  fit <- quiet_denoise(days[1:360, ])
  c(mse = mean(vapply(480:596, function(origin) {
    ahead <- quiet_forecast(fit, 4, level = NULL, newdata = days[seq_len(origin), ])
    mean((days[origin + 1:4, ] - as.matrix(ahead))^2)
  }, numeric(1))))
}

ett <- run_study(data.frame(channel = names(transformer)[-1]), ett_error, 1, 512, "ETTh2")

populations <- data.frame(
  series = c(
    "France, male", "France, total", "Denmark, female", "Denmark, male", "Japan, female",
    "Japan, male"
  ),
  folder = rep(c("series", "benchmarks"), c(2, 4)),
  file = paste0("logmort_", c(
    "france_male_1950", "france_total_full", "denmark_female", "denmark_male", "japan_female",
    "japan_male"
  ))
)

#' The mean of the last three years, moved on by the average change, smoothed over age
#' @param rates `matrix`: log death rates at ages 0 to 95, a row for each year.
#' @param h `integer(1)`: years ahead.
smoothed_drift <- function(rates, h) {
  smoothed <- function(values) {
    seen <- setdiff(which(is.finite(values)), 1)
    spline <- stats::smooth.spline(sqrt(seen - 1), values[seen], df = 15)
    c(values[1], stats::predict(spline, sqrt(1:95))$y)
  }
  n <- nrow(rates)
  level <- colMeans(rates[n - 0:2, ], na.rm = TRUE)
  smoothed(level + (h + 1) * (rates[n, ] - rates[1, ]) / (n - 1))
}

#' Twenty years ahead, fitted from 1950 to every third year from 1979
#' @param design `data.frame`: one row of the designs.
mortality_scores <- function(design) {
  table <- benchmark_table(design$file, design$folder)
  rates <- unname(as.matrix(table[table[[1]] >= 1950, 2:97]))
  found <- rowMeans(vapply(seq(30, nrow(rates) - 20, 3), function(n) {
    ahead <- as.data.frame(forecast(quiet_denoise(rates[seq_len(n), ]), 20, level = 95))
    ahead <- ahead[ahead$horizon == 20, ]
    truth <- rates[n + 20, ]
    colMeans(na.rm = TRUE, cbind(
      (truth - ahead$mean)^2, (truth - smoothed_drift(rates[seq_len(n), ], 20))^2,
      ahead$lower_95 <= truth & truth <= ahead$upper_95
    ))
  }, numeric(3)))
  c(rmse = sqrt(found[[1]]), drift = sqrt(found[[2]]), coverage_95 = 100 * found[[3]])
}

mortality <- run_study(populations, mortality_scores, 1, 513, "Mortality")
save_results(mortality[c("series", "rmse", "drift", "coverage_95")], "benchmarks-mortality")

# `released` is what version 0.1.0 gives. `published` is the best figure that we know of.
ratios <- mortality$rmse / mortality$drift
save_results(name = "benchmarks", data.frame(
  benchmark = rep(c("M4 hourly", "ETTh2", "Mortality"), c(3, 1, 3)),
  series = c(rep("all", 4), "geometric mean", "worst", "mean"),
  measure = c(names(m4), "MSE", rep("RMSE over smoothed drift's", 2), "in 95% interval"),
  released = c(8.79, 0.730, 5.50, 0.369, 0.89, 1.56, 83),
  now = c(m4, mean(ett$mse), exp(mean(log(ratios))), max(ratios), mean(mortality$coverage_95)),
  published = c(7.15, 0.607, 4.72, 0.270, NA, NA, NA),
  source = rep(c("best in GIFT-Eval", "TiDE (Das et al. 2023)", ""), c(3, 1, 3))
))

loads <- list(
  Victoria = function() as_days(benchmark_table("vic_elec")$demand, 48),
  Finland = function() as_days(benchmark_table("entsoe_finland")$demand),
  Adelaide = function() unname(as.matrix(stored("elec_demand_adelaide"))),
  Germany = function() unname(as.matrix(german_load(1)))
)

#' Whether single values, totals and peaks fall inside their intervals, a day and a week ahead
#'
#' The fit is to 70% of the last four years or less, and up to 100 origins are spread over the rest.
#' @param design `data.frame`: one row of the designs.
load_coverage <- function(design) {
  days <- utils::tail(loads[[design$series]](), 4 * 365)
  n <- floor(0.7 * nrow(days))
  fit <- quiet_denoise(days[seq_len(n), ])
  inside <- function(table, truth) {
    cbind(
      coverage_80 = table$lower_80 <= truth & truth <= table$upper_80,
      coverage_95 = table$lower_95 <= truth & truth <= table$upper_95
    )
  }
  origins <- unique(round(seq(n, nrow(days) - 7, length.out = 100)))
  found <- lapply(origins, function(origin) {
    ahead <- quiet_forecast(fit, 7, newdata = days[seq_len(origin), ])
    truth <- days[origin + 1:7, ]
    points <- as.data.frame(ahead)
    rbind(
      rowsum(inside(points, c(t(truth))) / ncol(days), points$horizon, na.rm = TRUE),
      inside(aggregate(ahead, sum, nsim = 400, seed = origin), rowSums(truth)),
      inside(aggregate(ahead, max, nsim = 400, seed = origin), apply(truth, 1, max))
    )
  })
  data.frame(
    quantity = rep(c("value", "total", "peak"), each = 7), horizon = 1:7, origins = length(found),
    100 * apply(simplify2array(found), 1:2, mean, na.rm = TRUE), row.names = NULL
  )
}

coverage <- run_study(data.frame(series = names(loads)), load_coverage, 1, 514, "Totals and peaks")
save_results(coverage[names(coverage) != "sample"], "forecast-totals")
