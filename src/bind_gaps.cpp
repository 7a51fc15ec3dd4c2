#include "convert_model.h"
#include "core/gaps/completion.h"
#include "core/gaps/gap_views.h"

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
                            Rcpp::Named("absent") = positions_to_r(found.absent),
                            Rcpp::Named("observed") = plain_vector(found.observed),
                            Rcpp::Named("filling_error") = found.filling_error);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_factor_covariance(const Rcpp::List& coordinates, const arma::vec& weights,
                                 const arma::vec& observed, SEXP scores, int least) {
  const fts::Coordinates given{Rcpp::as<arma::vec>(coordinates["mean"]),
                               Rcpp::as<double>(coordinates["unit"]),
                               matrix_view(coordinates["axes"]),
                               Rcpp::as<arma::vec>(coordinates["variances"]),
                               Rcpp::as<double>(coordinates["total_variance"]),
                               matrix_view(scores)};
  const fts::FactorModel found = fts::factor_covariance(
      given, Rcpp::as<arma::uword>(coordinates["n"]), weights, observed, least);
  return Rcpp::List::create(Rcpp::Named("loadings") = found.loadings,
                            Rcpp::Named("variances") = plain_vector(found.variances));
}

// [[Rcpp::export(rng = false)]]
double cpp_residual_share(const arma::mat& values, const arma::vec& weights, const arma::vec& mean,
                          const arma::mat& basis, const arma::mat& scores) {
  return fts::residual_share(values, weights, mean, basis, scores);
}
