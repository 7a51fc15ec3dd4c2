#include "column_scale.h"

#include "../algebra/parallel.h"
#include "robust.h"

namespace fts {
namespace {

// For a sparse variable, the spread of the values that differ from its usual one; else zero.
double sparse_spread(const arma::mat& deviations, const arma::mat& raw) {
  const double usual = median_of(raw);
  const double ties = arma::accu(raw == usual), seen = arma::accu(raw == raw);
  if (ties <= tuning::kSparseShare * seen) return 0;
  return spread_of(deviations(arma::find(raw != usual)));
}

// Whether a grid point mostly repeats itself, as radiation does at night.
bool is_still(const arma::vec& raw) {
  const arma::vec changes = arma::diff(raw);
  return 2 * arma::accu(changes == 0) >= arma::accu(changes == changes);
}

}  // namespace

arma::mat ColumnScale::standardized(const arma::mat& values) const {
  // Codes such as 1e300 must survive being squared.
  constexpr double kLargest = 1e9;
  arma::mat result = values.t();
  const arma::vec factor = 1 / spread;
  for (arma::uword curve = 0; curve < result.n_cols; ++curve) {
    double* cells = result.colptr(curve);
    for (arma::uword j = 0; j < result.n_rows; ++j) {
      cells[j] = std::clamp((cells[j] - centre[j]) * factor[j], -kLargest, kLargest);
    }
  }
  return result;
}

arma::mat ColumnScale::levels(const Variables& variables) const {
  // A grid point with hardly any spread must not have the level to itself.
  constexpr double kTallest = 3;
  arma::mat result(spread.n_elem, variables.size(), arma::fill::zeros);
  for (arma::uword v = 0; v < variables.size(); ++v) {
    const arma::vec spreads = spread(variables[v]);
    const double typical = median_of(spreads(arma::find_finite(spreads)));
    for (const arma::uword j : variables[v]) result(j, v) = std::min(typical / spread[j], kTallest);
  }
  return result;
}

ColumnScale learn_scale(const arma::mat& values, const arma::mat& raw, const Variables& variables) {
  // Keeps the model of a smooth trend from being singular.
  constexpr double kLeastShare = 1e-3;
  const arma::uword points = values.n_cols;
  ColumnScale scale{arma::vec(points), arma::vec(points), arma::vec(points)};
  arma::vec change(points);
  for (arma::uword j = 0; j < points; ++j) {
    if (j % 1024 == 0) allow_interrupt();
    scale.centre[j] = median_of(values.col(j));
    scale.spread[j] = spread_of(values.col(j) - scale.centre[j]);
    change[j] = spread_of(arma::diff(values.col(j)));
  }
  for (const arma::uvec& columns : variables) {
    arma::mat deviations = values.cols(columns);
    deviations.each_row() -= scale.centre(columns).t();
    const double sparse = tuning::kSparseError * sparse_spread(deviations, raw.cols(columns));
    const double average = arma::mean(change(columns));
    for (const arma::uword j : columns) {
      const double usual = is_still(raw.col(j)) ? std::max(change[j], average) : change[j];
      const double least = std::max(tuning::kLeastError * usual, sparse);
      const double spread = std::max(scale.spread[j], least);
      const bool judged = spread > 1e-12 * std::abs(scale.centre[j]) &&
                          arma::accu(values.col(j) == values.col(j)) >= tuning::kLeastValues;
      scale.spread[j] = judged ? spread : arma::datum::inf;
      scale.least_error[j] = judged ? std::max(least / spread, kLeastShare) : 1;
    }
  }
  return scale;
}

}  // namespace fts
