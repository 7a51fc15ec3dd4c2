# A forecaster is a list: `filter` (src/core/forecast/filter.h) and `errors`
# (src/core/forecast/errors.h), both for (curve - `mean`) / `unit` on the grid; and `dynamics`,
# which says what the filter is.

#' The forecaster of a fit
#' @param fit `ftsdenoise_fit`: complete but for its forecaster.
#' @inheritParams fit_coordinates
#' @noRd
fit_forecaster <- function(fit, coordinates, call) {
  model <- fit$model
  chooses <- chooses_dynamics(fit$settings)
  signal <- list(
    dynamics = model$dynamics, weights = model$score_weights * coordinates$unit,
    loadings = model$loadings / coordinates$unit
  )
  new_forecaster(if (chooses) "chosen" else "plain", coordinates, fit$data$domain, signal, call)
}

#' @param kind `character(1)`: one of those in src/core/forecast/fit.h.
#' @param domain `list`: that of the curves.
#' @param signal `list`: the fit's signal, if `kind` needs it.
#' @inheritParams fit_coordinates
#' @noRd
new_forecaster <- function(kind, coordinates, domain, signal, call) {
  left_out <- remainder_variance(coordinates)
  fitted <- run_core(cpp_fit_forecaster(kind, coordinates, domain$weights, left_out, signal), call)
  c(fitted, coordinates[c("mean", "unit")])
}

#' The forecast of each curve from those before it
#' @param values `matrix`: a row for each curve.
#' @inheritParams fit_forecaster
#' @noRd
one_step_values <- function(fit, values, call = caller_env()) {
  run_core(cpp_one_step(fit$forecaster, values), call)
}

#' How a fit forecasts, in one plain line
#' @inheritParams fit_forecaster
#' @noRd
describe_dynamics <- function(fit) {
  dynamics <- fit$forecaster$dynamics
  if (dynamics$kind == "mean") {
    return("the mean curve")
  }
  if (dynamics$kind == "plain") {
    lags <- dynamics$lags
    order <- if (max(lags) == length(lags)) {
      paste("of order", length(lags))
    } else {
      paste("at lags", toString(lags, width = 20))
    }
    return(paste0("autoregression ", order, if (dynamics$damped) ", damped to stay bounded"))
  }
  words <- c(
    mean = "mean", naive = "last curve", drift = "trend", changes = "past changes",
    levels = "past levels", model = "signal model"
  )
  shares <- sort(round(100 * dynamics$shares), decreasing = TRUE)
  shown <- utils::head(shares[shares >= 10], if (dynamics$period > 0) 2 else 3)
  blend <- paste0(words[names(shown)], " ", shown, "%", collapse = ", ")
  paste0(
    if (shown[1] < 100) c("a blend, mostly ", "a blend of ")[min(length(shown), 2)], blend,
    if (dynamics$period > 0) paste0("; cycle of ", dynamics$period, " curves")
  )
}
