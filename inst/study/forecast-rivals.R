# The usual forecasts of curves, in plain R. Each is fitted to the first `n` rows of `values`, and
# returns a function(origins, h) that gives the forecasts h steps after those rows.

#' The rivals take no gaps. They get the last value seen, or before that the training mean.
#' @param values `matrix`: a row for each curve.
#' @param n `integer(1)`: how many rows are for training.
carried_forward <- function(values, n) {
  means <- colMeans(values[seq_len(n), ], na.rm = TRUE)
  rows <- rbind(replace(means, is.na(means), 0), values)
  apply(rows, 2, function(column) column[cummax(seq_along(column) * !is.na(column))])[-1, ]
}

#' Principal components of the training rows, and the scores of all rows
#' @param most `integer(1)`: how many.
#' @inheritParams carried_forward
components <- function(values, n, most) {
  found <- stats::prcomp(values[seq_len(n), ], rank. = most, tol = 1e-7)
  list(
    scores = stats::predict(found, values), variances = found$sdev^2,
    curves = function(scores) {
      t(tcrossprod(found$rotation[, seq_len(ncol(scores)), drop = FALSE], scores) + found$center)
    }
  )
}

#' The last curve
#' @inheritParams carried_forward
naive_rival <- function(values, n) function(origins, h) values[origins, , drop = FALSE]

#' Aue, Dubart Norinho and Hoermann (2015): dimension and order by the final prediction error.
#' @inheritParams carried_forward
var_rival <- function(values, n) {
  basis <- components(values, n, 8)
  choices <- expand.grid(d = seq_len(ncol(basis$scores)), p = 1:8)
  choices <- choices[choices$d * choices$p < (n - choices$p) / 2, ]
  fits <- Map(function(d, p) {
    lagged <- stats::embed(basis$scores[seq_len(n), seq_len(d), drop = FALSE], p + 1)
    fit <- stats::lm.fit(lagged[, -seq_len(d), drop = FALSE], lagged[, seq_len(d), drop = FALSE])
    error <- (n + p * d) / (n - p * d) * sum(fit$residuals^2) / nrow(lagged)
    list(
      d = d, p = p, coefficients = as.matrix(fit$coefficients),
      error = error + sum(basis$variances[-seq_len(d)])
    )
  }, choices$d, choices$p)
  best <- fits[[which.min(vapply(fits, `[[`, numeric(1), "error"))]]
  now <- seq_len(best$d)
  function(origins, h) {
    past <- stats::embed(basis$scores[, now], best$p)[origins - best$p + 1, , drop = FALSE]
    for (step in seq_len(h)) {
      past <- cbind(past %*% best$coefficients, past)[, seq_len(ncol(past)), drop = FALSE]
    }
    basis$curves(past[, now, drop = FALSE])
  }
}

#' Hyndman and Ullah (2007), as in the ftsa package: an ARIMA model for each of six components.
#' @inheritParams carried_forward
arima_rival <- function(values, n) {
  basis <- components(values, n, 6)
  forecasters <- apply(basis$scores, 2, function(score) {
    fit <- forecast::auto.arima(score[seq_len(n)])
    known <- c(stats::coef(fit), intercept = 0, drift = 0)
    trend <- function(times) known[["intercept"]] + known[["drift"]] * times
    model <- stats::makeARIMA(fit$model$phi, fit$model$theta, fit$model$Delta)
    states <- stats::KalmanRun(score - trend(seq_along(score)), model)$states
    function(origins, h) {
      ahead <- states[origins, , drop = FALSE]
      for (step in seq_len(h)) ahead <- tcrossprod(ahead, model$T)
      drop(ahead %*% model$Z) + trend(origins + h)
    }
  })
  function(origins, h) basis$curves(do.call(cbind, lapply(forecasters, function(f) f(origins, h))))
}

forecast_rivals <- list(naive = naive_rival, var = var_rival, arima = arima_rival)
