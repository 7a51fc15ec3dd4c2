#include "centring.h"

#include "../algebra/kernel.h"
#include "../algebra/parallel.h"

namespace fts {

ColumnSummary summarise_columns(const arma::mat& values, const arma::uvec& absent) {
  ColumnSummary result{arma::zeros(values.n_cols), arma::zeros(values.n_cols)};
  if (absent.n_elem == values.n_rows) return result;
  const arma::uvec stops = arma::join_cols(absent, arma::uvec{values.n_rows});
  arma::uword first = 0;
  while (stops[first] == first) ++first;
  for (arma::uword j = 0; j < values.n_cols; ++j) {
    const double* column = values.colptr(j);
    // Distances from one of the values keep their digits when the mean is huge.
    const double origin = column[first];
    double sum = 0, reach = 0;
    arma::uword t = 0;
    for (const arma::uword stop : stops) {
      for (; t < stop; ++t) {
        const double distance = column[t] - origin;
        sum += distance;
        reach = std::max(reach, std::abs(distance));
      }
      ++t;
    }
    result.mean[j] = origin + sum / (values.n_rows - absent.n_elem);
    result.reach[j] = reach;
    allow_interrupt();
  }
  if (!result.mean.is_finite()) throw NumericalError("the values are too large to add up");
  return result;
}

arma::mat CentredCurves::rows_from(arma::uword first) const {
  const arma::uword count = std::min<arma::uword>(kDepth, values.n_rows - first);
  return block(first, 0, arma::size(count, values.n_cols));
}

arma::mat CentredCurves::columns_from(arma::uword first) const {
  const arma::uword count = std::min<arma::uword>(kDepth, values.n_cols - first);
  return block(0, first, arma::size(values.n_rows, count));
}

arma::mat CentredCurves::block(arma::uword row, arma::uword column,
                               const arma::SizeMat& size) const {
  arma::mat result(size, arma::fill::none);
  for (arma::uword j = 0; j < size.n_cols; ++j) {
    const double* from = values.colptr(column + j) + row;
    const double shift = centre[column + j], factor = factors[column + j];
    std::transform(from, from + size.n_rows, result.colptr(j),
                   [=](double value) { return (value - shift) * factor; });
  }
  for (auto t = std::lower_bound(absent.begin(), absent.end(), row);
       t != absent.end() && *t < row + size.n_rows; ++t) {
    result.row(*t - row).zeros();
  }
  return result;
}

}  // namespace fts
