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

void Arrival::set_aside(arma::uword row, const arma::uvec& points) {
  while (!aside_.empty() && aside_.front().first + tuning::kLongestFault + 1 < row) {
    aside_.pop_front();
  }
  aside_.emplace_back(row, points);
}

bool Arrival::observe_change(arma::uword row, const arma::uvec& needed, const arma::uvec& hidden) {
  for (arma::uword back = 1; back <= std::min(row, tuning::kLongestFault + 1); ++back) {
    arma::mat pair = values_.rows(arma::uvec{row - back, row});
    for (const auto& [faulty, points] : aside_) {
      if (faulty == row - back) pair(arma::uvec{0}, points).fill(arma::datum::nan);
    }
    const arma::vec known = arma::trans(pair.row(0) - pair.row(1));
    if (known(needed).has_nan() || 2 * arma::accu(known == known) < known.n_elem) continue;
    const arma::uvec wanted{row, back, hidden.n_elem};
    if (observed_.is_empty() || arma::any(observed_ != wanted)) {
      whitened_ = arma::diff(scale_.standardized(pair), 1, 1) / shape_.noise;
      arma::vec shown = whitened_;
      shown(hidden).fill(arma::datum::nan);
      change_.observe(shown);
      observed_ = wanted;
    }
    return true;
  }
  return false;
}

arma::vec Arrival::leaps(arma::uword row) {
  if (!observe_change(row, {}, {})) return {};
  const arma::vec changes =
      arma::abs(whitened_ % shape_.noise) / (scale_.least_error / tuning::kLeastError);
  return changes / (tuning::kAbsurd * std::max(median_of(changes) / 2, 1.0));
}

bool Arrival::is_sudden(arma::uword row, double roughness) {
  return !observe_change(row, {}, {}) || change_.roughness() > tuning::kSudden * roughness;
}

bool Arrival::is_sudden(arma::uword row, const arma::vec& errors, const arma::uvec& suspects) {
  const arma::uvec points = arma::find(errors);
  if (!observe_change(row, points, suspects)) return true;
  const arma::vec fault = errors(points) / shape_.noise(points);
  const arma::vec new_part = whitened_(points) - change_.expected()(points);
  if (arma::dot(new_part, fault) <= tuning::kSudden * arma::dot(fault, fault)) return false;
  if (arma::mean(scale_.least_error(points)) > tuning::kLeastError * tuning::kSlow) return true;
  // Where curves change slowly, values that stayed put are not to blame for a new shape.
  const arma::vec change = whitened_ % shape_.noise, direction = arma::normalise(errors(points));
  const arma::vec others = change(arma::find(change_.hidden() == 0));
  const double usual = arma::norm(others) * std::sqrt(points.n_elem / (others.n_elem + 1e-9));
  return arma::dot(change(points), direction) + usual > tuning::kSudden * arma::norm(errors);
}

}  // namespace fts
