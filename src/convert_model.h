// Conversions between R's lists and the parts of a model.
#ifndef FTSDENOISE_CONVERT_MODEL_H
#define FTSDENOISE_CONVERT_MODEL_H

#include "convert.h"
#include "core/states/autoregression.h"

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

#endif
