#' Principal coordinates of curves that may have gaps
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
  completed <- complete_curves(x, call)
  c(
    principal_coordinates(completed$values, weights, completed$absent, call),
    completed[c("observed", "filling_error")]
  )
}

#' Complete each curve from its own values; see src/core/gaps/completion.h
#' @inheritParams reduce_curves
#' @noRd
complete_curves <- function(x, call) {
  check_consecutive(rowSums(is.na(x$values)) < ncol(x$values), call)
  completed <- run_core(cpp_complete_curves(x$values, x$domain$weights), call)
  report_unobserved(x$domain$labels[completed$observed == 0])
  completed
}

#' @param present `logical`: which curves have values.
#' @inheritParams reduce_curves
#' @noRd
check_consecutive <- function(present, call) {
  pairs <- sum(present[-1] & present[-length(present)])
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
#' @param weights `numeric`: the grid's weights.
#' @inheritParams fit_coordinates
#' @noRd
factor_covariance <- function(coordinates, weights, size) {
  scores <- coordinates$scores %||% matrix(0, 0, 0)
  cpp_factor_covariance(coordinates, weights, as.double(coordinates$observed), scores, size)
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
  completed <- complete_curves(x, call)
  gaps <- is.na(values)
  values[gaps] <- completed$values[gaps]
  list(values = values, absent = completed$absent, unobserved = which(completed$observed == 0))
}
