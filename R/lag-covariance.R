#' The covariance of curves with later curves
#'
#' Entry `[u, v]` is the covariance of the value at grid point `u` with that at `v`, `lag` curves
#' later: the sum of the products of centred values, divided by one less than their number. White
#' noise shows at lag 0 only, so the other lags describe the signal alone.
#'
#' Curves with gaps are first completed as in [denoise()], and missing curves are left out.
#'
#' @param x `curves`, anything that [as_curves()] takes, or the result of [curve_moments()]. For the
#'   methods, the result of `lag_covariance()`.
#' @param lag `integer(1)`: how many curves later; if negative, earlier.
#' @param object `ftsdenoise_covariance`: from `lag_covariance()`.
#' @param ... `any`: for `plot()`, passed to [graphics::image()]. For `lag_covariance()`, it must be
#'   empty.
#' @return A matrix with a row and a column for each grid point, which prints briefly and plots as
#'   an image. `as.matrix()` and arithmetic give a plain matrix. `summary()` gives its `range` and
#'   the two points with the `strongest` covariance.
#' @examples
#' covariance <- lag_covariance(sunspot.month, 1)
#' covariance
#' plot(covariance)
#' @export
lag_covariance <- function(x, lag = 1, ...) {
  check_no_dots(...)
  call <- environment()
  lag <- check_count(lag, min = -limits$lags, max = limits$lags)
  if (is_moments(x)) {
    kernel <- moments_covariance(x, abs(lag), call)
    x <- x$recent
  } else {
    x <- input_curves(x)
    kernel <- curves_covariance(x, abs(lag), call)
  }
  structure(
    if (lag < 0) t(kernel) else kernel,
    dimnames = rep(list(x$domain$labels), 2), lag = lag, domain = x$domain,
    class = c("ftsdenoise_covariance", "matrix", "array")
  )
}

#' @param x `curves`.
#' @param lag `integer(1)`: not negative.
#' @param call `environment`: the frame of the function that the user called.
#' @noRd
curves_covariance <- function(x, lag, call) {
  check_curves_size(x$values, call)
  check_moments_size(ncol(x), 0, call)
  check_lag_fits(nrow(x), lag, call)
  local_spinner("Summing products")
  completed <- completed_values(x, call)
  present <- !seq_len(nrow(x)) %in% completed$absent
  check_pairs(sum(utils::head(present, nrow(x) - lag) & present[(1 + lag):nrow(x)]), lag, call)
  kernel <- run_core(cpp_lag_covariance(completed$values, lag, completed$absent), call)
  kernel[completed$unobserved, ] <- NA
  kernel[, completed$unobserved] <- NA
  kernel
}

#' @param pairs `numeric(1)`: how many pairs of curves lie `lag` apart.
#' @inheritParams curves_covariance
#' @noRd
check_pairs <- function(pairs, lag, call) {
  if (pairs < 2) {
    abort_user(c(
      "{.arg x} has {pairs} pair{?s} of curves {lag} apart, and a covariance needs two.",
      i = "Use more curves or another lag."
    ), call = call)
  }
}

#' The values of curves with their gaps completed, but for the `absent` rows
#' @inheritParams curves_covariance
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

#' @export
as.matrix.ftsdenoise_covariance <- function(x, ...) array(x, dim(x), dimnames(x))

#' @export
t.ftsdenoise_covariance <- function(x) structure(NextMethod(), lag = -attr(x, "lag"))

#' @export
Ops.ftsdenoise_covariance <- function(e1, e2) as.matrix(NextMethod())

#' @export
Math.ftsdenoise_covariance <- function(x, ...) {
  x <- as.matrix(x)
  NextMethod()
}

#' @export
print.ftsdenoise_covariance <- function(x, ...) {
  cat(describe_covariance(x), "\n", sep = "")
  shown <- ends_of(nrow(x), 6)
  cells <- with_ellipsis(format(x[shown, shown, drop = FALSE], digits = 3), nrow(x))
  print(t(with_ellipsis(t(cells), nrow(x))), quote = FALSE, right = TRUE)
  invisible(x)
}

#' @param x `ftsdenoise_covariance`.
#' @noRd
describe_covariance <- function(x) {
  lag <- attr(x, "lag")
  order <- if (lag > 0) c("earlier", "later") else c("later", "earlier")
  paste0(
    "Covariance at lag ", lag, " on ", count_of(nrow(x), "grid point"),
    if (lag != 0) paste0(" (rows: the ", order[1], " curve; columns: the ", order[2], ")")
  )
}

#' @rdname lag_covariance
#' @export
summary.ftsdenoise_covariance <- function(object, ...) {
  strongest <- arrayInd(which.max(abs(object)), dim(object))
  structure(
    list(
      description = describe_covariance(object), range = range(object, na.rm = TRUE),
      strongest = rownames(object)[strongest]
    ),
    class = "summary.ftsdenoise_covariance"
  )
}

#' @export
print.summary.ftsdenoise_covariance <- function(x, ...) {
  writeLines(c(
    x$description,
    paste("Range:    ", paste(format_numbers(x$range, 4), collapse = " to ")),
    paste0("Strongest: row ", x$strongest[1], ", column ", x$strongest[2])
  ))
  invisible(x)
}

#' @rdname lag_covariance
#' @export
plot.ftsdenoise_covariance <- function(x, ...) {
  like <- new_curves(x[1, , drop = FALSE], 1L, attr(x, "domain"))
  on_line <- !is_surface(like) && is.null(like$domain$variable)
  grid <- if (on_line) like$domain$grid else seq_len(nrow(x))
  axis <- if (on_line) grid_label(like) else "Column"
  lag <- attr(x, "lag")
  shift <- paste0(", ", count_of(abs(lag), "curve"), if (lag > 0) " later" else " earlier")
  titles <- list(xlab = axis, ylab = paste0(axis, if (lag != 0) shift))
  values <- as.matrix(x)
  scale <- colour_scale(values, diverging = prod(sign(value_range(values))) < 0)
  local_par(mar = pmax(graphics::par("mar"), c(0, 0, 0, 6)))
  do.call(draw_image, c(list(grid, grid, values, scale), utils::modifyList(titles, list(...))))
  for (side in 1:2) if (on_line) grid_axis(like, side) else graphics::axis(side)
  colour_bar(scale, "Covariance")
  invisible(x)
}
