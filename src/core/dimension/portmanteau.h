// Tests that a series of curves has no autocovariance, whatever its variance does over time.
//
// With g(s, t) the inner product of curves s and t, the squared norm of the lag-h autocovariance is
// the sum of g(s, t) g(s - h, t - h) over all s and t. The terms with s = t hold no evidence. The
// rest, the `excess`, have mean zero for white noise, and twice the sum of their squares estimates
// the excess's variance without assuming that all curves are alike.
#ifndef FTSDENOISE_CORE_PORTMANTEAU_H
#define FTSDENOISE_CORE_PORTMANTEAU_H

#include "sketch.h"

namespace fts {

// Each vector has an entry for each of the lags 1, 2, ..., and a last one for all lags together.
struct Portmanteau {
  arma::vec squared_norm;  // of the autocovariance, over the squared total variance
  arma::vec excess;
  arma::vec variance;  // of the excess; zero if there is nothing to compare
  arma::vec freedom;   // degrees of the chi-squared distribution that is as skewed as the excess
};

// Needs at least four curves that are present, and more curves than lags.
Portmanteau portmanteau(const Sketch& curves, arma::uword lags);

}  // namespace fts

#endif
