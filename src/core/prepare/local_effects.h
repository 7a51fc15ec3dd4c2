// The effects of inputs on the grid point where they are measured.
//
// Each point has a regression on its local terms, beside the shared ones. The coefficients are a
// part common to all points plus a ridged deviation, and generalised cross-validation sets the
// ridge.
#ifndef FTSDENOISE_CORE_PREPARE_LOCAL_EFFECTS_H
#define FTSDENOISE_CORE_PREPARE_LOCAL_EFFECTS_H

#include "terms.h"
#include "whitening.h"

namespace fts {

// A row for each local term and a column for each of `points`, which belong to one variable. All
// matrices have their absent rows carried.
arma::mat fit_local_effects(const Terms& terms, const arma::mat& values, const arma::uvec& points,
                            const Timeline& timeline);

}  // namespace fts

#endif
