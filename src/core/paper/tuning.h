// The constants of the paper's estimator that the paper leaves open. Its own (the thresholds, the
// lags and the order) are arguments of denoise(). None of these is fitted to data: each tells
// rounding error from a result, or a possible result from an impossible one.
#ifndef FTSDENOISE_CORE_PAPER_TUNING_H
#define FTSDENOISE_CORE_PAPER_TUNING_H

namespace fts::tuning {

// Below this share an eigenvalue is rounding error, and dividing by it would give garbage.
constexpr double kRoundingShare = 1e-13;
// K is a sum of squares, so its eigenvalues below this share of the largest have lost their digits
// and are taken from its factor instead.
constexpr double kResolvedShare = 1e-11;
// Lag covariances of standardised scores are singular below this reciprocal condition number.
constexpr double kLeastCondition = 1e-12;

// The user is warned if the signal's covariance lies outside what is possible by this share of the
// variance, if the noise adds up to this multiple of the variance, or if the denoised curves have
// this multiple of it.
constexpr double kImplausibleShare = 0.25, kImplausibleNoise = 1.05, kAddedVariance = 1 + 1e-8;

}  // namespace fts::tuning

#endif
