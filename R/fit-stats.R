#' Coefficients, scores, size and likelihood of a fit
#'
#' @inheritParams fitted.ftsdenoise_fit
#' @param type `character(1)`: `"dynamics"`, `"scores"`, `"mean"` or `"effects"`.
#' @return
#' `coef()` with `"dynamics"`: the signal's vector autoregression as an array. Element `[i, j, l]`
#' is the effect on pattern `i` of [basis()] of pattern `j`, at the lag that names slice `l`. If
#' `"ml"` was given a smaller `d` than it found, the patterns that it cut come last. With
#' `"scores"`: a matrix with a row for each curve, such that the signal is the mean curve plus
#' `scores %*% t(basis(fit))`. With `"mean"`: that mean curve, as a vector.
#'
#' With `"effects"`: what the parts of the baseline add to the mean curve, as a data frame with a
#' row for each `effect`, `level` and `grid` point. The `estimate` is that of a month or weekday
#' against the average one; of a holiday on a working day, or the day before or after one, against
#' an ordinary day; and of an input that stays at an average `value` against its median. It is zero
#' for an effect that was not found. All of these are on the scale of `transform`: under `"log"`, an
#' estimate of 0.05 is about 5% more.
#'
#' `nobs()`: the number of curves that the estimate rests on.
#'
#' `logLik()`, for method `"ml"` only: the Gaussian log-likelihood of the curves' principal
#' coordinates, which may be Whittle's approximation if there is noise inside the signal space. It
#' compares fits to the same curves. Its degrees of freedom count shrunken parameters in part. With
#' a given `d` it is the likelihood of the model in which only the `d` patterns of [basis()] carry
#' over, so `AIC()` compares dimensions.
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
