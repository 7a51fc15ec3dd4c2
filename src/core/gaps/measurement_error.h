// Takes out of curves what is white both along the grid and in time, and keeps all else.
//
// In units of the error, a curve is split into its clear principal components, whose loadings are
// smoothed, and cosines along the grid for the rest. Each part is Wiener-filtered over time.
#ifndef FTSDENOISE_CORE_GAPS_MEASUREMENT_ERROR_H
#define FTSDENOISE_CORE_GAPS_MEASUREMENT_ERROR_H

#include "filling.h"

namespace fts {

// `learnt` holds the task's curves with their gaps filled. In `filled`, values become smooth curves
// and errors become theirs. Points outside the layout are left as they are.
void remove_measurement_error(Filled& filled, const FillingTask& task, const arma::mat& learnt);

}  // namespace fts

#endif
