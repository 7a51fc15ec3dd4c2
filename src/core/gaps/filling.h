// Fills gaps from the rest of each curve and from the curves around it.
//
// A fit keeps only what carries over in a few patterns, and a missing value needs all that its
// neighbours give away. So a fuller model is learnt when asked for; the fit gives the first guess.
#ifndef FTSDENOISE_CORE_GAPS_FILLING_H
#define FTSDENOISE_CORE_GAPS_FILLING_H

#include "../algebra/grid_smoother.h"
#include "gap_views.h"

namespace fts {

// All matrices have a row for each curve. Points outside the `layout` keep the fit's guess.
struct FillingTask {
  const FittedModel& fit;
  const GridLayout& layout;
  bool ordered;             // may the order of the grid be used?
  const arma::mat& learnt;  // the curves to learn from, with NaN in their gaps
};

struct Filled {
  arma::mat values;
  arma::mat errors;  // standard errors, zero where observed
};

Filled fill_gaps(const FillingTask& task, const arma::mat& values);

// Scales the errors of `values` so that `normal` of them, the normal quantile for this `level`,
// cover that share. It hides gaps of the same shapes in the curves learnt from, and learns anew.
void calibrate(Filled& filled, const FillingTask& task, const arma::mat& values, double level,
               double normal);

}  // namespace fts

#endif
