// Curves that are cut from one long series, as days are, join up at their ends.
#ifndef FTSDENOISE_CORE_FORECAST_SEAMS_H
#define FTSDENOISE_CORE_FORECAST_SEAMS_H

#include "../algebra/grid_smoother.h"
#include "correction.h"
#include "errors.h"

namespace fts {

// The seams, on the grid, of those parts of `layout` whose curves start nearer to where the curve
// before ended than to where it started. Rows of `series` are curves in principal coordinates.
Seams find_seams(const arma::mat& series, const Frame& frame, const GridLayout& layout);

}  // namespace fts

#endif
