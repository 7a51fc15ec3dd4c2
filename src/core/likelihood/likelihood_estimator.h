// Our estimator of the optimal projection, which needs only the signal subspace.
#ifndef FTSDENOISE_CORE_LIKELIHOOD_ESTIMATOR_H
#define FTSDENOISE_CORE_LIKELIHOOD_ESTIMATOR_H

#include "../paper/estimate.h"
#include "subspace_search.h"

namespace fts {

struct LikelihoodProjection {
  arma::mat directions;  // orthonormal in whitened coordinates, the largest signal mode first
  arma::uvec lags;
  arma::vec criteria;  // see SubspaceSearch
  // Estimation error: the covariance that it adds to the scores, and a factor of the covariance
  // that it adds to the loadings, summed over their columns.
  arma::mat score_error, loading_error;
  double deviance = 0, parameters = 0;
  bool converged = true;
};

// `variances` are those of the coordinates in `moments`, as shares of the total.
LikelihoodProjection likelihood_projection(const LagMoments& moments, const arma::vec& variances,
                                           const SearchLimits& limits, const Minimizer& minimize);

// What estimating the dynamics adds to the smoother's error: a part of its promised gain.
// Here and below, `error` is from smoothing_error().
arma::mat smoother_doubt(const Dynamics& dynamics, const arma::mat& error, arma::uword length);

// The model that these directions and dynamics stand for, its output cut to `dimension`.
// `variances` may go on beyond the directions' rows, and `remainder` lies outside them.
Estimate likelihood_estimate(const arma::mat& directions, const Dynamics& dynamics,
                             arma::uword dimension, const arma::vec& variances, double remainder,
                             const Thresholds& thresholds, const arma::mat& error);

}  // namespace fts

#endif
