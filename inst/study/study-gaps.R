# impute() and fitted(type = "smooth") on seven real series, against their rivals, with the coverage
# of their bands. It needs the folder FTSDENOISE_DATA.
source(system.file("study", "runner.R", package = "ftsdenoise"))
source(system.file("study", "gaps-rivals.R", package = "ftsdenoise"))

series <- seven_series()

#' The default fit to a series with other values
#' @param x `curves`.
#' @param values `matrix`: in place of its own.
fit_values <- function(x, values) {
  x$values <- values
  suppressMessages(suppressWarnings(denoise(x), classes = "ftsdenoise_warning"))
}

#' The share of some cells that 90% bands cover
#' @param fit `ftsdenoise_fit`.
#' @param truth `matrix`.
#' @param cells `logical`: which cells count.
#' @param ... `any`: for `confint()`.
coverage <- function(fit, truth, cells, ...) {
  bands <- confint(fit, level = 0.9, ...)
  mean((bands$lower$values <= truth & truth <= bands$upper$values)[cells])
}

#' Hide values and fill them
#' @param design `list`: the `series`, and the `kind` of gaps.
filling_errors <- function(design) {
  x <- series[[design$series]]
  hidden <- hidden_cells(dim(x$values), design$kind)
  values <- replace(x$values, hidden, NA)
  fit <- fit_values(x, values)
  c(
    ours = mean((impute(fit)$values - x$values)[hidden]^2),
    gap_rivals(values, x$values, x$domain$grid),
    coverage = coverage(fit, x$values, hidden, type = "observed")
  )
}

#' Add white error and remove it; errors are shares of its variance
#' @param design `list`: the `series`, and the error's `share` of the curves' variance.
smoothing_errors <- function(design) {
  x <- series[[design$series]]
  variance <- design$share * mean(apply(x$values, 2, stats::var))
  values <- x$values + stats::rnorm(length(x$values), sd = sqrt(variance))
  fit <- fit_values(x, values)
  ours <- mean((fitted(fit, "smooth")$values - x$values)^2)
  c(
    c(ours = ours, error_rivals(values, x$values)) / mean((values - x$values)^2),
    coverage = coverage(fit, x$values, TRUE, type = "smooth")
  )
}

#' Hide one inner grid point in every curve, and fill it
#' @param design `list`: the `series`.
unobserved_errors <- function(design) {
  x <- series[[design$series]]
  hidden <- col(x$values) == 1 + sample(ncol(x$values) - 2, 1)
  values <- replace(x$values, hidden, NA)
  fit <- fit_values(x, values)
  error <- function(filled) mean((filled - x$values)[hidden]^2)
  c(
    ours = error(impute(fit, unobserved = TRUE)$values),
    along = error(t(interpolated(t(values), x$domain$grid))),
    coverage = coverage(fit, x$values, hidden, type = "observed", unobserved = TRUE)
  )
}

#' Store each design's means over its samples, and our error over the best rival's
#' @param name `character(1)`: of the table.
#' @param measure,samples,seed `any`: for `run_study()`.
#' @param ... `any`: what the designs vary besides the series.
compare <- function(name, measure, samples, seed, ...) {
  designs <- expand.grid(series = names(series), ..., stringsAsFactors = FALSE)
  results <- run_study(designs, measure, samples, seed, name)
  measures <- setdiff(names(results), c(names(designs), "sample"))
  means <- lapply(stats::setNames(nm = measures), function(value) {
    summarise_study(results, names(designs), value)$mean
  })
  ratio <- means$ours / do.call(pmin, means[setdiff(measures, c("ours", "coverage"))])
  save_results(data.frame(designs, samples = max(results$sample), means, ratio), name)
}

compare("gaps-filling", filling_errors, 8, 1301, kind = c("values", "runs", "curves"))
compare("gaps-smoothing", smoothing_errors, 5, 1302, share = c(0.25, 0.05, 0.01))
compare("gaps-unobserved", unobserved_errors, 8, 1303)
