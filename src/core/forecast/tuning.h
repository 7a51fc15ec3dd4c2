// The forecaster's constants. Those without a reason of their own were chosen on the training parts
// of the series in inst/study/study-forecast.R and study-benchmarks.R, which check them on the
// rest.
#ifndef FTSDENOISE_CORE_FORECAST_TUNING_H
#define FTSDENOISE_CORE_FORECAST_TUNING_H

#include "../algebra/linalg.h"

namespace fts::tune {

// Sizes. More than these would cost time and memory, and change next to nothing.

// The last curves that the default forecaster, and the errors of any other, are fitted to.
constexpr arma::uword kMostCurves = 6000, kMostPlainCurves = 1000;
// The coordinates that are fitted as they are, and the minor ones that stand for all others.
constexpr arma::uword kLeading = 48, kStandIns = 16;
// The scores with coefficients of their own, and the curves that each of them needs.
constexpr arma::uword kMostScores = 16, kCurvesPerScore = 8;
// The coordinates whose errors may be correlated, and the factors that describe them.
constexpr arma::uword kJoint = 64, kMostFactors = 48;
// The grid points at which the tails and the volatility of the errors are measured.
constexpr arma::uword kSampledPoints = 64;

// Cycles.

// The periods that are looked for, and the shortest that is looked for as a wave.
constexpr arma::uword kShortestPeriod = 3, kLongestPeriod = 60, kShortestWave = 6;
// The leading coordinates in which repeats, and waves, are looked for.
constexpr arma::uword kCycleCoordinates = 6, kWaveCoordinates = 3;
// A cycle needs so many standard errors of one correlation, which never count as less than
// `kLeastError`: in a long series, a cycle can be real and still too faint to matter.
constexpr double kClearCycle = 2.3, kLeastError = 0.02;
// A wave needs this likelihood ratio statistic, which chance gives about once in 100,000 tries.
constexpr double kClearWave = 33;

// Regressions.

// The weight of the newest curve in an exponentially weighted mean. Stored fits depend on it.
constexpr double kSmoothingRate = 0.17;
// The number of past curves that enter one by one, in a series below and above `kLongSeries`.
constexpr arma::uword kFewLags = 3, kManyLags = 6, kLongSeries = 1000;
// One over the weight of the newest curve in a slower mean, and how much more that term is shrunk.
constexpr arma::uword kSlowMemory = 25;
constexpr double kSlowPenalty = 2;
// How much more a minor term is shrunk than the last curve.
constexpr double kMinorPenalty = 4;
// The number of curves' worth of evidence that a score needs to leave the common coefficients.
constexpr double kOwnPenalty = 15;
// A curve counts for less if it jumps by so many times what would damp it in the search for cycles.
constexpr double kJumpLimit = 1.5;

// Validation and weights.

// The fits to a start of the series. Each is tried on up to `kReach` folds, since a series leaves
// the fitted axes only after a while; `kPlenty` curves are enough for that, and to settle the axes.
constexpr arma::uword kFolds = 4, kReach = 3, kPlenty = 200;
// Each candidate is charged its own loss on so many curves, which spreads the weight when there is
// little to go by.
constexpr double kSpread = 10;
// A series wanders if the last curve's loss is below this share of the mean's. The squared t
// statistic at which a gain over that curve is then half believed.
constexpr double kWanders = 0.25, kDoubt = 3;
// Without a signal, a series still counts as moving below this share, which is 2 in white noise,
// or if so many errors show a gain over the mean with this t statistic.
constexpr double kMoves = 0.7, kClearGain = 2.5;
constexpr arma::uword kFewestErrors = 8;
// The most by which the response to a shock may grow in about five hundred steps.
constexpr double kMostGrowth = 1.01;

// The correction from recent errors. Stored fits depend on these.

// The weight of the newest error in each mean, which ends with that error alone, and the powers by
// which the end of the last error fades along the next curve.
constexpr double kErrorRates[] = {0.3, 0.1, 0.03, 1}, kFades[] = {1, 4, 16};
// The curves that its regression remembers, and the sweeps that each new one is given.
constexpr double kCorrectionMemory = 30;
constexpr arma::uword kSweeps = 3;
// An error counts for half if its square is so many times the usual one.
constexpr double kLargeMiss = 10;
// The standard errors that are taken off the coefficient of a mean, and of a carried end; and how
// many times more if the fit found nothing to forecast.
constexpr double kChanceGain = 0.5, kChanceCarry = 0.3, kWhiteDoubt = 8;
// With so few errors to fit to, those are doubled.
constexpr double kFewErrors = 20;
// The most that the means' coefficients add up to, and the most of each carried end.
constexpr double kMostGain = 0.998, kMostCarry = 2;
// Curves may join up if the step from an end to the next start is below so many of those between
// starts.
constexpr double kJoined = 2;

// The trend.

// Its direction is looked for in so many coordinates. It is tried from so many origins after this
// share of the series, and this share of the series ahead.
constexpr arma::uword kTrendCoordinates = 3, kTrendOrigins = 100;
constexpr double kTrendStart = 0.25, kTrendHorizon = 0.25;
// The shortest half-life that is tried, in cycles, and the power of its loss that weighs each.
constexpr double kShortestMemory = 1, kMemoryPower = 2;
// It is followed not at all, and in full, at these shares of the loss without it.
constexpr double kNoTrend = 0.8, kClearTrend = 0.6;
// Or likewise at these shares of the changes between so many stretches that are common to all.
constexpr double kUnsteady = 0.3, kSteady = 0.6;
constexpr arma::uword kStretches = 8;
// It takes over from the forecast's own slope in one such part of the series' length.
constexpr double kHandOver = 12;
// The weight of the fitted slope in that of a short history. Stored fits depend on it.
constexpr double kSlopePrior = 2;
// The share of its misses in the trial that is not already in the errors of the single steps.
constexpr double kSlopeError = 0.7;
// The share of their mean square over the grid that is added at every point.
constexpr double kPooledError = 0.3;
// For smoothing along the grid, the noise of the slope and of the first forecast, in multiples of
// the variances of their errors. Stored fits depend on the second.
constexpr double kSlopeNoise = 5, kLevelNoise = 0.5;
// The share of a miss that builds up is judged from so many neighbours on each side, and is no less
// than this.
constexpr arma::uword kNeighbours = 2;
constexpr double kLeastCarried = 0.3;

// Intervals.

// The rates at which the scale of the errors may follow the latest ones, and the shares of it that
// do. Even a series that has been steady so far gets a slow response, in case it does not stay so.
constexpr double kVolatilityRates[] = {0.02, 0.05, 0.15, 0.3}, kVolatilityShares[] = {0.8, 0.95};
// A spell fades so many times faster than it would if the scale had no errors of its own.
constexpr double kSpellFade = 4;
// The share of an error that recurs at every step is so much over the number of errors.
constexpr double kLasting = 3;
// The tails of the errors lie between those of Student's t with so many degrees of freedom.
constexpr double kFewestDegrees = 2.5, kMostDegrees = 1000;

}  // namespace fts::tune

#endif
