#include "convert_model.h"
#include "core/band_likelihood.h"
#include "core/completion.h"
#include "core/gap_views.h"
#include "core/measurement_noise.h"
#include "lbfgs.h"

namespace {

// What the filter needs of a fit's model.
struct Model {
  explicit Model(const Rcpp::List& model)
      : weights(Rcpp::as<arma::mat>(model["score_weights"])),
        dynamics(dynamics_from_r(model["dynamics"])) {
    const Rcpp::List covariance = model["covariance"];
    curves = {Rcpp::as<arma::vec>(model["mean"]), Rcpp::as<arma::mat>(covariance["loadings"]),
              Rcpp::as<arma::vec>(covariance["variances"])};
  }

  fts::StateEstimates estimate(const arma::mat& values, const std::string& type,
                               bool with_covariances) const {
    const fts::ScoreViews views = fts::view_scores(values, curves, weights);
    if (type == "signal") return fts::smooth_states(dynamics, views, with_covariances);
    if (type == "filtered") return fts::filter_states(dynamics, views);
    return {views.scores, views.scores, {}, {}};
  }

  arma::mat weights;
  fts::Dynamics dynamics;
  fts::FactorModel curves;
};

// An Armadillo matrix on the memory of a fresh copy for R.
arma::mat borrowed(Rcpp::NumericMatrix& matrix) {
  return arma::mat(matrix.begin(), matrix.nrow(), matrix.ncol(), false, true);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
arma::mat cpp_signal_states(const Rcpp::List& model, const arma::mat& values,
                            const std::string& type) {
  return Model(model).estimate(values, type, false).states.t();
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_smoothed_states(const Rcpp::List& model, const arma::mat& values) {
  const fts::StateEstimates found = Model(model).estimate(values, "signal", true);
  // A column for each distinct covariance.
  arma::mat covariances(found.states.n_rows * found.states.n_rows, found.covariances.size());
  for (arma::uword i = 0; i < covariances.n_cols; ++i) {
    covariances.col(i) = arma::vectorise(found.covariances[i]);
  }
  return Rcpp::List::create(Rcpp::Named("states") = arma::mat(found.states.t()),
                            Rcpp::Named("covariances") = covariances,
                            Rcpp::Named("covariance_of") = positions_to_r(found.covariance_of));
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_fill_gaps(const Rcpp::List& model, const Rcpp::NumericMatrix& values) {
  const Model parts(model);
  Rcpp::NumericMatrix result = Rcpp::clone(values);
  arma::mat filled = borrowed(result);
  fts::fill_gaps(filled, parts.curves, parts.weights,
                 parts.estimate(filled, "signal", false).scores);
  return result;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_complete_curves(const Rcpp::NumericMatrix& values, const arma::vec& weights) {
  Rcpp::NumericMatrix result = Rcpp::clone(values);
  arma::mat filled = borrowed(result);
  const fts::CompletedGaps found = fts::complete_curves(filled, weights);
  return Rcpp::List::create(Rcpp::Named("values") = result,
                            Rcpp::Named("unknown") = plain_vector(found.unknown),
                            Rcpp::Named("error") = plain_vector(found.error));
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

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_point_variances(const arma::mat& axes, const arma::vec& variances) {
  return plain_vector(fts::point_variances(axes, variances));
}

// [[Rcpp::export(rng = false)]]
double cpp_residual_share(const arma::mat& values, const arma::vec& weights, const arma::vec& mean,
                          const arma::mat& basis, const arma::mat& scores) {
  return fts::residual_share(values, weights, mean, basis, scores);
}
