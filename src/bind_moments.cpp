#include "convert_coordinates.h"
#include "core/algebra/kernel.h"
#include "core/algebra/product.h"
#include "core/moments/coordinates.h"
#include "core/moments/lag_products.h"
#include "core/moments/stretch.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace {

// The first touch of a large matrix costs more than the arithmetic on it, unless its pages are
// huge.
double* prefer_huge_pages(Rcpp::NumericMatrix& matrix) {
#ifdef MADV_HUGEPAGE
  constexpr std::uintptr_t kHuge = 1 << 21;
  const std::uintptr_t from =
      (reinterpret_cast<std::uintptr_t>(matrix.begin()) / kHuge + 1) * kHuge;
  const std::uintptr_t end = reinterpret_cast<std::uintptr_t>(matrix.end()) / kHuge * kHuge;
  if (from < end) madvise(reinterpret_cast<void*>(from), end - from, MADV_HUGEPAGE);
#endif
  return matrix.begin();
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_coordinates(SEXP values, const arma::vec& weights, SEXP absent) {
  std::vector<Rcpp::NumericMatrix> large;
  const fts::Coordinates found = fts::principal_coordinates(
      matrix_view(values), weights, positions_from_r(absent), [&](int rows, int columns) {
        return prefer_huge_pages(large.emplace_back(new_matrix(rows, columns)));
      });
  return Rcpp::List::create(
      Rcpp::Named("mean") = plain_vector(found.mean), Rcpp::Named("unit") = found.unit,
      Rcpp::Named("axes") = large[0], Rcpp::Named("variances") = plain_vector(found.variances),
      Rcpp::Named("total_variance") = found.total_variance, Rcpp::Named("scores") = large[1]);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_along_axes(SEXP all_axes, const arma::mat& directions) {
  const arma::mat axes = matrix_view(all_axes);
  if (directions.n_rows > axes.n_cols) Rcpp::stop("there are more coordinates than axes");
  Rcpp::NumericMatrix result = new_matrix(axes.n_rows, directions.n_cols);
  arma::mat functions(prefer_huge_pages(result), axes.n_rows, directions.n_cols, false, true);
  functions.zeros();
  fts::add_product(fts::View(axes, directions.n_rows), directions, functions);
  return result;
}

// [[Rcpp::export(rng = false)]]
arma::mat cpp_lag_covariance(SEXP curves, int lag, SEXP absent_rows) {
  const arma::mat values = matrix_view(curves);
  const arma::uvec absent = positions_from_r(absent_rows);
  const fts::CentredCurves centred{values, absent, fts::summarise_columns(values, absent).mean,
                                   arma::ones(values.n_cols)};
  const double pairs = fts::count_pairs(values.n_rows, absent, lag)[lag];
  return fts::lag_sums(centred, values.n_cols, lag, lag).slice(0) / (pairs - 1);
}

// Picks path 0 (portable), 1 (AVX2) or 2 (AVX-512), or the best below it; returns the last.
// [[Rcpp::export(rng = false)]]
int cpp_use_instruction_set(int path) {
  return static_cast<int>(fts::use_instruction_set(static_cast<fts::InstructionSet>(path)));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_lag_moments(const arma::mat& scores, int dimension, int max_lag, SEXP absent) {
  return moments_to_r(fts::lag_moments(scores, dimension, max_lag, positions_from_r(absent)));
}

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
