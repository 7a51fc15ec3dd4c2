// Smooths functions on the grid as far as their sampling error supports.
//
// Smoothers of growing width are averaged by their estimated risk (Stein's), which starts from no
// smoothing at all. Where a smoother would move a function by clearly more than its error, that
// stretch keeps what the narrower ones gave. So rough functions and sharp features stay as they
// are, and the result is continuous in the data.
#ifndef FTSDENOISE_CORE_ALGEBRA_GRID_SMOOTHER_H
#define FTSDENOISE_CORE_ALGEBRA_GRID_SMOOTHER_H

#include "linalg.h"

namespace fts {

// The grid points of one variable.
struct GridPart {
  arma::uvec points;
  arma::mat positions;  // a row for each of those; one column, or two on a surface
};

// Points that are in no part are left as they are; so an empty layout turns smoothing off.
using GridLayout = std::vector<GridPart>;

// The covariance of function j's error is scales(j) * (diag(variances) + factor * factor'). An
// error that is itself smooth belongs in `factor`: as `variances` it would be taken as removable.
struct SamplingError {
  arma::vec variances;
  arma::mat factor;  // a row for each point and any number of columns
  arma::vec scales;
};

struct SmoothedFunctions {
  arma::mat values;
  arma::mat error_left;  // at each point of each function, as a share of the variance it had
};

// `functions` has a row for each point and a column for each function, all finite.
SmoothedFunctions smooth_along_grid(const arma::mat& functions, const SamplingError& error,
                                    const GridLayout& layout);

// The parts in which some function is clearly more alike at neighbouring points than a shuffle of
// them would be. Columns in no particular order are not.
GridLayout ordered_parts(const arma::mat& functions, const GridLayout& layout);

}  // namespace fts

#endif
