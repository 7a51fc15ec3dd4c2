#include "lasting.h"

#include "robust.h"

namespace fts {
namespace {

arma::span rows_around(arma::uword row, arma::uword count, bool hindsight) {
  const arma::uword reach = tuning::kLongestFault, width = 2 * reach;
  const arma::uword last = hindsight ? std::min(std::max(row + reach, width), count - 1) : row;
  return arma::span(last > width ? last - width : 0, last);
}

}  // namespace

Surroundings::Surroundings(const arma::mat& values, const arma::mat& raw, const ColumnScale& scale,
                           const Shape& shape, const CurveErrors& model, arma::uword row,
                           bool hindsight)
    : shape_(shape),
      model_(model),
      rows_(rows_around(row, values.n_rows, hindsight)),
      own_(row - rows_.a),
      whitened_(scale.standardized(values.rows(rows_))) {
  // A code for "missing" does not become an event by lasting.
  whitened_.replace(arma::datum::nan, 0);
  for (arma::uword j = 0; j < whitened_.n_rows; ++j) {
    if (arma::abs(whitened_.row(j)).max() < tuning::kAbsurd) continue;
    const arma::uvec absurd = arma::find(arma::abs(whitened_.row(j)) >= tuning::kAbsurd);
    const arma::vec readings = raw(rows_.a + absurd, arma::uvec{j});
    if (readings.min() == readings.max()) whitened_(arma::uvec{j}, absurd).zeros();
  }
  whitened_.each_col() -= shape.mean;
  whitened_.each_col() /= shape.noise;
}

double Surroundings::roughness(const arma::vec& of_all_curves) const {
  const arma::vec sorted = arma::sort(of_all_curves(rows_), "descend");
  return sorted.n_elem > tuning::kLongestFault ? std::max(sorted[tuning::kLongestFault], 1.0) : 1;
}

double Surroundings::change() const {
  if (whitened_.n_cols <= tuning::kLongestFault) return 0;
  const arma::vec squares =
      arma::sort(arma::mean(arma::square(arma::diff(whitened_, 1, 1)), 0).t());
  return std::sqrt(squares[squares.n_elem / 3]);
}

bool Surroundings::share(const arma::vec& errors) const {
  // Generalised least squares says how much of the same fault each curve has.
  const arma::vec fault = errors / shape_.noise, contrast = model_.residuals_of(fault);
  const arma::rowvec amounts = contrast.t() * whitened_ / arma::dot(contrast, fault);
  return arma::accu(amounts > 0.5) > tuning::kLongestFault;
}

}  // namespace fts
