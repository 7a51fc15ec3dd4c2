# Daily curves on twelve hours: a persistent level and white noise, to which tests add effects.
daily_series <- function(n = 760, seed = 1) {
  withr::local_seed(seed)
  days <- as.Date("2020-01-06") + seq_len(n) - 1
  hours <- seq(0, 22, by = 2)
  level <- as.vector(stats::arima.sim(list(ar = 0.7), n))
  signal <- 10 + outer(level, 1 + hours / 24)
  weather <- outer(as.vector(stats::arima.sim(list(ar = 0.6), n)), rep(1, 12)) +
    outer(stats::rnorm(n), sinpi(hours / 12)) + matrix(stats::rnorm(12 * n, sd = 0.5), n)
  list(
    days = days, hours = hours, signal = signal, weather = weather,
    observed = signal + matrix(stats::rnorm(12 * n, sd = 0.5), n),
    year = outer(3 * cospi(2 * as.double(days) / 365.25), 1 + sinpi(hours / 12) / 2),
    week = outer(as.POSIXlt(days)$wday %in% c(0, 6), -2 * sinpi(hours / 24)),
    curves = function(values, rows = seq_len(n)) {
      as_curves(values[rows, , drop = FALSE], grid = hours, time = days[rows])
    }
  )
}

squared_error <- function(estimate, truth) mean((as.matrix(estimate) - truth)^2)

# An effect's estimates with a row for each level.
effect_matrix <- function(fit, name) {
  rows <- coef(fit, "effects")
  rows <- rows[rows$effect == name, ]
  levels <- unique(rows$level)
  matrix(rows$estimate, length(levels), byrow = TRUE, dimnames = list(levels, NULL))
}
