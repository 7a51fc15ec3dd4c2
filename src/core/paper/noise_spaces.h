// The spaces in which the noise lives, and the projection that is optimal given them.
#ifndef FTSDENOISE_CORE_NOISE_SPACES_H
#define FTSDENOISE_CORE_NOISE_SPACES_H

#include "../algebra/linalg.h"

namespace fts {

// The least share of the noise variance that a direction needs, to count in each space.
struct Thresholds {
  double noise, parallel, perpendicular;
};

struct NoiseSpaces {
  Spectrum noise, parallel, perpendicular;
};

// The leading part of a noise covariance that may have negative eigenvalues. `remainder` is the
// noise variance outside the coordinates.
Spectrum leading_noise(const arma::mat& covariance, double remainder, double threshold);

NoiseSpaces split_noise(const Spectrum& noise, const arma::mat& basis,
                        const Thresholds& thresholds);

// The projection of z is basis * weights' z, and leaves a mean squared error of `minimum_mise`.
struct OptimalProjection {
  arma::mat weights;
  double minimum_mise;
};
OptimalProjection optimal_projection(const arma::mat& basis, const NoiseSpaces& spaces);

}  // namespace fts

#endif
