// Every choice that the search for outliers makes. All were tuned on other seeds than the study's.
#ifndef FTSDENOISE_CORE_OUTLIERS_TUNING_H
#define FTSDENOISE_CORE_OUTLIERS_TUNING_H

#include "../algebra/linalg.h"

namespace fts::tuning {

// Learning looks at no more curves than these, in blocks of consecutive ones; fewer on a wide grid.
constexpr arma::uword kMostCurves = 1200, kLeastCurves = 100, kMostCells = 2000000, kBlock = 50;
// Quantiles come from no more values than these, in each column and over all columns.
constexpr arma::uword kColumnSample = 400, kPooledSample = 20000;
// A grid point with fewer values is not judged.
constexpr arma::uword kLeastValues = 6;
// Spreads are read off this quantile. It lies beyond a tenth of bad values, and among the Sundays.
constexpr double kSpreadQuantile = 0.9, kNormalSpread = 1.645;

// No error counts as smaller than this share of the usual change from one curve to the next, so a
// flaw too small to matter is left alone however smooth the curves are.
constexpr double kLeastError = 0.1;
// A variable is sparse, like rain, if this share of its values are equal. Its least error is then
// this multiple of the spread of the other values.
constexpr double kSparseShare = 0.7, kSparseError = 3;
// A variable rests by nature at a value that holds this share of its values; or the second share,
// if that is the lowest value and others come close to it.
constexpr double kRestingShare = 0.05, kFloorShare = 0.005;
// A curve of at least these many values is flat if its range is below this share of the lowest
// tenth of ranges, and below the range that this power extrapolates their lower tail to.
constexpr arma::uword kLeastFlatValues = 5;
constexpr double kFlatShare = 0.1, kFlatPower = 3;
// Spells of flat curves are faults up to this share of the series.
constexpr double kMostFlat = 0.25;

// The shape of curves has at most these many factors, each backed by so many curves.
constexpr arma::uword kMostFactors = 20, kCurvesPerFactor = 5;
// The level of a whole curve may move by about so many spreads without spoiling its shape.
constexpr double kFreeLevel = 10;
// Learning starts from values clipped at so many spreads. It then replaces those whose error is
// beyond kCleaningLimit usual ones, until a round changes less than this share of the errors.
constexpr double kClip = 3.5, kCleaningLimit = 3.5, kSettled = 0.05;
constexpr arma::uword kMostRounds = 5;

// A limit is the upper tenth of the errors times (upper tenth / median)^power, so it widens with
// the weight of their tails, and it is at least `least` standard deviations.
struct Limit {
  double least, power;
};
constexpr Limit kValueLimit{5.5, 1.4}, kShapeLimit{4, 3}, kJumpLimit{5.5, 2};
// A whole curve is lost only to errors of so many times the smaller changes between those near it.
constexpr double kLeastRoughness = 2;
// Limits grow by this many curves over the number learnt from.
constexpr double kShortSeries = 10;

// A run of bad values is at most this long, and must explain this much more than its worst value.
constexpr arma::uword kLongestRun = 64;
constexpr double kRunEvidence = 10;
// Values at least this share as wrong as the worst are hidden with it.
constexpr double kBatchShare = 0.8;

// If this share of a curve is hidden and the rest lies so many spreads out, the rest may be at
// fault.
constexpr double kLargePart = 0.05, kFarOut = 3;

// A fault that more than so many curves in a row share is an event, unless it is one and the same
// value, so many spreads out.
constexpr arma::uword kLongestFault = 6;
constexpr double kAbsurd = 25;
// At least this share of a fault is new since the last sound curve.
constexpr double kSudden = 0.5;
// A grid point changes slowly if its usual change is below this share of its spread.
constexpr double kSlow = 0.3;

// Jumps are measured in the level and at most these many factors, each backed by so many curves.
constexpr arma::uword kMostJumpFactors = 8, kCurvesPerJumpFactor = 12;
// No direction's forecast error counts as less than this share of the usual squared change.
constexpr double kLeastJump = 0.02;
// A curve that lacks this share more of its values than most do says too little to be followed.
constexpr double kMoreGaps = 0.3;
// The local size of jumps is their median over so many curves on either side. Up to this multiple
// of the usual size is put down to chance.
constexpr arma::uword kJumpWindow = 12;
constexpr double kCalm = 1.15;
// An excursion that grows to this multiple of its first or last curve was built up, not jumped to.
constexpr double kBuildUp = 1.6;
// So was one whose jump the curve before had begun, by this share.
constexpr double kLeadIn = 0.3;
// If this share of the curves stray, and at least so many, the limit shrinks by this factor.
constexpr double kCommonStrays = 0.01, kLeastStrays = 3, kSuspicion = 0.72;

}  // namespace fts::tuning

#endif
