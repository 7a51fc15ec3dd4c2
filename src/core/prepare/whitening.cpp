#include "whitening.h"

#include <algorithm>

#include "tuning.h"

namespace fts {

using namespace baseline_tuning;

Timeline::Timeline(const arma::vec& weights, const arma::uvec& lags)
    : weights(weights), lags(lags), source(weights.n_elem) {
  const arma::uword first = arma::uvec(arma::find(weights > 0, 1))(0);
  arma::uword last = first;
  for (arma::uword t = 0; t < weights.n_elem; ++t) {
    if (weights(t) > 0) last = t;
    source(t) = last;
  }
  this->weights(first) = 0;
}

std::vector<arma::mat> Timeline::past(const arma::mat& series) const {
  const arma::uword count = series.n_rows;
  std::vector<arma::mat> result;
  for (const arma::uword lag : lags) {
    arma::mat& shifted = result.emplace_back(arma::size(series));
    const arma::uword lacking = std::min(lag, count - 1);
    shifted.head_rows(lacking).each_row() = series.row(0);
    shifted.tail_rows(count - lacking) = series.head_rows(count - lacking);
  }
  arma::mat& slow = result.emplace_back(arma::size(series));
  const double rate = 1 - std::exp2(-1 / kSlowHalfLife);
  for (arma::uword j = 0; j < series.n_cols; ++j) {
    double mean = series(0, j);
    for (arma::uword t = 0; t < count; ++t) {
      slow.at(t, j) = mean;
      mean += std::max(rate, 1.0 / (t + 1)) * (series.at(t, j) - mean);
    }
  }
  return result;
}

Whitening::Whitening(const arma::mat& errors, const Timeline& timeline)
    : weights_(timeline.weights) {
  const arma::uvec present = arma::find(timeline.weights > 0);
  arma::mat clipped = errors;
  clip_columns(clipped);
  clipped.each_row() -= arma::mean(clipped.rows(present));
  const std::vector<arma::mat> past = timeline.past(clipped);
  arma::mat gram(past.size(), past.size());
  arma::vec right(past.size());
  for (arma::uword i = 0; i < past.size(); ++i) {
    const arma::mat weighted = past[i].each_col() % weights_;
    right(i) = arma::accu(weighted % clipped);
    for (arma::uword j = 0; j <= i; ++j) gram(i, j) = gram(j, i) = arma::accu(weighted % past[j]);
  }
  coefficients_ = solve_semidefinite(gram, right);
  // Slow swings that are small by chance would make every slow term look well determined.
  if (coefficients_.back() < 0) {
    gram.tail_rows(1).zeros();
    gram.tail_cols(1).zeros();
    coefficients_ = solve_semidefinite(gram, right);
  }

  const arma::vec shocks =
      arma::sqrt(arma::mean(arma::square(filtered(errors, timeline.past(errors))), 1));
  // The mean size, which wild curves sway less than the root mean square, for Gaussian errors.
  const double to_deviation = 1 + 0.25 / errors.n_cols;
  scale_ = to_deviation * arma::mean(shocks(present)) + 1e-100;
  const arma::vec sizes = shocks / scale_;
  weights_ %= kHuberBound / arma::clamp(sizes, kHuberBound, arma::datum::inf);
}

arma::mat Whitening::filtered(const arma::mat& series, const std::vector<arma::mat>& past) const {
  arma::mat result = series;
  for (arma::uword i = 0; i < past.size(); ++i) result -= coefficients_(i) * past[i];
  result.each_row() -= weights_.t() * result / arma::accu(weights_);
  return result;
}

arma::mat Whitening::operator()(const arma::mat& series, const std::vector<arma::mat>& past) const {
  arma::mat result = filtered(series, past);
  result.each_col() %= arma::sqrt(weights_);
  return result;
}

void clip_columns(arma::mat& values) {
  for (arma::uword j = 0; j < values.n_cols; ++j) {
    arma::vec column = values.unsafe_col(j).elem(arma::find_finite(values.col(j)));
    if (column.n_elem < 6) continue;
    const auto ranked = [&](arma::uword rank) {
      std::nth_element(column.begin(), column.begin() + rank, column.end());
      return column(rank);
    };
    const arma::uword outer = column.n_elem / 20 + 1;
    const double low = ranked(outer), high = ranked(column.n_elem - 1 - outer);
    const double margin = kFence * (high - low);
    if (margin == 0) continue;
    for (double& value : values.col(j)) value = std::clamp(value, low - margin, high + margin);
  }
}

}  // namespace fts
