// The default forecaster: an average of candidates, weighted by validation in time order.
#ifndef FTSDENOISE_CORE_FORECAST_CHOICE_H
#define FTSDENOISE_CORE_FORECAST_CHOICE_H

#include "candidates.h"

namespace fts {

struct Choice {
  Forecaster forecaster;  // in the coordinates of the series
  arma::vec shares;       // the weight of each family
  arma::uword period;
  // For the last curves, errors in the leading coordinates of forecasts
  // fitted to earlier curves only. Empty if the series is too short or broken to validate.
  arma::mat errors;
};

// `model` holds the fit's own dynamics, which were estimated from the whole series. If it is
// empty, no signal was found, and only clear evidence moves the forecast from the mean.
Choice choose_forecaster(const arma::mat& series, const arma::uvec& usable, const Block& model,
                         double model_optimism, bool may_drift);

}  // namespace fts

#endif
