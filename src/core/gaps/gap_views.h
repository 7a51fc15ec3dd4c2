// Between curves with gaps and the scores that the Kalman filter sees.
#ifndef FTSDENOISE_CORE_GAP_VIEWS_H
#define FTSDENOISE_CORE_GAP_VIEWS_H

#include "../states/kalman.h"
#include "factor_model.h"

namespace fts {

// `values` has a row for each curve, and the scores are weights' (curve - mean).
ScoreViews view_scores(const arma::mat& values, const FactorModel& model, const arma::mat& weights);

// What the filter needs of a fit.
struct FittedModel {
  FactorModel curves;
  arma::mat weights;
  Dynamics dynamics;
};

// The values with their expectation under the fit in the gaps.
arma::mat expected_values(const FittedModel& fit, arma::mat values);

// A series from the fit's model, the same every time.
arma::mat drawn_values(const FittedModel& fit);

}  // namespace fts

#endif
