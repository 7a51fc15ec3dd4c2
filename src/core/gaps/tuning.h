// The constants of the gap stage.
#ifndef FTSDENOISE_CORE_GAPS_TUNING_H
#define FTSDENOISE_CORE_GAPS_TUNING_H

#include "../algebra/linalg.h"

namespace fts::gap_tuning {

// Completing each curve from its own values.

// The factor model's size, and the curves and EM steps that it learns from. More cost time and
// change next to nothing.
constexpr arma::uword kMostFactors = 40, kMostCurves = 3000, kLeastSteps = 5, kMostSteps = 30;
// Those curves have each grid point this often, if the series does.
constexpr arma::uword kLeastCurvesOfPoint = 100;
// EM has settled when the mean log of the error variances moves by less than this.
constexpr double kSettledVariances = 0.003;
// Of the total variance. It keeps noise-free curves from making a model singular.
constexpr double kLeastVariance = 1e-10;
// A curve takes no part in estimation if its gaps hide more than this share of the factors'
// variance, and this many times the median curve's share.
constexpr double kVagueShare = 0.1, kVagueMultiple = 2;

// The covariance of the curves that a fit keeps.

// It has at most so many factors, and one for every so many curves.
constexpr arma::uword kMostKeptFactors = 48, kCurvesPerFactor = 3;
// A grid point counts as observed in at least this share of the curves.
constexpr double kLeastObserved = 0.01;
// Shares of a score's variance that count as none of it, and as all of it.
constexpr double kKnown = 1e-10, kUnknown = 1 - 1e-7;

}  // namespace fts::gap_tuning

#endif
