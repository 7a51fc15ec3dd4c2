#' Measure how well past forecasts would have done
#'
#' Forecasts each later curve from the curves before it, by several methods, and compares the
#' results with what was observed. Four simple rules are always added:
#' * `"mean"`: the mean of the fitted curves;
#' * `"naive"`: the last curve;
#' * `"drift"`: the last curve, plus the mean change of the fitted curves for each step;
#' * `"snaive"`: the last curve that lies whole cycles back, if there is a `cycle`.
#'
#' A forecast's *origin* is the last curve that it knows. Nothing later reaches it, except the
#' inputs of the curves being forecast: each fit sees only earlier curves, and chooses its own
#' dimension, baseline and dynamics. Between fits, parameters stay fixed while new curves come in.
#' If `x` comes from [deseasonalize()], that season too is estimated anew for each fit, and errors
#' are in the original units. Gaps are not scored, and a missing curve is not an origin.
#'
#' @param x `curves`, or anything that [as_curves()] takes.
#' @param methods `character`: methods of [denoise()]. Or a named list with, for each contender, a
#'   list of arguments for [denoise()]. One named `drift` or `snaive` replaces that rule.
#' @param h `integer`: one number stands for the horizons 1 to `h`; several are the horizons.
#' @param level `numeric`: the intervals' coverage in percent, or `NULL` for none.
#' @param ... `any`: arguments of [denoise()] for all methods, such as `d`, `transform` or `xreg`.
#' @param initial `numeric(1)`: the curves in the first fit, as a number or a share below 1.
#' @param refit_every `numeric(1)` or `NULL`: the number of origins between fits. `NULL` makes
#'   five fits, and `Inf` one.
#' @param keep `logical(1)`: keep the forecast curves too?
#' @param window `integer(1)` or `NULL`: fit to at most so many of the latest curves. `NULL` fits to
#'   all.
#' @param cycle `integer(1)` or `NULL`: the length in curves of the cycle that `"snaive"` repeats.
#'   `NULL` takes the one that the curves of the first fit show, or else the week of daily curves or
#'   the year of monthly ones.
#' @return A list of class `ftsdenoise_backtest`; see [ftsdenoise_backtest] for its methods.
#' * `accuracy`: a data frame with a row for each `method` and `horizon`: the number `n` of curves
#'   scored, the mean squared and absolute errors `mse` and `mae` in the units of `x`, under the
#'   grid's weights, `relative` (the `mse` over that of the naive forecast), and for each level the
#'   share of values inside the intervals (`coverage_80`) and their mean width (`width_80`); then
#'   `mase` and `interval_score_80`, as in [accuracy()][accuracy.ftsdenoise_forecast]. Each fit's
#'   own curves scale its `mase`.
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
                     refit_every = NULL, keep = FALSE, window = NULL, cycle = NULL) {
  call <- environment()
  contenders <- backtest_contenders(methods, list(...), call)
  x <- input_curves(x)
  contenders <- lapply(contenders, function(arguments) {
    # Inputs that are matched by row need their times before the series is cut.
    arguments$xreg <- timed_inputs(check_xreg(arguments[["xreg"]], call), x, call)
    arguments
  })
  plan <- backtest_plan(x, h, initial, refit_every, call)
  plan$level <- check_levels(level)
  plan$keep <- check_flag(keep)
  if (keep) check_forecast_size(prod(nrow(x) - plan$initial, length(plan$horizons), ncol(x)), call)
  plan$window <- if (!is.null(window)) check_count(window, min = 6)
  if (!is.null(contenders[["snaive"]]$baseline)) {
    first <- split_at(x, plan$initial, plan$initial, plan$window)$training
    plan$cycle <- backtest_cycle(first, cycle, is.character(methods) && "snaive" %in% methods, call)
    contenders$snaive <- if (!is.null(plan$cycle)) list(baseline = "snaive", cycle = plan$cycle)
  }
  plan$baselines <- names(Filter(function(contender) !is.null(contender$baseline), contenders))
  run_backtest(x, contenders, plan, call)
}

#' Fit and score every contender in each block of origins
#' @param contenders `list`: from `backtest_contenders()`.
#' @param plan `list`: from `backtest_plan()`.
#' @inheritParams split_at
#' @inheritParams check_fit
#' @noRd
run_backtest <- function(x, contenders, plan, call) {
  bar <- if (rlang::is_interactive()) {
    cli::cli_progress_bar("Backtesting", total = length(plan$blocks) * length(contenders))
  }
  scores <- lapply(contenders, function(contender) list())
  warned <- list()
  for (origins in plan$blocks) {
    split <- split_at(x, origins[1], min(max(origins) + max(plan$horizons), nrow(x)), plan$window)
    plan$domain <- plan$domain %||% split$training$domain
    for (name in names(contenders)) {
      fitted <- fit_contender(split$training, contenders[[name]], name, call)
      warned[[name]] <- c(warned[[name]], fitted$warning)
      scores[[name]] <- c(
        scores[[name]], run_core(score_origins(fitted$fit, split, origins, plan), call)
      )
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
#' @inheritParams backtest
#' @return The `training` curves, the `values` and their `time`, and the rows `skipped` before them.
#' @noRd
split_at <- function(x, origin, end, window = NULL) {
  skipped <- origin - min(origin, window)
  raw <- restore_season(take_curves(x, (skipped + 1):end))
  training <- balance_variables(take_curves(raw, seq_len(origin - skipped)))
  season <- if (!is.null(x$season)) estimate_season(training, x$season$settings)
  list(
    training = apply_season(training, season), values = apply_season(raw, season)$values,
    time = raw$time, skipped = skipped
  )
}

#' Fit one contender quietly, and return the `fit` and its first `warning`
#' @param training `curves`.
#' @param arguments `list`: for [denoise()], or the `baseline` to use and its `cycle`.
#' @param name `character(1)`: the contender's.
#' @inheritParams check_fit
#' @noRd
fit_contender <- function(training, arguments, name, call) {
  found <- new.env()
  fit <- withCallingHandlers(
    if (is.null(arguments$baseline)) {
      denoise_with(training, arguments)
    } else {
      baseline_fit(training, arguments$baseline, arguments$cycle %||% 0L)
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
#' @param baseline `character(1)`: one of `backtest_baselines`.
#' @param cycle `integer(1)`: for `"snaive"`, its length, or 0 to look for one.
#' @inheritParams fit_contender
#' @noRd
baseline_fit <- function(training, baseline, cycle) {
  plan <- list(kind = baseline, period = cycle)
  coordinates <- reduce_curves(training)
  structure(class = "ftsdenoise_fit", list(
    format_version = fit_format, data = training,
    forecaster = new_forecaster(plan, coordinates, training$domain, list(), NULL),
    model = list(unobserved = which(coordinates$observed == 0))
  ))
}
