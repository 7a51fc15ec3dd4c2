// Completes each curve from its own observed values, before anything is estimated.
//
// No neighbour in time is used, so the filled values bring no serial dependence of their own.
#ifndef FTSDENOISE_CORE_COMPLETION_H
#define FTSDENOISE_CORE_COMPLETION_H

#include "factor_model.h"

namespace fts {

struct CompletedGaps {
  // The curves whose values say too little about them. They take no part in estimation, so a last
  // curve still under way cannot spoil a fit.
  arma::uvec absent;
  arma::vec observed;    // for each grid point, the share of the curves with values that have it
  double filling_error;  // what filled values add to an average pattern, as a share of all variance
};

// Fills the NaNs of `values` (a row for each curve) from a factor model fitted by EM.
CompletedGaps complete_curves(arma::mat& values, const arma::vec& weights);

}  // namespace fts

#endif
