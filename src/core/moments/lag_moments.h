// Lagged second moments of a centred series: all that an estimator of the projector may read.
#ifndef FTSDENOISE_CORE_LAG_MOMENTS_H
#define FTSDENOISE_CORE_LAG_MOMENTS_H

#include "centring.h"

namespace fts {

struct LagMoments {
  arma::cube sums;  // slice l: the sum over t of z_t z_{t+l}'
  arma::vec pairs;  // the number of terms in each of those sums
  // The curves that lie near an end of the series or near an absent curve (as rows, zero where
  // absent), their positions from zero, and the positions of the absent curves.
  arma::mat border;
  arma::uvec border_positions;
  arma::uvec absent;
  arma::uword length;

  arma::uword dimension() const { return sums.n_rows; }
  arma::uword max_lag() const { return sums.n_slices - 1; }
  // The paper's M_lag, with its divisor.
  arma::mat covariance(arma::uword lag) const;
};

// Moments of the first `dimension` columns. Rows are curves, zero where `absent` (ascending).
LagMoments lag_moments(const arma::mat& scores, arma::uword dimension, arma::uword max_lag,
                       const arma::uvec& absent);
LagMoments lag_moments(const CentredCurves& curves, arma::uword dimension, arma::uword max_lag);

// For each lag from zero, the number of pairs of curves that far apart of which neither is absent.
arma::vec count_pairs(arma::uword length, const arma::uvec& absent, arma::uword max_lag);

// The moments of the series `weights' z_t`.
LagMoments transformed(const LagMoments& moments, const arma::mat& weights);

// Mean products of the stacked vector (z_t, z_{t - lags(0)}, z_{t - lags(1)}, ...) over exactly
// those t at which all its parts exist, so that a regression on them is least squares.
struct WindowMoments {
  arma::mat products;
  double count;
};
WindowMoments window_moments(const LagMoments& moments, const arma::uvec& lags);

}  // namespace fts

#endif
