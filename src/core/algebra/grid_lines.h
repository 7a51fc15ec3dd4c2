// The points of a grid as lines along one of its axes, and two linear filters along those lines.
#ifndef FTSDENOISE_CORE_ALGEBRA_GRID_LINES_H
#define FTSDENOISE_CORE_ALGEBRA_GRID_LINES_H

#include "linalg.h"

namespace fts {

// Functions are rows and points are columns here, so that every step works on contiguous memory.
struct GridLines {
  // `positions` has a row for each point and a column for each axis. Points that differ only along
  // `axis` form a line.
  GridLines(const arma::mat& positions, arma::uword axis);

  // Replaces each value by an average in which weights fall by e every `width` points.
  void average(arma::mat& functions, double width) const;

  arma::uvec order;       // the points, line after line
  arma::uvec rank;        // for each of those, the number of points before it on its line
  arma::mat differences;  // column i: the third difference that ends at order(i), or zeros
};

// Whittaker's smoother: weighted least squares with a penalty on third differences. It takes time
// and memory in proportion to the points.
class LineSmoother {
 public:
  // `weights` are about one for a typical point, which is then smoothed over `width` points.
  LineSmoother(const GridLines& lines, const arma::vec& weights, double width);

  void smooth(arma::mat& functions) const;

  // The weight of each value in its own smoothed value.
  arma::vec leverages() const;

 private:
  const GridLines& lines_;
  arma::vec weights_;  // in the order of the lines
  arma::mat factor_;   // of L D L': column i holds D(i), then L(i, i - 1) to L(i, i - 3)
};

}  // namespace fts

#endif
