#' Separate what persists from the noise
#'
#' Splits each curve into a signal, which carries over from one curve to the next, and noise,
#' which does not. Neither needs to be smooth. The signal is a mix of a few fixed shapes, its
#' patterns. A denoised curve is that signal plus the baseline: the mean curve and, on request, the
#' effects of the calendar and of inputs. [ftsdenoise-package] lists these words.
#'
#' @section Methods:
#' * `"ml"`, the default, is this package's own. It finds the patterns, their number and how they
#'   carry over, all together by penalised likelihood. Noise that has the shape of a pattern is
#'   reduced with the help of the curves before and after.
#' * `"mise"` is the method of Diks and Wouters (2023): the projection with the least mean
#'   integrated squared error, estimated from lagged covariances. It needs a long series: on a short
#'   one with little noise it can add more noise than it removes.
#' * `"orthogonal"` projects at right angles onto the same patterns (Bathia, Yao and Ziegelmann
#'   2010).
#' * `"pca"` keeps the `d` largest principal components, whether they persist or not.
#'
#' `vignette("methods", package = "ftsdenoise")` describes and compares them.
#'
#' @section Transforms:
#' Positive or skewed curves are better fitted on another scale. Name the `transform` once, and
#' denoised curves, bands, filled gaps, forecasts and plots come back in the units of `x`.
#' * `"log"` suits positive values. A few zeros are taken as gaps, with a message.
#' * `"sqrt"` suits counts and rain. It takes zeros, and never gives a negative value back.
#' * `"asinh"` suits spiky values of either sign, such as prices. It is taken about the median, in
#'   median absolute deviations. For `"ml"` on over 500 curves, that is the median of the last 180.
#' * `"logit"` suits shares between 0 and 1.
#' * A number is a Box-Cox power. With a negative one, results stop at 100 times the largest value.
#'
#' What comes back is a median, which lies below the mean of skewed values. For mean forecasts,
#' average the paths of [simulate()][simulate.ftsdenoise_fit], as its example does. For denoised
#' curves that average like the data, multiply each grid point by the mean of its observed values
#' over the mean of its denoised ones. [noise_level()], [basis()], `components()` and `coef()` stay
#' on the transformed scale.
#'
#' @section Baseline:
#' With `season`, `holidays` or `xreg`, a regression on them is taken out before the curves are
#' denoised, and put back in every result. Each effect has its own shape along the grid. It is kept
#' only if it is clearly more than chance, and a weak one is shrunk towards zero.
#' `coef(fit, "effects")` and `plot(fit, "effects")` show them.
#' * The yearly cycle needs about two years of curves. Even without `season`, the forecasts of
#'   method `"ml"` follow a clear one; `season = FALSE` turns that off too.
#' * Given such a span, the week's shape may change through the year.
#' * A holiday also acts on the days next to it.
#' * An input may act nonlinearly, and through its recent past. Far outside the range that was
#'   fitted, its effect levels off.
#' * An input given as curves also acts through its whole curve. It may have gaps, and another grid
#'   on the same axis, such as hourly weather for half-hourly load.
#'
#' Inputs with times (curves, or a data frame with a column of times) are matched by time. They may
#' run past the curves, so that one `xreg` serves the fit and its forecasts. Others are matched by
#' row: first the curves given, then those to be forecast. New curves without times are taken to
#' follow the fitted ones, unless they begin with some of those.
#'
#' @section Gaps:
#' Every method takes NAs: single values, runs, whole curves, or a last curve still under way. The
#' signal in a gap is estimated from the rest of the curve and from its neighbours in time, on the
#' assumption that being missing says nothing about a value. See [impute()].
#'
#' @param x `curves`, anything that [as_curves()] takes, or the result of [curve_moments()]. Rows
#'   are curves.
#' @param d `integer(1)` or `NULL`: the dimension, or number of patterns. With `NULL`, `"ml"`
#'   chooses it by likelihood, and the other methods by the bootstrap test of [select_dimension()],
#'   which draws random numbers. If `"ml"` finds more than `d` patterns, it keeps the largest.
#' @param method `character(1)`: `"ml"`, `"mise"`, `"orthogonal"` or `"pca"`.
#' @param lags `integer(1)`: how many curves ahead to look for what carries over, for `"mise"`,
#'   `"orthogonal"` and the bootstrap test. `"ml"` looks 13 ahead, or `lags` if that is more.
#' @param var_order `integer(1)` or `NULL`: on how many earlier curves the signal depends: the order
#'   of its vector autoregression. With `NULL`, `"ml"` chooses, and the other methods use 1.
#' @param threshold `numeric`: the least share of the noise variance that a pattern of the noise
#'   needs to count. One number, or three named after the spaces of [dimensions()]: `noise`,
#'   `parallel` and `perpendicular`. It changes the denoised curves of `"mise"` only.
#' @param ... `any`: must be empty.
#' @param signal_space,noise_space `matrix` or `NULL`: the true patterns, one in each column, as
#'   [simulate_curves()] returns them. They replace the estimated ones (the paper's "oracle"), for
#'   methods `"mise"` (then the default) and `"orthogonal"`.
#' @param transform `character`, `numeric` or `NULL`: fit the curves on another scale, and give
#'   every result back in their own units: `"log"`, `"sqrt"`, `"asinh"`, `"logit"`, or a number for
#'   a Box-Cox power. For several variables, name those to change, as in `c(rain = "sqrt")`.
#' @param season `logical(1)`, `numeric` or `NULL`: take cycles into the baseline? `TRUE` tries
#'   the year and the week of dated curves, and numbers give the lengths of cycles in curves. `NULL`
#'   is `TRUE` if dated curves come with `holidays` or `xreg`, and `FALSE` otherwise.
#' @param holidays `Date` or `NULL`: the holidays, both past and future.
#' @param xreg `list`, `data.frame` or `NULL`: named inputs, such as the temperature. Each is
#'   `curves`, or has one number or factor level for each curve.
#' @param outliers `"auto"` or `logical(1)`: set aside bad values and stray curves? See
#'   [find_outliers()]. Here and in the next two, `"auto"` means as far as the data support it for
#'   method `"ml"`, and never for the paper's three methods.
#' @param smooth `"auto"` or `logical(1)`: smooth the baseline, the patterns and the trend along the
#'   grid? Give `FALSE` if the order of the grid points means nothing.
#' @param trend `"auto"` or `logical(1)`: let forecasts continue a trend?
#' @return A list of class `ftsdenoise_fit`, which [saveRDS()] can store. Use it through
#'   * [fitted()][fitted.ftsdenoise_fit], `residuals()`, `predict()`, [impute()] and
#'     [confint()][confint.ftsdenoise_fit] for curves;
#'   * [summary()][print.ftsdenoise_fit] and [plot()][plot.ftsdenoise_fit] to check it;
#'   * [dimensions()], [noise_level()], [basis()], [projector()] and [coef()][coef.ftsdenoise_fit]
#'     for its parts;
#'   * [forecast()][forecast.ftsdenoise_fit] for the future.
#' @references
#' Diks, C. and Wouters, B. (2023). Noise reduction for functional time series.
#' \doi{10.48550/arXiv.2307.02154}.
#'
#' Bathia, N., Yao, Q. and Ziegelmann, F. (2010). Identifying the finite dimensionality of curve
#' time series. *The Annals of Statistics*, 38, 3352-3386. \doi{10.1214/10-AOS819}.
#' @examples
#' # Monthly sunspot numbers, as one curve a year
#' fit <- denoise(sunspot.month)
#' fit
#' plot(fit)
#'
#' # The share of the noise that each method leaves, where the signal is known
#' set.seed(1)
#' sim <- simulate_curves(800, d = 2, points = 50)
#' error <- function(curves) mean((as.matrix(curves) - as.matrix(sim$signal))^2)
#' sapply(c("ml", "mise", "orthogonal", "pca"), function(method) {
#'   error(fitted(denoise(sim$observed, d = 2, method = method))) / error(sim$observed)
#' })
#' @export
denoise <- function(x, d = NULL, method = c("ml", "mise", "orthogonal", "pca"), lags = 2,
                    var_order = NULL, threshold = 0.01, ..., signal_space = NULL,
                    noise_space = NULL, transform = NULL, season = NULL, holidays = NULL,
                    xreg = NULL, outliers = "auto", smooth = "auto", trend = "auto") {
  check_no_dots(...)
  call <- environment()
  settings <- denoise_settings(mget(setting_names()))
  local_spinner("Denoising")
  if (is_moments(x)) {
    check_moments_settings(settings, call)
    return(report_no_signal(denoise_moments(x, settings, call)))
  }
  given <- input_curves(x)
  check_enough_curves(given, settings)
  settings["xreg"] <- list(timed_inputs(settings$xreg, given, call))
  prepared <- fit_preparation(given, settings, call)
  x <- prepared$curves
  fit <- fit_coordinates(reduce_curves(x, call), x, settings, call = call)
  # The fit keeps the user's values, under the weights of the model.
  fit$data$values <- given$values
  fit$preparation <- c(prepared$preparation, fit$preparation)
  # Moments tell what a projection removes, but not quite what a smoother does, in time or grid.
  is_smoothed <- uses(settings, "smooth") && fit$noise[["removed"]] > 0
  if (anyNA(x$values) || is_smoothed || any(fit$model$dynamics$measurement != 0)) {
    # The coordinates are as large as the curves, and R cannot tell that the core wants their room.
    if (length(x$values) > 1e7) gc()
    fit$noise[["removed"]] <- run_core(residual_share(fit$model, x), call)
  }
  report_no_signal(with_outlier_tails(fit))
}

#' Call `denoise()` with a list of arguments, so that the call in an error does not hold the data
#' @param arguments `list`: named values, which are not evaluated again.
#' @inheritParams denoise
#' @noRd
denoise_with <- function(x, arguments) {
  do.call(function(...) denoise(x, ...), arguments, quote = TRUE)
}

#' Fit a model to principal coordinates
#' @param coordinates `list`: from `reduce_curves()`; without `scores` if only moments are known.
#' @param data `curves`: the series, or its last few curves if only moments are known.
#' @param settings `list`: from `denoise_settings()`.
#' @param moments `function(coordinates, max_lag, dimension)`: gives the lagged moments.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
fit_coordinates <- function(coordinates, data, settings, moments = coordinate_moments,
                            call = caller_env()) {
  check_dimension_fits(settings$d, coordinates, call)
  estimator <- if (settings$method == "ml") estimate_likelihood else estimate_paper
  estimate <- estimator(coordinates, data$domain, settings, moments, call)
  check_whole_windows(coordinates, settings$var_order, ncol(estimate$weights), call)
  fit <- new_fit(estimate, data, settings)
  year <- forecast_year(fit, coordinates, call)
  fit$preparation <- if (!is.null(year$baseline)) list(year = year$baseline)
  fit$forecaster <- fit_forecaster(fit, year$coordinates, call)
  fit
}
