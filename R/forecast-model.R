# A forecaster is a list: `filter` (src/core/forecast/filter.h) and `errors`
# (src/core/forecast/errors.h), both for (curve - `mean`) / `unit` on the grid; and `dynamics`,
# which says what the filter is.

#' The forecaster of a fit
#' @param fit `ftsdenoise_fit`: complete but for its forecaster.
#' @inheritParams fit_coordinates
#' @noRd
fit_forecaster <- function(fit, coordinates, call) {
  model <- fit$model
  settings <- fit$settings
  chooses <- chooses_dynamics(settings)
  signal <- list(
    dynamics = model$dynamics, weights = model$score_weights * coordinates$unit,
    loadings = model$loadings / coordinates$unit
  )
  domain <- fit$data$domain
  plan <- list(kind = if (chooses) "chosen" else "plain")
  if (isTRUE(settings$trend)) {
    plan$trend <- "always"
  } else if (chooses) {
    plan$trend <- if (uses(settings, "trend")) "if_found" else "forbidden"
  }
  if (uses(settings, "smooth")) plan$layout <- grid_layout(domain, model$unobserved)
  new_forecaster(plan, coordinates, domain, signal, call)
}

#' Fit a forecaster of any kind
#' @param plan `list`: the `kind`, and any other parts of a plan in src/core/forecast/fit.h.
#' @param domain `list`: that of the curves.
#' @param signal `list`: the fit's signal, if that kind needs it.
#' @inheritParams fit_coordinates
#' @noRd
new_forecaster <- function(plan, coordinates, domain, signal, call) {
  plan <- c(plan, list(trend = "never", period = 0L, layout = list()))
  left_out <- remainder_variance(coordinates)
  fitted <- run_core(cpp_fit_forecaster(plan, coordinates, domain$weights, left_out, signal), call)
  c(fitted, coordinates[c("mean", "unit")])
}

#' Verdicts on outliers, less those on curves that have become usual
#'
#' A meter that has stood at zero on over a week of the last four will probably do so tomorrow.
#' Values outside the range of the fitted curves stay aside, however often they come.
#' @param found `list`: the verdicts on `x`.
#' @param x `curves`: those to forecast from, as the user gave them.
#' @inheritParams fit_forecaster
#' @noRd
spare_frequent <- function(found, x, fit) {
  whole <- which(found$set_aside & is.na(found$column))
  rows <- found$row[whole]
  frequent <- whole[findInterval(rows, sort(rows)) - findInterval(rows - 28, sort(rows)) > 7]
  if (length(frequent) == 0) {
    return(found)
  }
  clean <- blank_outliers(fit$data$values, fit$preparation$outliers$found)
  for (columns in variable_columns(x$domain)) {
    ends <- suppressWarnings(range(clean[, columns], na.rm = TRUE))
    values <- x$values[found$row[frequent], columns, drop = FALSE]
    frequent <- frequent[rowSums(values < ends[1] | values > ends[2], na.rm = TRUE) == 0]
  }
  found$set_aside[frequent] <- FALSE
  found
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
  trend <- fit$forecaster$trend
  paste0(
    describe_filter(fit$forecaster$dynamics, brief = !is.null(trend)),
    if (!is.null(trend)) if (trend$memory > 0) "; then the recent trend" else "; then no trend"
  )
}

#' The forecast of the next curve, in words
#' @param dynamics `list`: that of a forecaster.
#' @param brief `logical(1)`: leave room for more?
#' @noRd
describe_filter <- function(dynamics, brief) {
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
    mean = "mean", naive = "last curve", drift = "drift", changes = "past changes",
    levels = "past levels", model = "signal model"
  )
  shares <- sort(round(100 * dynamics$shares), decreasing = TRUE)
  shown <- utils::head(shares[shares >= 10], 3 - (dynamics$period > 0) - brief)
  blend <- paste0(words[names(shown)], " ", shown, "%", collapse = ", ")
  paste0(
    if (shown[1] < 100) c("a blend, mostly ", "a blend of ")[min(length(shown), 2)], blend,
    if (dynamics$period > 0) paste0("; cycle of ", dynamics$period, " curves")
  )
}
