#include "convert_model.h"
#include "core/kalman.h"
#include "core/likelihood_estimator.h"
#include "core/volatility.h"
#include "core/white_floor.h"
#include "lbfgs.h"

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_white_floor(const arma::vec& variances, double remainder, double count,
                           double points, const arma::mat& scores) {
  const fts::WhiteFloor found = fts::find_white_floor(variances, remainder, count, points, scores);
  return Rcpp::List::create(Rcpp::Named("components") = static_cast<int>(found.components),
                            Rcpp::Named("variance") = found.variance);
}

// [[Rcpp::export(rng = false)]]
bool cpp_persists(const Rcpp::List& moments, int skipped, const arma::mat& scores) {
  return fts::persists(moments_from_r(moments), skipped, scores);
}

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
