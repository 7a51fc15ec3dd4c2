#include "paper_estimator.h"

#include "../moments/leading.h"
#include "dynamic_operator.h"
#include "tuning.h"

namespace fts {
namespace {

std::optional<arma::mat> solve_regular(const arma::mat& system, const arma::mat& right) {
  arma::mat solution;
  // Lag covariances of standardised scores are of order one, or else they are rounding error.
  const bool regular =
      arma::rcond(system) * std::min(arma::norm(system, 1), 1.0) > tuning::kLeastCondition;
  if (!regular || !arma::solve(solution, system, right, arma::solve_opts::no_approx)) return {};
  return solution;
}

// A covariance of the signal can be neither negative nor above that of the observed scores.
double excess(const arma::mat& signal, const arma::mat& observed) {
  if (signal.is_empty()) return 0;
  return std::max({0.0, spectrum_of(-signal).values(0), spectrum_of(signal - observed).values(0)});
}

Spectrum ranked_directions(const LagMoments& moments, const arma::vec& variances,
                           const PaperSettings& settings) {
  if (settings.projection == Projection::kPrincipal) {
    return {variances, arma::eye(variances.n_elem, settings.dimension)};
  }
  return partial_spectrum(dynamic_operator(moments, settings.lag_weights),
                          [&](const arma::vec&) { return settings.dimension; });
}

Spectrum noise_spectrum(const arma::mat& covariance, double remainder,
                        const PaperSettings& settings) {
  if (!settings.noise_space) return leading_noise(covariance, remainder, settings.thresholds.noise);
  const arma::mat& space = *settings.noise_space;
  const Spectrum inside = leading_noise(space.t() * covariance * space, 0, 0);
  return {inside.values, space * inside.vectors};
}

// `implausibility` is how far the signal's covariance lies outside what is possible.
Fault find_fault(const Estimate& estimate, const arma::vec& variances, double remainder,
                 double implausibility) {
  const double denoised = arma::accu(arma::diagmat(variances) * arma::square(estimate.weights));
  if (denoised > tuning::kAddedVariance * (arma::accu(variances) + remainder))
    return Fault::kRegression;
  const bool implausible = implausibility > tuning::kImplausibleShare ||
                           estimate.removed + estimate.remaining > tuning::kImplausibleNoise;
  return implausible ? Fault::kSignal : Fault::kNone;
}

}  // namespace

std::optional<arma::mat> signal_covariance(const LagMoments& scores, arma::uword order) {
  const arma::uword size = scores.dimension();
  if (size == 0) return arma::mat();
  const arma::vec spread = arma::sqrt(scores.covariance(0).eval().diag());
  if (!arma::all(spread > 0)) return {};
  const arma::mat scale = spread * spread.t();
  const auto correlation = [&](arma::uword lag) -> arma::mat {
    return scores.covariance(lag) / scale;
  };
  const arma::SizeMat block(size, size);
  arma::mat system(size * order, size * order), right(size * order, size);
  for (arma::uword i = 0; i < order; ++i) {
    right(i * size, 0, block) = correlation(order + 1 + i);
    for (arma::uword j = 0; j < order; ++j) {
      system(i * size, j * size, block) = correlation(order + i - j);
    }
  }
  const auto transposed_coefficients = solve_regular(system, right);
  if (!transposed_coefficients) return {};
  arma::mat unexplained = correlation(order);
  for (arma::uword lag = 1; lag < order; ++lag) {
    unexplained -=
        correlation(order - lag) * (*transposed_coefficients)((lag - 1) * size, 0, block);
  }
  const auto result = solve_regular(transposed_coefficients->tail_rows(size).t(), unexplained.t());
  if (!result) return {};
  return arma::mat(symmetrized(*result) % scale);
}

PaperEstimate paper_estimate(const LagMoments& moments, const arma::vec& variances,
                             double remainder, const PaperSettings& settings) {
  PaperEstimate result;
  const Spectrum ranked = ranked_directions(moments, variances, settings);
  result.eigenvalues = ranked.values;
  result.basis = settings.signal_space.value_or(ranked.vectors.head_cols(settings.dimension));
  result.loadings = result.weights = result.basis;

  // Principal components take their scores to be free of noise.
  const LagMoments scores = transformed(moments, result.basis);
  const arma::mat observed = scores.covariance(0);
  const std::optional<arma::mat> signal = settings.projection == Projection::kPrincipal
                                              ? observed
                                              : signal_covariance(scores, settings.var_order);
  const arma::mat noise =
      arma::diagmat(variances) - result.basis * signal.value_or(observed) * result.basis.t();
  // The thresholds are shares of the noise, so they would not tell if all of it is rounding error.
  const Spectrum real_noise = noise_spectrum(noise, remainder, settings)
                                  .at_least(tuning::kRoundingShare * arma::accu(variances));
  result.spaces = split_noise(real_noise, result.basis, settings.thresholds);
  result.noise_trace = arma::accu(result.spaces.noise.values);
  result.remaining = arma::accu(result.spaces.parallel.values);
  if (settings.projection == Projection::kOptimal && signal) {
    const OptimalProjection optimal = optimal_projection(result.basis, result.spaces);
    result.weights = optimal.weights;
    result.remaining = optimal.minimum_mise;
  }
  result.removed = removed_variance(result.weights, result.loadings, variances) + remainder;
  result.dynamics = least_squares_dynamics(transformed(moments, result.weights),
                                           consecutive_lags(settings.var_order));
  result.fault = signal ? find_fault(result, variances, remainder, excess(*signal, observed))
                        : Fault::kSingular;
  return result;
}

void smooth_patterns(const Coordinates& coordinates, const LagMoments& moments,
                     const SmoothingGrid& grid, Estimate& estimate) {
  const double count = moments.pairs(0);
  const auto smooth = smooth_projection(coordinates, count, estimate.weights, estimate.loadings,
                                        estimate.weights.n_rows, grid);
  if (!smooth) return;
  // The symmetric root gives the orthonormal patterns nearest to the smoothed ones.
  const Spectrum gram = spectrum_of(smooth->loadings.t() * smooth->loadings);
  const arma::mat root = gram.factor() * gram.vectors.t();
  estimate.loadings = estimate.basis = solve_semidefinite(root, smooth->loadings.t()).t();
  estimate.weights = smooth->weights * root;
  estimate.dynamics = least_squares_dynamics(transformed(moments, smooth->principal_weights * root),
                                             estimate.dynamics.lags);
  estimate.removed =
      removed_variance(estimate.weights, estimate.loadings, smooth->coordinates.variances) +
      remainder_variance(smooth->coordinates);
  move_to(*smooth, count, estimate);
}

}  // namespace fts
