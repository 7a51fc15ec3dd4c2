#' Totals, peaks and other summaries of forecast curves
#'
#' A forecast's intervals hold for single grid points. Adding them up overstates the uncertainty of
#' a total, and the peak of the forecast understates the peak to come. This applies `FUN` to each
#' curve of many simulated paths instead, and gives the mean and the quantiles of the results.
#'
#' Without a `transform`, the `mean` of a total or an average is exactly that of the forecast curve.
#' With one, `mean` is a median, as the forecast curves are; for the mean, average over the paths of
#' [simulate()][simulate.ftsdenoise_fit]. Grid points that the fit never saw are left out.
#'
#' @param x `ftsdenoise_forecast`: from [forecast.ftsdenoise_fit()], of the observed curves.
#' @param FUN `function` or its name: takes the values of one curve and returns one number, such as
#'   `sum`, `max` or `function(load) sum(load > 9000)`.
#' @param ... `any`: further arguments for `FUN`.
#' @param level `numeric`: the intervals' coverage in percent; by default the forecast's.
#' @param nsim `integer(1)`: how many paths.
#' @param seed `integer(1)` or `NULL`: a number fixes the paths and leaves the random number
#'   generator as it was. `NULL` draws from that generator.
#' @return A data frame with a row for each curve: `time`, `mean`, then `lower_80`, `upper_80` and
#'   so on. Several variables are summarised apart, and named in a first column `variable`.
#' @seealso [simulate.ftsdenoise_fit()] for questions that span several curves.
#' @examples
#' ahead <- forecast(denoise(nottem), h = 3)
#' # The mean temperature of each year, and that of its warmest month
#' aggregate(ahead, mean)
#' aggregate(ahead, max)
#' @importFrom stats aggregate
#' @export
aggregate.ftsdenoise_forecast <- function(x, FUN = sum, ..., # nolint: object_name_linter.
                                          level = x$level, nsim = 2000, seed = 1) {
  call <- environment()
  summarise <- if (rlang::is_string(FUN)) get0(FUN, parent.frame(), mode = "function") else FUN
  if (!is.function(summarise)) {
    abort_user("{.arg FUN} must be a function such as {.code sum}, not {describe_value(FUN)}.")
  }
  if (x$type == "signal" || is.null(x[["origin"]])) {
    abort_user(c(
      "{.arg x} must be a forecast of the observed curves, made by this version of the package.",
      i = "Call {.fn forecast} again, without {.arg type}."
    ))
  }
  level <- check_levels(level)
  pairs <- ceiling(check_count(nsim, min = 2, max = limits$paths) / 2)
  if (!is.null(seed)) local_seed(check_count(seed, min = -.Machine$integer.max))
  groups <- lapply(variable_columns(x$mean$domain), setdiff, x$origin$unobserved)
  groups <- Filter(length, groups)
  results <- summarise_paths(x, groups, pairs, function(values) summarise(values, ...), call)
  centre <- if (length(c(x$origin$prepared$transform, x$origin$maps)) == 0) mean else stats::median
  shares <- 0.5 + c(rbind(-level, level)) / 200
  table <- t(apply(results, 1, function(row) c(centre(row), stats::quantile(row, shares))))
  table <- as.data.frame(matrix(table, nrow(results)))
  names(table) <- c("mean", sprintf(c("lower_%s", "upper_%s"), rep(level, each = 2)))
  list2DF(c(
    if (!is.null(names(groups))) list(variable = rep(names(groups), each = nrow(x$mean))),
    list(time = rep(x$mean$time, length(groups))), table
  ))
}

#' The summary of each variable and curve (rows) on each path (columns)
#' @param groups `list`: the columns of each variable.
#' @param pairs `integer(1)`: how many paths to draw and mirror.
#' @param summarise `function(values)`.
#' @inheritParams aggregate.ftsdenoise_forecast
#' @inheritParams check_fit
#' @noRd
summarise_paths <- function(x, groups, pairs, summarise, call) {
  one_number <- function(values) {
    result <- summarise(values)
    if (!(is.numeric(result) || is.logical(result)) || length(result) != 1 || is.na(result)) {
      abort_user(c(
        "{.arg FUN} must return one number for each curve, not {describe_value(result)}.",
        i = "For anything else, apply it to the paths from {.fn simulate}."
      ), call = call)
    }
    result
  }
  # In batches, so that memory does not grow with the number of paths.
  batch <- ceiling(1e6 / length(x$mean$values))
  do.call(cbind, lapply(diff(unique(c(seq(0, pairs, batch), pairs))), function(count) {
    paths <- draw_paths(x$origin, count, mirrored = TRUE, call)
    if (is.null(x$mean$season)) paths <- restore_season(paths, call)
    for (map in x$origin$maps) {
      paths$values <- do.call(map$name, c(list(paths$values), map$arguments))
    }
    do.call(rbind, lapply(groups, function(columns) {
      matrix(apply(paths$values[, columns, drop = FALSE], 1, one_number), nrow(x$mean))
    }))
  }))
}
