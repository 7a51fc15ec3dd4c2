#include "lag_choice.h"

#include "../algebra/cholesky.h"
#include "../states/autoregression.h"
#include "tuning.h"

namespace fts {

arma::uword usable_lag(const LagMoments& moments) {
  const LagMoments bare = transformed(moments, arma::mat(moments.dimension(), 0));
  const double pairs = window_moments(bare, {1}).count;
  arma::uword lag =
      std::clamp<arma::uword>(pairs / tuning::kCurvesPerRegressor, 1, moments.max_lag());
  while (lag > 1 &&
         window_moments(bare, consecutive_lags(lag)).count < tuning::kWholeWindows * pairs)
    --lag;
  return lag;
}

double lag_penalty(arma::uword size, const arma::uvec& lags, double count) {
  const double regressors = size * lags.n_elem;
  // Bartlett's correction: in a short series, chance gains exceed their asymptotic size.
  const double inflation = count / std::max(count - (regressors + size + 1) / 2, 1.0);
  const double picked = arma::accu(lags != consecutive_lags(lags.n_elem));
  return tuning::kPerCoefficient * inflation * size * regressors +
         tuning::kPerLag * (lags.n_elem - 1) + tuning::kPerPickedLag * picked;
}

LagChoice choose_lags(const LagMoments& scores, arma::uword longest, arma::uword most) {
  const arma::uword size = scores.dimension();
  longest = std::clamp<arma::uword>(tuning::kLargestState / size, 1, longest);
  // All candidates are compared on the same windows.
  WindowMoments window = window_moments(scores, consecutive_lags(longest));
  const arma::mat& products = window.products;
  window.products.diag() += tuning::kWhitenedRidge;
  const auto block = [size](arma::uword lag) {
    return arma::span(lag * size, (lag + 1) * size - 1);
  };
  // Every block's covariance with the present and with itself, given the lags taken so far.
  arma::mat explained(0, products.n_cols);
  const auto partial = [&](arma::uword row, arma::uword column) -> arma::mat {
    return products(block(row), block(column)) -
           explained(arma::span::all, block(row)).t() * explained(arma::span::all, block(column));
  };
  const double baseline = Cholesky::of_definite(partial(0, 0)).log_determinant();
  LagChoice best{{}, arma::datum::inf};
  while (best.lags.n_elem < most) {
    const arma::uvec taken = best.lags;
    if (!taken.is_empty() &&
        (taken.n_elem + 1) * size * tuning::kCurvesPerRegressor >= window.count)
      break;
    const arma::mat residual = partial(0, 0);
    arma::uword added = 0;
    for (arma::uword lag = 1; lag <= (taken.is_empty() ? 1 : longest); ++lag) {
      if (arma::any(taken == lag)) continue;
      const arma::mat gain = Cholesky::of_definite(partial(lag, lag)).whiten(partial(lag, 0));
      const arma::uvec lags = arma::sort(arma::join_cols(taken, arma::uvec{lag}));
      const Cholesky left(residual - gain.t() * gain);
      const double criterion = (left ? window.count * (left.log_determinant() - baseline) : 0) +
                               lag_penalty(size, lags, window.count);
      if (criterion < best.criterion) {
        best = {lags, criterion};
        added = lag;
      }
    }
    if (added == 0) break;
    const arma::mat fresh = products(block(added), arma::span::all) -
                            explained(arma::span::all, block(added)).t() * explained;
    explained =
        arma::join_cols(explained, Cholesky::of_definite(partial(added, added)).whiten(fresh));
  }
  return best;
}

}  // namespace fts
