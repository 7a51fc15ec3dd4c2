// The noise inside the signal space, which no projection can remove but a smoother can.
#ifndef FTSDENOISE_CORE_MEASUREMENT_NOISE_H
#define FTSDENOISE_CORE_MEASUREMENT_NOISE_H

#include "../algebra/minimizer.h"
#include "../states/autoregression.h"

namespace fts {

struct NoisyDynamics {
  Dynamics dynamics;
  double deviance = 0, parameters = 0;  // both less those of the plain VAR
  bool converged = true;
};

// What the curves say about the noise in their scores, before any dynamics are fitted.
struct ScoreNoise {
  arma::mat floor_root;  // a factor of the noise that a white floor implies; empty without one
  arma::vec sizes;       // the variance that each score stands for on the grid
};

// Improves on the `plain` VAR of whitened `scores` if some measurement noise pays for its
// parameters. With `fixed_lags`, no shorter VAR is tried.
NoisyDynamics fit_measurement_noise(const arma::mat& scores, const arma::uvec& absent,
                                    const Dynamics& plain, const ScoreNoise& known, bool fixed_lags,
                                    const Minimizer& minimize);

}  // namespace fts

#endif
