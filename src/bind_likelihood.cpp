#include "convert_coordinates.h"
#include "convert_estimate.h"
#include "core/likelihood/band_likelihood.h"
#include "core/likelihood/likelihood_estimator.h"
#include "core/likelihood/subspace_frame.h"
#include "core/likelihood/subspace_likelihood.h"
#include "lbfgs.h"

// `moments` takes the longest lag and the number of coordinates. See run_likelihood() in R.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_likelihood_estimate(const Rcpp::List& coordinates, const Rcpp::Function& moments,
                                   const Rcpp::List& request) {
  const auto count = [&](const char* name) { return Rcpp::as<arma::uword>(request[name]); };
  const fts::ReducedSeries series{
      coordinates_from_r(coordinates),
      positions_from_r(coordinates["absent"]),
      Rcpp::as<double>(coordinates["n"]),
      Rcpp::as<double>(request["filling_error"]),
      count("held_lag"),
      [&](int max_lag, int dimension) { return moments_from_r(moments(max_lag, dimension)); }};
  fts::LikelihoodSettings settings{{}, count("max_d"), count("var_order"), count("least_lag")};
  if (!Rf_isNull(request["d"])) settings.dimension = count("d");
  const fts::LikelihoodEstimate found =
      fts::likelihood_estimate(series, settings, thresholds_from_r(request["threshold"]),
                               grid_from_r(request["grid"]), minimize_lbfgs);

  Rcpp::List result = estimate_to_r(found);
  result["criteria"] = plain_vector(found.criteria);
  result["uncertainty"] =
      Rcpp::List::create(Rcpp::Named("state") = found.uncertainty.state,
                         Rcpp::Named("mean") = plain_vector(found.uncertainty.mean),
                         Rcpp::Named("loadings") = plain_vector(found.uncertainty.loadings));
  result["likelihood"] = Rcpp::List::create(Rcpp::Named("value") = found.log_likelihood,
                                            Rcpp::Named("df") = found.parameters);
  result["converged"] = found.converged;
  return result;
}

// The rest lets the tests check the optimiser, and the two objectives with their gradients.

// `objective` returns its value, followed by its gradient.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_minimize(const Rcpp::Function& objective, const arma::vec& start) {
  const fts::Minimum found = minimize_lbfgs(
      [&](const arma::vec& point, arma::vec& gradient) {
        const arma::vec both = Rcpp::as<arma::vec>(objective(plain_vector(point)));
        gradient = both.tail(point.n_elem);
        return both(0);
      },
      start, fts::deviance_tolerance(start.n_elem), fts::kAmpleSteps);
  return Rcpp::List::create(Rcpp::Named("point") = plain_vector(found.point),
                            Rcpp::Named("converged") = found.converged);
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
