# Level and power of white_noise_test(), and of the bound that autocorrelation() draws at lag 1.
source(system.file("study", "runner.R", package = "ftsdenoise"))

#' The noise of the paper's design, as a matrix
#' @param n,points `integer(1)`: its size.
#' @param ... `any`: for `simulate_curves()`.
noise_curves <- function(n, points = 24, ...) {
  simulate_curves(n, d = 2, noise_level = 1, points = points, ...)$observed$values
}

#' The standard deviations of a GARCH(1, 1) process that the curves' own sizes drive.
#' @param noise `matrix`: a row for each curve.
in_bursts <- function(noise) {
  variance <- 1
  for (t in seq_len(nrow(noise))) {
    noise[t, ] <- sqrt(variance) * noise[t, ]
    variance <- 0.05 + 0.25 * mean(noise[t, ]^2) + 0.7 * variance
  }
  noise
}

#' Take out a fifth of the values, and a run of whole curves
#' @inheritParams in_bursts
with_gaps <- function(noise) {
  noise[stats::runif(length(noise)) < 0.2] <- NA
  noise[nrow(noise) %/% 3 + seq_len(nrow(noise) %/% 10), ] <- NA
  noise
}

#' Curves of the paper's design
#' @inheritParams noise_curves
paper_curves <- function(n, ...) simulate_curves(n, points = 24, ...)$observed

#' The paper's fit to such curves
#' @param n,d `integer(1)`: the number of curves, and the dimension to fit.
fit_with <- function(n, d) {
  suppressWarnings(denoise(paper_curves(n), d = d, method = "mise"), classes = "ftsdenoise_warning")
}

white <- list(
  "normal" = noise_curves,
  "one grid point" = function(n) matrix(stats::rnorm(n)),
  "400 independent points" = function(n) matrix(stats::rnorm(400 * n), n),
  "half white across the grid" = function(n) noise_curves(n, white_share = 0.5),
  "t with 3 degrees of freedom" = function(n) noise_curves(n, df = 3),
  "skewed" = function(n) exp(noise_curves(n)),
  "variance jumps ninefold" = function(n) noise_curves(n) * ifelse(seq_len(n) > 0.75 * n, 3, 1),
  "seasonal variance" = function(n) noise_curves(n) * exp(sin(2 * pi * seq_len(n) / 12)),
  "variance in bursts" = function(n) in_bursts(noise_curves(n)),
  "gaps and empty curves" = function(n) with_gaps(noise_curves(n)),
  "residuals at the true d" = function(n) fit_with(n, 4)
)
dependent <- list(
  "signal is 20% of the variance" = function(n) paper_curves(n, noise_level = 0.8),
  "signal is 50% of the variance" = function(n) paper_curves(n, noise_level = 0.5),
  "residuals at half the true d" = function(n) fit_with(n, 2)
)
series <- c(white, dependent)

#' Which tests reject on one sample
#' @param design `data.frame`: one row of `designs`.
rejections <- function(design) {
  x <- series[[design$series]](design$n)
  p_value <- white_noise_test(x)$p.value
  data.frame(
    test = c("5%", "1%", "lag 1 at 5%"),
    value = 100 * c(p_value < c(0.05, 0.01), autocorrelation(x, 1)$p_value < 0.05)
  )
}

designs <- expand.grid(n = c(50, 200, 800), series = names(series), stringsAsFactors = FALSE)
designs$white <- designs$series %in% names(white)
results <- run_study(designs, rejections, samples = 1000, seed = 801, label = "White noise test")
rates <- summarise_study(results, c("series", "white", "n", "test"))
save_results(rates[c("series", "white", "n", "test", "samples", "mean")], "white-noise")
