#include "stuck.h"

#include "robust.h"

namespace fts {
namespace {

struct Extremes {
  arma::vec lowest, range;  // the range is NaN if too much of the curve is missing
};

Extremes extremes_of(const arma::mat& raw) {
  arma::vec lowest(raw.n_rows, arma::fill::value(arma::datum::inf)), highest = -lowest;
  arma::uvec seen(raw.n_rows, arma::fill::zeros);
  for (arma::uword column = 0; column < raw.n_cols; ++column) {
    const double* cells = raw.colptr(column);
    for (arma::uword row = 0; row < raw.n_rows; ++row) {
      lowest[row] = std::min(lowest[row], cells[row]);
      highest[row] = std::max(highest[row], cells[row]);
      seen[row] += !std::isnan(cells[row]);
    }
  }
  arma::vec range = highest - lowest;
  const arma::uword needed = std::max(tuning::kLeastFlatValues, 2 * raw.n_cols / 3);
  range(arma::find(seen < needed)).fill(arma::datum::nan);
  return {lowest, range};
}

arma::vec resting_values(const arma::mat& raw, double close) {
  std::vector<double> values = thinned(raw, 5 * tuning::kColumnSample), common;
  std::sort(values.begin(), values.end());
  for (auto first = values.begin(); first != values.end();) {
    const auto end = std::upper_bound(first, values.end(), *first);
    const bool floor = first == values.begin() && end != values.end() && *end - *first < close;
    const double share = floor ? tuning::kFloorShare : tuning::kRestingShare;
    if (end - first > std::max(share * values.size(), 2.0)) common.push_back(*first);
    first = end;
  }
  return arma::vec(common);
}

// A long spell of flat curves is one fault, and must not make flatness look usual. Weekends may.
std::vector<double> ranges_without_spells(arma::vec range) {
  const arma::uvec flat = range == 0;
  if (arma::mean(arma::conv_to<arma::vec>::from(flat)) < tuning::kMostFlat) {
    for (arma::uword t = 2; t < range.n_elem; ++t) {
      if (flat[t] && flat[t - 1] && flat[t - 2]) range.subvec(t - 2, t).fill(arma::datum::nan);
    }
  }
  return thinned(range, range.n_elem);
}

}  // namespace

Flatness learn_flatness(const arma::mat& raw) {
  const arma::vec range = extremes_of(raw).range;
  std::vector<double> ranges = ranges_without_spells(range);
  const double median = quantile_of(ranges, 0.5);
  const double low =
      quantile_of(ranges, std::max(1 - tuning::kSpreadQuantile, 1.5 / (ranges.size() + 1)));
  if (low == 0) return {0, {}};
  const double flat =
      low * std::min(tuning::kFlatShare, std::pow(low / median, tuning::kFlatPower));
  return {flat, resting_values(raw.rows(arma::find(range >= flat)), low)};
}

arma::uvec stuck_curves(const arma::mat& raw, const Flatness& flatness) {
  if (flatness.range == 0) return {};
  Extremes found = extremes_of(raw);
  for (const double level : flatness.resting) {
    found.range(arma::find(found.lowest == level)).fill(arma::datum::nan);
  }
  return arma::find(found.range < flatness.range);
}

}  // namespace fts
