#include "convert.h"
#include "core/coordinates.h"

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_coordinates(const arma::mat& values, const arma::vec& weights, SEXP absent) {
  const fts::Coordinates found =
      fts::principal_coordinates(values, weights, positions_from_r(absent));
  return Rcpp::List::create(
      Rcpp::Named("mean") = plain_vector(found.mean), Rcpp::Named("unit") = found.unit,
      Rcpp::Named("axes") = found.axes, Rcpp::Named("variances") = plain_vector(found.variances),
      Rcpp::Named("total_variance") = found.total_variance, Rcpp::Named("scores") = found.scores);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_lag_moments(const arma::mat& scores, int dimension, int max_lag, SEXP absent) {
  return moments_to_r(fts::lag_moments(scores, dimension, max_lag, positions_from_r(absent)));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_dynamic_spectrum(const Rcpp::List& moments, const arma::vec& lag_weights) {
  const fts::Spectrum found = fts::dynamic_spectrum(moments_from_r(moments), lag_weights);
  return Rcpp::List::create(Rcpp::Named("values") = plain_vector(found.values),
                            Rcpp::Named("vectors") = found.vectors);
}
