// Stray curves: those that jump out and back in a way that the dynamics cannot.
//
// Curves enter as their scores on a few axes, a column for each, and NaN if little of it is known.
#ifndef FTSDENOISE_CORE_OUTLIERS_JUMPS_H
#define FTSDENOISE_CORE_OUTLIERS_JUMPS_H

#include <vector>

#include "../algebra/linalg.h"

namespace fts {

// A first-order autoregression of the scores. Distances are in multiples of its errors.
struct Jumps {
  arma::mat axes;  // a column for each score; none if the series is too short
  arma::vec mean;
  arma::mat transition, innovation, covariance;
  double usual = 1, limit = 1;  // the median distance of a curve from its forecast, and the largest
  double most_gaps = 1;         // the share of a curve that may be missing
};

struct StrayCurve {
  arma::uword curve;
  double size;    // its distance, over the limit
  bool returned;  // false at the end of the series, where nothing after it can decide
};

// Sets all but the axes and the gaps. `follows` says which columns come right after the one before.
void learn_jumps(Jumps& jumps, const arma::mat& scores, const arma::uvec& follows);

std::vector<StrayCurve> stray_curves(const arma::mat& scores, const Jumps& jumps);

}  // namespace fts

#endif
