// How many principal components the likelihood estimator looks at.
#ifndef FTSDENOISE_CORE_WHITE_FLOOR_H
#define FTSDENOISE_CORE_WHITE_FLOOR_H

#include "coordinates.h"
#include "lag_moments.h"

namespace fts {

// Beyond the first `components` there is only noise of one `variance` in every direction.
struct WhiteFloor {
  arma::uword components;
  double variance;  // zero if there is no such floor
};

// From the coordinates of `count` curves. Their scores, if known, show how much they differ in
// size.
WhiteFloor find_white_floor(const Coordinates& coordinates, double count);

// Whether the coordinates from `first` on are clearly correlated at lag one. Equal variances do
// not make a floor white: standardised series have them too.
bool persists(const LagMoments& moments, arma::uword first, const arma::mat& scores);

}  // namespace fts

#endif
