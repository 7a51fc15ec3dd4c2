// Finds bad values, runs of them and stray curves. This is the folder's only door.
//
// Three tests follow one another: is a curve flat (stuck.h); does a value or a curve break the
// shape that curves have (shape.h); does a curve jump out and back (jumps.h)? What lasts is spared
// (lasting.h). Matrices have a row for each curve, with NaN in gaps.
#ifndef FTSDENOISE_CORE_OUTLIERS_OUTLIERS_H
#define FTSDENOISE_CORE_OUTLIERS_OUTLIERS_H

#include <vector>

#include "jumps.h"
#include "shape.h"
#include "stuck.h"

namespace fts {

struct Series {
  const arma::mat& values;  // transformed, and less the baseline
  const arma::mat& raw;     // as measured, since only there is a stuck sensor flat
  Variables variables;
};

struct OrdinaryCurves {
  std::vector<Flatness> flatness;  // for each variable
  ColumnScale scale;
  Shape shape;
  Jumps jumps;
};

struct Outlier {
  static constexpr arma::uword kWholeCurve = -1;

  arma::uword row, column;
  double score;  // in multiples of the limit
  bool set_aside;
};

OrdinaryCurves learn_ordinary(const Series& series);

// Without `hindsight`, no curve has a say in the verdict on an earlier one.
std::vector<Outlier> find_outliers(const Series& series, const OrdinaryCurves& ordinary,
                                   bool hindsight);

}  // namespace fts

#endif
