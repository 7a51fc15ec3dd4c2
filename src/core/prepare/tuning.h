// The constants of the baseline. inst/study/study-baseline.R checks those set by simulation.
#ifndef FTSDENOISE_CORE_PREPARE_TUNING_H
#define FTSDENOISE_CORE_PREPARE_TUNING_H

#include "../algebra/linalg.h"

namespace fts::baseline_tuning {

// The nominal chance of keeping an effect that is not there; the same for a group of terms in an
// effect that is; and for such a group when the one before it was dropped. Set by simulation.
constexpr double kEffectLevel = 5e-4, kGroupLevel = 0.05, kLoneGroupLevel = 2e-3;

// In each band, a group must exceed chance by this many standard deviations before it gets any
// weight. Set by simulation.
constexpr double kSparsity = 0.5;

// Principal components are fitted one by one up to this many, and then in bands whose variances
// span at least this ratio.
constexpr arma::uword kSingleComponents = 8;
constexpr double kLeastBandRatio = 2;

// Persistent errors are looked for among so many components, of at least this share of the first,
// with so many curves for each. Chance gives squared autocorrelations of up to twice the
// components for each curve, and they need this multiple.
constexpr double kPersistentAmong = 24, kLeastErrorShare = 1e-6, kCurvesPerPersistent = 20;
constexpr double kPersistentSquare = 3;

// The errors' autoregression has a running mean of this half-life, in curves, for its slow part.
constexpr double kSlowHalfLife = 10;

// Errors beyond this many standard deviations count less (Huber's weights).
constexpr double kHuberBound = 2;

// Values are clipped this many times the range of the central 90% beyond that range.
constexpr double kFence = 2;

// Penalty of a term that is all but free, as a share of its sum of squares.
constexpr double kLightRidge = 1e-3;

// Passes over the groups of one regression.
constexpr int kSweeps = 4;

// The grid smoother learns the errors' covariance from at most this many curves.
constexpr arma::uword kErrorCurves = 256;

}  // namespace fts::baseline_tuning

#endif
