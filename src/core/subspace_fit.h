// The signal subspace of a given dimension: by maximum likelihood, or with its slopes shrunk.
#ifndef FTSDENOISE_CORE_SUBSPACE_FIT_H
#define FTSDENOISE_CORE_SUBSPACE_FIT_H

#include "minimizer.h"
#include "subspace_frame.h"
#include "subspace_likelihood.h"

namespace fts {

struct SubspaceFit {
  SubspaceFrame frame;
  arma::vec prior_variance;  // of the slopes on each noise mode; infinite for no shrinkage
  double deviance;
  bool converged;
};

// Minimises from `start`, with a centred normal prior on the slopes.
SubspaceFit fit_subspace(const SubspaceLikelihood& likelihood, const SubspaceFrame& start,
                         const arma::vec& prior_variance, const Minimizer& minimize);

// The prior precision of each slope.
arma::mat slope_precision(const SubspaceFrame& frame, const arma::vec& prior_variance,
                          double count);

// Slice j: the posterior covariance of the signal directions' tilt towards noise direction j.
arma::cube tilt_covariances(const SubspaceLikelihood& likelihood, const SubspaceFit& fit);

// How many of the tilts the data decide rather than the prior.
double effective_tilts(const SubspaceLikelihood& likelihood, const SubspaceFit& fit);

}  // namespace fts

#endif
