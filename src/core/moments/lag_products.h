// Sums of products of curves with later curves.
//
// Curves are laid end to end in a small buffer. The curves after curve t then form one long vector,
// so that a single product of the buffer with itself serves all lags at once.
#ifndef FTSDENOISE_CORE_LAG_PRODUCTS_H
#define FTSDENOISE_CORE_LAG_PRODUCTS_H

#include "centring.h"

namespace fts {

// Slice l is the sum over t of z_t z_{t + first_lag + l}', for the first `dimension` columns.
arma::cube lag_sums(const CentredCurves& curves, arma::uword dimension, arma::uword first_lag,
                    arma::uword last_lag);

// The positions, ascending, within `reach` of an absent curve or of either end.
arma::uvec positions_near_holes(arma::uword length, const arma::uvec& absent, arma::uword reach);

// The curves that are present but have no partner `lag` steps later, or `lag` steps earlier.
struct Unpaired {
  std::vector<arma::uword> no_later, no_earlier;
  arma::uword broken = 0;  // the pairs inside the series that hold an absent curve
};
Unpaired unpaired_positions(arma::uword length, const arma::uvec& absent, arma::uword lag);

}  // namespace fts

#endif
