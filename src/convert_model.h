// Conversions between R's lists and the parts of a model.
#ifndef FTSDENOISE_CONVERT_MODEL_H
#define FTSDENOISE_CONVERT_MODEL_H

#include "convert.h"
#include "core/estimate.h"

inline fts::Thresholds thresholds_from_r(const Rcpp::NumericVector& thresholds) {
  return {thresholds["noise"], thresholds["parallel"], thresholds["perpendicular"]};
}

inline fts::Dynamics dynamics_from_r(const Rcpp::List& dynamics) {
  return {Rcpp::as<arma::uvec>(dynamics["lags"]), Rcpp::as<arma::mat>(dynamics["coefficients"]),
          Rcpp::as<arma::mat>(dynamics["innovation"]), Rcpp::as<arma::mat>(dynamics["measurement"]),
          Rcpp::as<arma::mat>(dynamics["initial"])};
}

inline Rcpp::List dynamics_to_r(const fts::Dynamics& dynamics) {
  return Rcpp::List::create(
      Rcpp::Named("lags") = Rcpp::IntegerVector(dynamics.lags.begin(), dynamics.lags.end()),
      Rcpp::Named("coefficients") = dynamics.coefficients,
      Rcpp::Named("innovation") = dynamics.innovation,
      Rcpp::Named("measurement") = dynamics.measurement, Rcpp::Named("initial") = dynamics.initial);
}

inline Rcpp::List estimate_to_r(const fts::Estimate& estimate) {
  const fts::NoiseSpaces& spaces = estimate.spaces;
  return Rcpp::List::create(
      Rcpp::Named("weights") = estimate.weights, Rcpp::Named("loadings") = estimate.loadings,
      Rcpp::Named("basis") = estimate.basis,
      Rcpp::Named("dynamics") = dynamics_to_r(estimate.dynamics),
      Rcpp::Named("spaces") =
          Rcpp::List::create(Rcpp::Named("noise") = spaces.noise.vectors,
                             Rcpp::Named("parallel") = spaces.parallel.vectors,
                             Rcpp::Named("perpendicular") = spaces.perpendicular.vectors),
      Rcpp::Named("eigenvalues") = plain_vector(estimate.eigenvalues),
      Rcpp::Named("noise_trace") = estimate.noise_trace, Rcpp::Named("removed") = estimate.removed,
      Rcpp::Named("remaining") = estimate.remaining);
}

#endif
