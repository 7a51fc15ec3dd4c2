#' Confidence bands for the signal
#'
#' Pointwise normal bands around `fitted(object)`. They allow for the noise that the smoother
#' cannot remove, for gaps, and for the error in estimating the mean, the signal space and the
#' projection. They take the dimension as known, so they are too narrow if it is too low.
#'
#' The paper gives no bands. For its methods these come from a fit with `method = "ml"` to the same
#' curves, widened by the mean squared distance between the two estimates.
#'
#' @inheritParams fitted.ftsdenoise_fit
#' @param parm `numeric(1)`: taken as `level`, since the bands are for the whole signal.
#' @param level `numeric(1)`: the confidence level, between 0 and 1.
#' @return A list of `curves` named `lower` and `upper`.
#' @examples
#' sim <- simulate_curves(300, d = 2, points = 40)
#' bands <- confint(denoise(sim$observed), level = 0.9)
#' truth <- as.matrix(sim$signal)
#' mean(as.matrix(bands$lower) <= truth & truth <= as.matrix(bands$upper))
#' @export
confint.ftsdenoise_fit <- function(object, parm, level = 0.95, ..., newdata = NULL, xreg = NULL) {
  check_no_dots(...)
  if (!missing(parm)) {
    # The generic puts `parm` second, where users expect the level.
    if (!missing(level) || !is_number(parm)) {
      abort_user(c(
        "{.arg parm} has no use here: the bands are for the whole signal.",
        i = "Give only {.arg level}, and take the rows you need from the result."
      ))
    }
    level <- parm
  }
  level <- check_number(level, min = 0, max = 1, open = TRUE)
  prepared <- prepare(object, newdata, xreg)
  signal <- signal_with_variance(object, prepared$values)
  half_width <- stats::qnorm((1 + level) / 2) * sqrt(signal$variance)
  lapply(c(lower = -1, upper = 1), function(side) {
    restore(prepared, mask_unobserved(signal$values + side * half_width, object$model))
  })
}

#' The estimated signal and the variance of its error, as matrices
#' @inheritParams signal_states
#' @inheritParams check_fit
#' @noRd
signal_with_variance <- function(fit, values, call = caller_env()) {
  model <- fit$model
  if (is.null(model$uncertainty)) {
    own <- signal_values(model, run_core(signal_states(model, values), call))
    fitted <- prepare(fit, arg = "object", call = call)
    reference <- suppressMessages(denoise(curves_like(fitted$x, fitted$values), outliers = FALSE))
    reference <- signal_with_variance(reference, values, call)
    distance <- colMeans((own - reference$values)^2)
    return(list(values = own, variance = reference$variance + rep(distance, each = nrow(own))))
  }
  smoothed <- run_core(cpp_smoothed_states(model, known_columns(values, model)), call)
  output <- model$basis %*% model$readout
  size <- ncol(output)
  variance_along <- function(covariance) {
    rowSums((output %*% (model$uncertainty$state + matrix(covariance, size))) * output)
  }
  distinct <- do.call(rbind, lapply(asplit(smoothed$covariances, 2), variance_along))
  estimation <- tcrossprod(
    cbind(1, rowSums(smoothed$states^2) / max(size, 1)),
    cbind(model$uncertainty$mean, model$uncertainty$loadings)
  )
  list(
    values = signal_values(model, smoothed$states),
    variance = pmax(distinct[smoothed$covariance_of, , drop = FALSE], 0) + estimation
  )
}
