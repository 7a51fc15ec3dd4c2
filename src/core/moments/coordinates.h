// Principal coordinates of a set of curves: every later step works in these.
#ifndef FTSDENOISE_CORE_COORDINATES_H
#define FTSDENOISE_CORE_COORDINATES_H

#include <functional>

#include "../algebra/linalg.h"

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

// With more curves and more points than this, only the leading components are taken; the
// variances then add up to less than the total.
constexpr arma::uword kLargestFullSize = 1000, kLeadingComponents = 200;

// Supplies the memory of first the axes and then the scores, which spares the caller a copy.
using Allocator = std::function<double*(arma::uword rows, arma::uword columns)>;

// `values` has a row for each curve and no gaps, except in the `absent` rows, which are not read.
Coordinates principal_coordinates(const arma::mat& values, const arma::vec& weights,
                                  const arma::uvec& absent, const Allocator& allocate = nullptr);

// The same without scores, from the mean and the centred sums of products of `count` curves, the
// latter in multiples of scale^2.
Coordinates coordinates_from_sums(const arma::vec& mean, const arma::mat& sums, double scale,
                                  double count, const arma::vec& weights);

// The variance that lies outside the coordinates.
double remainder_variance(const Coordinates& coordinates);

// The variance at each grid point, if the leading axes have these variances.
arma::vec point_variances(const arma::mat& axes, const arma::vec& variances);

}  // namespace fts

#endif
