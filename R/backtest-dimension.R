#' The number of directions that are worth forecasting, for `select_dimension()`
#'
#' A backtest of the default forecast, cut to its `d` largest directions. The criterion is the
#' squared error over that of the mean curve, with a penalty that settles near ties.
#' @param x `curves`.
#' @param max_d `integer(1)` or `NULL`: the largest dimension to try.
#' @inheritParams check_fit
#' @noRd
forecast_dimension <- function(x, max_d, call) {
  n <- nrow(x)
  if (n < 12) {
    abort_user(c(
      "{.arg x} has {n} curve{?s}, and choosing by forecasts needs at least 12.",
      i = "Use {.code method = \"likelihood\"}, or a longer series."
    ), call = call)
  }
  plan <- backtest_plan(x, 1, n %/% 2, ceiling((n - n %/% 2) / 3), call)
  max_d <- min(max_d %||% 10L, ncol(x), plan$initial - 2L)
  errors <- vapply(plan$blocks, function(origins) {
    split <- split_at(x, origins[1], max(origins) + 1)
    fit <- fit_contender(split$training, list(), "ml", call)$fit
    prepared <- prepare_known(fit, curves_like(split$training, split$values, split$time))
    errors_by_dimension(fit, prepared$values, origins + 1, max_d, call)
  }, numeric(max_d + 1))
  errors <- rowSums(matrix(errors, max_d + 1))
  d <- 0:max_d
  relative <- if (errors[1] > 0) errors / errors[1] else 1
  criterion <- relative * (1 + d / (n - plan$initial))
  list(d = d[which.min(criterion)], tests = data.frame(d = d, criterion = criterion))
}

#' Summed squared errors of one-step forecasts cut to 0, 1, ... directions
#' @param fit `ftsdenoise_fit`: of the first rows of `values`.
#' @param values `matrix`: a row for each curve.
#' @param targets `integer`: the later rows, to be scored.
#' @inheritParams forecast_dimension
#' @noRd
errors_by_dimension <- function(fit, values, targets, max_d, call) {
  weights <- fit$data$domain$weights
  ahead <- sweep(one_step_values(fit, values, call), 2, fit$model$mean)
  ahead[is.na(ahead)] <- 0
  training <- ahead[seq_len(nrow(fit$data)), , drop = FALSE]
  axes <- principal_coordinates(training, weights, call = call)$axes
  misses <- mask_unobserved(sweep(values[targets, , drop = FALSE], 2, fit$model$mean), fit$model)
  ahead <- ahead[targets, , drop = FALSE]
  errors <- numeric(max_d + 1)
  for (d in 0:max_d) {
    if (d > 0 && d <= ncol(axes)) {
      misses <- misses - tcrossprod(ahead %*% (axes[, d] * weights), axes[, d])
    }
    errors[d + 1] <- sum(colSums(misses^2, na.rm = TRUE) * weights)
  }
  errors
}
