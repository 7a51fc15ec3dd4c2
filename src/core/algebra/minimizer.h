// The optimiser that the bindings hand to the core.
#ifndef FTSDENOISE_CORE_MINIMIZER_H
#define FTSDENOISE_CORE_MINIMIZER_H

#include <functional>

#include "linalg.h"

namespace fts {

// A deviance, in coordinates where its Hessian is about twice the identity. It fills in the
// gradient, and returns infinity where it is not defined.
using Objective = std::function<double(const arma::vec& point, arma::vec& gradient)>;

struct Minimum {
  arma::vec point;
  double value;
  bool converged;
};

// Stops once a step lowers the deviance by less than `tolerance`, or after so many `steps`.
using Minimizer =
    std::function<Minimum(const Objective&, const arma::vec& start, double tolerance, int steps)>;

// Far more than a well-posed problem takes.
constexpr int kAmpleSteps = 500;

// Sampling error in a deviance grows with its parameters; a far smaller gain is not worth a step.
inline double deviance_tolerance(arma::uword parameters) { return 2e-4 * (parameters + 1); }

}  // namespace fts

#endif
