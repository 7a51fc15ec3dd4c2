#include "robust.h"

#include <algorithm>

namespace fts {

std::vector<double> thinned(const arma::mat& values, arma::uword most) {
  constexpr double kGolden = 0.6180339887498949;
  const arma::uword count = std::min(most, values.n_elem);
  const double stride = static_cast<double>(values.n_elem) / std::max<arma::uword>(count, 1);
  std::vector<double> kept;
  kept.reserve(count);
  double offset = 0;
  for (arma::uword i = 0; i < count; ++i) {
    const double value = values[std::min<arma::uword>((i + offset) * stride, values.n_elem - 1)];
    if (!std::isnan(value)) kept.push_back(value);
    offset += offset + kGolden < 1 ? kGolden : kGolden - 1;
  }
  return kept;
}

double quantile_of(std::vector<double>& values, double share) {
  const std::size_t count = values.size();
  if (count == 0) return 0;
  const std::size_t highest = count > 4 ? count - 3 : count / 2;
  const auto at = values.begin() + std::min<std::size_t>(share * count, highest);
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

double median_of(const arma::mat& values) {
  std::vector<double> some = thinned(values, tuning::kColumnSample);
  return quantile_of(some, 0.5);
}

double spread_of(const arma::mat& values) {
  std::vector<double> some = thinned(values, tuning::kColumnSample);
  for (double& value : some) value = std::abs(value);
  return quantile_of(some, tuning::kSpreadQuantile) / tuning::kNormalSpread;
}

double tail_limit(const arma::mat& sizes, double power) {
  // A median near zero comes from ties, and says nothing more about the tail.
  constexpr double kSteepest = 4.5;
  std::vector<double> some = thinned(sizes, tuning::kPooledSample);
  const double upper = quantile_of(some, tuning::kSpreadQuantile), median = quantile_of(some, 0.5);
  return upper > 0 ? upper * std::pow(upper / std::max(median, upper / kSteepest), power) : 0;
}

double limit_for(const arma::mat& sizes, const tuning::Limit& limit, arma::uword curves) {
  return std::max(limit.least, tail_limit(sizes, limit.power)) *
         (1 + tuning::kShortSeries / std::max<arma::uword>(curves, 1));
}

}  // namespace fts
