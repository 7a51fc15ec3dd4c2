#' Measure forecasts on a rolling origin
#'
#' Forecasts each later curve from the curves before it, by several methods, and compares the
#' results with what was observed. The mean curve and the last curve ("naive") serve as baselines.
#'
#' Nothing from after an origin reaches its forecast. Each fit sees only earlier curves, and
#' selects its own dimension and dynamics. If `x` comes from [deseasonalize()], the season too is
#' estimated anew for each fit, and errors are in the original units. Between fits, parameters stay
#' fixed while new curves come in. Gaps are not scored, and a missing curve is not an origin.
#'
#' @param x `curves`, or anything that [as_curves()] takes.
#' @param methods `character`: methods of [denoise()]. Or a named list with, for each contender, a
#'   list of arguments for [denoise()].
#' @param h `integer`: one number stands for the horizons 1 to `h`; several are the horizons.
#' @param level `numeric`: the intervals' coverage in percent, or `NULL` for none.
#' @param ... Arguments of [denoise()] for all methods: `d`, `lags`, `var_order` or `threshold`.
#' @param initial `numeric(1)`: the curves in the first fit, as a number or a share below 1.
#' @param refit_every `numeric(1)` or `NULL`: the number of origins between fits. `NULL` makes
#'   five fits, and `Inf` one.
#' @param keep `logical(1)`: keep the forecast curves too?
#' @return A list of class `ftsdenoise_backtest`; see [ftsdenoise_backtest] for its methods.
#' * `accuracy`: a data frame with a row for each `method` and `horizon`: the number `n` of curves
#'   scored, the mean squared and absolute errors `mse` and `mae` under the grid's weights,
#'   `relative` (the `mse` over that of the naive forecast), and for each level the share of values
#'   inside the intervals (`coverage_80`) and their mean width (`width_80`).
#' * `errors`: the same for each single forecast, with its `origin` and `time`.
#' * `forecasts`: if kept, for each method a matrix with a row for each of its rows of `errors`.
#' @examples
#' result <- backtest(as_curves(co2), methods = c("ml", "pca"), h = 3, d = 2)
#' result
#' plot(result)
#'
#' # Settings of one method
#' backtest(nottem, list(one = list(method = "pca", d = 1), two = list(method = "pca", d = 2)))
#' @export
backtest <- function(x, methods = c("ml", "mise"), h = 1, level = c(80, 95), ..., initial = 0.7,
                     refit_every = NULL, keep = FALSE) {
  call <- environment()
  contenders <- backtest_contenders(methods, list(...), call)
  x <- input_curves(x)
  plan <- backtest_plan(x, h, initial, refit_every, call)
  plan$level <- check_levels(level)
  plan$keep <- check_flag(keep)
  if (keep) check_forecast_size(prod(nrow(x) - plan$initial, length(plan$horizons), ncol(x)), call)
  bar <- if (rlang::is_interactive()) {
    cli::cli_progress_bar("Backtesting", total = length(plan$blocks) * length(contenders))
  }
  scores <- lapply(contenders, function(contender) list())
  warned <- list()
  for (origins in plan$blocks) {
    split <- split_at(x, origins[1], min(max(origins) + max(plan$horizons), nrow(x)))
    plan$weights <- plan$weights %||% split$training$domain$weights
    for (name in names(contenders)) {
      fitted <- fit_contender(split$training, contenders[[name]], name, call)
      warned[[name]] <- c(warned[[name]], fitted$warning)
      scores[[name]] <- c(scores[[name]], run_core(score_origins(fitted$fit, split, origins, plan)))
      if (!is.null(bar)) cli::cli_progress_update(id = bar)
    }
  }
  for (name in names(warned)) {
    warn_user(c(
      "{length(warned[[name]])} of the fits of {.val {name}} gave a warning.",
      i = "The first: {warned[[name]][1]}"
    ))
  }
  new_backtest(lapply(scores, function(rows) do.call(rbind, rows)), x, plan, call)
}

#' The curves up to an origin, and the values up to a later row in their terms
#'
#' Whatever was estimated from the whole of `x` (a season, the scale of each variable) is undone.
#' @param x `curves`.
#' @param origin,end `integer(1)`: rows.
#' @return The `training` curves, and the `values` and their `time`.
#' @noRd
split_at <- function(x, origin, end) {
  raw <- restore_season(take_curves(x, seq_len(end)))
  training <- balance_variables(take_curves(raw, seq_len(origin)))
  season <- if (!is.null(x$season)) estimate_season(training, x$season$settings)
  list(
    training = apply_season(training, season), values = apply_season(raw, season)$values,
    time = raw$time
  )
}

#' Fit one contender quietly, and return the `fit` and its first `warning`
#' @param training `curves`.
#' @param arguments `list`: for [denoise()], or the `baseline` to use.
#' @param name `character(1)`: the contender's.
#' @inheritParams check_fit
#' @noRd
fit_contender <- function(training, arguments, name, call) {
  found <- new.env()
  fit <- withCallingHandlers(
    if (is.null(arguments$baseline)) {
      do.call(function(...) denoise(training, ...), arguments)
    } else {
      baseline_fit(training, arguments$baseline)
    },
    ftsdenoise_message = function(message) invokeRestart("muffleMessage"),
    ftsdenoise_warning = function(warning) {
      found$warning <- found$warning %||% rlang::cnd_header(warning)[1]
      invokeRestart("muffleWarning")
    },
    ftsdenoise_error = function(failure) {
      abort_user(c(
        "{.val {name}} could not be fitted to the first {nrow(training)} curves.",
        x = "{rlang::cnd_header(failure)}",
        i = "Change its arguments, or raise {.arg initial}."
      ), call = call)
    }
  )
  list(fit = fit, warning = found$warning)
}

#' As much of a fit as a baseline needs
#' @param baseline `character(1)`: `"mean"` or `"naive"`.
#' @inheritParams fit_contender
#' @noRd
baseline_fit <- function(training, baseline) {
  coordinates <- reduce_curves(training)
  filter <- list(
    constant = numeric(length(coordinates$variances)), terms = cbind(0L, 1L),
    scalars = as.double(baseline == "naive"), blocks = list()
  )
  weights <- training$domain$weights
  errors <- run_core(fitted_errors(filter, coordinates, weights, 1, 0))
  filter <- filter_on_grid(filter, coordinates$axes, weights)
  list(
    forecaster = new_forecaster(filter, errors, coordinates, list(kind = baseline)),
    model = list(unobserved = which(coordinates$observed == 0))
  )
}

#' Score one fit at consecutive origins
#' @param fit `list`: from `fit_contender()`.
#' @param split `list`: from `split_at()`.
#' @param origins `integer`: rows.
#' @param plan `list`: from `backtest_plan()`.
#' @return For each origin a matrix, with a row for each horizon: origin, horizon, errors,
#'   coverages, widths and, if kept, the forecast.
#' @noRd
score_origins <- function(fit, split, origins, plan) {
  forecaster <- fit$forecaster
  steps <- max(plan$horizons)
  none <- matrix(0, 0, 0)
  variance <- cpp_forecast(forecaster, t(forecaster$mean), steps, none, none)$variance
  usual <- usual_widths(variance, plan$level, forecaster, split$training$domain$weights)
  scale <- split$training$season$scale %||% rep(1, ncol(variance))
  score <- function(origin, ahead, volatility) {
    horizons <- plan$horizons[origin + plan$horizons <= nrow(split$values)]
    if (length(horizons) == 0 || all(is.na(split$values[origin, ]))) {
      return(NULL)
    }
    ahead <- mask_unobserved(ahead[horizons, , drop = FALSE], fit$model)
    units <- rep(scale, each = length(horizons))
    misses <- abs(split$values[origin + horizons, , drop = FALSE] - ahead) * units
    weights <- (!is.na(misses)) * rep(plan$weights, each = length(horizons))
    average <- function(values) rowSums(values * weights, na.rm = TRUE) / rowSums(weights)
    widths <- lapply(usual, function(width) {
      present_widths(width, forecaster$errors, volatility)[horizons + 1, , drop = FALSE] * units
    })
    # Where a value never varies, the interval is a point, which rounding must not miss.
    slack <- 1e-12 * abs(ahead) * units
    rows <- do.call(cbind, c(
      list(origin, horizons, average(misses^2), average(misses)),
      lapply(widths, function(width) average(misses <= width + slack)),
      lapply(widths, function(width) 2 * average(width)),
      if (plan$keep) {
        times <- split$time[origin + horizons]
        list(restore_season(curves_like(split$training, ahead, times))$values)
      }
    ))
    rows[rowSums(weights) > 0, , drop = FALSE]
  }
  values <- split$values[seq_len(max(origins)), , drop = FALSE]
  cpp_rolling_forecasts(forecaster, values, origins[1], steps, score)
}

#' @param scores `list`: for each contender, the rows from `score_origins()`.
#' @inheritParams score_origins
#' @inheritParams split_at
#' @inheritParams check_fit
#' @noRd
new_backtest <- function(scores, x, plan, call) {
  if (NROW(scores[[1]]) == 0) {
    abort_user(c(
      "There is no observed curve to score after the first {plan$initial}.",
      i = "Lower {.arg initial}, or drop the missing curves at the end."
    ), call = call)
  }
  measures <- c("mse", "mae", sprintf("coverage_%s", plan$level), sprintf("width_%s", plan$level))
  scored <- seq_len(2 + length(measures))
  rows <- unname(do.call(rbind, lapply(scores, function(rows) rows[, scored, drop = FALSE])))
  values <- rows[, -(1:2), drop = FALSE]
  colnames(values) <- measures
  errors <- data.frame(
    method = rep(names(scores), vapply(scores, nrow, integer(1))), horizon = as.integer(rows[, 2]),
    origin = x$time[rows[, 1]], time = x$time[rows[, 1] + rows[, 2]], values
  )
  group <- (match(errors$method, names(scores)) - 1) * max(plan$horizons) + errors$horizon
  totals <- rowsum(cbind(n = 1, values), group)
  accuracy <- data.frame(
    errors[match(sort(unique(group)), group), c("method", "horizon")],
    n = as.integer(totals[, 1]), totals[, -1, drop = FALSE] / totals[, 1], row.names = NULL
  )
  accuracy$relative <- accuracy$mse / accuracy$mse[accuracy$method == "naive"]
  structure(
    list(
      accuracy = accuracy[append(setdiff(names(accuracy), "relative"), "relative", after = 5)],
      errors = errors,
      forecasts = if (plan$keep) {
        lapply(scores, function(rows) unname(rows[, -scored, drop = FALSE]))
      },
      level = plan$level, initial = plan$initial, fits = length(plan$blocks)
    ),
    class = "ftsdenoise_backtest"
  )
}
