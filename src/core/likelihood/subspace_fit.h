// The signal subspace of a given dimension: by maximum likelihood, or with its slopes shrunk.
#ifndef FTSDENOISE_CORE_SUBSPACE_FIT_H
#define FTSDENOISE_CORE_SUBSPACE_FIT_H

#include "../algebra/minimizer.h"
#include "subspace_frame.h"
#include "subspace_likelihood.h"

namespace fts {

struct SubspacePrior {
  arma::vec slope_variance;  // centred and normal, for each noise mode; infinite for no shrinkage
  double pull;  // the deviance that a subspace may give up for each unit in its share of variance
};

struct SubspaceFit {
  SubspaceFrame frame;
  SubspacePrior prior;
  double deviance;
  bool converged;
};

// The prior is laid down between the modes of the start. The optimiser takes at most these `steps`.
SubspaceFit fit_subspace(const SubspaceLikelihood& likelihood, const SubspaceFrame& start,
                         const SubspacePrior& prior, const Minimizer& minimize, int steps);

// The same, from a fresh start every few steps.
SubspaceFit fit_in_legs(const SubspaceLikelihood& likelihood, const SubspaceFrame& start,
                        const SubspacePrior& prior, const Minimizer& minimize);

// Slice j: the posterior covariance of the signal directions' tilt towards noise direction j.
arma::cube tilt_covariances(const SubspaceLikelihood& likelihood, const SubspaceFit& fit);

// How many of the tilts the data decide rather than the prior.
double effective_tilts(const SubspaceLikelihood& likelihood, const SubspaceFit& fit);

}  // namespace fts

#endif
