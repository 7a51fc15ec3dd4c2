#' Confidence bands for the signal, the smooth curves or filled values
#'
#' Each band holds for one value at a time. It is symmetric on the transformed scale, and is given
#' in the units of the data.
#'
#' @section Signal:
#' The bands allow for the noise that cannot be removed, for gaps, and for the error in estimating
#' the mean curve, the patterns and the [projector()]. They take the dimension as known, so
#' they are too narrow if it is too low.
#'
#' The paper gives no bands. For its methods these come from a fit with `method = "ml"` to the same
#' curves, widened by the mean squared distance between the two estimates.
#'
#' @section Smooth curves:
#' The bands are normal, and allow for the measurement error that is left and for gaps. They take
#' that error's variance as known.
#'
#' @section Filled values:
#' The bands are wider where the curves around a gap vary more. They do not assume normal errors:
#' gaps of the same shapes are hidden in the fitted curves and filled, and the bands are scaled to
#' cover the share `level` of those values. An observed value is its own lower and upper bound.
#'
#' @inheritParams fitted.ftsdenoise_fit
#' @param parm `numeric(1)`: taken as `level`, since the bands are for whole curves.
#' @param level `numeric(1)`: the confidence level, as a share or a percentage: 0.95 or 95.
#' @param type `character(1)`: what the bands are to cover.
#' * `"signal"`: the signal, around `fitted(object)`.
#' * `"smooth"`: the curves without measurement error, around `fitted(object, type = "smooth")`.
#' * `"observed"`: the values that would have been observed in the gaps, around [impute()].
#' @param unobserved `logical(1)`: for `type = "observed"`, as in [impute()].
#' @return A list of `curves` named `lower` and `upper`.
#' @examples
#' sim <- simulate_curves(300, d = 2, points = 40)
#' bands <- confint(denoise(sim$observed), level = 0.9)
#' truth <- as.matrix(sim$signal)
#' mean(as.matrix(bands$lower) <= truth & truth <= as.matrix(bands$upper))
#'
#' with_gaps <- as.matrix(as_curves(nottem))
#' with_gaps[5, 3:6] <- NA
#' bands <- confint(denoise(with_gaps, d = 1), level = 80, type = "observed")
#' sapply(bands, function(bound) as.matrix(bound)[5, 2:7])
#' @export
confint.ftsdenoise_fit <- function(object, parm, level = 0.95, ..., newdata = NULL, xreg = NULL,
                                   type = c("signal", "smooth", "observed"), unobserved = FALSE) {
  check_no_dots(...)
  if (!missing(parm)) {
    # The generic puts `parm` second, where users expect the level.
    if (!missing(level) || !is_number(parm)) {
      abort_user(c(
        "{.arg parm} has no use here: the bands are for whole curves.",
        i = "Name {.arg level} and {.arg type}, and take the rows you need from the result."
      ))
    }
    level <- parm
  }
  level <- check_band_level(level)
  type <- check_choice(type, c("signal", "smooth", "observed"))
  if (check_flag(unobserved) && type != "observed") {
    abort_user(c(
      "{.arg unobserved} is for filled values, and {.arg type} is {.val {type}}.",
      i = "Add {.code type = \"observed\"}."
    ))
  }
  prepared <- prepare(object, newdata, xreg)
  found <- switch(type,
    signal = signal_estimate(object, prepared),
    smooth = smooth_estimate(object, prepared, is.null(newdata), level),
    observed = observed_estimate(object, prepared, is.null(newdata), unobserved, level)
  )
  half_width <- stats::qnorm((1 + level) / 2) * found$errors
  lapply(c(lower = -1, upper = 1), function(side) {
    bound <- restore(prepared, found$values + side * half_width)
    if (type == "observed") with_observed(bound, prepared) else bound
  })
}

#' Check a level that is a share or a percentage, and return the share
#' @param level `any`: what the user passed.
#' @inheritParams check_fit
#' @noRd
check_band_level <- function(level, call = caller_env()) {
  # A number such as 2 or 5 is more likely a count of standard errors or the share left out.
  if (!is_number(level) || level <= 0 || level >= 1 && level < 50 || level >= 100) {
    abort_user(c(
      "{.arg level} must be one share below 1 or one percentage from 50 to below 100, not
       {describe_value(level)}.",
      i = "For example {.code 0.95} or {.code 95}."
    ), call = call)
  }
  if (level > 1) level / 100 else level
}

#' The signal of prepared curves, and its standard errors
#' @inheritParams observed_estimate
#' @noRd
signal_estimate <- function(fit, prepared, call = caller_env()) {
  signal <- signal_with_variance(fit, prepared$values, call)
  list(values = mask_unobserved(signal$values, fit$model), errors = sqrt(signal$variance))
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
  # Each parameter of a baseline is estimated as the mean curve is.
  averages <- 1 + (fit$preparation$baseline$parameters %||% 0)
  estimation <- tcrossprod(
    cbind(averages, rowSums(smoothed$states^2) / max(size, 1)),
    cbind(model$uncertainty$mean, model$uncertainty$loadings)
  )
  list(
    values = signal_values(model, smoothed$states),
    variance = pmax(distinct[smoothed$covariance_of, , drop = FALSE], 0) + estimation
  )
}
