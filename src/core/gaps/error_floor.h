// The variance of the measurement error: the floor under the curves that is white both along the
// grid and in time.
#ifndef FTSDENOISE_CORE_GAPS_ERROR_FLOOR_H
#define FTSDENOISE_CORE_GAPS_ERROR_FLOOR_H

#include "../algebra/linalg.h"

namespace fts {

// For each point of a patch. `values` has a row for each curve and is filled where `seen` is zero.
// `cosines` are the patch's, smoothest first, or empty if its points are in no order.
arma::vec error_variances(const arma::mat& values, const arma::mat& seen, const arma::mat& cosines);

}  // namespace fts

#endif
