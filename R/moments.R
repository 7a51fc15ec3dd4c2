moments_format <- 1L

#' Summarise curves that do not fit in memory
#'
#' A fit can be made from the moments of the curves: their mean and their lagged covariances.
#' `curve_moments()` reduces a stretch of curves to them, in a size that does not grow with its
#' length. `c()` joins the summaries of consecutive stretches, into exactly the summary of the
#' whole.
#'
#' @details
#' [denoise()], [dfpca()], [lag_covariance()] and [select_dimension()] take the result in place of
#' curves; `predict()` then denoises a stretch at a time. What needs the series itself is not
#' available: the bootstrap, `fitted()`, `residuals()`, transforms, seasons, inputs and outliers.
#' Method `"ml"` then denoises each curve on its own, and forecasts with a plain vector
#' autoregression. Nor do moments show noise whose size changes over time, and on such a series
#' `"ml"` may choose more patterns than it does from the curves.
#'
#' Stretches with times are put in order, and times that are absent between them count as missing
#' curves. Stretches without times follow each other directly. Missing curves are left out exactly.
#' A curve with gaps is completed from its own stretch alone, or left out if that has fewer than 20
#' curves, so the result then differs slightly from that for the whole series; a message says so.
#'
#' @section Many files:
#' With `read`, each element of `x` is read and summarised in turn, and only the summaries are
#' kept. If the package future.apply is installed, the work goes to whatever `future::plan()` names:
#' the cores of this machine, other machines, or a scheduler such as Slurm. With the package
#' progressr, an interactive session shows a progress bar.
#'
#' @param x `curves`, or anything that [as_curves()] takes. With `read`, a vector or list that names
#'   the stretches, such as file names.
#' @param max_lag `integer(1)`: the largest lag kept. Method `"ml"` searches up to 13; the others
#'   need `lags` and twice `var_order`, which is 2 by default.
#' @param read `function` or `NULL`: turns one element of `x` into curves. For file names the
#'   default is [read_curves()].
#' @param ... `any`: further arguments for `read`. For `c()`, the summaries to join. For `plot()`,
#'   passed on to that of [lag_covariance()].
#' @param object `ftsdenoise_moments`: from `curve_moments()`.
#' @param lag `integer(1)`: the lag of the covariance to plot.
#' @return A list of class `ftsdenoise_moments`, which can be saved and sent to other processes.
#'   `summary()` gives a data frame with the mean, standard deviation and autocorrelation at lag 1
#'   of each grid point.
#' @seealso [update.ftsdenoise_fit()] to take in new curves, [denoise_each()] for many series.
#' @examples
#' sunspots <- as_curves(sunspot.month)
#' moments <- c(curve_moments(sunspots[1:100, ]), curve_moments(sunspots[101:200, ]))
#' moments
#' fit <- denoise(moments, d = 2)
#' predict(fit, sunspots[201:203, ])
#'
#' # The same, with only one stretch in memory at a time
#' curve_moments(c(0, 100), read = function(before) sunspots[before + 1:100, ])
#' @export
curve_moments <- function(x, max_lag = 13, read = NULL, ...) {
  call <- environment()
  max_lag <- check_count(max_lag, min = 2, max = limits$lags)
  if (is.null(read) && is.character(x) && is.null(dim(x))) read <- read_curves
  if (is.null(read)) {
    check_no_dots(...)
    return(summarise_curves(input_curves(x), max_lag, call))
  }
  parts <- map_pieces(x, read, list(...), summarise_piece, max_lag, call)
  failed <- Position(is_failure, parts)
  if (!is.na(failed)) {
    cli::cli_abort(
      "Could not summarise {piece_labels(x)[failed]}.",
      class = "ftsdenoise_error", parent = parts[[failed]]
    )
  }
  join_all(parts, call)
}

#' The moments of one piece, as `read` gave it
#' @param piece `any`: anything that `as_curves()` takes.
#' @inheritParams curve_moments
#' @noRd
summarise_piece <- function(piece, max_lag) curve_moments(input_curves(piece), max_lag)

#' Whether an object is from `curve_moments()`
#' @param x `any`.
#' @noRd
is_moments <- function(x) inherits(x, "ftsdenoise_moments")

#' @inheritParams build_curves
#' @noRd
#' @export
unpack.ftsdenoise_moments <- function(x, spec) { # nolint: object_name_linter.
  abort_user(c(
    "This needs the curves themselves, and {.arg {spec$arg}} holds only their moments.",
    i = "Pass a stretch of the curves that fits in memory."
  ), call = spec$call)
}

#' @param x `curves`.
#' @inheritParams curve_moments
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
summarise_curves <- function(x, max_lag, call) {
  check_curves_size(x$values, call)
  check_moments_size(ncol(x), max_lag, call)
  local_spinner("Summarising")
  usable <- usable_values(x, call)
  stretch <- run_core(cpp_summarise_stretch(usable$values, usable$absent, max_lag), call)
  new_moments(stretch, x$time[1], has_times(x), x)
}

#' @param stretch `list`: see src/core/moments/stretch.h.
#' @param start `vector`: the time of the first curve.
#' @param timed `logical(1)`: whether the curves have times of their own.
#' @param recent `curves`: at least the last few, from which forecasts start.
#' @noRd
new_moments <- function(stretch, start, timed, recent) {
  max_lag <- length(stretch$moments$pairs) - 1L
  structure(
    list(
      format_version = moments_format, n = as.integer(stretch$moments$pairs[1]), max_lag = max_lag,
      start = start, timed = timed, recent = last_curves(recent, max(max_lag, 13)),
      stretch = stretch
    ),
    class = "ftsdenoise_moments"
  )
}

#' The `values` of a stretch, without gaps outside its `absent` rows
#' @inheritParams summarise_curves
#' @noRd
usable_values <- function(x, call) {
  missing <- if (anyNA(x$values)) rowSums(is.na(x$values))
  partial <- sum(missing > 0 & missing < ncol(x))
  if (partial > 0 && sum(missing < ncol(x)) < 20) {
    inform_user("{partial} curve{?s} with gaps {?was/were} left out of the moments.")
    return(list(values = x$values, absent = which(missing > 0)))
  }
  unobserved <- if (partial > 0) x$domain$labels[colSums(!is.na(x$values)) == 0]
  if (length(unobserved) > 0) {
    abort_user(c(
      "Grid point {.val {unobserved[1]}} has no value in this stretch of curves.",
      i = "Summarise a longer stretch, or leave such points out of every stretch."
    ), call = call)
  }
  if (partial > 0) {
    inform_user("{partial} curve{?s} with gaps {?was/were} completed from this stretch alone.")
  }
  completed_values(x, call)
}

#' Moments as the principal coordinates, without scores, that every estimator starts from
#' @param x `ftsdenoise_moments`.
#' @inheritParams summarise_curves
#' @return As `reduce_input()`.
#' @noRd
reduce_moments <- function(x, call) {
  check_format_version(x, moments_format, call = call)
  stretch <- x$stretch
  weights <- x$recent$domain$weights
  coordinates <- c(
    run_core(cpp_stretch_coordinates(stretch, weights), call),
    list(absent = stretch$moments$absent, n = x$n, max_lag = x$max_lag)
  )
  moments <- function(coordinates, max_lag, dimension) {
    check_holds_lag(x, max_lag, call)
    lagged <- stretch$moments
    lagged$sums <- lagged$sums[, , seq_len(max_lag + 1), drop = FALSE]
    lagged$pairs <- lagged$pairs[seq_len(max_lag + 1)]
    axes <- coordinates$axes[, seq_len(dimension), drop = FALSE]
    to_scores <- axes * (weights * stretch$scale / coordinates$unit)
    run_core(cpp_transformed_moments(lagged, to_scores), call)
  }
  list(coordinates = coordinates, moments = moments, data = x$recent)
}

#' @param lag `integer(1)`: a lag that is needed.
#' @inheritParams reduce_moments
#' @noRd
check_holds_lag <- function(x, lag, call) {
  if (lag > x$max_lag) {
    abort_user(c(
      "This needs the moments up to lag {lag}, and {.arg x} holds them up to lag {x$max_lag}.",
      i = "Summarise the curves again with {.code max_lag = {lag}}, or ask for fewer lags."
    ), call = call)
  }
}

#' @inheritParams check_holds_lag
#' @noRd
moments_covariance <- function(x, lag, call) {
  check_format_version(x, moments_format, call = call)
  check_holds_lag(x, lag, call)
  lagged <- x$stretch$moments
  check_pairs(lagged$pairs[lag + 1], lag, call)
  matrix(lagged$sums[, , lag + 1], ncol(x$recent)) * x$stretch$scale^2 / (lagged$pairs[lag + 1] - 1)
}

#' What [denoise()] does with moments; the fit keeps them for `update()`
#' @inheritParams reduce_moments
#' @inheritParams fit_coordinates
#' @noRd
denoise_moments <- function(x, settings, call) {
  check_format_version(x, moments_format, call = call)
  check_holds_lag(x, required_lag(settings), call)
  check_enough_curves(x, settings, call)
  check_pairs(x$stretch$moments$pairs[2], 1, call)
  reduced <- reduce_moments(x, call)
  fit <- fit_coordinates(reduced$coordinates, reduced$data, settings, reduced$moments, call)
  fit$moments <- x
  fit
}
