#include "forecast_cycle.h"

#include <algorithm>

namespace fts {
namespace {

constexpr arma::uword kLongestPeriod = 60, kDirections = 6;
// A cycle needs so many standard errors of one correlation, which never count as less than
// `kLeastError`: in a long series, a cycle can be real and still too faint to matter.
constexpr double kClear = 2.3, kLeastError = 0.02;

// For each period, how clearly the changes over `step` curves repeat, both once and twice over.
arma::vec cycle_evidence(const arma::mat& leading, arma::uword step, arma::uword longest) {
  const arma::uword n = leading.n_rows - step;
  arma::vec evidence(longest + 2, arma::fill::zeros);
  arma::mat changes = leading.tail_rows(n) - leading.head_rows(n);
  changes.each_row() -= arma::mean(changes, 0);
  const arma::rowvec spread = arma::sqrt(arma::sum(arma::square(changes), 0));
  if (!(spread.max() > 1e-10)) return evidence;
  // A cycle often shows best in a minor direction, where the weather, say, does not mask it.
  changes.each_row() /= spread + 1e-3 * spread.max();
  changes.each_col() %= outlier_damping(arma::vec(arma::sqrt(arma::sum(arma::square(changes), 1))));
  const arma::mat products = changes.t() * changes;
  const arma::vec by_time = arma::vectorise(changes.t());
  const double total = arma::trace(products);
  const auto correlation = [&](arma::uword lag) {
    const arma::uword overlap = (n - std::min(lag, n)) * changes.n_cols;
    return arma::dot(by_time.tail(overlap), by_time.head(overlap)) / total;
  };
  double bartlett = 1;
  for (arma::uword lag = 1; lag <= step; ++lag) bartlett += 2 * std::pow(correlation(lag), 2);
  const double error =
      std::hypot(arma::norm(products, "fro") / total * std::sqrt(bartlett / n), kLeastError);
  for (arma::uword lag = 3 * step; lag <= longest; ++lag) {
    const double once = correlation(lag), twice = correlation(2 * lag);
    evidence(lag) = std::min({(once + twice) / 2, 2 * once, 2 * twice}) / error;
  }
  return evidence;
}

}  // namespace

arma::vec outlier_damping(const arma::vec& sizes) {
  const arma::vec moving = sizes(arma::find(sizes > 1e-6 * sizes.max()));
  if (moving.is_empty()) return arma::ones(sizes.n_elem);
  const double limit = std::max(1.3, std::cbrt(sizes.n_elem / 50.0)) * arma::median(moving);
  return limit / arma::clamp(sizes, limit, arma::datum::inf);
}

arma::uword find_period(const arma::mat& series) {
  const arma::uword longest = std::min(kLongestPeriod, 2 * series.n_rows / 5);
  const arma::mat leading = series.head_cols(std::min(kDirections, series.n_cols));
  // A slow, smooth cycle, such as the year of weekly curves, drowns in the changes over one step.
  for (const arma::uword step : {1, 4}) {
    if (longest < 3 * step) break;
    const arma::vec evidence = cycle_evidence(leading, step, longest);
    if (evidence.max() < kClear) continue;
    // The first peak that is about as high as any: the later ones are its multiples.
    arma::uword period = arma::uvec(arma::find(evidence >= 0.8 * evidence.max(), 1))(0);
    while (evidence(period + 1) > evidence(period)) ++period;
    return period;
  }
  return 0;
}

}  // namespace fts
