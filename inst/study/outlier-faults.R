# The faults of study-outliers.R. Each takes a matrix of curves and a matrix whose rows are their
# signal, and returns the curves with the fault in them. Sizes are in standard deviations.

#' The standard deviation of curves about their mean curve
#' @param x `matrix`: a row for each curve.
deviation <- function(x) sqrt(mean(apply(x, 2, stats::var, na.rm = TRUE), na.rm = TRUE))

#' Add to single values
#' @param share `numeric(1)`: of the values.
#' @param sizes `numeric`: drawn from at random.
spikes <- function(share, sizes) {
  function(x, signal) {
    cells <- sample(length(x), ceiling(share * length(x)))
    replace(x, cells, x[cells] + deviation(x) * sizes[sample(length(sizes), length(cells), TRUE)])
  }
}

#' Replace values by a code for "missing"
#' @param count `integer(1)`: how many.
#' @param code `numeric(1)`.
codes <- function(count, code) function(x, signal) replace(x, sample(length(x), count), code)

#' Change some curves, none of them at an end of the series
#' @param share `numeric(1)`: of the curves.
#' @param change `function(curve, size, other)`: gets a curve, the standard deviation of all of them
#'   and the signal of another.
#' @param run `integer(1)`: how many curves in a row.
changed_curves <- function(share, change, run = 1) {
  function(x, signal) {
    size <- deviation(x)
    for (first in sample(2:(nrow(x) - run), ceiling(share * nrow(x) / run))) {
      for (row in first + seq_len(run) - 1) {
        x[row, ] <- change(x[row, ], size, signal[sample(nrow(x), 1), ])
      }
    }
    x
  }
}

#' Add to a run of values in some curves
#' @param width `integer(1)`: how many values in a row.
#' @param height `numeric(1)`.
#' @inheritParams changed_curves
runs <- function(share, width, height) {
  changed_curves(share, function(curve, size, other) {
    places <- seq_along(curve) - sample(length(curve) - width, 1)
    curve + height * size * places %in% seq_len(width)
  })
}

#' Shift whole curves
#' @inheritParams runs
#' @inheritParams changed_curves
shifts <- function(share, height, run = 1) {
  changed_curves(share, function(curve, size, other) curve + height * size, run)
}

#' Add a multiple of another curve's signal
#' @param times `numeric(1)`.
#' @inheritParams changed_curves
strays <- function(share, times) {
  changed_curves(share, function(curve, size, other) curve + times * other)
}

#' One spell of curves stuck at a value
#' @param value `numeric(1)`.
#' @inheritParams changed_curves
stuck <- function(run, value) changed_curves(1e-9, function(curve, size, other) value, run)

# The constants of the search were chosen with these in view, on other seeds.
tuning_faults <- list(
  "one value of 9999" = codes(1, 9999),
  "0.5% of values off by 10" = spikes(0.005, c(-10, 10)),
  "2% of values up by 5" = spikes(0.02, 5),
  "2% of curves up by 6" = shifts(0.02, 6),
  "2% of curves plus 5 times another's signal" = strays(0.02, 5),
  "4% of curves plus 3 times another's signal" = strays(0.04, 3),
  "5 curves in a row stuck at -8" = stuck(5, -8),
  "runs of 6 values up by 5 in 3% of curves" = runs(0.03, 6, 5)
)

# These played no part in it.
further_faults <- list(
  "20 values of -200" = codes(20, -200),
  "0.1% of values off by 30" = spikes(0.001, c(-30, 30)),
  "5% of values off by 4 to 8" = spikes(0.05, c(-8:-4, 4:8)),
  "1% of values off by 3" = spikes(0.01, c(-3, 3)),
  "runs of 3 values down by 8 in 10% of curves" = runs(0.1, 3, -8),
  "runs of 12 values up by 7 in 2% of curves" = runs(0.02, 12, 7),
  "5% of curves down by 4" = shifts(0.05, -4),
  "3 curves in a row up by 10" = shifts(1e-9, 10, 3),
  "1% of curves plus 8 times another's signal" = strays(0.01, 8),
  "3% of curves plus 4 times another's signal" = strays(0.03, 4),
  "1% of curves with white noise of 5" = changed_curves(0.01, function(curve, size, other) {
    curve + 5 * size * stats::rnorm(length(curve))
  }),
  "12 curves in a row stuck at 3" = stuck(12, 3),
  "3 curves in a row stuck at 0" = stuck(3, 0)
)
