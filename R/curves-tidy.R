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
#' `grid` if there are several variables; or by `row` and `column` on a surface.
#'
#' @param x `curves`, or a fit from [denoise()].
#' @param space `character(1)`: whose basis, as in [basis()].
#' @param newdata `any`: other curves to denoise, as in [predict.ftsdenoise_fit()].
#' @param type `character(1)`: the estimate, as in [fitted.ftsdenoise_fit()].
#' @param ... `any`: not used.
#' @return A data frame. For a fit:
#' * `augment()`: `time`, the grid point, the observed `value`, `.fitted` and `.resid`.
#' * `tidy()`: the basis functions, as `component`, the grid point and `value`.
#' * `glance()`: one row with the method, the size, [dimensions()] and [noise_level()].
#'
#' For curves, `tidy()` has `time`, the grid point and `value`; `augment()` adds the point's `label`
#' and `.weight`; and `glance()` has their size, span and number of missing values.
#' @examples
#' fit <- denoise(nottem, d = 1, method = "pca")
#' head(augment(fit))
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
  cbind(as.data.frame(x), label = x$domain$labels, .weight = x$domain$weights)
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
  list2DF(c(
    list(component = c(col(functions))),
    lapply(point_table(x$data$domain), rep, times = ncol(functions)),
    list(value = c(functions))
  ))
}

#' @rdname tidiers
#' @export
augment.ftsdenoise_fit <- function(x, newdata = NULL, type = "signal", ...) {
  check_no_dots(...)
  check_fit(x)
  observed <- if (is.null(newdata)) fitted_series(x) else input_newdata(newdata, x$data)
  table <- as.data.frame(observed)
  table$.fitted <- c(t(estimate_curves(x, if (!is.null(newdata)) observed, NULL, type)$values))
  table$.resid <- table$value - table$.fitted
  table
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
