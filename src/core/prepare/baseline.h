// The baseline: a regression of the curves on the calendar and on inputs, whose errors are the
// curves that the estimators then work on. This is the folder's door.
#ifndef FTSDENOISE_CORE_PREPARE_BASELINE_H
#define FTSDENOISE_CORE_PREPARE_BASELINE_H

#include "../algebra/grid_smoother.h"
#include "terms.h"
#include "whitening.h"

namespace fts {

// Each has a row for each term and a column for each grid point.
struct Baseline {
  arma::mat shared, local;
  double parameters;  // the effective number at a grid point
};

struct BaselineGrid {
  arma::vec weights;
  std::vector<arma::uvec> variables;  // the points of each
  GridLayout layout;                  // where to smooth
};

// `values` has a row for each curve, and no gaps but in the rows that the timeline has as absent.
Baseline fit_baseline(Terms terms, const arma::mat& values, const Timeline& timeline,
                      const BaselineGrid& grid);

// A row for each row of the terms.
arma::mat baseline_values(const Terms& terms, const Baseline& baseline);

}  // namespace fts

#endif
