dfpca_format <- 1L

#' Dynamic functional principal components
#'
#' Finds the patterns that carry over from one curve to the next, where ordinary principal
#' components find those that vary most. They are the eigenvectors of
#' \eqn{K = \sum_l c_l M_l M_l'}{K = sum of c_l M_l M_l'}, with \eqn{M_l} the covariance of a curve
#' with the one \eqn{l} steps later (Bathia, Yao and Ziegelmann 2010). Noise adds nothing to such a
#' covariance, so it does not bias them.
#'
#' @param x `curves`, anything that [as_curves()] takes, or the result of [curve_moments()].
#' @param d `integer(1)` or `NULL`: the number of patterns. `NULL` selects it by the bootstrap
#'   tests of [select_dimension()].
#' @param lags `integer(1)`: K sums over the lags from 1 to this one.
#' @param lag_weights `numeric` or `NULL`: the weight of each lag in K; by default all are one.
#' @param object `ftsdenoise_dfpca`: from `dfpca()`.
#' @param newdata `curves` on the same grid, anything that [as_curves()] takes, or one curve as a
#'   vector. `NULL` means the curves that were analysed.
#' @param ... `any`: must be empty.
#' @return `dfpca()` gives a list with `print()`, `summary()` and `plot()` methods:
#' * `eigenvalues`: those of K, descending, as many as the rank of the curves.
#' * `basis`: the `d` leading patterns as columns. They are orthonormal under the grid's
#'   weights, and the largest value of each is positive.
#' * `variances`: the variance of the curves along each, and `total_variance`.
#' * `mean`, `scores` and, if `d` was selected, the `selection`.
#'
#' `predict()` gives scores, a row for each curve: its amount of each pattern once the mean
#' is taken out. For a new curve with gaps they are fitted to the points that it has by least
#' squares, and are NA if those do not determine them.
#' @seealso [denoise()], which also takes out the noise that has the shape of these patterns.
#' @examples
#' sunspots <- as_curves(sunspot.month)
#' components <- dfpca(sunspots[1:200, ], d = 2)
#' components
#' plot(components)
#' predict(components, sunspots[201:203, ])
#' @export
dfpca <- function(x, d = NULL, lags = 2, lag_weights = NULL, ...) {
  check_no_dots(...)
  call <- environment()
  if (!is.null(d)) d <- check_count(d, min = 0)
  lag_weights <- check_lag_weights(lags, lag_weights, !missing(lags))
  local_spinner("Finding the components")
  reduced <- reduce_input(x, length(lag_weights))
  coordinates <- reduced$coordinates
  check_dimension_fits(d, coordinates, call)
  spectrum <- dynamic_spectrum(coordinates, lag_weights, reduced$moments, max_d = d)
  selection <- if (is.null(d)) bootstrap_dimension(coordinates, spectrum, call)
  new_dfpca(coordinates, spectrum, d %||% selection$d, selection, reduced$data)
}

#' @param data `curves`: those analysed, or the last few.
#' @param selection `ftsdenoise_dimension` or `NULL`.
#' @inheritParams bootstrap_selection
#' @inheritParams dfpca
#' @noRd
new_dfpca <- function(coordinates, spectrum, d, selection, data) {
  directions <- spectrum$vectors[, seq_len(d), drop = FALSE]
  basis <- coordinates$axes %*% directions
  signs <- fixed_signs(basis)
  basis <- basis * rep(signs, each = nrow(basis))
  unobserved <- which(coordinates$observed == 0)
  basis[unobserved, ] <- NA
  unit <- coordinates$unit
  scores <- NULL
  if (!is.null(coordinates$scores)) {
    scores <- coordinates$scores %*% (directions * rep(signs * unit, each = nrow(directions)))
    scores[coordinates$absent, ] <- NA
  }
  structure(
    list(
      format_version = dfpca_format, d = as.integer(d),
      eigenvalues = spectrum$values * unit^4, basis = basis,
      variances = colSums(directions^2 * coordinates$variances) * unit^2,
      total_variance = coordinates$total_variance * unit^2,
      mean = replace(coordinates$mean, unobserved, NA), scores = scores, selection = selection,
      lag_weights = spectrum$lag_weights, n = coordinates$n,
      template = last_curves(data, 12)
    ),
    class = "ftsdenoise_dfpca"
  )
}

#' @rdname dfpca
#' @export
predict.ftsdenoise_dfpca <- function(object, newdata = NULL, ...) {
  check_no_dots(...)
  check_format_version(object, dfpca_format)
  if (is.null(newdata)) {
    return(object$scores %||% abort_user(c(
      "{.arg object} was made from moments, and does not hold the curves themselves.",
      i = "Pass curves as {.arg newdata}."
    )))
  }
  known <- !is.na(object$mean)
  values <- input_newdata(newdata, object$template)$values[, known, drop = FALSE]
  root_weights <- sqrt(object$template$domain$weights[known])
  centred <- (t(unname(values)) - object$mean[known]) * root_weights
  basis <- object$basis[known, , drop = FALSE] * root_weights
  scores <- crossprod(centred, basis)
  for (curve in which(is.na(rowSums(scores)))) {
    seen <- !is.na(centred[, curve])
    decomposition <- if (sum(seen) >= object$d) qr(basis[seen, , drop = FALSE])
    if (identical(decomposition$rank, object$d)) {
      scores[curve, ] <- qr.coef(decomposition, centred[seen, curve])
    }
  }
  scores
}
