// Validation in time order: candidates fitted to a series' start forecast what follows it.
#ifndef FTSDENOISE_CORE_FORECAST_VALIDATION_H
#define FTSDENOISE_CORE_FORECAST_VALIDATION_H

#include "candidates.h"

namespace fts {

struct Validation {
  arma::uvec ends;                 // of each fold's training curves, and last of the series
  std::vector<Candidates> fitted;  // for each fold; none if the series is too short
  arma::mat loss;                  // weighted sums of products of the candidates' errors
  double count = 0;                // the forecasts in those sums
};

// `model_errors` has a column for each curve. Unless empty, it enters as the last candidate.
Validation validate(const Design& design, const arma::mat& model_errors);

// The errors of an average of the candidates, each from the latest fit before its curve.
arma::mat validated_errors(const Design& design, const Validation& validation,
                           const arma::mat& model_errors, const arma::vec& weights);

}  // namespace fts

#endif
