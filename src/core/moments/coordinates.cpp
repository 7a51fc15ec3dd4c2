#include "coordinates.h"

#include "../algebra/kernel.h"
#include "../algebra/parallel.h"
#include "../algebra/product.h"
#include "leading.h"

namespace fts {
namespace {

arma::mat zero_matrix(arma::uword rows, arma::uword columns, const Allocator& allocate) {
  if (!allocate) return arma::zeros(rows, columns);
  double* memory = allocate(rows, columns);
  for (std::size_t column = 0; column < columns; ++column) {
    std::fill_n(memory + column * rows, rows, 0.0);
    allow_interrupt();
  }
  return arma::mat(memory, rows, columns, false, false);
}

// The products of the grid points with each other, or of the curves if there are fewer of those.
arma::mat smaller_gram(const CentredCurves& curves) {
  const arma::uword rows = curves.values.n_rows, columns = curves.values.n_cols;
  arma::mat gram(std::min(rows, columns), std::min(rows, columns), arma::fill::zeros);
  for (arma::uword first = 0; first < std::max(rows, columns); first += kDepth) {
    if (rows >= columns) {
      add_lower_square(View(curves.rows_from(first)).t(), gram);
    } else {
      add_lower_square(curves.columns_from(first), gram);
    }
  }
  return arma::symmatl(gram);
}

double sum_of_squares(const CentredCurves& curves) {
  double sum = 0;
  for (arma::uword first = 0; first < curves.values.n_rows; first += kDepth) {
    sum += arma::accu(arma::square(curves.rows_from(first)));
  }
  return sum;
}

// The sum of squares that rounding the values alone can produce, in multiples of scale^2.
double rounding_floor(const arma::vec& mean, const arma::vec& root_weights, double scale,
                      double count) {
  const double rounding = 8 * arma::datum::eps * arma::norm(mean % root_weights) / scale;
  return count * rounding * rounding;
}

// All but the axes and scores. `sums` and `total` are sums of squares in multiples of scale^2.
Coordinates sizes_of(const arma::vec& mean, const arma::vec& sums, double total, double scale,
                     double count) {
  if (total == 0) return {mean, 1, {}, {}, 0, {}};
  return {mean, scale * std::sqrt(total / (count - 1)), {}, sums / total, 1, {}};
}

}  // namespace

Coordinates principal_coordinates(const arma::mat& values, const arma::vec& weights,
                                  const arma::uvec& absent, const Allocator& allocate) {
  const arma::uword rows = values.n_rows, points = values.n_cols;
  const double count = rows - absent.n_elem;
  const arma::vec root_weights = arma::sqrt(weights);
  const ColumnSummary columns = summarise_columns(values, absent);
  // A rough scale first, so that no square overflows or underflows.
  const double scale = std::max(arma::max(columns.reach % root_weights), 1e-300);
  const CentredCurves curves{values, absent, columns.mean, root_weights / scale};
  const double floor = rounding_floor(columns.mean, root_weights, scale, count);

  const bool leading_only = std::min(rows, points) > kLargestFullSize;
  const arma::mat gram = leading_only ? arma::mat() : smaller_gram(curves);
  const Spectrum kept = leading_only ? leading_spectrum(curves, kLeadingComponents, floor)
                                     : significant_spectrum(gram, floor);
  const double total = leading_only ? sum_of_squares(curves) : arma::trace(gram);
  Coordinates result = sizes_of(columns.mean, kept.values, total, scale, count);
  result.axes = zero_matrix(points, kept.values.n_elem, allocate);
  result.scores = zero_matrix(rows, kept.values.n_elem, allocate);
  if (kept.values.is_empty()) return result;

  if (leading_only || rows >= points) {
    result.axes += kept.vectors;
    const arma::mat to_scores = kept.vectors * (scale / result.unit);
    for (arma::uword first = 0; first < rows; first += kDepth) {
      add_product(curves.rows_from(first), to_scores, result.scores, first);
    }
  } else {
    result.scores += kept.factor() * (scale / result.unit);
    result.scores.rows(absent).zeros();
    const arma::mat to_axes = kept.vectors * arma::diagmat(1 / arma::sqrt(kept.values));
    for (arma::uword first = 0; first < points; first += kDepth) {
      add_product(View(curves.columns_from(first)).t(), to_axes, result.axes, first);
    }
  }
  result.axes.each_col() /= root_weights;
  return result;
}

Coordinates coordinates_from_sums(const arma::vec& mean, const arma::mat& sums, double scale,
                                  double count, const arma::vec& weights) {
  const arma::vec root_weights = arma::sqrt(weights);
  const arma::mat gram = sums % (root_weights * root_weights.t());
  const Spectrum kept =
      significant_spectrum(gram, rounding_floor(mean, root_weights, scale, count));
  Coordinates result = sizes_of(mean, kept.values, arma::trace(gram), scale, count);
  result.axes = kept.vectors.each_col() / root_weights;
  return result;
}

double remainder_variance(const Coordinates& coordinates) {
  return std::max(coordinates.total_variance - arma::accu(coordinates.variances), 0.0);
}

arma::vec point_variances(const arma::mat& axes, const arma::vec& variances) {
  arma::vec result(axes.n_rows, arma::fill::zeros);
  for (arma::uword j = 0; j < variances.n_elem; ++j) {
    result += variances(j) * arma::square(axes.col(j));
  }
  return result;
}

}  // namespace fts
