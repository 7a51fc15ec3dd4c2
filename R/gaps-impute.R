#' Fill the gaps in curves
#'
#' Each missing value becomes its expectation given the rest of its curve and the curves before and
#' after it. That includes the likely noise, so filled values join up with the observed ones.
#' For the signal alone use [fitted()][fitted.ftsdenoise_fit], and for bands around the filled
#' values [`confint(fit, type = "observed")`][confint.ftsdenoise_fit].
#'
#' The expectation comes from an autoregression of the whole curves, which is learnt from the fitted
#' curves at each call and held fixed for `newdata`. It hardly depends on the fit's dimension. It
#' uses the order of the grid if the fit does: see `smooth` in [denoise()].
#' A fit to moments holds no curves, so its own model fills the gaps.
#'
#' Outliers are not used, except to fill a gap in their midst: in a curve that is set aside, or
#' within a run of three or more. If values go missing because they are extreme, the filled ones
#' are biased.
#' `vignette("methods", package = "ftsdenoise")` has the method and its accuracy.
#'
#' @inheritParams dimensions
#' @inheritParams fitted.ftsdenoise_fit
#' @param unobserved `logical(1)`: also fill the grid points that the fit never saw? They are
#'   interpolated from their neighbours on the grid, within each variable, so the grid's order must
#'   mean something. Nothing can show whether such a point is like its neighbours.
#' @return `curves` with the observed values untouched, outliers too. A grid point that the fit
#'   never saw stays NA unless `unobserved` is `TRUE`.
#' @examples
#' temperature <- as_curves(nottem)
#' with_gaps <- as.matrix(temperature)
#' with_gaps[5, 3:6] <- NA
#' filled <- impute(denoise(with_gaps, d = 1))
#' rbind(true = as.matrix(temperature)[5, 3:6], filled = as.matrix(filled)[5, 3:6])
#'
#' # April was never recorded
#' with_gaps[, 4] <- NA
#' impute(denoise(with_gaps, d = 1), unobserved = TRUE)
#' @export
impute <- function(fit, newdata = NULL, ..., xreg = NULL, unobserved = FALSE) {
  check_no_dots(...)
  check_flag(unobserved)
  prepared <- prepare(fit, newdata, xreg)
  found <- observed_estimate(fit, prepared, is.null(newdata), unobserved)
  with_observed(restore(prepared, found$values), prepared)
}

#' Prepared curves with their gaps filled
#' @param prepared `list`: from `prepare()`.
#' @param fitted `logical(1)`: are these the fitted curves?
#' @param level `numeric(1)`: that of the band for which the errors are wanted, or NA for none.
#' @inheritParams impute
#' @inheritParams check_fit
#' @return Matrices on the scale of the model: the `values` and their standard `errors`.
#' @noRd
observed_estimate <- function(fit, prepared, fitted, unobserved, level = NA, call = caller_env()) {
  learnt <- if (fitted) prepared else learnt_curves(fit, call)
  # The outliers are gaps to the model, but only the user's gaps are asked for.
  values <- known_columns(prepared$given, fit$model)
  found <- list(values = values, errors = array(0, dim(values)))
  if (anyNA(values) && (holds_series(fit) || !is.na(level))) {
    found <- fill_curves(fit, learnt, if (!fitted) prepared, smooth = FALSE, level, call)
    within <- gaps_within_outliers(prepared)
    if (any(within)) {
      rows <- rowSums(within) > 0
      wanted <- prepared
      wanted$values[rows, ] <- prepared$given[rows, ]
      joined <- fill_curves(fit, learnt, wanted, smooth = FALSE, level, call)
      found <- Map(function(part, other) replace(part, within, other[within]), found, joined)
    }
  }
  if (!holds_series(fit)) {
    found$values <- run_core(cpp_expected_values(fit$model, values), call)
  }
  found$values <- mask_unobserved(found$values, fit$model)
  if (unobserved && length(fit$model$unobserved) > 0) {
    found <- fill_unobserved(found, fit, prepared, learnt, call)
  }
  found
}

#' Which gaps lie in a curve that is set aside, or within a run of three outliers or more
#'
#' What would have been observed there is like its neighbours, be they a fault or an event.
#' @inheritParams observed_estimate
#' @noRd
gaps_within_outliers <- function(prepared) {
  gaps <- is.na(prepared$given)
  outliers <- is.na(prepared$values) & !gaps
  within <- array(FALSE, dim(gaps))
  for (row in which(rowSums(outliers) > 0 & rowSums(gaps) > 0)) {
    kept <- !is.na(prepared$values[row, ])
    at <- which(outliers[row, ])
    for (run in split(at, cumsum(kept)[at])) {
      if (length(run) >= 3) within[row, min(run):max(run)] <- TRUE
    }
    if (!any(kept)) within[row, ] <- TRUE
  }
  within & gaps
}

#' Prepared curves without their gaps and their measurement error
#' @inheritParams observed_estimate
#' @noRd
smooth_estimate <- function(fit, prepared, fitted, level = NA, call = caller_env()) {
  learnt <- if (fitted) prepared else learnt_curves(fit, call)
  found <- fill_curves(fit, learnt, if (!fitted) prepared, smooth = TRUE, level, call)
  found$values <- mask_unobserved(found$values, fit$model)
  found
}

#' The fitted curves, prepared; or, for a fit to moments, a series drawn from its model
#' @inheritParams observed_estimate
#' @noRd
learnt_curves <- function(fit, call) {
  if (holds_series(fit)) {
    prepare(fit, call = call)
  } else {
    list(values = run_core(cpp_drawn_values(fit$model), call))
  }
}

#' The door to src/core/gaps/filling.h and measurement_error.h
#' @param learnt `list`: the prepared curves to learn from.
#' @param wanted `list` or `NULL`: the prepared curves to fill, if these are others.
#' @param smooth `logical(1)`: take out the measurement error too?
#' @inheritParams observed_estimate
#' @noRd
fill_curves <- function(fit, learnt, wanted, smooth, level, call) {
  values <- known_columns(learnt$values, fit$model)
  constant <- which(vapply(seq_len(ncol(values)), function(j) {
    seen <- values[!is.na(values[, j]), j]
    all(seen == seen[1])
  }, logical(1)))
  # A fit of format 1 has no such setting.
  settings <- utils::modifyList(list(smooth = "auto"), fit$settings)
  run_core(cpp_fill_curves(
    fit$model, values, if (!is.null(wanted)) known_columns(wanted$values, fit$model),
    grid_layout(fit$data$domain, constant), uses(settings, "smooth"), smooth, level
  ), call)
}

#' Interpolate the grid points that the fit never saw; see src/core/gaps/unobserved.h
#' @param found `list`: the `values` and `errors` at the other points.
#' @inheritParams fill_curves
#' @inheritParams observed_estimate
#' @noRd
fill_unobserved <- function(found, fit, prepared, learnt, call) {
  model <- fit$model
  # The baseline is unknown there too, so it is interpolated along with the rest.
  baseline <- prepared$baseline %||% 0
  guess <- run_core(cpp_expected_values(model, known_columns(learnt$values, model)), call)
  found <- run_core(cpp_fill_unobserved(
    found$values + baseline, found$errors, learnt$values, guess + (learnt$baseline %||% 0),
    grid_layout(fit$data$domain), model$unobserved
  ), call)
  left <- fit$data$domain$labels[is.na(found$values[1, ])]
  if (length(left) > 0) {
    left <- cli::cli_vec(left, list("vec-trunc" = 6))
    inform_user(c(
      "{length(left)} grid point{?s} stay{?s/} NA: {.val {left}}.",
      i = "Interpolation needs two observed grid points of the same variable."
    ))
  }
  found$values <- found$values - baseline
  found
}
