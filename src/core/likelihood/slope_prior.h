// Empirical Bayes for the slopes of the oblique projection.
//
// The error in a slope grows with the signal, and its benefit with the noise. So a slope is kept
// only as far as it stands out from its own sampling variance.
#ifndef FTSDENOISE_CORE_SLOPE_PRIOR_H
#define FTSDENOISE_CORE_SLOPE_PRIOR_H

#include "subspace_fit.h"

namespace fts {

// Alternates between learning the prior from a fit and fitting under that prior.
SubspaceFit shrink_slopes(const SubspaceLikelihood& likelihood, SubspaceFit fit,
                          const Minimizer& minimize);

}  // namespace fts

#endif
