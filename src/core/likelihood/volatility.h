// Noise whose size comes in spells makes chance correlations larger than the likelihood expects.
#ifndef FTSDENOISE_CORE_VOLATILITY_H
#define FTSDENOISE_CORE_VOLATILITY_H

#include "../moments/lag_moments.h"

namespace fts {

// The factor by which the variance of a lag-one correlation clearly exceeds that for noise of
// constant size; exactly one if it does not, or if `scores` is empty. `moments` are those of the
// leading columns of `scores`, whose absent rows are zero.
double volatility_inflation(const LagMoments& moments, const arma::mat& scores);

}  // namespace fts

#endif
