// The part of a spectrum that matters, for less than the price of the whole.
#ifndef FTSDENOISE_CORE_LEADING_H
#define FTSDENOISE_CORE_LEADING_H

#include <functional>

#include "centring.h"

namespace fts {

// Eigenvalues below this share of the largest are rounding error.
constexpr double kRankTolerance = 1e-13;

// The eigenvalues of a positive semi-definite matrix that reach both `floor` and kRankTolerance.
// A low rank is found by pivoted Cholesky steps, and only that much is decomposed.
Spectrum significant_spectrum(const arma::mat& gram, double floor);

// All eigenvalues, descending, but only as many leading vectors as `wanted` asks for on seeing
// them.
Spectrum partial_spectrum(const arma::mat& symmetric,
                          const std::function<arma::uword(const arma::vec&)>& wanted);

// At most `count` leading eigenpairs of curves' * curves, by subspace iteration with Rayleigh-Ritz
// steps (Rutishauser 1970) from a random start (Halko, Martinsson and Tropp 2011). Those that stand
// clear of the last are converged. The others need not be eigenpairs, but all vectors are
// orthonormal, and their scores are uncorrelated with exactly these sums of squares.
Spectrum leading_spectrum(const CentredCurves& curves, arma::uword count, double floor);

}  // namespace fts

#endif
