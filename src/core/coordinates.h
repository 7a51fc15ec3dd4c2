// Principal coordinates of a set of curves: every later step works in these.
#ifndef FTSDENOISE_CORE_COORDINATES_H
#define FTSDENOISE_CORE_COORDINATES_H

#include "linalg.h"

namespace fts {

// curve t = mean + unit * axes * scores.row(t)'. Scores and variances are in multiples of `unit`,
// which keeps fourth powers in range whatever the scale of the data.
struct Coordinates {
  arma::vec mean;
  double unit;
  arma::mat axes;       // points x rank, orthonormal under the grid's weights
  arma::vec variances;  // descending
  double total_variance;
  arma::mat scores;  // curves x rank; zero for an absent curve
};

// `values` has a row for each curve and no gaps, except in the `absent` rows, which are not read.
Coordinates principal_coordinates(const arma::mat& values, const arma::vec& weights,
                                  const arma::uvec& absent);

}  // namespace fts

#endif
