denoise_methods <- c("ml", "mise", "orthogonal", "pca")

#' The arguments of `denoise()` that a fit keeps
#' @noRd
setting_names <- function() setdiff(names(formals(denoise)), c("x", "..."))

#' Check the arguments of `denoise()` that do not depend on the data
#' @param given `list`: a value for each of `setting_names()`.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
denoise_settings <- function(given, call = caller_env()) {
  method <- given$method
  oracle <- !is.null(given$signal_space) || !is.null(given$noise_space)
  if (oracle && identical(method, denoise_methods)) method <- "mise"
  method <- check_choice(method, denoise_methods, call = call)
  if (oracle && !method %in% c("mise", "orthogonal")) {
    abort_user(c(
      "{.arg signal_space} and {.arg noise_space} have no use in method {.val {method}}.",
      i = "Set {.arg method} to {.val mise} or {.val orthogonal}, or leave them out."
    ), call = call)
  }
  checked <- list(
    d = if (!is.null(given$d)) check_count(given$d, min = 0, arg = "d", call = call),
    method = method,
    lags = check_count(given$lags, max = limits$lags, arg = "lags", call = call),
    var_order = if (!is.null(given$var_order)) {
      check_count(given$var_order, max = limits$var_order, arg = "var_order", call = call)
    },
    threshold = check_threshold(given$threshold, call),
    transform = check_transform(given$transform, call), season = check_season(given$season, call),
    holidays = check_holidays(given$holidays, call), xreg = check_xreg(given$xreg, call)
  )
  for (name in c("outliers", "smooth", "trend")) check_switch(given[[name]], name, call)
  replace(given, names(checked), checked)
}

#' Settings with some of them changed, checked
#' @param changes `list`: arguments of `denoise()`, as the user passed them in `...`.
#' @param settings `list` or `NULL`: those so far; any that it lacks are those of `denoise()`.
#' @inheritParams denoise_settings
#' @noRd
changed_settings <- function(changes, call, settings = NULL) {
  check_argument_names(changes, setting_names(), call)
  given <- lapply(formals(denoise)[setting_names()], eval, baseenv())
  given[names(settings)] <- settings
  given[names(changes)] <- changes
  denoise_settings(given, call)
}

#' Refuse all but "auto", TRUE and FALSE
#' @param x `any`: what the user passed.
#' @param arg `character(1)`: the argument's name.
#' @inheritParams denoise_settings
#' @noRd
check_switch <- function(x, arg, call) {
  if (!isTRUE(x) && !isFALSE(x) && !identical(x, "auto")) {
    abort_user(
      "{.arg {arg}} must be {.val auto}, TRUE or FALSE, not {describe_value(x)}.",
      call = call
    )
  }
}

#' Whether a switch is on; in settings of format 1 none is
#' @param settings `list`: from `denoise_settings()`.
#' @param name `character(1)`: `"outliers"`, `"smooth"` or `"trend"`.
#' @noRd
uses <- function(settings, name) {
  isTRUE(settings[[name]]) || identical(settings[[name]], "auto") && settings$method == "ml"
}

#' Whether the forecaster chooses its own dynamics, rather than take those of the model
#' @inheritParams uses
#' @noRd
chooses_dynamics <- function(settings) {
  settings$method == "ml" && is.null(settings$var_order) && !identical(settings$d, 0L)
}

#' One threshold for each of the three noise spaces
#' @inheritParams denoise
#' @inheritParams denoise_settings
#' @noRd
check_threshold <- function(threshold, call) {
  spaces <- c("noise", "parallel", "perpendicular")
  named <- length(threshold) == 3 && setequal(names(threshold), spaces)
  single <- length(threshold) == 1 && !any(names(threshold) %in% spaces)
  if (!is.numeric(threshold) || !(single || named)) {
    abort_user(c(
      "{.arg threshold} must be one number, or three named {.field {spaces}}.",
      i = "For example {.code c(noise = 0.01, parallel = 0.01, perpendicular = 0.05)}."
    ), call = call)
  }
  values <- stats::setNames(if (named) threshold[spaces] else rep(threshold, 3), spaces)
  vapply(values, check_number, numeric(1), min = 0, max = 1, arg = "threshold", call = call)
}

#' The largest lag whose moments the settings need
#' @param settings `list`: from `denoise_settings()`.
#' @noRd
required_lag <- function(settings) max(settings$lags, 2L * (settings$var_order %||% 1L))

#' Refuse a series too short to be fitted
#' @param x `curves` or `ftsdenoise_moments`.
#' @inheritParams fit_coordinates
#' @noRd
check_enough_curves <- function(x, settings, call = caller_env()) {
  n <- if (is_moments(x)) x$n else if (anyNA(x)) sum(rowSums(!is.na(x)) > 0) else nrow(x)
  least <- 6L
  needed <- max(least, required_lag(settings) + 3L)
  if (n < needed) {
    abort_user(c(
      "{.arg x} has {n} curve{?s} with values, and at least {needed} are needed.",
      i = if (is_moments(x)) {
        "Join it to further moments with {.fn c}."
      } else if (n < least) {
        "Each row is one curve. If yours are in columns, transpose them with {.fn t}."
      } else {
        "Lower {.arg lags} or {.arg var_order}, or use a longer series."
      }
    ), call = call)
  }
}

#' @param d `integer(1)` or `NULL`: the dimension asked for.
#' @inheritParams fit_coordinates
#' @noRd
check_dimension_fits <- function(d, coordinates, call) {
  rank <- length(coordinates$variances)
  if (!is.null(d) && d > rank) {
    abort_user(c(
      "{.arg d} is {d}, but the curves vary in only {rank} direction{?s} (their rank).",
      i = "Choose {.arg d} of at most {rank}, or leave it out to have it selected."
    ), call = call)
  }
}
