#include "replicate.h"

#include "../moments/lag_moments.h"

namespace fts {

LagPlan::LagPlan(arma::uword length, const arma::uvec& absent, const arma::vec& lag_weights)
    : length(length),
      count(length - absent.n_elem),
      pairs(count_pairs(length, absent, lag_weights.n_elem).tail(lag_weights.n_elem)),
      factors(arma::sqrt(lag_weights) / arma::clamp(pairs - 1, 1, arma::datum::inf)) {
  for (arma::uword lag = 1; lag <= lag_weights.n_elem; ++lag) {
    unpaired.push_back(unpaired_positions(length, absent, lag));
  }
}

void centre_and_weigh(const LagPlan& plan, const SampleSums& sums, const Section& section,
                      arma::mat& products) {
  const arma::vec mean = sums.all / plan.count;
  for (arma::uword column = 0; column < section.early; ++column) {
    const arma::uword i = section.first + column;
    for (arma::uword lag = 0; lag < plan.factors.n_elem; ++lag) {
      const double centre = mean[i], excess = sums.early.at(i, lag) - plan.pairs[lag] * centre;
      const double factor = plan.factors[lag];
      const double* late = sums.late.colptr(lag);
      double* out = products.colptr(column) + lag * section.late;
      for (arma::uword j = 0; j < section.late; ++j) {
        out[j] = (out[j] - centre * late[j] - excess * mean[j]) * factor;
      }
    }
  }
}

}  // namespace fts
