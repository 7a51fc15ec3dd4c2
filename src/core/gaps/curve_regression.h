// An autoregression of whole curves, with far more coefficients than the curves could fix freely.
//
// Each score is regressed on its own past, on the leading scores of the curve before and on how
// that curve ended. The scores share a set of lags, from which each departs as far as a normal
// prior lets it. The prior's variances are estimated too (MacKay's evidence updates).
#ifndef FTSDENOISE_CORE_GAPS_CURVE_REGRESSION_H
#define FTSDENOISE_CORE_GAPS_CURVE_REGRESSION_H

#include "conditioning.h"

namespace fts {

struct CurveRegression {
  arma::cube filter;  // takes the curves to their innovations, which are not whitened
  // The weighted innovations, enlarged to what new curves would have, and what the gaps add to
  // their sum of squares.
  arma::mat errors, doubt;
};

// Of `curves` only the values and the doubt are read; the latter sets the order. `total` and
// `innovation` are guesses of the two covariances. The columns of `ends` measure a curve's end.
CurveRegression regress_curves(const Conditioned& curves, const arma::vec& weights,
                               const arma::mat& total, const arma::mat& innovation,
                               const arma::mat& ends);

}  // namespace fts

#endif
