#include "convert_grid.h"

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_smooth_along_grid(const arma::mat& functions, const Rcpp::List& layout,
                                 const arma::vec& variances, const arma::mat& factor,
                                 const arma::vec& scales) {
  const fts::SmoothedFunctions found =
      fts::smooth_along_grid(functions, {variances, factor, scales}, layout_from_r(layout));
  return Rcpp::List::create(Rcpp::Named("values") = found.values,
                            Rcpp::Named("error_left") = found.error_left);
}

// [[Rcpp::export(rng = false)]]
bool cpp_is_ordered(const arma::mat& functions, const Rcpp::List& part) {
  return !fts::ordered_parts(functions, layout_from_r(Rcpp::List::create(part))).empty();
}
