#' Test whether curves, or the residuals of a fit, are white noise
#'
#' A portmanteau test of the hypothesis that no curve is correlated with the `lags` curves before
#' it. On your data, a small p-value says that there is a signal for [denoise()] to find. On a fit,
#' it says that some of the signal was left in the residuals, and [autocorrelation()] shows at
#' which lags. If they show a cycle, use [`denoise(x, season = TRUE)`][denoise]; otherwise raise
#' `d`. A long series fails the test by amounts too small to matter, and
#' [`summary(fit)`][fit_diagnostics] tells which case is yours.
#'
#' The statistic sums the squares of the lagged covariances, as in Kokoszka, Rice and
#' Shang (2017), so large variations count most. Its spread under the hypothesis is
#' estimated from the products of the curves themselves. The variance may therefore drift, follow
#' a season or come in bursts. The p-value is from a chi-squared distribution with matching
#' moments; no random numbers are drawn.
#'
#' A gap counts as the mean of its grid point. Above 50 grid points the curves are first reduced to
#' about their 50 leading principal components. The time grows linearly with
#' the number of curves and with the number of points.
#'
#' For a fit the test takes `residuals(x, type = "projected")`. The default residuals use the
#' curves before and after, and so can be correlated even when the model is right.
#'
#' @section Level and power:
#' The percentage of samples rejected at the 5% level, with the default `lags`, from
#' `inst/study/study-white-noise.R`. Curves have 24 points unless stated; residuals are those of
#' method `"mise"` on the default design of [simulate_curves()].
#'
#' ```{r, echo = FALSE}
#' rates <- subset(utils::read.csv("inst/study/results/white-noise.csv"), test == "5%")
#' rates$series <- paste0(ifelse(rates$white, "White noise: ", "Dependent: "), rates$series)
#' rates$series <- factor(rates$series, unique(rates$series))
#' table <- tapply(rates$mean, rates[c("series", "n")], identity)
#' knitr::kable(table, "pipe", col.names = paste(colnames(table), "curves"))
#' ```
#'
#' Each figure is from `r rates$samples[1]` samples.
#' @param x `curves`, anything that [as_curves()] takes, or a fit from [denoise()].
#' @param lags `integer(1)` or `NULL`: the largest lag. By default 10, or a tenth of the number of
#'   curves if that is less. Make it reach the length of any cycle that you suspect.
#' @return An `htest`, with the `statistic`, its degrees of freedom and the lags as `parameter`, and
#'   the `p.value`.
#' @references Kokoszka, P., Rice, G. and Shang, H. L. (2017). Inference for the autocovariance of a
#'   functional time series under conditional heteroscedasticity. *Journal of Multivariate
#'   Analysis*, 162, 32-50.
#' @examples
#' set.seed(1)
#' x <- simulate_curves(400, d = 2)$observed
#' white_noise_test(x)
#'
#' # One pattern is too few, and two are enough
#' white_noise_test(denoise(x, d = 1))$p.value
#' white_noise_test(denoise(x, d = 2))$p.value
#' @export
white_noise_test <- function(x, lags = NULL) {
  name <- rlang::as_label(substitute(x))
  sketch <- sketch_series(x)
  found <- serial_dependence(sketch, lags %||% min(10, sketch$n %/% 10))
  lags <- nrow(found) - 1
  together <- found[lags + 1, ]
  if (is.na(together$p_value)) {
    abort_user(c(
      "Too few curves in {.arg x} have values within {lags} step{?s} of each other.",
      i = "Raise {.arg lags}, or drop the empty curves."
    ))
  }
  structure(list(
    statistic = c("X-squared" = together$statistic),
    parameter = c(df = together$freedom, lags = lags),
    p.value = together$p_value,
    method = "Functional portmanteau test, robust to changing variance",
    alternative = "the curves are serially correlated",
    data.name = if (sketch$of_fit) paste("residuals of", name) else name
  ), class = "htest")
}
