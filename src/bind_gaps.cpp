#include "convert_grid.h"
#include "convert_model.h"
#include "core/gaps/completion.h"
#include "core/gaps/conditioning.h"
#include "core/gaps/measurement_error.h"
#include "core/gaps/unobserved.h"

namespace {

fts::FittedModel fitted_from_r(const Rcpp::List& model) {
  const Rcpp::List covariance = model["covariance"];
  return {{Rcpp::as<arma::vec>(model["mean"]), Rcpp::as<arma::mat>(covariance["loadings"]),
           Rcpp::as<arma::vec>(covariance["variances"])},
          Rcpp::as<arma::mat>(model["score_weights"]),
          dynamics_from_r(model["dynamics"])};
}

fts::StateEstimates estimate_states(const Rcpp::List& model, const arma::mat& values,
                                    const std::string& type, bool with_covariances) {
  const fts::FittedModel fit = fitted_from_r(model);
  const fts::ScoreViews views = fts::view_scores(values, fit.curves, fit.weights);
  if (type == "signal") return fts::smooth_states(fit.dynamics, views, with_covariances);
  if (type == "rough") return fts::smooth_states(fit.dynamics, views, false, true);
  if (type == "filtered") return fts::filter_states(fit.dynamics, views);
  return {views.scores, views.scores, {}, {}};
}

Rcpp::List filled_to_r(const fts::Filled& filled) {
  return Rcpp::List::create(Rcpp::Named("values") = filled.values,
                            Rcpp::Named("errors") = filled.errors);
}

// An Armadillo matrix on the memory of a fresh copy for R.
arma::mat borrowed(Rcpp::NumericMatrix& matrix) {
  return arma::mat(matrix.begin(), matrix.nrow(), matrix.ncol(), false, true);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
arma::mat cpp_signal_states(const Rcpp::List& model, const arma::mat& values,
                            const std::string& type) {
  return estimate_states(model, values, type, false).states.t();
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_smoothed_states(const Rcpp::List& model, const arma::mat& values) {
  const fts::StateEstimates found = estimate_states(model, values, "signal", true);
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
arma::mat cpp_expected_values(const Rcpp::List& model, const arma::mat& values) {
  return fts::expected_values(fitted_from_r(model), values);
}

// [[Rcpp::export(rng = false)]]
arma::mat cpp_drawn_values(const Rcpp::List& model) {
  return fts::drawn_values(fitted_from_r(model));
}

// `newdata` is NULL for the curves learnt from, and `level` is NA if no band is wanted.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fill_curves(const Rcpp::List& model, const arma::mat& learnt, SEXP newdata,
                           const Rcpp::List& layout, bool ordered, bool smooth, double level) {
  const fts::FittedModel fit = fitted_from_r(model);
  const fts::GridLayout parts = layout_from_r(layout);
  const fts::FillingTask task{fit, parts, ordered, learnt};
  const bool same = Rf_isNull(newdata);
  const arma::mat other = same ? arma::mat() : Rcpp::as<arma::mat>(newdata);
  const arma::mat& values = same ? learnt : other;
  fts::Filled filled = fts::fill_gaps(task, values);
  if (!std::isnan(level)) {
    fts::calibrate(filled, task, values, level, R::qnorm((1 + level) / 2, 0, 1, true, false));
  }
  if (smooth) {
    fts::remove_measurement_error(
        filled, task, arma::mat(same ? filled.values : fts::fill_gaps(task, learnt).values));
  }
  return filled_to_r(filled);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fill_unobserved(const arma::mat& values, const arma::mat& errors,
                               const arma::mat& learnt, const arma::mat& guess,
                               const Rcpp::List& layout, SEXP unobserved) {
  fts::Filled filled{values, errors};
  fts::fill_unobserved(filled, learnt, guess, layout_from_r(layout), positions_from_r(unobserved));
  return filled_to_r(filled);
}

// For the tests. Curves are columns.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_condition_on_observed(const arma::cube& filter, const arma::mat& start,
                                     const arma::mat& curves) {
  const fts::Conditioned found = fts::condition_on_observed({filter, start}, curves);
  return Rcpp::List::create(Rcpp::Named("values") = found.values,
                            Rcpp::Named("variances") = found.variances,
                            Rcpp::Named("doubt") = found.doubt);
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
