#include "bootstrap.h"

#include "lag_moments.h"
#include "parallel.h"

namespace fts {

Positions present_positions(arma::uword length, const arma::uvec& absent) {
  Positions present;
  present.reserve(length - absent.n_elem);
  for (arma::uword t = 0, next = 0; t < length; ++t) {
    if (next < absent.n_elem && absent[next] == t) {
      ++next;
    } else {
      present.push_back(t);
    }
  }
  return present;
}

Bootstrap::Bootstrap(const arma::mat& scores, const arma::uvec& absent, const arma::mat& directions,
                     const arma::vec& lag_factors)
    : scores_(scores),
      absent_(absent),
      present_(present_positions(scores.n_rows, absent)),
      directions_(directions),
      lag_factors_(lag_factors) {}

bool Bootstrap::exceeds(const Positions& donors, arma::uword kept, double eigenvalue) const {
  arma::mat sample = scores_.rows(arma::conv_to<arma::uvec>::from(donors));
  sample += (scores_ - sample) * directions_.head_cols(kept) * directions_.head_cols(kept).t();
  sample.each_row() -= arma::sum(sample, 0) / present_.size();
  sample.rows(absent_).zeros();
  const LagMoments moments = lag_moments(sample, sample.n_cols, lag_factors_.n_elem, absent_);
  return dynamic_spectrum(moments, lag_factors_).values(kept) >= eigenvalue;
}

TestOutcome Bootstrap::test(const TestSettings& settings,
                            const std::function<void(std::uint32_t)>& progress) const {
  TestOutcome outcome;
  run_tasks(settings.replicates, 1, [&](std::uint32_t replicate) {
    const Positions donors =
        draw_donors(present_, scores_.n_rows, {settings.seed, settings.kept, replicate});
    outcome.exceedances += exceeds(donors, settings.kept, settings.eigenvalue);
    progress(++outcome.replicates);
    const std::uint32_t left = settings.replicates - outcome.replicates;
    return !settings.early_stop ||
           (outcome.exceedances < settings.enough && outcome.exceedances + left >= settings.enough);
  });
  return outcome;
}

}  // namespace fts
