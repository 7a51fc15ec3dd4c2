// Between curves with gaps and the scores that the Kalman filter sees.
#ifndef FTSDENOISE_CORE_GAP_VIEWS_H
#define FTSDENOISE_CORE_GAP_VIEWS_H

#include "../states/kalman.h"
#include "factor_model.h"

namespace fts {

// `values` has a row for each curve, and the scores are weights' (curve - mean).
ScoreViews view_scores(const arma::mat& values, const FactorModel& model, const arma::mat& weights);

// Fills the gaps with their expectation given the rest of each curve and its estimated `scores`.
void fill_gaps(arma::mat& values, const FactorModel& model, const arma::mat& weights,
               const arma::mat& scores);

}  // namespace fts

#endif
