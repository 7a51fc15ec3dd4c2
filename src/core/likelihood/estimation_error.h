// What estimating the model adds to the error of the signal, for the bands.
#ifndef FTSDENOISE_CORE_LIKELIHOOD_ESTIMATION_ERROR_H
#define FTSDENOISE_CORE_LIKELIHOOD_ESTIMATION_ERROR_H

#include "projection.h"

namespace fts {

struct Uncertainty {
  arma::mat state;  // added to the covariance of every state
  // At each grid point, in the curves' units: the variance of the mean curve's error, and that of
  // the loadings' error for a state of average size.
  arma::vec mean, loadings;
};

// `found` is the projection before it was made `smooth`, and `smoother_error` is from
// smoothing_error().
Uncertainty estimation_error(const ReducedSeries& series, const LikelihoodProjection& found,
                             const std::optional<SmoothProjection>& smooth,
                             const Dynamics& dynamics, const arma::mat& smoother_error);

}  // namespace fts

#endif
