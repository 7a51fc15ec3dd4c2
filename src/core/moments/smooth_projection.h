// Smooths a projection's loadings, and the mean curve, along the grid.
//
// Both are averages over the curves, so the noise's covariance gives their sampling error. The
// result is a projection again: on the smoothed loadings, with all but the same scores.
#ifndef FTSDENOISE_CORE_SMOOTH_PROJECTION_H
#define FTSDENOISE_CORE_SMOOTH_PROJECTION_H

#include <optional>

#include "../algebra/grid_smoother.h"
#include "coordinates.h"

namespace fts {

struct SmoothingGrid {
  GridLayout layout;  // empty for no smoothing
  arma::vec weights;  // of the grid points
  bool test_order;    // whether a part must first show that its points are in order
};

struct SmoothProjection {
  // The leading principal coordinates, then a few that smoothing has added; no scores.
  Coordinates coordinates;
  arma::mat weights, loadings;  // in these coordinates
  arma::mat principal_weights;  // the same scores from all the principal coordinates
  double mean_shift;            // the squared distance from the sample's mean, in unit^2
  // At each grid point, the share of the error's variance that is left.
  arma::vec mean_error_left, loading_error_left;
};

// `weights` and `loadings` have a row for each of the leading coordinates of `count` curves.
// The result keeps at least those, and `kept` in all. Nothing if there is nothing to smooth.
std::optional<SmoothProjection> smooth_projection(const Coordinates& coordinates, double count,
                                                  const arma::mat& weights,
                                                  const arma::mat& loadings, arma::uword kept,
                                                  const SmoothingGrid& grid);

}  // namespace fts

#endif
