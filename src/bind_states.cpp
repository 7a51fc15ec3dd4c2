#include "core/states/companion.h"
#include "core/states/simulation.h"

// [[Rcpp::export(rng = false)]]
double cpp_spectral_radius(const arma::mat& coefficients) {
  return fts::Companion(coefficients).radius();
}

// [[Rcpp::export(rng = false)]]
arma::mat cpp_stationary_covariance(const arma::mat& coefficients, const arma::mat& innovation) {
  return fts::stationary_covariance(coefficients, innovation);
}

// [[Rcpp::export(rng = false)]]
arma::mat cpp_autoregressive_path(const arma::mat& coefficients, const arma::mat& innovation,
                                  const arma::vec& start, const arma::mat& shocks) {
  return fts::autoregressive_path(coefficients, innovation, start, shocks);
}
