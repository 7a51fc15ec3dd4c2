#include "convert.h"
#include "core/outliers/outliers.h"

namespace {

using Rcpp::as;
using Rcpp::Named;

fts::Variables variables_from_r(const Rcpp::List& variables) {
  fts::Variables result;
  for (const SEXP columns : variables) result.push_back(positions_from_r(columns));
  return result;
}

Rcpp::List ordinary_to_r(const fts::OrdinaryCurves& ordinary) {
  const auto& [flatness, scale, shape, jumps] = ordinary;
  Rcpp::List flat(flatness.size());
  for (std::size_t v = 0; v < flatness.size(); ++v) {
    flat[v] = Rcpp::List::create(Named("range") = flatness[v].range,
                                 Named("resting") = plain_vector(flatness[v].resting));
  }
  return Rcpp::List::create(
      Named("flatness") = flat,
      Named("scale") = Rcpp::List::create(Named("centre") = plain_vector(scale.centre),
                                          Named("spread") = plain_vector(scale.spread),
                                          Named("least_error") = plain_vector(scale.least_error)),
      Named("shape") = Rcpp::List::create(
          Named("mean") = plain_vector(shape.mean), Named("noise") = plain_vector(shape.noise),
          Named("loadings") = shape.loadings, Named("tolerance") = plain_vector(shape.tolerance),
          Named("value_limit") = shape.value_limit, Named("curve_limit") = shape.curve_limit),
      Named("jumps") = Rcpp::List::create(
          Named("axes") = jumps.axes, Named("mean") = plain_vector(jumps.mean),
          Named("transition") = jumps.transition, Named("innovation") = jumps.innovation,
          Named("covariance") = jumps.covariance, Named("usual") = jumps.usual,
          Named("limit") = jumps.limit, Named("most_gaps") = jumps.most_gaps));
}

fts::OrdinaryCurves ordinary_from_r(const Rcpp::List& ordinary) {
  const Rcpp::List scale = ordinary["scale"], shape = ordinary["shape"], jumps = ordinary["jumps"];
  std::vector<fts::Flatness> flatness;
  for (const Rcpp::List flat : as<Rcpp::List>(ordinary["flatness"])) {
    flatness.push_back({as<double>(flat["range"]), as<arma::vec>(flat["resting"])});
  }
  return {flatness,
          {as<arma::vec>(scale["centre"]), as<arma::vec>(scale["spread"]),
           as<arma::vec>(scale["least_error"])},
          {as<arma::vec>(shape["mean"]), as<arma::vec>(shape["noise"]),
           as<arma::mat>(shape["loadings"]), as<arma::vec>(shape["tolerance"]),
           as<double>(shape["value_limit"]), as<double>(shape["curve_limit"])},
          {as<arma::mat>(jumps["axes"]), as<arma::vec>(jumps["mean"]),
           as<arma::mat>(jumps["transition"]), as<arma::mat>(jumps["innovation"]),
           as<arma::mat>(jumps["covariance"]), as<double>(jumps["usual"]),
           as<double>(jumps["limit"]), as<double>(jumps["most_gaps"])}};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_learn_ordinary(SEXP values, SEXP raw, const Rcpp::List& variables) {
  return ordinary_to_r(
      fts::learn_ordinary({matrix_view(values), matrix_view(raw), variables_from_r(variables)}));
}

// The column is NA for a whole curve.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_find_outliers(const Rcpp::List& ordinary, SEXP values, SEXP raw,
                             const Rcpp::List& variables, bool hindsight) {
  const std::vector<fts::Outlier> found =
      fts::find_outliers({matrix_view(values), matrix_view(raw), variables_from_r(variables)},
                         ordinary_from_r(ordinary), hindsight);
  Rcpp::IntegerVector row(found.size()), column(found.size());
  Rcpp::NumericVector score(found.size());
  Rcpp::LogicalVector set_aside(found.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    row[i] = found[i].row + 1;
    column[i] =
        found[i].column == fts::Outlier::kWholeCurve ? NA_INTEGER : int(found[i].column + 1);
    score[i] = found[i].score;
    set_aside[i] = found[i].set_aside;
  }
  return Rcpp::List::create(Named("row") = row, Named("column") = column, Named("score") = score,
                            Named("set_aside") = set_aside);
}
