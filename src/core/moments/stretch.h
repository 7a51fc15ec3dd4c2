// The lagged moments of a stretch of curves on their own grid, in a form that adds up.
#ifndef FTSDENOISE_CORE_STRETCH_H
#define FTSDENOISE_CORE_STRETCH_H

#include "lag_moments.h"

namespace fts {

// Everything is about (curve - centre) / scale. The centre is the mean as a double holds it, and
// `totals`, the sum of those curves, keeps what that rounding lost. Moving to another centre is
// then exact however large the mean, and no square overflows however large the spread.
struct Stretch {
  arma::vec centre;
  double scale;
  arma::vec totals;
  LagMoments moments;

  double count() const { return moments.pairs[0]; }
};

// Rows are curves; the `absent` ones (ascending) are not read.
Stretch summarise_stretch(const arma::mat& values, const arma::uvec& absent, arma::uword max_lag);

// The stretch of `early`, then `gap` absent curves, then `late`. Both have the same lags.
Stretch join_stretches(const Stretch& earlier, arma::uword gap, const Stretch& later);

}  // namespace fts

#endif
