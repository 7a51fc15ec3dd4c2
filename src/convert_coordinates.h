// Conversions of R's principal coordinates, whose large parts are read in place, and their moments.
#ifndef FTSDENOISE_CONVERT_COORDINATES_H
#define FTSDENOISE_CONVERT_COORDINATES_H

#include "convert.h"
#include "core/moments/coordinates.h"
#include "core/moments/lag_moments.h"

// The scores are empty if only moments are known.
inline fts::Coordinates coordinates_from_r(const Rcpp::List& parts) {
  const bool has_scores = parts.containsElementNamed("scores") && !Rf_isNull(parts["scores"]);
  return {Rcpp::as<arma::vec>(parts["mean"]),
          Rcpp::as<double>(parts["unit"]),
          matrix_view(parts["axes"]),
          Rcpp::as<arma::vec>(parts["variances"]),
          Rcpp::as<double>(parts["total_variance"]),
          has_scores ? matrix_view(parts["scores"]) : arma::mat()};
}

inline fts::LagMoments moments_from_r(const Rcpp::List& moments) {
  // RcppArmadillo's cube borrows R's memory, which is freed once `moments` goes. So it is copied.
  const arma::cube borrowed = Rcpp::as<arma::cube>(moments["sums"]);
  return {borrowed,
          Rcpp::as<arma::vec>(moments["pairs"]),
          Rcpp::as<arma::mat>(moments["border"]),
          positions_from_r(moments["border_positions"]),
          positions_from_r(moments["absent"]),
          Rcpp::as<arma::uword>(moments["length"])};
}

inline Rcpp::List moments_to_r(const fts::LagMoments& moments) {
  return Rcpp::List::create(
      Rcpp::Named("sums") = moments.sums, Rcpp::Named("pairs") = plain_vector(moments.pairs),
      Rcpp::Named("border") = moments.border,
      Rcpp::Named("border_positions") = positions_to_r(moments.border_positions),
      Rcpp::Named("absent") = positions_to_r(moments.absent),
      Rcpp::Named("length") = static_cast<double>(moments.length));
}

#endif
