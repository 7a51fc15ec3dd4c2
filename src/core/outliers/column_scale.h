// Puts all grid points on one scale, whatever their units.
#ifndef FTSDENOISE_CORE_OUTLIERS_COLUMN_SCALE_H
#define FTSDENOISE_CORE_OUTLIERS_COLUMN_SCALE_H

#include "stuck.h"

namespace fts {

struct ColumnScale {
  arma::vec centre;
  arma::vec spread;       // infinite at a grid point that cannot be judged
  arma::vec least_error;  // in spreads

  // From a row for each curve to a column for each, in spreads about the centre.
  arma::mat standardized(const arma::mat& values) const;
  // For each variable, the curve that raises all its values alike, with a typical height of one.
  arma::mat levels(const Variables& variables) const;
};

// `values` and `raw` have a row for each curve, and most rows follow the one before in time.
ColumnScale learn_scale(const arma::mat& values, const arma::mat& raw, const Variables& variables);

}  // namespace fts

#endif
