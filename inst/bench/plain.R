# The paper's formulas, literally, in plain R: the baseline of the benchmark and the oracle of the
# tests. Rows are curves, and a row of NA is a missing curve.

#' Curves less their mean
#' @param values `matrix`: a row for each curve.
plain_centred <- function(values) values - rep(colMeans(values, na.rm = TRUE), each = nrow(values))

#' The covariance with later curves
#' @param centred `matrix`: from `plain_centred()`.
#' @param lag `integer(1)`.
plain_covariance <- function(centred, lag) {
  early <- seq_len(nrow(centred) - lag)
  if (anyNA(centred)) early <- early[!is.na(centred[early, 1] + centred[early + lag, 1])]
  crossprod(centred[early, , drop = FALSE], centred[early + lag, , drop = FALSE]) /
    (length(early) - 1)
}

#' K, for curves whose columns were multiplied by the root of their weight.
#' @param lag_weights `numeric`: one for each lag.
#' @inheritParams plain_centred
plain_operator <- function(values, lag_weights = c(1, 1)) {
  centred <- plain_centred(values)
  Reduce(`+`, lapply(seq_along(lag_weights), function(lag) {
    lag_weights[lag] * tcrossprod(plain_covariance(centred, lag))
  }))
}

#' For each replicate, whether its eigenvalue `d` reaches the observed one.
#' @param d,replicates `integer(1)`.
#' @param draw `function(d, replicate)`: gives the rows to resample.
#' @inheritParams plain_operator
plain_test <- function(values, d, replicates, draw, lag_weights = c(1, 1)) {
  observed <- eigen(plain_operator(values, lag_weights), symmetric = TRUE)
  basis <- observed$vectors[, seq_len(d - 1), drop = FALSE]
  centred <- plain_centred(values)
  kept <- tcrossprod(centred %*% basis, basis)
  residuals <- centred - kept
  vapply(seq_len(replicates), function(replicate) {
    operator <- plain_operator(kept + residuals[draw(d, replicate), , drop = FALSE], lag_weights)
    eigen(operator, symmetric = TRUE, only.values = TRUE)$values[d] >= observed$values[d]
  }, logical(1))
}

#' The descending sequence of tests
#' @param max_d `integer(1)`: where it starts.
#' @param alpha `numeric(1)`: the level of each.
#' @inheritParams plain_test
plain_dimension <- function(values, max_d, replicates = 200, alpha = 0.05) {
  draw <- function(d, replicate) sample.int(nrow(values), replace = TRUE)
  for (d in max_d:1) {
    if (mean(plain_test(values, d, replicates, draw)) < alpha) {
      return(d)
    }
  }
  0
}
