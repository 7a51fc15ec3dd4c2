#' Principal coordinates of curves that may have gaps
#'
#' Each curve is completed from its own values. One that they say too little about is `absent`: it
#' takes no part in estimation, so a last curve still under way cannot spoil a fit.
#' @param x `curves`.
#' @param call `environment`: the frame of the function that the user called.
#' @return The coordinates; if there are gaps, with the share of each column that is `observed`
#'   and the `filling_error`, the variance in an average direction that is due to filled values.
#' @noRd
reduce_curves <- function(x, call = caller_env()) {
  weights <- x$domain$weights
  if (!anyNA(x$values)) {
    return(principal_coordinates(x$values, weights, call = call))
  }
  seen <- !is.na(x$values)
  empty <- rowSums(seen) == 0
  check_consecutive(!empty, call)
  completed <- run_core(cpp_complete_curves(x$values, weights), call)
  vague <- completed$unknown > max(0.1, 2 * stats::median(completed$unknown[!empty]))
  absent <- if (count_pairs(!(empty | vague)) >= count_pairs(!empty) / 2) empty | vague else empty
  observed <- colSums(seen) / sum(!empty)
  report_unobserved(x$domain$labels[observed == 0])
  c(
    principal_coordinates(completed$values, weights, which(absent), call),
    list(observed = observed, filling_error = mean(completed$error[!absent]) / length(weights))
  )
}

#' How many curves directly follow another
#' @param present `logical`: which curves have values.
#' @noRd
count_pairs <- function(present) sum(present[-1] & present[-length(present)])

#' @inheritParams count_pairs
#' @inheritParams reduce_curves
#' @noRd
check_consecutive <- function(present, call) {
  pairs <- count_pairs(present)
  if (pairs < 4) {
    abort_user(c(
      "Only {pairs} curve{?s} in {.arg x} directly follow{?s/} another, and at least 4 must.",
      i = "Of its {length(present)} curves, {sum(!present)} {?is/are} missing altogether.",
      i = "If curves come only every so many steps, leave out the empty rows between them."
    ), call = call)
  }
}

#' @param labels `character`: the grid points without any value.
#' @noRd
report_unobserved <- function(labels) {
  if (length(labels) > 0) {
    labels <- cli::cli_vec(labels, list("vec-trunc" = 6))
    inform_user(c(
      "{length(labels)} grid point{?s} {?is/are} never observed: {.val {labels}}.",
      i = "Denoised, filled and forecast curves are NA there."
    ))
  }
}

#' The covariance of the curves as a few factors plus a diagonal, from which gaps are filled
#' @param size `integer(1)`: the number of scores, and so the least number of factors.
#' @inheritParams estimate_paper
#' @noRd
factor_covariance <- function(coordinates, weights, size) {
  variances <- coordinates$variances
  points <- length(weights)
  wanted <- min(white_floor(coordinates)$components, coordinates$n %/% 3, 48)
  common <- seq_len(min(max(wanted, size), points - 1, length(variances)))
  rest <- max(coordinates$total_variance - sum(variances[common]), 0) / (points - length(common))
  rest <- min(rest, variances[common])
  own <- point_variances(coordinates, replace(variances, common, rest)) +
    (remainder_variance(coordinates) + 1e-10) / (points * weights)
  # Filled values have no error of their own, which makes a column with gaps look too precise.
  own <- own / pmin(pmax(coordinates$observed %||% 1, 0.01), 1)
  spread <- sqrt(variances[common] - rest) * coordinates$unit
  list(
    loadings = along_axes(coordinates$axes, diag(spread, length(common))),
    variances = own * coordinates$unit^2
  )
}

#' The values of curves with their gaps completed, but for the `absent` rows
#' @inheritParams reduce_curves
#' @return `values`, `absent`, and the columns that are `unobserved`.
#' @noRd
completed_values <- function(x, call) {
  values <- x$values
  missing <- if (anyNA(values)) rowSums(is.na(values))
  if (all(missing %in% c(0, ncol(values)))) {
    return(list(values = values, absent = which(missing > 0), unobserved = integer()))
  }
  coordinates <- reduce_curves(x, call)
  rows <- which(missing > 0)
  whole <- t(coordinates$mean + coordinates$unit * tcrossprod(
    coordinates$axes, coordinates$scores[rows, , drop = FALSE]
  ))
  values[is.na(values)] <- whole[is.na(values[rows, , drop = FALSE])]
  list(values = values, absent = coordinates$absent, unobserved = which(coordinates$observed == 0))
}
