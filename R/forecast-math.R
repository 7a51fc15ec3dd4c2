# Increasing functions keep a forecast's order, so its intervals keep their levels.
increasing_functions <- c("exp", "expm1", "log", "log1p", "log2", "log10", "sqrt", "sinh", "asinh")

#' Apply an increasing function to a forecast, whose mean then is a median
#' @param x `ftsdenoise_forecast`.
#' @param ... `any`: for the function, such as the base of `log()`.
#' @noRd
#' @export
Math.ftsdenoise_forecast <- function(x, ...) {
  map <- list(name = .Generic, arguments = list(...))
  if (!map$name %in% increasing_functions || any(unlist(map$arguments) <= 1)) {
    refuse_arithmetic(map$name, environment())
  }
  if (!is.null(x$mean$season)) {
    abort_user(c(
      "{.fn {map$name}} would act on anomalies, since the season is removed.",
      i = "Call {.fn reseasonalize} on the forecast first."
    ))
  }
  mapped <- function(curves) do.call(map$name, c(list(curves), map$arguments))
  x[c("mean", "history")] <- lapply(x[c("mean", "history")], mapped)
  x[c("lower", "upper")] <- lapply(x[c("lower", "upper")], lapply, mapped)
  if (!is.null(x[["origin"]])) {
    x$origin$maps <- c(x$origin$maps, list(map))
    x$origin$change <- NULL
  }
  x
}

#' @param e1,e2 `any`: one of them a forecast.
#' @noRd
#' @export
Ops.ftsdenoise_forecast <- function(e1, e2) refuse_arithmetic(.Generic, environment())

#' @param name `character(1)`: of the function or operator.
#' @inheritParams check_fit
#' @noRd
refuse_arithmetic <- function(name, call) {
  abort_user(c(
    "{.code {name}} does not apply to a forecast with its intervals.",
    i = "Its parts are curves that take it, such as {.code $mean} and {.code $upper[[\"95\"]]}.",
    i = "To fit on another scale and forecast in your own, give {.fn denoise} a {.arg transform}."
  ), call = call)
}
