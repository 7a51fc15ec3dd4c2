// Finding a cycle, such as the week of daily curves, in spite of outliers.
#ifndef FTSDENOISE_CORE_FORECAST_CYCLE_H
#define FTSDENOISE_CORE_FORECAST_CYCLE_H

#include "../algebra/linalg.h"

namespace fts {

// One for ordinary sizes, falling as the inverse of those well beyond the median. The limit rises
// slowly in a long series, which one outlier cannot sway, and is multiplied by `lenience`.
arma::vec outlier_damping(const arma::vec& sizes, double lenience);

// The length of the cycle, from 3 to 60, or zero. Rows are curves in principal coordinates.
arma::uword find_period(const arma::mat& series);

}  // namespace fts

#endif
