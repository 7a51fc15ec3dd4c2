// A model's own autoregression, as part of a forecaster.
#ifndef FTSDENOISE_CORE_FORECAST_PLAIN_H
#define FTSDENOISE_CORE_FORECAST_PLAIN_H

#include "../states/autoregression.h"
#include "filter.h"

namespace fts {

// Pulls explosive dynamics just inside the unit circle, and says whether it had to.
bool damp(Dynamics& dynamics);

// With measurement noise, this is the steady Kalman filter written out in lags.
Block dynamics_block(const Dynamics& dynamics, const arma::mat& weights, const arma::mat& loadings);

}  // namespace fts

#endif
