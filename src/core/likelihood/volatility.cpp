#include "volatility.h"

#include "tuning.h"

namespace fts {

double volatility_inflation(const LagMoments& moments, const arma::mat& scores) {
  const arma::uword width = moments.dimension(), length = scores.n_rows;
  if (width == 0 || scores.is_empty()) return 1;
  const arma::vec variances = moments.sums.slice(0).diag() / moments.pairs(0);
  arma::vec sizes(length, arma::fill::zeros);  // with mean one
  for (arma::uword j = 0; j < width; ++j) {
    sizes += arma::square(scores.col(j)) / (variances(j) * width);
  }
  const double pairs = moments.pairs(1);
  // A normal signal that persists has sizes that persist too, by this much.
  const double expected = 2 * arma::accu(arma::square(moments.sums.slice(1) / (pairs * width)) /
                                         (variances * variances.t()));
  const double excess =
      arma::dot(sizes.head(length - 1), sizes.tail(length - 1)) / pairs - 1 - expected;
  const double error = 2 / (width * std::sqrt(pairs));  // for normal noise
  return excess > tuning::kNegligibleSpells + tuning::kSpellErrors * error
             ? std::min(1 + excess, tuning::kLargestSpells)
             : 1;
}

}  // namespace fts
