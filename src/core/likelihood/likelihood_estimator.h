// Our estimator, from principal coordinates to a model: the one door to this folder.
#ifndef FTSDENOISE_CORE_LIKELIHOOD_ESTIMATOR_H
#define FTSDENOISE_CORE_LIKELIHOOD_ESTIMATOR_H

#include "../paper/estimate.h"
#include "estimation_error.h"
#include "projection.h"

namespace fts {

struct LikelihoodEstimate : Estimate {
  arma::vec criteria;  // of the dimensions 0, 1, ... that were tried; lower is better
  Uncertainty uncertainty;
  double log_likelihood = 0, parameters = 0;
  bool converged = true;
};

LikelihoodEstimate likelihood_estimate(const ReducedSeries& series,
                                       const LikelihoodSettings& settings,
                                       const Thresholds& thresholds, const SmoothingGrid& grid,
                                       const Minimizer& minimize);

}  // namespace fts

#endif
