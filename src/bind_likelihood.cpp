#include "convert_estimate.h"
#include "core/likelihood/band_likelihood.h"
#include "core/likelihood/likelihood_estimator.h"
#include "core/likelihood/measurement_noise.h"
#include "core/likelihood/volatility.h"
#include "core/states/kalman.h"
#include "lbfgs.h"

// [[Rcpp::export(rng = false)]]
double cpp_volatility_inflation(const Rcpp::List& moments, const arma::mat& scores) {
  return fts::volatility_inflation(moments_from_r(moments), scores);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_likelihood_projection(const Rcpp::List& moments, const arma::vec& variances,
                                     int least, int most, int var_order, double volatility) {
  const fts::LagMoments lagged = moments_from_r(moments);
  const fts::SearchLimits limits{static_cast<arma::uword>(least), static_cast<arma::uword>(most),
                                 static_cast<arma::uword>(var_order), volatility};
  const fts::LikelihoodProjection found =
      fts::likelihood_projection(lagged, variances, limits, minimize_lbfgs);
  const arma::mat weights = arma::diagmat(1 / arma::sqrt(variances)) * found.directions;
  return Rcpp::List::create(
      Rcpp::Named("directions") = found.directions, Rcpp::Named("weights") = weights,
      Rcpp::Named("dynamics") =
          dynamics_to_r(fts::least_squares_dynamics(fts::transformed(lagged, weights), found.lags)),
      Rcpp::Named("criteria") = plain_vector(found.criteria),
      Rcpp::Named("score_error") = found.score_error,
      Rcpp::Named("loading_error") = found.loading_error, Rcpp::Named("deviance") = found.deviance,
      Rcpp::Named("parameters") = found.parameters, Rcpp::Named("converged") = found.converged);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_likelihood_estimate(const arma::mat& directions, const Rcpp::List& dynamics,
                                   int dimension, const arma::vec& variances, double remainder,
                                   const Rcpp::NumericVector& thresholds, const arma::mat& error) {
  return estimate_to_r(fts::likelihood_estimate(directions, dynamics_from_r(dynamics), dimension,
                                                variances, remainder, thresholds_from_r(thresholds),
                                                error));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_smoother_error(const Rcpp::List& parts, int length) {
  const fts::Dynamics dynamics = dynamics_from_r(parts);
  const arma::mat error = fts::smoothing_error(dynamics, length);
  return Rcpp::List::create(Rcpp::Named("error") = error,
                            Rcpp::Named("doubt") = fts::smoother_doubt(dynamics, error, length));
}

// The deviance, and the penalty on the slopes in the frame of `start`, with their gradients.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_subspace_objective(const Rcpp::List& whitened, const arma::uvec& lags,
                                  const arma::mat& directions, const arma::mat& start,
                                  const arma::vec& spread, const arma::mat& precision) {
  arma::mat gradient, penalty_gradient;
  const double deviance =
      fts::SubspaceLikelihood(moments_from_r(whitened), lags).deviance(directions, &gradient);
  const arma::mat slopes =
      fts::SubspaceFrame(start, spread).slopes_of(directions, precision, &penalty_gradient);
  return Rcpp::List::create(Rcpp::Named("deviance") = deviance, Rcpp::Named("gradient") = gradient,
                            Rcpp::Named("penalty") = arma::accu(precision % arma::square(slopes)),
                            Rcpp::Named("penalty_gradient") = penalty_gradient);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_measurement_noise(const arma::mat& coordinates, const arma::mat& weights,
                                 SEXP absent, const Rcpp::List& plain, double floor_variance,
                                 const arma::vec& sizes, bool fixed_lags) {
  const arma::mat scores = coordinates.head_cols(weights.n_rows) * weights;
  const arma::mat floor_root =
      fts::spectrum_of(floor_variance * weights.t() * weights).at_least(0).factor();
  const fts::NoisyDynamics found =
      fts::fit_measurement_noise(scores, positions_from_r(absent), dynamics_from_r(plain),
                                 {floor_root, sizes}, fixed_lags, minimize_lbfgs);
  return Rcpp::List::create(Rcpp::Named("dynamics") = dynamics_to_r(found.dynamics),
                            Rcpp::Named("deviance") = found.deviance,
                            Rcpp::Named("parameters") = found.parameters,
                            Rcpp::Named("converged") = found.converged);
}

// The deviance of a VAR with measurement noise at one point, its gradient, and what it stands for.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_band_objective(const arma::mat& scores, SEXP times, const arma::uvec& lags,
                              const arma::mat& known_root, const arma::vec& grades,
                              const arma::vec& point) {
  const fts::BandPeriodogram data(scores, positions_from_r(times), lags);
  const fts::BandLikelihood likelihood(data, known_root, grades);
  arma::vec gradient;
  const double deviance = likelihood.deviance(point, gradient);
  return Rcpp::List::create(Rcpp::Named("deviance") = deviance,
                            Rcpp::Named("gradient") = plain_vector(gradient),
                            Rcpp::Named("dynamics") = dynamics_to_r(likelihood.dynamics(point)));
}
