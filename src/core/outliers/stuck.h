// A stuck sensor draws a flat curve, where other curves are not flat.
#ifndef FTSDENOISE_CORE_OUTLIERS_STUCK_H
#define FTSDENOISE_CORE_OUTLIERS_STUCK_H

#include <vector>

#include "../algebra/linalg.h"

namespace fts {

// The columns of each variable.
using Variables = std::vector<arma::uvec>;

struct Flatness {
  double range;       // a curve with less is flat
  arma::vec resting;  // common values, such as no rain, at which it may be flat by nature
};

// `raw` has a row for each curve, and the columns of one variable.
Flatness learn_flatness(const arma::mat& raw);

// The rows that are stuck.
arma::uvec stuck_curves(const arma::mat& raw, const Flatness& flatness);

}  // namespace fts

#endif
