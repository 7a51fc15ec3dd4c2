// The lagged covariances of one bootstrap sample, which is resampled into the cache a block at a
// time and never exists whole.
#ifndef FTSDENOISE_CORE_REPLICATE_H
#define FTSDENOISE_CORE_REPLICATE_H

#include "../algebra/kernel.h"
#include "../algebra/parallel.h"
#include "../moments/lag_products.h"

namespace fts {

// What every replicate of a series shares: which curves pair up, and the weight of each lag.
struct LagPlan {
  LagPlan(arma::uword length, const arma::uvec& absent, const arma::vec& lag_weights);

  arma::uword length;
  double count;
  std::vector<Unpaired> unpaired;  // for the lags 1, 2, ...
  arma::vec pairs;
  arma::vec factors;  // sqrt(weight) / (pairs - 1)
};

// Coordinates `first` to `first + early - 1` of a curve, against the first `late` of later curves.
struct Section {
  arma::uword first, early, late;
};

// Sums over the curves of a sample: of all, and of those in either place of the pairs at each lag.
struct SampleSums {
  arma::vec all;
  arma::mat early, late;
};

// Turns raw sums of products into weighted covariances about the sample's own mean.
void centre_and_weigh(const LagPlan& plan, const SampleSums& sums, const Section& section,
                      arma::mat& products);

// For each section, the transposes of its part of M_1, M_2, ..., weighted and stacked, so that K is
// the cross product of the whole. `fill(first, count, out)` writes that many curves of `width`
// coordinates end to end, and may write kPadding elements too many. `stride` curves, a multiple of
// four, are summed in T at a time.
template <class T, class Fill>
std::vector<arma::mat> sample_covariances(const LagPlan& plan, std::size_t stride,
                                          arma::uword width, const std::vector<Section>& sections,
                                          const Fill& fill) {
  const std::size_t lags = plan.factors.n_elem;
  // Summing several curves side by side keeps narrow curves from waiting on one addition.
  constexpr std::size_t kAbreast = 4;
  arma::Col<T> storage((stride + lags) * width + kPadding, arma::fill::zeros);
  T* const buffer = storage.memptr();
  const T one = 1;
  arma::mat totals(width, kAbreast, arma::fill::zeros);
  std::vector<arma::mat> products;
  for (const Section& section : sections)
    products.push_back(arma::zeros(lags * section.late, section.early));

  for (std::size_t first = 0; first < plan.length; first += stride) {
    const std::size_t held = std::min(stride + lags, plan.length - first);
    const std::size_t depth = std::min(stride, held);
    fill(first, held, buffer);
    std::fill(buffer + held * width, storage.end(), T{0});
    add_panel(Panel<T>{totals.n_elem, 1, (depth + kAbreast - 1) / kAbreast, buffer, totals.n_elem,
                       &one, 0, 0, totals.memptr(), 0});
    for (std::size_t b = 0; b < sections.size(); ++b) {
      const Section& section = sections[b];
      const std::size_t together = section.late == width ? lags : 1;
      for (std::size_t lag = 0; lag < lags; lag += together) {
        add_panel(Panel<T>{together * section.late, section.early, depth,
                           buffer + (lag + 1) * width, width, buffer + section.first, width, 1,
                           products[b].memptr() + lag * section.late, products[b].n_rows});
      }
    }
    if (first % (16 * kDepth) == 0 || width > 100) allow_interrupt();
  }

  const arma::vec all = arma::sum(totals, 1);
  SampleSums sums{all, arma::repmat(all, 1, lags), arma::repmat(all, 1, lags)};
  const auto leave_out = [&](const std::vector<arma::uword>& positions, double* sum) {
    for (const arma::uword t : positions) {
      fill(t, 1, buffer);
      for (arma::uword i = 0; i < width; ++i) sum[i] -= buffer[i];
    }
  };
  for (std::size_t lag = 0; lag < lags; ++lag) {
    leave_out(plan.unpaired[lag].no_later, sums.early.colptr(lag));
    leave_out(plan.unpaired[lag].no_earlier, sums.late.colptr(lag));
  }
  for (std::size_t b = 0; b < sections.size(); ++b) {
    centre_and_weigh(plan, sums, sections[b], products[b]);
  }
  return products;
}

}  // namespace fts

#endif
