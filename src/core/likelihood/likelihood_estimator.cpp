#include "likelihood_estimator.h"

#include "slope_prior.h"

namespace fts {
namespace {

// Set by simulation, so that bands keep their level on series of 100 to 800 curves.
constexpr double kStateMargin = 1.3, kVagueness = 6;

}  // namespace

LikelihoodProjection likelihood_projection(const LagMoments& moments, const arma::vec& variances,
                                           const SearchLimits& limits, const Minimizer& minimize) {
  const arma::vec spread = arma::sqrt(variances);
  const LagMoments whitened = transformed(moments, arma::diagmat(1 / spread));
  const SubspaceSearch search = search_subspace(whitened, spread, limits, minimize);
  const arma::mat none(spread.n_elem, 0);
  if (!search.fit) return {none, search.lags, search.criteria, {}, none};

  const SubspaceLikelihood likelihood(whitened, search.lags);
  const SubspaceFit fit = shrink_slopes(likelihood, *search.fit, minimize);
  const arma::uword size = fit.frame.signal.n_cols;
  const arma::cube tilts = tilt_covariances(likelihood, fit);
  arma::mat score_error(size, size, arma::fill::zeros);
  arma::mat loading_error = fit.frame.noise.each_col() % spread;
  for (arma::uword mode = 0; mode < tilts.n_slices; ++mode) {
    score_error += tilts.slice(mode);
    loading_error.col(mode) *= std::sqrt(arma::trace(tilts.slice(mode)));
  }
  // The likelihood's curvature understates the error, the more so where the subspace is vague.
  const double inflation = 1 + kVagueness * spectrum_of(score_error).values(0);
  score_error *= kStateMargin * inflation;
  loading_error *= std::sqrt(inflation);
  return {fit.frame.signal,
          search.lags,
          search.criteria,
          score_error,
          loading_error,
          fit.deviance,
          effective_tilts(likelihood, fit) + size * size * search.lags.n_elem,
          fit.converged};
}

arma::mat smoother_doubt(const Dynamics& dynamics, const arma::mat& error, arma::uword length) {
  const double size = dynamics.measurement.n_rows;
  // The length at which half the gain is real; it too was set by simulation.
  const double needed = size * (4 + 3 * size * size * dynamics.lags.n_elem);
  return needed / (needed + length) * (dynamics.measurement - error);
}

Estimate likelihood_estimate(const arma::mat& directions, const Dynamics& dynamics,
                             arma::uword dimension, const arma::vec& variances, double remainder,
                             const Thresholds& thresholds, const arma::mat& error) {
  const arma::uword size = directions.n_cols;
  const arma::mat padded = arma::resize(directions, variances.n_elem, size);
  Estimate result;
  result.weights = arma::diagmat(1 / arma::sqrt(variances)) * padded;
  result.loadings = arma::diagmat(arma::sqrt(variances)) * padded;
  result.dynamics = dynamics;

  // Whitening ranks directions by how predictable they are; the output ranks them by size.
  const arma::mat state_root = spectrum_of(arma::eye(size, size) - dynamics.measurement).factor();
  const Spectrum signal = spectrum_of_factor(result.loadings * state_root);
  const Spectrum kept = signal.leading(dimension);
  result.basis = kept.vectors;

  const arma::mat whole_root = signal.factor();
  arma::mat noise = arma::diagmat(variances) - whole_root * whole_root.t();
  if (arma::trace(noise) < kRoundingShare) noise.zeros();
  result.spaces =
      split_noise(leading_noise(noise, remainder, thresholds.noise), result.basis, thresholds);
  result.eigenvalues = arma::join_cols(signal.values, result.spaces.noise.values);
  result.noise_trace = arma::trace(noise) + remainder;
  const arma::mat output = result.basis * (result.basis.t() * result.loadings);
  result.removed = removed_variance(result.weights, output, variances) + remainder;
  result.remaining = arma::trace(output * error * output.t());
  return result;
}

}  // namespace fts
