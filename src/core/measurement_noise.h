// The noise inside the signal space, which no projection can remove but a smoother can.
#ifndef FTSDENOISE_CORE_MEASUREMENT_NOISE_H
#define FTSDENOISE_CORE_MEASUREMENT_NOISE_H

#include "autoregression.h"
#include "minimizer.h"

namespace fts {

struct NoisyDynamics {
  Dynamics dynamics;
  double deviance = 0, parameters = 0;  // both less those of the plain VAR
  bool converged = true;
};

// Improves on the `plain` VAR of whitened `scores` if measurement noise of some rank pays for its
// parameters. `floor_root` is a factor of the noise that a white floor implies, with no columns if
// there is none. With `fixed_lags`, no shorter VAR is tried.
NoisyDynamics fit_measurement_noise(const arma::mat& scores, const arma::uvec& absent,
                                    const Dynamics& plain, const arma::mat& floor_root,
                                    bool fixed_lags, const Minimizer& minimize);

}  // namespace fts

#endif
