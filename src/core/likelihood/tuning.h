// The likelihood estimator's tuning constants. Penalties are in units of deviance.
//
// Those marked "by simulation" were chosen on series of 40 to 800 curves, and
// inst/study/study-likelihood.R checks them on other seeds: the table that does is named.
#ifndef FTSDENOISE_CORE_LIKELIHOOD_TUNING_H
#define FTSDENOISE_CORE_LIKELIHOOD_TUNING_H

#include "../algebra/linalg.h"

namespace fts::tuning {

// --- How many principal components are whitened (projection.cpp)

// The first few need this many curves each, and the rest more; time limits them all.
constexpr arma::uword kFirstComponents = 24, kCurvesPerFirstComponent = 3;
constexpr arma::uword kCurvesPerComponent = 8, kMostComponents = 128;
// Whitening would blow the error of rounding up to the size of the signal below this share of the
// variance. So would it the error of filled gaps, below this multiple of it, up to this share.
constexpr double kLeastVariance = 1e-9, kFillingMargin = 10, kLargestBlur = 1e-3;
// Added to whitened variances, so that a perfectly predictable series has a finite likelihood.
constexpr double kWhitenedRidge = 1e-9;
// A pattern is faint below this multiple of the noise that it picks up by chance. Tiny directions
// that hold this share of the faint patterns are left out and the search runs again, at most so
// many times in all. By simulation: likelihood-leftovers.
constexpr double kClearPattern = 50, kCarriedShare = 0.3;
constexpr int kSearchRounds = 4;

// --- The lags (lag_choice.cpp)

// Reaches a week of days and a year of months, and the lag after each.
constexpr arma::uword kLongestLag = 13, kMostLags = 4;
// Each regressor needs this many curves, or fewer if the user gave the order, and a lag must leave
// this share of the windows whole.
constexpr arma::uword kCurvesPerRegressor = 8, kCurvesPerGivenRegressor = 4;
constexpr double kWholeWindows = 0.6;
// The filter's time grows with the cube of the dimension times the longest lag; this bounds that.
constexpr arma::uword kLargestState = 400;
// The penalties of a coefficient, of each lag after the first, and of a lag out of sequence, which
// was picked from about a dozen. By simulation: likelihood-accuracy.
constexpr double kPerCoefficient = 2.5, kPerLag = 3, kPerPickedLag = 5;
// With nearly as many stacked coordinates as curves, some combination fits exactly by chance.
// Without shrinkage they are held to this share of the curves.
constexpr double kStackedShare = 0.55;

// --- The dimension (subspace_search.cpp). By simulation: likelihood-accuracy.

// The penalties of a free tilt of the subspace, and of a dimension.
constexpr double kPerTilt = 2.3, kPerDimension = 8;
// A long series can afford to be strict. From this many curves on the penalty of a dimension rises,
// by its own size for every so many more, and at most by this multiple.
constexpr double kStrictFrom = 200, kStrictEvery = 400, kStrictest = 1.5;
// Dropping signal costs far more than keeping noise, and a short series cannot tell them apart. So
// a subspace's share of the variance, and its coefficients, earn these numbers over the length.
constexpr double kDoubtPerShare = 3500, kDoubtPerCoefficient = 25;
// With fewer curves than this for each coordinate, maximum likelihood alone is too noisy to judge a
// dimension by, and a search whose slopes have this prior variance runs beside it.
constexpr double kAmpleCurves = 30, kSlopeVariance = 0.125;
// That search also leans to where the variance is, by this number over the squared length.
constexpr double kPullToVariance = 4e5;
// The search ends this many dimensions after the best, and tries several starts and sets of lags up
// to this many.
constexpr arma::uword kPatience = 2, kMostRestarted = 10;
// What the best subspace must gain, beyond its parameters, for there to be a signal at all, and
// what noise alone gains by picking its lags. By simulation: likelihood-no-signal.
constexpr double kAnySignal = 10, kPerLagAndTilt = 0.5;

// A subspace that has moved far is poorly described by tilts from its start: the optimiser crawls,
// and rounding errors grow with each step. So it starts afresh after so many, up to so many times.
constexpr int kStepsPerLeg = 25, kMostLegs = 12;

// --- A dimension that the user gave (projection.cpp)

// The subspace is widened if the cut keeps less than this share of what principal components keep,
// and what it drops persists by this many standard errors (p < 0.002): a false alarm lets noise in.
constexpr double kLeastKept = 0.8, kClearPersistence = 2.878;
// That test looks at these many lags and coordinates at most.
constexpr arma::uword kTestedLags = 10, kTestedCoordinates = 50;

// --- Noise whose size comes in spells (volatility.cpp)

// It counts once it exceeds this size by this many standard errors, and at most by this factor.
constexpr double kNegligibleSpells = 0.1, kSpellErrors = 3, kLargestSpells = 4;

// --- The slopes' prior (slope_prior.cpp)

// Rounds of learning the prior and fitting under it, and steps of EM in each.
constexpr int kPriorRounds = 3, kMixtureSteps = 100;

// --- Noise inside the signal space (measurement_noise.cpp, band_*.cpp)

// The penalties of a parameter of that noise, and of having any. Noise that is not there does more
// harm than a little that is overlooked. By simulation: likelihood-accuracy, the rows "theta2 = 0".
constexpr double kPerNoiseParameter = 3, kForAnyNoise = 4;
// It is at most this multiple of the prediction errors; one is the bound, but for sampling error.
constexpr double kLargestNoise = 1.25;
// Where some score is predicted to within this share of its variance, the smoother is tried out. It
// may remove this multiple of the noise that was fitted; again one is the bound.
constexpr double kNearlyCertain = 1e-3, kLargestRemoved = 2;
// A change in the coefficients from least squares costs its squared standard errors, times this,
// the lags after the first and the coefficients for each curve. By likelihood-steadiness.
constexpr double kCoefficientRidge = 3;
// A larger dimension is searched in longer strides of rank, to a tolerance so much wider, in fewer
// bands.
constexpr arma::uword kSmallModel = 8, kRankStride = 4, kBands = 24, kBandsOfLargeModel = 12;
constexpr double kToleranceOfLargeModel = 15;
// Beyond this many curves the evidence is clear without the exact likelihood.
constexpr arma::uword kLongSeries = 20000;
// Zero noise is a saddle point, so new noise starts this far from it, as a share of its bound.
constexpr double kFirstNoise = 0.4;

// --- The bands (estimation_error.cpp). By simulation: the coverage in likelihood-accuracy.

// The likelihood's curvature understates the error, the more so where the subspace is vague.
constexpr double kStateMargin = 1.3, kVagueness = 6;
// A short series mistakes noise for signal, and signal for noise, which no curvature shows. Half of
// what could be mistaken is, at this many curves for each of the first scores; that falls with
// their cube.
constexpr double kCurvesToTellApart = 8;
// White noise is not mistaken. Its covariance is concentrated by chance up to this multiple of the
// expected amount.
constexpr double kChanceConcentration = 1.2;
// Half the smoother's promised gain is real at a length of d * (4 + 3 * coefficients).
constexpr double kCurvesPerScore = 4, kCurvesPerCoefficient = 3;

}  // namespace fts::tuning

#endif
