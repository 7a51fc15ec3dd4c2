// Vector autoregressions, fitted from lagged moments.
#ifndef FTSDENOISE_CORE_AUTOREGRESSION_H
#define FTSDENOISE_CORE_AUTOREGRESSION_H

#include "../moments/lag_moments.h"

namespace fts {

// Scores are a state plus white noise of covariance `measurement`; the state is a VAR on `lags`.
struct Dynamics {
  arma::uvec lags;
  arma::mat coefficients;  // a square block for each lag, side by side
  arma::mat innovation;
  arma::mat measurement;
  arma::mat initial;  // covariance of the last max(lags) states, newest first
};

// The lags 1 to `order`.
arma::uvec consecutive_lags(arma::uword order);

// Least squares without an intercept, and no measurement noise.
Dynamics least_squares_dynamics(const LagMoments& scores, const arma::uvec& lags);

// Covariance of `depth` consecutive scores, newest first.
arma::mat stacked_covariance(const LagMoments& scores, arma::uword depth);

// The coefficients of all lags up to the largest, with zeros for those not in use.
arma::mat dense_coefficients(const Dynamics& dynamics);

}  // namespace fts

#endif
