// K, the weighted sum of M_l M_l' over the lags 1, 2, ...
#ifndef FTSDENOISE_CORE_DYNAMIC_OPERATOR_H
#define FTSDENOISE_CORE_DYNAMIC_OPERATOR_H

#include "../moments/lag_moments.h"

namespace fts {

arma::mat dynamic_operator(const LagMoments& moments, const arma::vec& lag_weights);

// The spectrum of K. Its first `resolved` eigenvalues keep their leading digits even if they are
// below the rounding of the largest.
Spectrum dynamic_spectrum(const LagMoments& moments, const arma::vec& lag_weights,
                          arma::uword resolved = 0);

}  // namespace fts

#endif
