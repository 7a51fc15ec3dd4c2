// The bootstrap test of Bathia, Yao and Ziegelmann (2010) that an eigenvalue of K is zero.
#ifndef FTSDENOISE_CORE_BOOTSTRAP_H
#define FTSDENOISE_CORE_BOOTSTRAP_H

#include <functional>

#include "screen.h"

namespace fts {

struct TestSettings {
  std::uint32_t kept;  // the dimension under the hypothesis
  double eigenvalue;   // the observed one, next after those kept
  std::uint32_t replicates;
  std::uint32_t enough;  // this many exceedances keep the hypothesis
  bool early_stop;
  std::uint64_t seed;
  int threads;
};

struct TestOutcome {
  std::uint32_t exceedances = 0, replicates = 0;
};

Positions present_positions(arma::uword length, const arma::uvec& absent);

class Bootstrap {
 public:
  // `scores` must outlive this. `directions` are K's leading eigenvectors.
  Bootstrap(const arma::mat& scores, const arma::uvec& absent, const arma::mat& directions,
            const arma::vec& lag_weights);
  // `progress` hears the number of replicates done, on the main thread.
  TestOutcome test(const TestSettings& settings,
                   const std::function<void(std::uint32_t)>& progress) const;

 private:
  bool exceeds_exactly(const Positions& donors, arma::uword kept, double eigenvalue) const;

  const arma::mat& scores_;
  Positions present_;
  arma::mat directions_;
  LagPlan plan_;
  Screen screen_;
};

}  // namespace fts

#endif
