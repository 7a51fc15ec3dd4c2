#include "convert.h"
#include "core/coordinates.h"
#include "core/stretch.h"

namespace {

fts::Stretch stretch_from_r(const Rcpp::List& stretch) {
  return {Rcpp::as<arma::vec>(stretch["centre"]), Rcpp::as<double>(stretch["scale"]),
          Rcpp::as<arma::vec>(stretch["totals"]), moments_from_r(stretch["moments"])};
}

Rcpp::List stretch_to_r(const fts::Stretch& stretch) {
  return Rcpp::List::create(Rcpp::Named("centre") = plain_vector(stretch.centre),
                            Rcpp::Named("scale") = stretch.scale,
                            Rcpp::Named("totals") = plain_vector(stretch.totals),
                            Rcpp::Named("moments") = moments_to_r(stretch.moments));
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_summarise_stretch(SEXP values, SEXP absent, int max_lag) {
  return stretch_to_r(
      fts::summarise_stretch(matrix_view(values), positions_from_r(absent), max_lag));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_join_stretches(const Rcpp::List& early, int gap, const Rcpp::List& late) {
  return stretch_to_r(fts::join_stretches(stretch_from_r(early), gap, stretch_from_r(late)));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_stretch_coordinates(const Rcpp::List& summary, const arma::vec& weights) {
  const fts::Stretch stretch = stretch_from_r(summary);
  const fts::Coordinates found = fts::coordinates_from_sums(
      stretch.centre, stretch.moments.sums.slice(0), stretch.scale, stretch.count(), weights);
  return Rcpp::List::create(Rcpp::Named("mean") = plain_vector(found.mean),
                            Rcpp::Named("unit") = found.unit, Rcpp::Named("axes") = found.axes,
                            Rcpp::Named("variances") = plain_vector(found.variances),
                            Rcpp::Named("total_variance") = found.total_variance);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_transformed_moments(const Rcpp::List& moments, const arma::mat& weights) {
  return moments_to_r(fts::transformed(moments_from_r(moments), weights));
}
