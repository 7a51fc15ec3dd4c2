#include "measurement_noise.h"

#include "band_likelihood.h"
#include "tune.h"

namespace fts {
namespace {

constexpr double kPerParameter = 3;
constexpr arma::uword kSmallModel = 8;

arma::uvec times_with_all_lags(arma::uword length, const arma::uvec& absent,
                               const arma::uvec& lags) {
  arma::uvec whole(length + lags.max(), arma::fill::ones);
  whole.head(lags.max()).zeros();
  whole(absent).zeros();
  for (const arma::uword lag : lags) whole(absent + lag).zeros();
  return arma::find(whole.head(length));
}

// Noise makes a VAR look longer than it is, so the lags that follow lag one may be spurious.
std::vector<arma::uvec> shorter_lags(const arma::uvec& lags) {
  std::vector<arma::uvec> result;
  arma::uvec rest = lags;
  for (arma::uword i = arma::accu(lags == consecutive_lags(lags.n_elem)); i > 1; --i) {
    rest.shed_row(i - 1);
    result.push_back(rest);
  }
  return result;
}

struct Ranked {
  Minimum fit;
  arma::uword rank;
  double parameters, criterion;
};

Ranked choose_rank(const BandLikelihood& likelihood, arma::uword size, double saved, bool has_floor,
                   const Minimizer& minimize) {
  const arma::vec origin = likelihood.least_squares_point();
  const auto ranked = [&](const Minimum& fit) -> Ranked {
    const arma::uword rank = (fit.point.n_elem - origin.n_elem) / size;
    const double parameters = rank * size - rank * (rank - 1.0) / 2 - saved;
    return {fit, rank, parameters,
            fit.value + kPerParameter * parameters + (rank > 0 ? tune("T_FIRST", 4) : 0)};
  };
  const auto from = [&](const arma::vec& start) {
    return ranked(minimize(
        [&](const arma::vec& point, arma::vec& gradient) {
          return likelihood.deviance(point, gradient);
        },
        start, deviance_tolerance(start.n_elem) * (size > kSmallModel ? tune("T_LOOSE", 5) : 1)));
  };
  Ranked best =
      has_floor ? from(origin) : ranked({origin, likelihood.least_squares_deviance(), true});
  while (best.rank < size) {
    const arma::uword step = size > kSmallModel ? std::max(best.rank, size / 4) : 1;
    const arma::vec start =
        likelihood.with_more_noise(best.fit.point, std::min(step, size - best.rank));
    if (start.n_elem == best.fit.point.n_elem) break;
    const Ranked next = from(start);
    if (tune("T_TRACE", 0) > 0)
      Rprintf("RK %d %g %g\n", (int)next.rank, next.fit.value - best.fit.value,
              next.criterion - best.criterion);
    if (!(next.criterion < best.criterion)) break;
    best = next;
  }
  return best;
}

}  // namespace

NoisyDynamics fit_measurement_noise(const arma::mat& scores, const arma::uvec& absent,
                                    const Dynamics& plain, const arma::mat& floor_root,
                                    bool fixed_lags, const Minimizer& minimize) {
  NoisyDynamics result{plain};
  const arma::uword size = scores.n_cols;
  const arma::uvec times = times_with_all_lags(scores.n_rows, absent, plain.lags);
  if (size == 0 || times.n_elem < 2 * size * (plain.lags.n_elem + 1) + 8) return result;
  std::vector<arma::uvec> candidates{plain.lags};
  if (!fixed_lags && size <= kSmallModel) {
    for (const arma::uvec& lags : shorter_lags(plain.lags)) candidates.push_back(lags);
  }
  double baseline = 0, lowest = 0;
  for (const arma::uvec& lags : candidates) {
    const BandLikelihood likelihood(scores, times, lags, floor_root);
    const double saved = size * size * (plain.lags.n_elem - lags.n_elem);
    if (saved == 0) {
      baseline = likelihood.least_squares_deviance();
      // A floor is evidence of its own, and stands unless the series speaks against it.
      lowest = baseline + (floor_root.is_empty() ? 0 : kPerParameter * (size + 1));
    }
    const Ranked found = choose_rank(likelihood, size, saved, !floor_root.is_empty(), minimize);
    if (found.criterion < lowest && (found.rank > 0 || !floor_root.is_empty())) {
      lowest = found.criterion;
      result = {likelihood.dynamics(found.fit.point), found.fit.value - baseline, found.parameters,
                found.fit.converged};
      const arma::uword depth = size * lags.max();
      const arma::mat noise =
          arma::kron(arma::eye(lags.max(), lags.max()), result.dynamics.measurement);
      const arma::mat root =
          spectrum_of(plain.initial(0, 0, arma::size(depth, depth)) - noise).factor();
      result.dynamics.initial = root * root.t();
    }
  }
  return result;
}

}  // namespace fts
