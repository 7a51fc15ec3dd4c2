// A few coordinates that hold most of the variance, at a cost linear in curves and in points.
#ifndef FTSDENOISE_CORE_SKETCH_H
#define FTSDENOISE_CORE_SKETCH_H

#include "../algebra/linalg.h"

namespace fts {

struct Sketch {
  arma::mat scores;   // a row for each curve; the squares of all of the data would sum to one
  arma::vec present;  // one for a curve with any value, zero for an empty one
};

// Centres and weights the curves, with gaps (NaN) at the mean. More than `width` points are reduced
// to an approximation of the leading principal directions. Nothing here depends on the order of
// the curves, so no serial dependence is added.
Sketch sketch_curves(const arma::mat& values, const arma::vec& weights, arma::uword width);

}  // namespace fts

#endif
