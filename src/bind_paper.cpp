#include "convert_estimate.h"
#include "core/paper/dynamic_operator.h"
#include "core/paper/paper_estimator.h"

namespace {

std::optional<arma::mat> optional_matrix(SEXP matrix) {
  if (Rf_isNull(matrix)) return {};
  return Rcpp::as<arma::mat>(matrix);
}

fts::Projection projection_named(const std::string& method) {
  if (method == "mise") return fts::Projection::kOptimal;
  return method == "pca" ? fts::Projection::kPrincipal : fts::Projection::kOrthogonal;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_paper_estimate(const Rcpp::List& moments, const Rcpp::List& coordinates,
                              const Rcpp::List& grid, const std::string& method, int dimension,
                              int lags, int var_order, const Rcpp::NumericVector& thresholds,
                              SEXP signal_space, SEXP noise_space) {
  const fts::PaperSettings settings{projection_named(method),
                                    static_cast<arma::uword>(dimension),
                                    static_cast<arma::uword>(var_order),
                                    arma::ones(lags),
                                    thresholds_from_r(thresholds),
                                    optional_matrix(signal_space),
                                    optional_matrix(noise_space)};
  const fts::Coordinates principal = coordinates_from_r(coordinates);
  const fts::LagMoments lagged = moments_from_r(moments);
  fts::PaperEstimate estimate = fts::paper_estimate(lagged, principal.variances,
                                                    fts::remainder_variance(principal), settings);
  fts::smooth_patterns(principal, lagged, grid_from_r(grid), estimate);
  Rcpp::List result = estimate_to_r(estimate);
  const char* const faults[] = {"none", "singular", "regression", "signal"};
  result["fault"] = faults[static_cast<int>(estimate.fault)];
  return result;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_optimal_projection(const arma::mat& basis, const arma::mat& noise_covariance) {
  const fts::Spectrum noise = fts::leading_noise(noise_covariance, 0, 0);
  const fts::OptimalProjection found =
      fts::optimal_projection(basis, fts::split_noise(noise, basis, {0, 0, 0}));
  return Rcpp::List::create(Rcpp::Named("weights") = found.weights,
                            Rcpp::Named("minimum_mise") = found.minimum_mise);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_dynamic_spectrum(const Rcpp::List& moments, const arma::vec& lag_weights,
                                int resolved) {
  const fts::Spectrum found = fts::dynamic_spectrum(moments_from_r(moments), lag_weights, resolved);
  return Rcpp::List::create(Rcpp::Named("values") = plain_vector(found.values),
                            Rcpp::Named("vectors") = found.vectors);
}
