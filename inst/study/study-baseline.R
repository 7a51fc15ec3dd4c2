# What the baseline costs in simulations, and what it does for real series. These seeds played no
# part in choosing its constants.
for (name in c("runner.R", "likelihood-designs.R", "forecast-series.R")) {
  source(system.file("study", name, package = "ftsdenoise", mustWork = TRUE))
}

#' A fit without its messages
#' @param ... `any`: for `denoise()`.
quiet_fit <- function(...) suppressMessages(denoise(...))

#' A year whose shape changes through it, and a weekend, both about as large as the signal
#' @param days `Date`: of the curves.
#' @param signal `matrix`: a row for each curve.
year_and_week <- function(days, signal) {
  grid <- (seq_len(ncol(signal)) - 0.5) / ncol(signal)
  phase <- 2 * (as.double(days) / 365.25 + stats::runif(1))
  weekend <- as.POSIXlt(days)$wday %in% c(0, 6)
  stats::sd(signal) * (outer(cospi(phase), 2 + sinpi(2 * grid)) + outer(sinpi(phase), grid) -
    outer(weekend, 2 * exp(-(grid - 0.5)^2 / 0.05)))
}

designs <- c(
  "d = 2", "d = 4", "theta2 = 0, d = 2", "50% white", "all white", "Fourier, Brownian noise",
  "polynomials, autoregressive", "polynomials, lags 2 and 7"
)
errors <- run_study(data.frame(design = designs), function(design) {
  drawn <- likelihood_designs[[design$design]]()
  days <- as.Date("2020-01-01") + seq_len(nrow(drawn$signal))
  left <- function(added, ...) {
    fit <- quiet_fit(as_curves(drawn$observed + added, time = days), ...)
    noise_left(as.matrix(fitted(fit)) - added, drawn)
  }
  weather <- stats::filter(noise_of("brownian", length(days), 1:24), 0.7, "recursive")
  useless <- list(weather = matrix(weather, length(days)), flag = stats::runif(length(days)) < 0.1)
  added <- year_and_week(days, drawn$signal)
  found <- c(
    plain = left(0), "not there" = left(0, season = TRUE),
    "useless inputs" = left(0, season = FALSE, xreg = useless),
    "taken out" = left(added, season = TRUE), "left in" = left(added)
  )
  data.frame(case = names(found), value = found)
}, samples = 20, seed = 171, label = "Baseline")
errors <- summarise_study(errors, c("design", "case"))
errors$ratio <- errors$mean / rep(errors$mean[errors$case == "plain"], each = 5)
save_results(errors[c("design", "case", "samples", "mean", "ratio")], "baseline-simulation", 3)

#' A year's forecasts of De Bilt from ten origins, over the error of the mean of each time of year
#' @param ... `any`: for `denoise()`.
year_ahead <- function(...) {
  x <- stored("debilt_hourly")
  day <- as.POSIXlt(time(x))$yday
  squares <- vapply(nrow(x) - 365 - 219 * 0:9, function(origin) {
    ahead <- origin + 1:365
    past <- as.matrix(x)[1:origin, ]
    near <- abs((outer(day[ahead], day[1:origin], "-") + 182) %% 365 - 182) <= 15
    forecasts <- list(
      as.matrix(forecast(quiet_fit(x[1:origin, ], ...), 365, NULL)$mean),
      near %*% past / rowSums(near)
    )
    vapply(forecasts, function(found) mean((found - as.matrix(x)[ahead, ])^2), numeric(1))
  }, numeric(2))
  sum(squares[1, ]) / sum(squares[2, ])
}

holidays <- as.Date(c("2022-10-03", "2022-10-31", "2022-11-01"))

#' The largest mean residual of German load by day, over the weekdays, in MWh
#'
#' The holidays do not count: two fall on a Monday, and a fit that is not told sets them aside.
#' @param ... `any`: for `denoise()`.
weekday_residual <- function(...) {
  x <- german_load(1)
  by_day <- rowMeans(as.matrix(residuals(quiet_fit(x, ...)))[, 8:19], na.rm = TRUE)
  ordinary <- !time(x) %in% holidays
  max(abs(tapply(by_day[ordinary], as.POSIXlt(time(x))$wday[ordinary], mean)))
}

save_results(data.frame(
  measure = rep(c("De Bilt, a year ahead", "German load, weekday residual"), c(3, 3)),
  asked = c("season = FALSE", "nothing", "season = TRUE", "nothing", "season = TRUE", "holidays"),
  value = c(
    year_ahead(season = FALSE), year_ahead(), year_ahead(season = TRUE),
    weekday_residual(), weekday_residual(season = TRUE),
    weekday_residual(holidays = holidays)
  )
), "baseline-real", 3)
