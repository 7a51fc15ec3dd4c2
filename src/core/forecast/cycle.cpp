#include "cycle.h"

#include <algorithm>

#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

// For each period, how clearly the changes repeat, both once and twice over.
arma::vec repeat_evidence(const arma::mat& leading, arma::uword longest) {
  const arma::uword n = leading.n_rows - 1;
  arma::vec evidence(longest + 2, arma::fill::zeros);
  arma::mat changes = arma::diff(leading);
  changes.each_row() -= arma::mean(changes, 0);
  const arma::rowvec spread = arma::sqrt(arma::sum(arma::square(changes), 0));
  if (!(spread.max() > 1e-10)) return evidence;
  // A cycle often shows best in a minor direction, where the weather, say, does not mask it.
  changes.each_row() /= spread + 1e-3 * spread.max();
  changes.each_col() %=
      outlier_damping(arma::vec(arma::sqrt(arma::sum(arma::square(changes), 1))), 1);
  const arma::mat products = changes.t() * changes;
  const arma::vec by_time = arma::vectorise(changes.t());
  const double total = arma::trace(products);
  const auto correlation = [&](arma::uword lag) {
    const arma::uword overlap = (n - std::min(lag, n)) * changes.n_cols;
    return arma::dot(by_time.tail(overlap), by_time.head(overlap)) / total;
  };
  const double bartlett = 1 + 2 * std::pow(correlation(1), 2);
  const double error =
      std::hypot(arma::norm(products, "fro") / total * std::sqrt(bartlett / n), tune::kLeastError);
  for (arma::uword lag = tune::kShortestPeriod; lag <= longest; ++lag) {
    const double once = correlation(lag), twice = correlation(2 * lag);
    evidence(lag) = std::min({(once + twice) / 2, 2 * once, 2 * twice}) / error;
  }
  return evidence;
}

// A cosine and a sine for each period from the shortest on.
arma::mat waves(arma::uword n, arma::uword longest) {
  arma::mat result(n, 2 * (longest - tune::kShortestWave + 1), arma::fill::none);
  for (arma::uword j = 0; j < result.n_cols; ++j) {
    const arma::uword period = tune::kShortestWave + j / 2;
    double* wave = result.colptr(j);
    for (arma::uword t = 0; t < n; ++t) {
      wave[t] = t < period ? std::cos(arma::datum::pi * (2.0 * t / period - j % 2 / 2.0))
                           : wave[t - period];
    }
  }
  return result;
}

// For each period, how much a wave adds to a trend and two lags, summed over a few directions.
arma::vec wave_evidence(const arma::mat& leading, arma::uword longest) {
  const arma::uword n = leading.n_rows - 2;
  const arma::mat all = waves(n, longest);
  const arma::rowvec squares = arma::sum(arma::square(all), 0);
  arma::vec evidence(longest + 1, arma::fill::zeros);
  for (arma::uword j = 0; j < std::min(tune::kWaveCoordinates, leading.n_cols); ++j) {
    const arma::vec score = leading.col(j);
    arma::mat basis, triangle;
    const arma::mat variables =
        arma::join_rows(arma::join_rows(arma::ones(n), arma::linspace(-1, 1, n)), score.head(n),
                        score.subvec(1, n), score.tail(n));
    if (!arma::qr_econ(basis, triangle, variables) || std::abs(triangle(4, 4)) < 1e-8) continue;
    // The last column of the basis is the residual without a wave, scaled to length one.
    const arma::mat overlap = product(View(basis).t(), all);
    for (arma::uword i = 0; i < all.n_cols; i += 2) {
      const arma::mat known = overlap(0, i, arma::size(4, 2));
      const double cross = arma::dot(all.col(i), all.col(i + 1));
      const arma::mat system =
          arma::mat{{squares(i), cross}, {cross, squares(i + 1)}} - known.t() * known;
      const arma::vec right = overlap(4, i, arma::size(1, 2)).t();
      const double explained = arma::dot(right, solve_semidefinite(system, right));
      evidence(tune::kShortestWave + i / 2) -= (n - 7.0) * std::log(std::max(1 - explained, 1e-12));
    }
  }
  return evidence;
}

}  // namespace

arma::vec outlier_damping(const arma::vec& sizes, double lenience) {
  const arma::vec moving = sizes(arma::find(sizes > 1e-6 * sizes.max()));
  if (moving.is_empty()) return arma::ones(sizes.n_elem);
  const double limit =
      lenience * std::max(1.3, std::cbrt(sizes.n_elem / 50.0)) * arma::median(moving);
  return limit / arma::clamp(sizes, limit, arma::datum::inf);
}

arma::uword find_period(const arma::mat& series) {
  const arma::uword longest = std::min(tune::kLongestPeriod, 2 * series.n_rows / 5);
  if (longest < tune::kShortestPeriod) return 0;
  const arma::mat leading = series.head_cols(std::min(tune::kCycleCoordinates, series.n_cols));
  const arma::vec repeats = repeat_evidence(leading, longest);
  if (repeats.max() >= tune::kClearCycle) {
    // The first peak that is about as high as any: the later ones are its multiples.
    arma::uword period = arma::uvec(arma::find(repeats >= 0.8 * repeats.max(), 1))(0);
    while (repeats(period + 1) > repeats(period)) ++period;
    return period;
  }
  // A slow, smooth cycle, such as the year of weekly curves, hardly shows in the changes.
  if (longest < tune::kShortestWave) return 0;
  const arma::vec evidence = wave_evidence(leading, longest);
  // Over two or three turns, an irregular swing looks much like a wave.
  const bool few_turns = 4 * evidence.index_max() > series.n_rows;
  if (evidence.max() < (few_turns ? 1.5 : 1) * tune::kClearWave) return 0;
  // A wave leaves its period a little vague; sharp features, such as holidays, settle it.
  const arma::uvec plausible = arma::find(evidence > evidence.max() - 4);
  return plausible(repeats(plausible).index_max());
}

}  // namespace fts
