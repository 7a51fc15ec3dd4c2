#include "likelihood_estimator.h"

#include "../paper/tuning.h"
#include "../states/kalman.h"
#include "measurement_noise.h"
#include "subspace_likelihood.h"

namespace fts {
namespace {

// The dynamics of the scores. Its deviance and parameters are counted from those of white noise.
NoisyDynamics score_dynamics(const ReducedSeries& series, const LikelihoodProjection& found,
                             bool fixed_lags, const Minimizer& minimize) {
  NoisyDynamics result{least_squares_dynamics(found.moments, found.lags)};
  const arma::uword used = found.searched, size = found.weights.n_cols;
  if (size == 0) return result;
  if (!found.scores.is_empty()) {
    const ScoreNoise known{
        spectrum_of(found.floor_variance * found.weights.t() * found.weights).at_least(0).factor(),
        arma::sum(arma::square(found.loadings)).t()};
    result = fit_measurement_noise(found.scores, series.absent, result.dynamics, known, fixed_lags,
                                   minimize);
  }
  result.deviance += SubspaceLikelihood(found.moments, found.lags).deviance(arma::eye(size, size));
  result.parameters += size * (found.free_tilts * (used - size) + size * found.lags.n_elem);
  return result;
}

// The projection on those combinations of the scores that the patterns of `basis` show.
LikelihoodProjection restricted(LikelihoodProjection found, const arma::mat& basis) {
  const arma::mat shown = found.loadings.t() * basis.head_rows(found.loadings.n_rows);
  const arma::mat rotation = spectrum_of_factor(shown).vectors;
  found.weights = found.weights * rotation;
  found.loadings = found.loadings * rotation;
  if (!found.scores.is_empty()) found.scores = found.scores * rotation;
  found.moments = transformed(found.moments, rotation);
  return found;
}

// The variances that the noise spaces need. Smaller coordinates cannot reach the threshold,
// whatever the signal takes.
arma::vec relevant_variances(const arma::vec& variances, arma::uword used, double threshold) {
  const arma::vec beyond = variances.tail(variances.n_elem - used);
  return variances.head(used + arma::accu(beyond >= threshold * arma::accu(beyond)));
}

// The model that a projection and its dynamics stand for, its output cut to `dimension`. The
// `variances` are those of the leading coordinates, and add up to at most `total`.
Estimate cut_model(const arma::vec& variances, double total, const LikelihoodProjection& found,
                   const Dynamics& dynamics, arma::uword dimension, const Thresholds& thresholds,
                   const arma::mat& smoother_error) {
  const arma::uword size = found.weights.n_cols;
  const double remainder = std::max(total - arma::accu(variances), 0.0);
  Estimate result;
  result.weights = arma::resize(found.weights, variances.n_elem, size);
  result.loadings = arma::resize(found.loadings, variances.n_elem, size);
  result.dynamics = dynamics;

  // Whitening ranks patterns by how predictable they are; the output ranks them by size.
  const arma::mat state_root = spectrum_of(arma::eye(size, size) - dynamics.measurement).factor();
  const Spectrum signal = spectrum_of_factor(result.loadings * state_root);
  result.basis = signal.leading(dimension).vectors;

  const arma::mat whole_root = signal.factor();
  arma::mat noise = arma::diagmat(variances) - whole_root * whole_root.t();
  if (arma::trace(noise) < tuning::kRoundingShare) noise.zeros();
  result.spaces =
      split_noise(leading_noise(noise, remainder, thresholds.noise), result.basis, thresholds);
  result.eigenvalues = arma::join_cols(signal.values, result.spaces.noise.values);
  result.noise_trace = arma::trace(noise) + remainder;
  const arma::mat output = result.basis * (result.basis.t() * result.loadings);
  result.removed = removed_variance(result.weights, output, variances) + remainder;
  if (result.removed < tuning::kRoundingShare) result.removed = 0;
  result.remaining = arma::trace(output * smoother_error * output.t());
  return result;
}

// The Gaussian log-likelihood of the principal coordinates if no curve depends on another.
double white_noise_likelihood(const Coordinates& coordinates, double count) {
  const arma::vec log_variances =
      arma::log(coordinates.variances * ((count - 1) / count)) + 2 * std::log(coordinates.unit);
  return -count / 2 * arma::accu(std::log(2 * arma::datum::pi) + log_variances + 1);
}

}  // namespace

LikelihoodEstimate likelihood_estimate(const ReducedSeries& series,
                                       const LikelihoodSettings& settings,
                                       const Thresholds& thresholds, const SmoothingGrid& grid,
                                       const Minimizer& minimize) {
  const Coordinates& coordinates = series.coordinates;
  const LikelihoodProjection rough = find_projection(series, settings, minimize);
  const arma::vec variances =
      relevant_variances(coordinates.variances, rough.weights.n_rows, thresholds.noise);
  const std::optional<SmoothProjection> smooth = smooth_projection(
      coordinates, series.count, rough.weights, rough.loadings, variances.n_elem, grid);
  const LikelihoodProjection found = smooth ? smoothed(rough, *smooth, series) : rough;

  const bool fixed_lags = settings.var_order > 0;
  const NoisyDynamics noisy = score_dynamics(series, found, fixed_lags, minimize);
  const arma::mat error = smoothing_error(noisy.dynamics, series.count);
  const arma::uword dimension = settings.dimension.value_or(found.weights.n_cols);
  Estimate model =
      cut_model(smooth ? smooth->coordinates.variances : variances, coordinates.total_variance,
                found, noisy.dynamics, dimension, thresholds, error);
  if (smooth) move_to(*smooth, series.count, model);

  // The likelihood is that of the model in which only the patterns that are kept persist.
  const NoisyDynamics kept =
      dimension < found.weights.n_cols
          ? score_dynamics(series, restricted(found, model.basis), fixed_lags, minimize)
          : noisy;
  const double rank = coordinates.variances.n_elem;
  return {model,
          found.criteria,
          estimation_error(series, rough, smooth, noisy.dynamics, error),
          white_noise_likelihood(coordinates, series.count) - kept.deviance / 2,
          kept.parameters + rank * (rank + 3) / 2,
          found.converged && noisy.converged};
}

}  // namespace fts
