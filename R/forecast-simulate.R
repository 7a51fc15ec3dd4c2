#' Draw future paths
#'
#' Each path continues the curves with random errors of the size, shape and tails behind the
#' intervals of [forecast.ftsdenoise_fit()]. Paths answer questions that pointwise intervals
#' cannot, such as how high tomorrow's peak or next week's total may be. They hold the parameters
#' fixed, so far ahead of a short series they spread a little less than the intervals.
#'
#' @inheritParams forecast.ftsdenoise_fit
#' @param nsim `integer(1)`: how many paths.
#' @param seed `integer(1)` or `NULL`: as in [stats::simulate()]. A number fixes the paths and
#'   leaves the state of the random number generator as it was.
#' @return A list of `nsim` `curves`, each with the times of the forecast.
#' @examples
#' fit <- denoise(as_curves(co2))
#' paths <- simulate(fit, nsim = 200, seed = 1, h = 2)
#' # The highest monthly level in the next two years
#' quantile(vapply(paths, max, numeric(1)), c(0.1, 0.5, 0.9))
#' @importFrom stats simulate
#' @export
simulate.ftsdenoise_fit <- function(object, nsim = 1, seed = NULL, h = 1, newdata = NULL, ...,
                                    complete = NULL, xreg = NULL) {
  check_no_dots(...)
  nsim <- check_count(nsim, max = limits$paths)
  origin <- forecast_origin(object, h, newdata, xreg, complete, paths = nsim)
  if (!is.null(seed)) local_seed(check_count(seed, min = -.Machine$integer.max))
  paths <- run_core(cpp_forecast_paths(object$forecaster, origin$values, origin$steps, nsim))
  paths <- lapply(paths, function(path) origin_curves(origin, path, object$model))
  stats::setNames(paths, paste0("sim_", seq_len(nsim)))
}

#' Set the seed until the calling function ends
#' @param seed `integer(1)`.
#' @param frame `environment`: that function's frame.
#' @noRd
local_seed <- function(seed, frame = parent.frame()) {
  force(seed)
  if (is.null(globalenv()$.Random.seed)) stats::runif(1)
  restore <- as.call(list(assign, ".Random.seed", globalenv()$.Random.seed, globalenv()))
  do.call(on.exit, list(restore, add = TRUE), envir = frame)
  set.seed(seed)
}
