// What every estimator returns, in principal coordinates.
#ifndef FTSDENOISE_CORE_ESTIMATE_H
#define FTSDENOISE_CORE_ESTIMATE_H

#include "../moments/smooth_projection.h"
#include "../states/autoregression.h"
#include "noise_spaces.h"

namespace fts {

struct Estimate {
  arma::mat weights;   // the scores of z are weights' z
  arma::mat loadings;  // its projection is loadings * scores
  arma::mat basis;     // orthonormal; the signal is basis * basis' * loadings * state
  Dynamics dynamics;
  NoiseSpaces spaces;
  arma::vec eigenvalues;  // of the operator that ranked the directions
  double noise_trace = 0;
  double removed = 0;    // variance that the projection takes out
  double remaining = 0;  // noise variance that it leaves in
  // After smoothing along the grid, these take the place of the principal coordinates' own.
  arma::vec mean;
  arma::mat axes;
};

// Variance of z - loadings * weights' z, for coordinates with these variances.
inline double removed_variance(const arma::mat& weights, const arma::mat& loadings,
                               const arma::vec& variances) {
  const arma::mat with_scores = arma::diagmat(variances) * weights;
  return std::max(arma::accu(variances) - 2 * arma::accu(loadings % with_scores) +
                      arma::accu((loadings.t() * loadings) % (weights.t() * with_scores)),
                  0.0);
}

// Says that an estimate is in the coordinates of `smooth`, and that its mean has moved.
inline void move_to(const SmoothProjection& smooth, double count, Estimate& estimate) {
  estimate.mean = smooth.coordinates.mean;
  estimate.axes = smooth.coordinates.axes;
  estimate.removed += smooth.mean_shift * count / (count - 1);
}

}  // namespace fts

#endif
