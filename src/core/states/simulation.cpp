#include "simulation.h"

#include "companion.h"

namespace fts {
namespace {

// Enough for 2^60 terms of the series, and so for any radius that is below one as a double.
constexpr int kMaxDoublings = 60;

// Unlike a factor made of eigenvectors, it does not depend on the signs that LAPACK picks, so a
// seed gives the same path everywhere.
arma::mat symmetric_root(const arma::mat& covariance) {
  const Spectrum spectrum = spectrum_of(covariance);
  const arma::vec roots = arma::sqrt(arma::clamp(spectrum.values, 0.0, arma::datum::inf));
  return spectrum.vectors * arma::diagmat(roots) * spectrum.vectors.t();
}

}  // namespace

arma::mat stationary_covariance(const arma::mat& coefficients, const arma::mat& innovation) {
  arma::mat power = Companion(coefficients).matrix();
  arma::mat covariance = arma::resize(innovation, arma::size(power));
  for (int step = 0; step < kMaxDoublings && arma::norm(power, "fro") > 1e-9; ++step) {
    covariance += power * covariance * power.t();
    power = power * power;
  }
  return symmetrized(covariance);
}

arma::mat autoregressive_path(const arma::mat& coefficients, const arma::mat& innovation,
                              const arma::vec& start, const arma::mat& shocks) {
  const arma::uword dimension = coefficients.n_rows;
  const Companion companion(coefficients);
  arma::vec past = symmetric_root(stationary_covariance(coefficients, innovation)) * start;
  arma::mat path = symmetric_root(innovation) * shocks.t();
  for (arma::uword t = 0; t < path.n_cols; ++t) {
    past = companion.times(past);
    past.head(dimension) += path.col(t);
    path.col(t) = past.head(dimension);
  }
  return path.t();
}

}  // namespace fts
