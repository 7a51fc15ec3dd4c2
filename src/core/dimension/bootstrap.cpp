#include "bootstrap.h"

#include <mutex>

#include "../algebra/inertia.h"
#include "../algebra/product.h"

namespace fts {
namespace {

// A few milliseconds of work. On a busy machine, waiting for a second thread can take longer.
constexpr double kLeastSharedProducts = 1e8;

// Counts the replicates in their own order, whatever the order in which threads finish them, so
// that a test stops at the same one for any number of threads.
class Tally {
 public:
  explicit Tally(const TestSettings& settings)
      : settings_(settings), results_(settings.replicates) {}

  TestOutcome record(std::uint32_t replicate, bool exceeds) {
    const std::lock_guard<std::mutex> lock(mutex_);
    results_[replicate] = exceeds;
    while (!decided(outcome_) && results_[outcome_.replicates]) {
      outcome_.exceedances += *results_[outcome_.replicates++];
    }
    return outcome_;
  }

  bool decided(const TestOutcome& outcome) const {
    const std::uint32_t left = settings_.replicates - outcome.replicates;
    const bool certain =
        outcome.exceedances >= settings_.enough || outcome.exceedances + left < settings_.enough;
    return left == 0 || (settings_.early_stop && certain);
  }

  TestOutcome outcome() const { return outcome_; }

 private:
  const TestSettings& settings_;
  std::vector<std::optional<bool>> results_;
  TestOutcome outcome_;
  std::mutex mutex_;
};

}  // namespace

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
                     const arma::vec& lag_weights)
    : scores_(scores),
      present_(present_positions(scores.n_rows, absent)),
      directions_(directions),
      plan_(scores.n_rows, absent, lag_weights),
      screen_(scores, directions) {}

// In double precision, straight from the scores: rare enough not to deserve a copy of them.
bool Bootstrap::exceeds_exactly(const Positions& donors, arma::uword kept,
                                double eigenvalue) const {
  const arma::uword rank = scores_.n_cols;
  const View fixed(directions_, kept);
  const auto fill = [&](arma::uword first, arma::uword count, double* out) {
    arma::mat sample(out, rank, count, false, true), change(rank, count, arma::fill::none);
    for (arma::uword i = 0; i < rank; ++i) {
      const double* column = scores_.colptr(i);
      for (arma::uword t = 0; t < count; ++t) {
        sample.at(i, t) = column[donors[first + t]];
        change.at(i, t) = column[first + t] - sample.at(i, t);
      }
    }
    add_product(fixed, product(fixed.t(), change), sample);
  };
  const arma::mat stacked =
      sample_covariances<double>(plan_, kDepth, rank, {{0, rank, rank}}, fill)[0];
  return more_eigenvalues_above(square_of(View(stacked).t()), kept, eigenvalue);
}

TestOutcome Bootstrap::test(const TestSettings& settings,
                            const std::function<void(std::uint32_t)>& progress) const {
  Tally tally(settings);
  const double products = static_cast<double>(settings.replicates) * scores_.n_elem *
                          scores_.n_cols * plan_.factors.n_elem;
  const int threads = products < kLeastSharedProducts ? 1 : settings.threads;
  run_tasks(settings.replicates, threads, [&](std::uint32_t replicate) {
    const Positions donors =
        draw_donors(present_, scores_.n_rows, {settings.seed, settings.kept, replicate});
    std::optional<bool> exceeds =
        screen_.exceeds(plan_, donors, settings.kept, settings.eigenvalue);
    if (!exceeds) exceeds = exceeds_exactly(donors, settings.kept, settings.eigenvalue);
    const TestOutcome so_far = tally.record(replicate, *exceeds);
    if (on_main_thread()) progress(so_far.replicates);
    return !tally.decided(so_far);
  });
  return tally.outcome();
}

}  // namespace fts
