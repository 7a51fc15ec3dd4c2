#include "plain.h"

#include "../states/companion.h"

namespace fts {

bool damp(Dynamics& dynamics) { return stabilize(dynamics, 0.999); }

Block dynamics_block(const Dynamics& dynamics, const arma::mat& weights,
                     const arma::mat& loadings) {
  Block block{{}, weights, loadings, {}, false};
  if (dynamics.measurement.is_empty() || dynamics.measurement.is_zero()) {
    for (const arma::uword lag : dynamics.lags) block.terms.push_back({0, lag});
    block.coefficients = dynamics.coefficients;
    return block;
  }
  const Companion companion(dynamics);
  const arma::mat gain = steady_gain(dynamics);
  arma::mat response = gain;
  for (arma::uword lag = 1; lag <= 4 * dynamics.lags.max() + 60; ++lag) {
    response = companion.times(response);
    const arma::mat effect = response.head_rows(gain.n_cols);
    block.terms.push_back({0, lag});
    block.coefficients = arma::join_rows(block.coefficients, effect);
    response -= gain * effect;
    if (arma::norm(response, "fro") < 1e-4) break;
  }
  return block;
}

}  // namespace fts
