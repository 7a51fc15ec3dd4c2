# A contender may take the name, and the place, of any baseline but the first two.
backtest_baselines <- c("mean", "naive", "drift", "snaive")

#' The arguments of `denoise()` for each contender, then the baselines
#' @param shared `list`: the arguments given for all.
#' @inheritParams backtest
#' @inheritParams check_fit
#' @noRd
backtest_contenders <- function(methods, shared, call) {
  settings <- setdiff(setting_names(), c("method", "signal_space", "noise_space"))
  check_argument_names(shared, c(settings, setdiff(names(formals(backtest)), "...")), call)
  if (is.character(methods) && length(methods) > 0) {
    for (method in methods) {
      check_choice(method, c(denoise_methods, backtest_baselines), arg = "methods", call = call)
    }
    methods <- setdiff(methods, backtest_baselines)
    methods <- lapply(stats::setNames(nm = methods), function(method) list(method = method))
  } else if (!is_contender_list(methods)) {
    abort_user(c(
      "{.arg methods} must name methods, or be a list of argument lists with names of their own.",
      i = "For example {.code list(small = list(method = \"pca\", d = 2), default = list())}.",
      i = "The names {.val {backtest_baselines[1:2]}} are taken by the baselines."
    ), call = call)
  }
  contenders <- lapply(methods, function(own) {
    check_argument_names(own, c("method", settings, "signal_space", "noise_space"), call)
    c(own, shared[setdiff(names(shared), names(own))])
  })
  baselines <- stats::setNames(nm = setdiff(backtest_baselines, names(contenders)))
  c(contenders, lapply(baselines, function(name) list(baseline = name)))
}

#' @inheritParams backtest
#' @noRd
is_contender_list <- function(methods) {
  is.list(methods) && rlang::is_named(methods) && all(vapply(methods, is.list, logical(1))) &&
    !anyDuplicated(c(names(methods), backtest_baselines[1:2]))
}

#' The `horizons`, the length of the `initial` fit, and the `blocks` of origins that share a fit
#' @param x `curves`.
#' @inheritParams backtest
#' @inheritParams check_fit
#' @noRd
backtest_plan <- function(x, h, initial, refit_every, call) {
  n <- nrow(x)
  if (length(h) < 2 || !is.numeric(h)) {
    h <- seq_len(check_count(h, max = limits$horizon, call = call))
  }
  horizons <- vapply(h, check_count, integer(1), max = limits$horizon, arg = "h", call = call)
  initial <- check_number(initial, min = 0, open = TRUE, call = call)
  initial <- if (initial < 1) floor(initial * n + 1e-9) else check_count(initial, call = call)
  if (initial < 6 || initial + max(horizons) > n) {
    abort_user(c(
      "The first fit would have {initial} of the {n} curve{?s}.",
      i = "It needs at least 6, and {max(horizons)} more must follow it.",
      i = "Change {.arg initial}, lower {.arg h}, or use a longer series."
    ), call = call)
  }
  origins <- initial:(n - min(horizons))
  every <- if (identical(refit_every, Inf)) n else refit_every %||% ceiling(length(origins) / 5)
  every <- check_count(every, arg = "refit_every", call = call)
  list(
    horizons = sort(unique(unname(horizons))), initial = as.integer(initial),
    blocks = unname(split(origins, (origins - initial) %/% every))
  )
}

#' The length of the cycle for the baseline that repeats it, or NULL if there is none
#' @param training `curves`: those of the first fit.
#' @param needed `logical(1)`: was that baseline asked for by name?
#' @inheritParams backtest
#' @inheritParams check_fit
#' @noRd
backtest_cycle <- function(training, cycle, needed, call) {
  if (!is.null(cycle)) {
    return(check_count(cycle, min = 2, max = nrow(training) - 1, call = call))
  }
  found <- fit_contender(training, list(baseline = "snaive"), "snaive", call)$fit
  calendar <- training$calendar
  usual <- c(day = 7, `business day` = 5, month = 12)[calendar$unit] / calendar$step
  cycles <- c(found$forecaster$dynamics$period, unname(usual))
  cycles <- as.integer(cycles[cycles %in% 2:(nrow(training) - 1)])
  if (length(cycles) == 0 && needed) {
    abort_user(c(
      "{.val snaive} repeats a cycle, and neither the first curves nor their times show one.",
      i = "Give its length in curves as {.arg cycle}."
    ), call = call)
  }
  if (length(cycles) > 0) cycles[1]
}
