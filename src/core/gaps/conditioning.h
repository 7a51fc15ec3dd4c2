// What an autoregression of whole curves says about their gaps, given all that was observed.
#ifndef FTSDENOISE_CORE_GAPS_CONDITIONING_H
#define FTSDENOISE_CORE_GAPS_CONDITIONING_H

#include "../algebra/linalg.h"

namespace fts {

// For centred curves, the sum over lags l of filter.slice(l) * curve(t - l) is white with variance
// one. One unseen curve, of precision `start`, stands for all those before the first.
struct CurveFilter {
  arma::cube filter;
  arma::mat start;

  arma::uword points() const { return filter.n_rows; }
  arma::uword order() const { return filter.n_slices - 1; }
};

// Columns are curves.
struct Conditioned {
  arma::mat values;     // with their expectation in the gaps
  arma::mat variances;  // zero where observed
  // Slice l sums the covariances of each curve's gaps with those of the curve l steps earlier.
  arma::cube doubt;
  arma::mat innovations;  // the filter's output
};

// The output of a filter for the curves from `first` on. Curve 0 stands for those before it.
arma::mat filtered(const arma::cube& filter, const arma::mat& curves, arma::uword first);

// `curves` has a column for each curve and NaN in the gaps. The result is exact. The precision
// matrix of the gaps is banded in time, so the work grows linearly with the curves.
Conditioned condition_on_observed(const CurveFilter& model, const arma::mat& curves);

}  // namespace fts

#endif
