// The constants of the gap stage.
#ifndef FTSDENOISE_CORE_GAPS_TUNING_H
#define FTSDENOISE_CORE_GAPS_TUNING_H

#include "../algebra/linalg.h"

namespace fts::gap_tuning {

// Completing each curve from its own values.

// The factor model's size, and the curves and EM steps that it learns from. More cost time and
// change next to nothing.
constexpr arma::uword kMostFactors = 40, kMostCurves = 3000, kLeastSteps = 5, kMostSteps = 30;
// With gaps in less than this share of the curves, the fewest steps are enough.
constexpr double kFewBrokenCurves = 0.005;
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

// A fit to moments has no curves to learn from, so this many values are drawn from its model, in
// no fewer and no more curves than these.
constexpr arma::uword kDrawnValues = 200000, kLeastDrawn = 300, kMostDrawn = 2000;

// Filling gaps. What is not a matter of cost was set on real series; study-gaps.R checks it.

// A grid of more points is cut into tiles. Each has a core, the points nearest to that, and a few
// scores that sum up the rest of the curve. The work on a tile grows with the cube of its size.
constexpr arma::uword kLargestTile = 64, kTileCore = 44, kTileHalo = 12, kOutsideScores = 8;
// The autoregression reaches back over so many values, but at least a week of days. It has no more
// lags than the third number, and one for every so many curves.
constexpr arma::uword kValuesInReach = 450, kLeastOrder = 7, kMostOrder = 24, kCurvesPerLag = 6;
// Rounds of EM, and of the prior's estimation in each.
constexpr arma::uword kFillingRounds = 3, kPriorRounds = 5;
// The leading scores of the curve before, and the variables whose ends, predict every score.
constexpr arma::uword kLeadingScores = 24, kMostEnds = 4;
// Scores are taken along the axes of the innovations' covariance plus this much of the curves'.
constexpr double kTotalInAxes = 0.1;
// Weighted means of a score's past, in which weights fall at these rates, are predictors too.
constexpr double kDecays[] = {0, 0.5, 0.75, 0.9};
// The prior variances at the start: of a lag, of such a mean, and of any other predictor. Each is
// held back by so many imaginary coefficients. The shared lags have this prior precision.
constexpr double kLagPrior = 0.005, kDecayPrior = 0.05, kOtherPrior = 0.01, kPriorCount = 0.5;
constexpr double kSharedPrecision = 20;
// The folds that cross-validate a covariance, and the neighbours in its banded targets.
constexpr arma::uword kFolds = 5, kBands[] = {2, 5};
// An axis with this share of the first one's variance is not in the sample.
constexpr double kUnseenAxis = 1e-8;
// A target's weight falls by e for this much more deviance a value.
constexpr double kTargetTemperature = 0.02;
// In steps of the grid, the distance between two variables at one position.
constexpr double kVariableDistance = 1.5;
// The size of a curve's innovation is judged by its neighbours, whose weights fall at this rate.
constexpr double kSizeDecay = 0.8;
// To calibrate bands, at most these shares of the values and of the curves get trial gaps, and so
// many curves are hidden whole. Short series repeat that until this many curves had their turn.
constexpr double kTrialValues = 0.06, kTrialCurves = 0.4, kTrialAbsent = 0.08;
constexpr arma::uword kTrialLength = 1200, kMostTrials = 5;
// The normal quantile counts as so many trial errors.
constexpr double kNormalCount = 10;
// A point that is never observed is interpolated from so many neighbours for each axis, under the
// power of the distance that does best on so many of them.
constexpr arma::uword kNeighbours = 6, kTrialNeighbours = 4;
constexpr double kPowers[] = {0.25, 0.5, 1, 1.5, 1.9};

// Removing measurement error. Set on real series too, and checked by the same study.

// The points of one patch of the grid, and the curves of one stretch of time.
constexpr arma::uword kLargestPatch = 128, kLongestStretch = 512;
// The error's variance is read from this share of the eigenvalues, the smallest.
constexpr double kFloorShare = 1.0 / 3;
// It is lowered as the share of clear components nears this, but to no less than the second share.
constexpr double kCrowded = 0.45, kLeastFloor = 0.6;
// The variance of the log of a point's error variance that is put down to the model's faults.
constexpr double kShapeSlack = 0.03;
// The rounds in which those variances are found, and the points that a patch needs for its
// roughest cosines to be searched for the floor as well.
constexpr arma::uword kShapeRounds = 5, kLeastRoughPatch = 10;
// The error's variance is at least this share of the curves'.
constexpr double kLeastError = 1e-9;
// A principal component is filtered by itself if it is this many times the largest that error
// gives.
constexpr double kClearComponent = 1.5;
// The cosines of a patch share a spectrum in groups, each this many times as far up as the last.
constexpr double kGroupRatio = 1.35;
// A spectrum is fitted in so many bins for each factor e in frequency, by so many steps.
constexpr double kBinsPerLog = 6;
constexpr arma::uword kSpectrumSteps = 100;
// Twice the log of the likelihood ratio from which part of what was removed counts as an event.
constexpr double kEventEvidence = 12;

}  // namespace fts::gap_tuning

#endif
