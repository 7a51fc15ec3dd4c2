// The estimator of Diks and Wouters (2023), and the two projections that they compare it with.
#ifndef FTSDENOISE_CORE_PAPER_ESTIMATOR_H
#define FTSDENOISE_CORE_PAPER_ESTIMATOR_H

#include <optional>

#include "estimate.h"

namespace fts {

enum class Projection { kOptimal, kOrthogonal, kPrincipal };

struct PaperSettings {
  Projection projection;
  arma::uword dimension;
  arma::uword var_order;
  arma::vec lag_weights;
  Thresholds thresholds;
  // Orthonormal bases for the oracle.
  std::optional<arma::mat> signal_space, noise_space;
};

// Which of the estimator's two divisions gave an impossible result, if any.
enum class Fault {
  kNone,
  kSingular,    // the signal's covariance could not be computed; the projection is orthogonal
  kRegression,  // the denoised curves vary more than the observed ones
  kSignal       // the signal's covariance is far from possible
};

struct PaperEstimate : Estimate {
  Fault fault = Fault::kNone;
};

// Lag-zero covariance of a VAR(order) from its covariances at lags 1 to 2 * order, which white
// noise does not touch. Nothing if those are singular.
std::optional<arma::mat> signal_covariance(const LagMoments& scores, arma::uword order);

// `remainder` is the variance outside the coordinates.
PaperEstimate paper_estimate(const LagMoments& moments, const arma::vec& variances,
                             double remainder, const PaperSettings& settings);

// Not in the paper, and only on request: smooths the patterns and the mean curve along the grid.
void smooth_patterns(const Coordinates& coordinates, const LagMoments& moments,
                     const SmoothingGrid& grid, Estimate& estimate);

}  // namespace fts

#endif
