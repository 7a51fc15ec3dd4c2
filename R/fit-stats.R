#' Coefficients, scores, size and likelihood of a fit
#'
#' The numbers behind a fit. The patterns themselves come from [basis()].
#'
#' @inheritParams fitted.ftsdenoise_fit
#' @param type `character(1)`: `"dynamics"`, `"scores"`, `"mean"` or `"effects"`.
#' @section Effects:
#' Each `estimate` is a difference between two curves:
#'
#' | Effect of | Compared with |
#' |---|---|
#' | a month, or a weekday | the average one |
#' | a holiday on a working day, or the day before or after it | an ordinary day |
#' | an input that stays at `value` | the input at its median |
#'
#' It is zero for an effect that was not found. Under `transform = "log"`, 0.05 is about 5% more.
#' @return
#' `coef()` is on the transformed scale. By `type`, it gives:
#' * `"dynamics"`: how the scores carry over, as the array of a vector autoregression. Element
#'   `[i, j, l]` multiplies score `j` of an earlier curve to predict score `i`; the name of slice
#'   `l` says how much earlier. If `"ml"` found more than `d` patterns, those cut come last.
#' * `"scores"`: how much each curve has of each pattern, as a matrix with a row for each curve.
#'   The signal is `scores %*% t(basis(fit))`.
#' * `"mean"`: the mean curve, as a vector.
#' * `"effects"`: what the calendar and the inputs add to the mean curve, as a data frame with a row
#'   for each `effect`, `level` and `grid` point.
#'
#' `nobs()` gives the number of curves that the fit rests on.
#'
#' `logLik()`, for method `"ml"` only, gives the Gaussian log-likelihood of the curves' principal
#' components, or Whittle's approximation of it. Shrunken parameters count in part. Use it and
#' `AIC()` only to compare fits to the same curves that differ in `d` or `var_order`.
#' @examples
#' fit <- denoise(sunspot.month)
#' coef(fit)
#' head(coef(fit, "scores"))
#' nobs(fit)
#' AIC(fit, denoise(sunspot.month, d = 1))
#' @export
coef.ftsdenoise_fit <- function(object, type = c("dynamics", "scores", "mean", "effects"), ...) {
  check_no_dots(...)
  check_fit(object)
  model <- object$model
  switch(check_choice(type, c("dynamics", "scores", "mean", "effects")),
    dynamics = pattern_dynamics(model, object$data$domain$weights),
    scores = basis_scores(object),
    mean = replace(drop(model$mean), model$unobserved, NA),
    effects = baseline_effects(object, environment())
  )
}

#' A model's autoregression in terms of the patterns of `basis()`
#' @param model `list`: a fit's model.
#' @param weights `numeric`: the grid's weights.
#' @noRd
pattern_dynamics <- function(model, weights) {
  lags <- model$dynamics$lags
  size <- ncol(model$loadings)
  patterns <- sprintf("pattern%d", seq_len(size))
  result <- array(
    model$dynamics$coefficients, c(size, size, length(lags)),
    list(patterns, patterns, paste0("lag", lags))
  )
  if (size == 0) {
    return(result)
  }
  cut <- (model$loadings - model$basis %*% model$readout) * sqrt(weights)
  cut <- svd(cut, nu = 0)
  to_patterns <- rbind(model$readout, cut$d * t(cut$v))[seq_len(size), , drop = FALSE]
  for (i in seq_along(lags)) {
    result[, , i] <- t(solve(t(to_patterns), t(to_patterns %*% result[, , i])))
  }
  result
}

#' The signal's coordinates in `basis(fit)`
#' @inheritParams check_fit
#' @noRd
basis_scores <- function(fit, call = caller_env()) {
  values <- prepare(fit, arg = "object", call = call)$values
  scores <- tcrossprod(run_core(signal_states(fit$model, values), call), fit$model$readout)
  colnames(scores) <- sprintf("pattern%d", seq_len(ncol(scores)))
  scores
}

#' @rdname coef.ftsdenoise_fit
#' @importFrom stats nobs
#' @export
nobs.ftsdenoise_fit <- function(object, ...) check_fit(object)$n

#' @rdname coef.ftsdenoise_fit
#' @export
logLik.ftsdenoise_fit <- function(object, ...) {
  check_no_dots(...)
  likelihood <- check_fit(object)$likelihood
  if (is.null(likelihood)) {
    abort_user(c(
      "{.arg object} has no likelihood: method {.val {object$method}} matches moments.",
      i = "Fit with {.code method = \"ml\"}."
    ))
  }
  structure(likelihood$value, df = likelihood$df, nobs = object$n, class = "logLik")
}
