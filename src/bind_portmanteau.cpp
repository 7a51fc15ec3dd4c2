#include "convert.h"
#include "core/portmanteau.h"

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sketch(const arma::mat& values, const arma::vec& weights, int width) {
  const fts::Sketch found = fts::sketch_curves(values, weights, width);
  return Rcpp::List::create(Rcpp::Named("scores") = found.scores,
                            Rcpp::Named("present") = plain_vector(found.present));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_portmanteau(const arma::mat& scores, const arma::vec& present, int lags) {
  const fts::Portmanteau found = fts::portmanteau({scores, present}, lags);
  return Rcpp::List::create(Rcpp::Named("squared_norm") = plain_vector(found.squared_norm),
                            Rcpp::Named("excess") = plain_vector(found.excess),
                            Rcpp::Named("variance") = plain_vector(found.variance),
                            Rcpp::Named("freedom") = plain_vector(found.freedom));
}
