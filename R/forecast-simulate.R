#' Draw future paths
#'
#' Each path continues the curves with random errors of the size, shape and tails behind the
#' intervals of [forecast.ftsdenoise_fit()]. Paths answer questions that pointwise intervals
#' cannot, such as how high tomorrow's peak or next week's total may be. For a summary of each
#' curve, [aggregate()][aggregate.ftsdenoise_forecast] is the shorter way.
#'
#' @inheritParams forecast.ftsdenoise_fit
#' @param nsim `integer(1)`: how many paths.
#' @param seed `integer(1)` or `NULL`: as in [stats::simulate()]. A number fixes the paths and
#'   leaves the state of the random number generator as it was.
#' @return A list of `nsim` `curves`, each with the times of the forecast, of class
#'   `ftsdenoise_paths`. `as.data.frame()` and `tidy()` give a row for each `path`, time and grid
#'   point. `plot()` draws the first 30; over ages or maturities, the furthest curve of each.
#' @examples
#' fit <- denoise(as_curves(co2))
#' paths <- simulate(fit, nsim = 200, seed = 1, h = 2)
#' paths
#' head(as.data.frame(paths))
#' plot(paths)
#' # The highest monthly level in the next two years
#' quantile(vapply(paths, max, numeric(1)), c(0.1, 0.5, 0.9))
#'
#' # Under a transform the forecast is a median, and the average of the paths is the mean
#' fit <- denoise(window(sunspot.month, end = c(2012, 12)), transform = "sqrt")
#' paths <- simulate(fit, nsim = 500, seed = 1)
#' rbind(median = as.matrix(forecast(fit))[1, ], mean = as.matrix(Reduce(`+`, paths) / 500)[1, ])
#' @importFrom stats simulate
#' @export
simulate.ftsdenoise_fit <- function(object, nsim = 1, seed = NULL, h = 1, newdata = NULL, ...,
                                    complete = NULL, xreg = NULL) {
  check_no_dots(...)
  nsim <- check_count(nsim, max = limits$paths)
  origin <- forecast_origin(object, h, newdata, xreg, complete, paths = nsim)
  if (!is.null(seed)) local_seed(check_count(seed, min = -.Machine$integer.max))
  ahead <- run_core(forecast_values(object, origin, numeric(), "observed"))
  stack <- draw_paths(path_origin(object, origin, ahead), nsim, mirrored = FALSE, environment())
  steps <- seq_along(origin$rows)
  paths <- lapply(seq_len(nsim) - 1, function(i) take_curves(stack, i * length(steps) + steps))
  structure(paths, names = paste0("sim_", seq_len(nsim)), class = c("ftsdenoise_paths", "list"))
}

#' As much of a forecast's origin as paths need, without the long history
#' @param ahead `list`: from `forecast_values()`.
#' @inheritParams forecast_values
#' @noRd
path_origin <- function(fit, origin, ahead) {
  prepared <- origin$prepared
  kept <- nrow(prepared$x):length(prepared$time)
  prepared[c("given", "values")] <- NULL
  prepared$x <- last_curves(prepared$x, 1)
  prepared$time <- prepared$time[kept]
  if (!is.null(prepared$baseline)) prepared$baseline <- prepared$baseline[kept, , drop = FALSE]
  list(
    forecaster = fit$forecaster, state = ahead$state, rows = origin$rows, horizon = origin$horizon,
    centre = ahead$mean[origin$rows, , drop = FALSE], unobserved = fit$model$unobserved,
    prepared = prepared
  )
}

#' Paths in the user's units, one below the other, as curves whose times repeat
#' @param origin `list`: from `path_origin()`.
#' @param count `integer(1)`: how many to draw.
#' @param mirrored `logical(1)`: add the mirror image of each?
#' @inheritParams check_fit
#' @noRd
draw_paths <- function(origin, count, mirrored, call) {
  values <- run_core(cpp_forecast_paths(origin$forecaster, origin$state, origin$rows, count), call)
  if (mirrored) values <- rbind(values, -values)
  steps <- rep_len(seq_along(origin$rows), nrow(values))
  values <- mask_unobserved(values + origin$centre[steps, , drop = FALSE], origin)
  rows <- 1 + origin$horizon[steps]
  with_observed(restore(origin$prepared, values, rows), origin$prepared, rows)
}

#' @rdname simulate.ftsdenoise_fit
#' @param x `ftsdenoise_paths`: from `simulate()`.
#' @export
print.ftsdenoise_paths <- function(x, ...) {
  cat(count_of(length(x), "simulated path"), " of ", describe_span(x[[1]]), "\n", sep = "")
  cat("Grid: ", describe_grid(x[[1]]$domain), "\n", sep = "")
  cat("Each element holds one path as curves; as.data.frame() gives them all in one table.\n")
  invisible(x)
}

#' @param i `any`: which paths.
#' @inheritParams simulate.ftsdenoise_fit
#' @noRd
#' @export
`[.ftsdenoise_paths` <- function(x, i) {
  paths <- unclass(x)[i]
  if (length(paths) > 0 && all(lengths(paths) > 0)) class(paths) <- class(x)
  paths
}

# nolint start: object_name_linter.
#' @rdname simulate.ftsdenoise_fit
#' @param row.names,optional `any`: not used.
#' @export
as.data.frame.ftsdenoise_paths <- function(x, row.names = NULL, optional = FALSE, ...) {
  # nolint end
  first <- as.data.frame(x[[1]])
  list2DF(c(
    list(path = rep(seq_along(x), each = nrow(first))),
    lapply(first[names(first) != "value"], rep, length(x)),
    list(value = unlist(lapply(x, function(path) c(t(path$values))), use.names = FALSE))
  ))
}

#' @rdname simulate.ftsdenoise_fit
#' @export
tidy.ftsdenoise_paths <- function(x, ...) {
  check_no_dots(...)
  as.data.frame(x)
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
