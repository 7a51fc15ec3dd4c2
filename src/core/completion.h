// Completes each curve from its own observed values, before anything is estimated.
//
// No neighbour in time is used, so the filled values bring no serial dependence of their own.
#ifndef FTSDENOISE_CORE_COMPLETION_H
#define FTSDENOISE_CORE_COMPLETION_H

#include <functional>

#include "factor_model.h"

namespace fts {

// Fills the NaNs of `values` (a row for each curve) from a factor model fitted by EM. Returns for
// each curve the share of the factors' variance that its gaps leave unknown. `checkpoint` is
// called now and then, and may throw.
arma::vec complete_curves(arma::mat& values, const arma::vec& weights,
                          const std::function<void()>& checkpoint);

}  // namespace fts

#endif
