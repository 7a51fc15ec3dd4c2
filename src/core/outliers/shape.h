// The shape that curves have, and the values that break it.
//
// A value is judged by its error given the rest of its curve, under a covariance of a few factors
// plus a diagonal. Curves are standardised columns here, with NaN in gaps.
#ifndef FTSDENOISE_CORE_OUTLIERS_SHAPE_H
#define FTSDENOISE_CORE_OUTLIERS_SHAPE_H

#include "column_scale.h"

namespace fts {

// curve = mean + noise % (loadings' * white factors + white errors)
struct Shape {
  arma::vec mean, noise;
  arma::mat loadings;   // a column for each grid point
  arma::vec tolerance;  // from one up: how much larger a grid point's errors run than others'
  double value_limit;   // for a value's standardised error, over the roughness of its curve
  double curve_limit;   // for a curve's roughness, over that of the curves around it
};

struct BadValue {
  arma::uword curve, point;
  double error;  // the value less its expectation
  double size;   // the standardised error, over its limit
};

struct ShapeFaults {
  std::vector<BadValue> values;  // in the order of curves, then of points
  arma::vec roughness;  // of each curve: the root mean square of its other standardised errors
  arma::mat cleaned;    // the curves with their expectation in gaps and for bad values
  arma::mat errors;     // absolute and standardised; NaN in gaps
};

// A value is bad beyond `limit` times the roughness of its curve, or times `least` if that is more.
ShapeFaults shape_faults(const arma::mat& curves, const Shape& shape, const ColumnScale& scale,
                         double limit, double least = 1);

struct LearntShape {
  Shape shape;
  arma::mat axes;     // the leading principal axes
  arma::mat cleaned;  // NaN for a curve that is too rough
};

LearntShape learn_shape(const arma::mat& curves, const ColumnScale& scale,
                        const Variables& variables);

}  // namespace fts

#endif
