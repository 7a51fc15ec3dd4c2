#' New curves in the terms of fitted ones, which may have had their season removed
#' @param x `curves`: the new ones, on the grid of `template`, with their own season if any.
#' @param bare `logical(1)`: did they come as plain numbers, which cannot carry a season?
#' @inheritParams input_newdata
#' @noRd
match_season <- function(x, template, bare, arg, call) {
  season <- template$season
  if (identical(x$season, season)) {
    return(x)
  }
  if (is.null(season)) {
    abort_user(c(
      "{.arg {arg}} has had its season removed, but the fitted curves have not.",
      i = "Pass it through {.fn reseasonalize}."
    ), call = call)
  }
  if (is.null(x$season) && !looks_raw(x, season, bare)) {
    inform_user("Took {.arg {arg}} as already deseasonalised, like the fitted curves.")
    x$season <- season
    return(x)
  }
  if (!is_dated(x)) {
    abort_user(c(
      "{.arg {arg}} seems to be in the original units, but the fit is of deseasonalised curves.",
      i = "Give it dates with {.code as_curves({arg}, time = )}, and its season will be removed."
    ), call = call)
  }
  inform_user(c(
    "Removed the season of the fitted curves from {.arg {arg}}.",
    i = "The result is deseasonalised too; {.fn reseasonalize} gives the original units."
  ))
  x <- apply_season(restore_season(x, call), season)
  x$domain <- template$domain
  x
}

#' Whether curves that carry no season are in the original units
#'
#' Plain numbers are presumed deseasonalised and all else raw, unless the values clearly disagree.
#' @inheritParams match_season
#' @param season `list`: that of the fitted curves.
#' @noRd
looks_raw <- function(x, season, bare) {
  expected <- if (is_dated(x)) {
    season_values(season, x$time)
  } else {
    rep(colMeans(season$cycle)[season$column] + season$mean, each = nrow(x))
  }
  if_raw <- sum(((x$values - expected) / rep(season$scale, each = nrow(x)))^2, na.rm = TRUE)
  if_not <- sum(x$values^2, na.rm = TRUE)
  if_raw < if_not * if (bare) 0.5 else 4
}
