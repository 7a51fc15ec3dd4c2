#include "kernel_season.h"

#include "../algebra/parallel.h"

namespace fts {

namespace {

// The weight of each day with data (a row) for each day of the year (a column).
arma::mat day_weights(const arma::uvec& days, double bandwidth) {
  arma::mat squares(days.n_elem, kDaysInCycle);
  for (arma::uword day = 0; day < kDaysInCycle; ++day) {
    for (arma::uword i = 0; i < days.n_elem; ++i) {
      const arma::uword apart = std::max(day, days(i)) - std::min(day, days(i));
      squares(i, day) = std::pow(std::min(apart, kDaysInCycle - apart), 2);
    }
  }
  // Measuring from the nearest day keeps the weights from vanishing far from all data.
  return arma::exp(-(squares.each_row() - arma::min(squares)) / bandwidth / bandwidth);
}

}  // namespace

arma::mat kernel_season(const arma::mat& series, const arma::uvec& days, double bandwidth) {
  arma::mat result(kDaysInCycle, series.n_cols, arma::fill::zeros), weights;
  arma::uvec weighted_days;
  for (arma::uword j = 0; j < series.n_cols; ++j) {
    allow_interrupt();
    arma::vec totals(kDaysInCycle, arma::fill::zeros), counts = totals;
    for (arma::uword t = 0; t < series.n_rows; ++t) {
      if (std::isnan(series(t, j))) continue;
      totals(days(t)) += series(t, j);
      counts(days(t)) += 1;
    }
    const arma::uvec seen = arma::find(counts);
    if (seen.is_empty()) continue;
    if (seen.n_elem != weighted_days.n_elem || arma::any(seen != weighted_days)) {
      weighted_days = seen;
      weights = day_weights(seen, bandwidth);
    }
    result.col(j) = (weights.t() * totals(seen)) / (weights.t() * counts(seen));
  }
  return result;
}

}  // namespace fts
