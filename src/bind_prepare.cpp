#include "convert_grid.h"
#include "core/prepare/baseline.h"
#include "core/prepare/kernel_season.h"

namespace {

// From join_terms().
fts::Terms terms_from_r(const Rcpp::List& terms) {
  fts::Terms result{Rcpp::as<arma::mat>(terms["shared"]), {}, {}};
  for (const Rcpp::List group : Rcpp::as<Rcpp::List>(terms["groups"])) {
    result.groups.push_back({positions_from_r(group["columns"]),
                             Rcpp::as<arma::uword>(group["effect"]),
                             Rcpp::as<bool>(group["has_contrast"])});
  }
  for (const Rcpp::List input : Rcpp::as<Rcpp::List>(terms["local"])) {
    result.local.push_back(
        {Rcpp::as<arma::mat>(input["values"]), Rcpp::as<arma::vec>(input["knots"])});
  }
  return result;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit_baseline(const Rcpp::List& terms, SEXP values, const arma::vec& curve_weights,
                            const arma::uvec& lags, const arma::vec& weights,
                            const Rcpp::List& variables, const Rcpp::List& layout) {
  fts::BaselineGrid grid{weights, {}, layout_from_r(layout)};
  for (const SEXP points : variables) grid.variables.push_back(positions_from_r(points));
  const fts::Baseline found =
      fts::fit_baseline(terms_from_r(terms), matrix_view(values), {curve_weights, lags}, grid);
  return Rcpp::List::create(Rcpp::Named("shared") = found.shared,
                            Rcpp::Named("local") = found.local,
                            Rcpp::Named("parameters") = found.parameters);
}

// [[Rcpp::export(rng = false)]]
arma::mat cpp_baseline_values(const Rcpp::List& terms, const arma::mat& shared,
                              const arma::mat& local) {
  return fts::baseline_values(terms_from_r(terms), {shared, local, 0});
}

// [[Rcpp::export(rng = false)]]
arma::mat cpp_clip_columns(arma::mat values) {
  fts::clip_columns(values);
  return values;
}

// [[Rcpp::export(rng = false)]]
arma::mat cpp_kernel_season(const arma::mat& series, SEXP days, double bandwidth) {
  return fts::kernel_season(series, positions_from_r(days), bandwidth);
}
