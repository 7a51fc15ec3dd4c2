// Weights for an average of forecasts.
#ifndef FTSDENOISE_CORE_FORECAST_WEIGHTS_H
#define FTSDENOISE_CORE_FORECAST_WEIGHTS_H

#include "../algebra/linalg.h"

namespace fts {

// Minimises w' loss w, for a positive definite `loss`, over weights that are not negative, sum
// to one, and are zero unless `allowed`.
arma::vec simplex_minimum(const arma::mat& loss, const arma::uvec& allowed);

}  // namespace fts

#endif
