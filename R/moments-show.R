#' @param x `ftsdenoise_moments`.
#' @param ... `any`: not used.
#' @noRd
#' @export
print.ftsdenoise_moments <- function(x, ...) {
  check_format_version(x, moments_format)
  missing <- length(x$stretch$moments$absent)
  span <- format_times(c(x$start, x$recent$time[nrow(x$recent)]))
  writeLines(c(
    paste0(
      "Moments of ", count_of(x$n, "curve"),
      if (x$timed) paste0(" from ", span[1], " to ", span[2]),
      if (missing > 0) paste0(" (", in_full(missing), " more missing)")
    ),
    paste("Grid:", describe_grid(x$recent$domain)),
    paste("Lags: 0 to", x$max_lag)
  ))
  invisible(x)
}

#' @rdname curve_moments
#' @export
summary.ftsdenoise_moments <- function(object, ...) {
  variance <- diag(moments_covariance(object, 0, environment()))
  data.frame(
    point = object$recent$domain$labels, mean = object$stretch$centre, sd = sqrt(variance),
    autocorrelation = diag(moments_covariance(object, 1, environment())) / variance
  )
}

#' @rdname curve_moments
#' @export
plot.ftsdenoise_moments <- function(x, lag = 1, ...) {
  plot(lag_covariance(x, lag), ...)
  invisible(x)
}
