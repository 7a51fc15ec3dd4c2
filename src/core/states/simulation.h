// Sample paths of a vector autoregression, from random numbers that the caller supplies.
#ifndef FTSDENOISE_CORE_SIMULATION_H
#define FTSDENOISE_CORE_SIMULATION_H

#include "../algebra/linalg.h"

namespace fts {

// `coefficients` holds a square block for each of the lags 1, 2, ..., side by side.
// Covariance of as many consecutive states as there are lags, newest first, of a stable model.
arma::mat stationary_covariance(const arma::mat& coefficients, const arma::mat& innovation);

// A path that is stationary from its first row on. `start` (one number for each column of
// `coefficients`) and `shocks` (a row for each step) are uncorrelated, with variance one.
arma::mat autoregressive_path(const arma::mat& coefficients, const arma::mat& innovation,
                              const arma::vec& start, const arma::mat& shocks);

}  // namespace fts

#endif
