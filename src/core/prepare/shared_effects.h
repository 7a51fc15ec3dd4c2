// The effects of terms that all grid points share.
//
// Each principal component has its own regression, with its own serial dependence
// and its own penalties. So an effect is estimated only in the few components where it shows.
#ifndef FTSDENOISE_CORE_PREPARE_SHARED_EFFECTS_H
#define FTSDENOISE_CORE_PREPARE_SHARED_EFFECTS_H

#include "terms.h"
#include "whitening.h"

namespace fts {

struct SharedEffects {
  arma::mat coefficients;  // terms x components; all zero for a term that was dropped
  double parameters;       // the effective number, in the component that has most
};

// `terms` and the principal `scores` have their absent rows carried.
SharedEffects fit_shared_effects(arma::mat terms, std::vector<TermGroup> groups, arma::mat scores,
                                 const Timeline& timeline);

// The errors of least squares with an intercept, lightly penalised if the terms are many.
arma::mat plain_residuals(const arma::mat& terms, const arma::mat& responses);

}  // namespace fts

#endif
