#' Take new curves into a fit
#'
#' Fits again, to the curves so far followed by `newdata`. The result is the one that [denoise()]
#' gives for the whole series with the same arguments; a dimension that was selected is selected
#' anew. To denoise or forecast from new curves with the model as it is, pass them to `predict()` or
#' [forecast()][forecast.ftsdenoise_fit] instead.
#'
#' A fit to [curve_moments()] adds the new curves to its moments, so its updates cost the same
#' however long the series has grown.
#'
#' @param object `ftsdenoise_fit`: from [denoise()].
#' @param newdata `curves` on the fit's grid that come after its own, anything that [as_curves()]
#'   takes, one curve as a vector, or `NULL` for none. Without times, they follow on directly.
#'   Given moments, the result is a fit to moments.
#' @param ... `any`: arguments of [denoise()] to change, by name. With `newdata`, `xreg` needs to
#'   hold only the inputs that the fit does not have yet.
#' @return A new fit.
#' @examples
#' sunspots <- as_curves(sunspot.month)
#' fit <- denoise(sunspots[1:200, ], d = 2)
#' update(fit, sunspots[201:250, ])
#' update(fit, method = "pca")
#' @export
update.ftsdenoise_fit <- function(object, newdata = NULL, ...) {
  check_fit(object)
  call <- environment()
  settings <- changed_settings(list(...), call, object$settings)
  extended <- extended_series(object, newdata, call)
  has_new_inputs <- "xreg" %in% ...names() && !is.null(settings$xreg)
  if (has_new_inputs && !is.null(newdata) && !is_moments(extended)) {
    settings$xreg <- extended_inputs(object, settings$xreg, extended, call)
  }
  denoise_with(extended, settings)
}

#' The inputs of a fit, with those given for the new curves or for all
#' @param xreg `list` or `data.frame`: from `check_xreg()`.
#' @param extended `curves`: the fitted ones and the new ones.
#' @inheritParams extended_series
#' @noRd
extended_inputs <- function(object, xreg, extended, call) {
  fitted <- object$data
  given <- timed_inputs(xreg, fitted, call, ahead = nrow(extended) - nrow(fitted), known = TRUE)
  merge_inputs(object$settings$xreg, given, fitted$calendar, call)
}

#' The curves or moments of a fit, with new ones after them
#' @inheritParams update.ftsdenoise_fit
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
extended_series <- function(object, newdata, call) {
  moments <- object[["moments"]]
  if (is.null(newdata)) {
    return(moments %||% object$data)
  }
  if (is_moments(newdata)) {
    check_format_version(newdata, moments_format, call = call)
    return(join_moments(moments %||% curve_moments(object$data, newdata$max_lag), newdata, call))
  }
  newdata <- input_newdata(newdata, object$data, call = call)
  if (is.null(moments)) {
    return(join_curves(object$data, newdata, call = call))
  }
  join_moments(moments, summarise_curves(newdata, moments$max_lag, call), call)
}
