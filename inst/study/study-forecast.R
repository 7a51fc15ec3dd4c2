# The default forecast against the usual ones on real series, its intervals, updating within the
# day, and the paper's simulation. It needs FTSDENOISE_DATA and the forecast package.
for (file in c("runner.R", "forecast-series.R", "forecast-rivals.R")) {
  source(system.file("study", file, package = "ftsdenoise"))
}

all_series <- do.call(c, unname(forecast_series))

#' The curves as every method gets them: a season that was removed stays removed.
#' @param name `character(1)`: one of `all_series`.
series_named <- function(name) {
  x <- suppressMessages(as_curves(all_series[[name]]()))
  if (is.null(x$season)) x else as_curves(as.matrix(x))
}

#' Every method is fitted once, to the first 70%. All points count alike, but several variables
#' are first brought to one scale.
#' @param design `data.frame`: one row of the designs.
compare <- function(design) {
  x <- series_named(design$series)
  n <- floor(0.7 * nrow(x))
  horizons <- c(1, 3, 7, 20)
  horizons <- horizons[horizons <= max(1, (nrow(x) - n) / 2)]
  ours <- backtest(x, "ml", horizons, initial = n, refit_every = Inf, keep = TRUE)
  scale <- if (is.null(x$domain$variable)) 1 else sqrt(x$domain$weights)
  scaled <- function(values) t(t(values) * scale)
  values <- scaled(unname(as.matrix(x)))
  filled <- carried_forward(values, n)
  rivals <- lapply(forecast_rivals, function(rival) rival(filled, n))
  scored <- ours$errors[ours$errors$method == "ml", ]
  do.call(rbind, lapply(horizons, function(h) {
    rows <- scored$horizon == h
    origins <- match(scored$origin[rows], time(x))
    forecasts <- c(
      list(default = scaled(ours$forecasts$ml[rows, , drop = FALSE])),
      lapply(rivals, function(rival) rival(origins, h))
    )
    truth <- values[origins + h, , drop = FALSE]
    known <- !is.na(truth + forecasts$default)
    errors <- vapply(forecasts, function(ahead) mean((truth - ahead)[known]^2), numeric(1))
    data.frame(
      curves = nrow(x), points = ncol(x), horizon = h, forecasts = length(origins),
      t(errors[c("var", "arima", "default")] / errors[["naive"]]),
      over_best = errors[["default"]] / min(errors[-1]),
      t(100 * colMeans(scored[rows, c("coverage_80", "coverage_95")]))
    )
  }))
}

designs <- data.frame(
  group = rep(names(forecast_series), lengths(forecast_series)), series = names(all_series)
)
errors <- run_study(designs, compare, samples = 1, seed = 501, label = "Real series")
# What this study gave for version 0.1.0.
released <- read_results("forecast-released")
rows <- match(paste(errors$series, errors$horizon), paste(released$series, released$horizon))
errors$over_released <- errors$default / released$default[rows]
save_results(errors[names(errors) != "sample"], "forecast-errors")

#' The second half of each later day, forecast the evening before and again at noon.
#' @param design `data.frame`: one row of the designs.
update_at_noon <- function(design) {
  values <- unname(as.matrix(series_named(design$series)))
  n <- floor(0.7 * nrow(values))
  fit <- denoise(values[seq_len(n), ])
  late <- seq_len(ncol(values)) > ncol(values) / 2
  days <- (n + 1):nrow(values)
  evening <- as.matrix(predict(fit, values, type = "one_step"))
  found <- rowMeans(vapply(days, function(day) {
    so_far <- values[max(1, day - 300):day, ]
    so_far[nrow(so_far), late] <- NA
    noon <- forecast(fit, h = 0, newdata = so_far)
    misses <- abs(values[day, late] - as.matrix(noon)[late])
    inside <- function(upper) 100 * mean(misses <= as.matrix(upper - noon$mean)[late])
    c(noon = mean(misses^2), coverage = vapply(noon$upper, inside, numeric(1)))
  }, numeric(3)))
  c(
    days = length(days), cut = 100 * (1 - found[[1]] / mean((values - evening)[days, late]^2)),
    coverage_80 = found[[2]], coverage_95 = found[[3]]
  )
}

daily <- c(names(forecast_series$benchmark)[1:3], "De Bilt pressure", "German load")
updates <- run_study(data.frame(series = daily), update_at_noon, 1, seed = 502, label = "Updating")
save_results(updates[names(updates) != "sample"], "forecast-updating")

#' The error against the true signal on 1,000 new curves, over that of the true autoregression of
#' the true signal. The bound is the expectation of the latter; on the same curves, luck cancels.
#' @param design `data.frame`: one row of the designs.
against_bound <- function(design) {
  truth <- simulate_curves(design$n + 1000, design$d, design$noise_level)
  training <- truth$observed[seq_len(design$n), ]
  fits <- suppressWarnings(list(
    default = denoise(training), mise = denoise(training, design$d, "mise")
  ), classes = "ftsdenoise_warning")
  errors <- vapply(fits, function(fit) {
    misses <- as.matrix(predict(fit, truth$observed, type = "one_step") - truth$signal)
    mean(misses[-seq_len(design$n), ]^2)
  }, numeric(1))
  scores <- as.matrix(truth$signal) %*% truth$signal_space / ncol(truth$signal)
  later <- design$n + 1:1000
  expected <- tcrossprod(scores[later - 1, ], truth$dynamics$coefficients)
  bound <- mean(rowSums((scores[later, ] - expected)^2))
  data.frame(method = names(fits), value = errors / bound)
}

designs <- rbind(
  expand.grid(n = 800, d = c(2, 4, 6), noise_level = c(0.05, 0.2, 0.4)),
  expand.grid(n = c(200, 3200), d = 4, noise_level = 0.2)
)
ratios <- run_study(designs, against_bound, samples = 40, seed = 503, label = "Simulation")
ratios <- summarise_study(ratios, c(names(designs), "method"))
save_results(ratios[c(names(designs), "method", "samples", "mean", "se")], "forecast-simulation")
