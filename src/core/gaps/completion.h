// Completes each curve from its own observed values, before anything is estimated.
//
// No neighbour in time is used, so the filled values bring no serial dependence of their own.
#ifndef FTSDENOISE_CORE_COMPLETION_H
#define FTSDENOISE_CORE_COMPLETION_H

#include "factor_model.h"

namespace fts {

// For each curve, what its gaps leave in doubt.
struct CompletedGaps {
  arma::vec unknown;  // the share of the factors' variance
  arma::vec error;    // the expected squared error of its filled values, as a share of all variance
};

// Fills the NaNs of `values` (a row for each curve) from a factor model fitted by EM.
CompletedGaps complete_curves(arma::mat& values, const arma::vec& weights);

}  // namespace fts

#endif
