#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Curves and fits as tidy tables
#'
#' Data frames for ggplot2 and dplyr. A grid point is identified by `grid`; by `variable` and
#' `grid` if there are several variables; or by `row` and `column` on a surface. Long tables
#' end with `timestamp` and `label` where the grid has them; see [as.data.frame.curves()].
#'
#' @param x `curves`, or a fit from [denoise()].
#' @param space `character(1)`: whose patterns, as in [basis()].
#' @param newdata `any`: other curves to denoise, as in [predict.ftsdenoise_fit()].
#' @param type `character(1)`: the estimate, as in [fitted.ftsdenoise_fit()].
#' @param ... `any`: not used.
#' @param level `numeric(1)` or `NULL`: add the band of [confint()][confint.ftsdenoise_fit] at this
#'   level, such as 0.95.
#' @param outliers `logical(1)`: add whether the fit sets each value aside as an outlier?
#' @inheritParams predict.ftsdenoise_fit
#' @return A data frame. For a fit:
#' * `augment()`: `time`, the grid point, the observed `value`, `.fitted` and `.resid`; if asked
#'   for, `.lower` and `.upper`, and `.outlier`.
#' * `tidy()`: the patterns: their number in `component`, the grid point and `value`.
#' * `glance()`: one row with the method, the size, [dimensions()] and [noise_level()].
#'
#' For curves, `tidy()` has `time`, the grid point and `value`; `augment()` adds the point's `label`
#' and `.weight`; and `glance()` has their size, span and number of missing values.
#' @examples
#' fit <- denoise(co2)
#' head(augment(fit, level = 0.95, outliers = TRUE))
#' head(tidy(fit))
#' glance(fit)
#' @name tidiers
NULL

#' @rdname tidiers
#' @export
tidy.curves <- function(x, ...) {
  check_no_dots(...)
  as.data.frame(x)
}

#' @rdname tidiers
#' @export
augment.curves <- function(x, ...) {
  check_no_dots(...)
  by_point <- function(values) matrix(values, nrow(x), ncol(x), byrow = TRUE)
  long_table(x, list(
    value = x$values, label = by_point(x$domain$labels), .weight = by_point(x$domain$weights)
  ))
}

#' @rdname tidiers
#' @export
glance.curves <- function(x, ...) {
  check_no_dots(...)
  data.frame(
    nobs = nrow(x), points = ncol(x), start = x$time[1], end = x$time[nrow(x)],
    missing = sum(is.na(x$values))
  )
}

#' @rdname tidiers
#' @export
tidy.ftsdenoise_fit <- function(x, space = "signal", ...) {
  check_no_dots(...)
  functions <- basis(x, space)
  table <- c(
    list(component = c(col(functions))),
    lapply(point_table(x$data$domain), rep, times = ncol(functions)),
    list(value = c(functions))
  )
  table$label <- rep(label_factor(x$data$domain), ncol(functions))
  list2DF(table)
}

#' @rdname tidiers
#' @export
augment.ftsdenoise_fit <- function(x, newdata = NULL, type = "signal", ..., level = NULL,
                                   outliers = FALSE, xreg = NULL) {
  check_no_dots(...)
  check_fit(x)
  check_flag(outliers)
  observed <- if (is.null(newdata)) fitted_series(x) else input_newdata(newdata, x$data)
  if (!is.null(newdata)) newdata <- observed
  fitted <- estimate_curves(x, newdata, xreg, type)$values
  columns <- list(value = observed$values, .fitted = fitted, .resid = observed$values - fitted)
  if (!is.null(level)) {
    if (!type[1] %in% c("signal", "smooth")) {
      abort_user(c(
        "There is no band for {.arg type} {.val {type}}.",
        i = "Leave out {.arg level}, or use {.val signal} or {.val smooth}."
      ))
    }
    level <- check_band_level(level)
    band <- suppressMessages(
      stats::confint(x, level = level, newdata = newdata, xreg = xreg, type = type[1])
    )
    columns[c(".lower", ".upper")] <- list(band$lower$values, band$upper$values)
  }
  if (outliers) columns$.outlier <- outlier_cells(x, newdata, xreg)
  long_table(observed, columns)
}

#' @rdname tidiers
#' @export
glance.ftsdenoise_fit <- function(x, ...) {
  check_no_dots(...)
  sizes <- dimensions(x)
  shares <- noise_level(x)
  data.frame(
    method = x$method, nobs = x$n, points = ncol(x$data),
    as.list(stats::setNames(sizes, paste0("d_", names(sizes)))),
    as.list(stats::setNames(shares, paste0("noise_", names(shares))))
  )
}
