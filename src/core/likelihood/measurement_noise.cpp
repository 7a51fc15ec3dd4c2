#include "measurement_noise.h"

#include "../states/kalman.h"
#include "band_likelihood.h"
#include "lag_choice.h"
#include "tuning.h"

namespace fts {
namespace {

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

struct NoiseFit {
  Minimum minimum;
  Dynamics dynamics;
  double parameters, penalty;

  double criterion() const { return minimum.value + penalty; }
};

// White noise cannot be predicted, so it is at most what least squares leaves. A fit with more has
// given up one score's dynamics to describe another's better, however small that other is.
bool is_possible(const arma::mat& noise, const BandPeriodogram& data) {
  const arma::mat whitener = data.whitener(0, 0, arma::size(noise));
  return spectrum_of(whitener * noise * whitener.t()).values(0) < tuning::kLargestNoise;
}

NoiseFit fit_from(const BandLikelihood& likelihood, const arma::vec& start, bool graded,
                  const Minimizer& minimize) {
  const BandPeriodogram& data = likelihood.data();
  const arma::uword size = data.size;
  // With several lags, more noise and more persistent dynamics explain nearly the same series. A
  // penalty on leaving least squares gives that flat stretch of the likelihood one best point.
  const arma::uword coefficients = likelihood.coefficients(), later_lags = data.offsets.n_elem - 2;
  const bool free_noise = graded || likelihood.rank(start) > 0;
  const double ridge =
      free_noise * tuning::kCoefficientRidge * later_lags * coefficients / data.count;
  const Objective objective = [&](const arma::vec& point, arma::vec& gradient) {
    const double deviance = likelihood.deviance(point, gradient);
    if (!std::isfinite(deviance)) return deviance;
    gradient.head(coefficients) += 2 * ridge * point.head(coefficients);
    return deviance + ridge * arma::accu(arma::square(point.head(coefficients)));
  };
  const double tolerance =
      deviance_tolerance(start.n_elem) *
      (free_noise && size > tuning::kSmallModel ? tuning::kToleranceOfLargeModel : 1);
  Minimum found = minimize(objective, start, tolerance, kAmpleSteps);
  // Beside a score that is all but certain the optimiser crawls, and a fresh start helps it on.
  if (!found.converged) found = minimize(objective, found.point, tolerance, kAmpleSteps);
  const double rank = likelihood.rank(found.point);
  const double parameters = rank * size - rank * (rank - 1) / 2 + 2 * graded;
  // In a short series, chance gains exceed their asymptotic size.
  const double inflation = data.count / (data.count - 2.0 * data.stacked);
  const double penalty = inflation * (tuning::kPerNoiseParameter * parameters +
                                      (parameters > 0) * tuning::kForAnyNoise);
  const Dynamics dynamics = likelihood.dynamics(found.point);
  const bool possible = parameters == 0 || is_possible(dynamics.measurement, data);
  return {found, dynamics, parameters, possible ? penalty : arma::datum::inf};
}

// Raises the rank of the noise from that of `best` for as long as that pays, up to `most`.
NoiseFit raise_rank(const BandLikelihood& likelihood, NoiseFit best, arma::uword most, bool graded,
                    const Minimizer& minimize) {
  const arma::uword size = likelihood.data().size;
  while (likelihood.rank(best.minimum.point) < most) {
    const arma::uword rank = likelihood.rank(best.minimum.point);
    const arma::uword step =
        size > tuning::kSmallModel ? std::max<arma::uword>(tuning::kRankStride * rank, 1) : 1;
    const arma::vec start =
        likelihood.with_more_noise(best.minimum.point, std::min(step, size - rank));
    if (likelihood.rank(start) == rank) break;
    const NoiseFit next = fit_from(likelihood, start, graded, minimize);
    if (!(next.criterion() < best.criterion())) break;
    best = next;
  }
  return best;
}

NoiseFit best_noise(const BandPeriodogram& data, const ScoreNoise& known,
                    const Minimizer& minimize) {
  const arma::uword size = data.size;
  const BandLikelihood plain(data, known.floor_root, {});
  NoiseFit best = fit_from(plain, plain.start(), false, minimize);
  best = raise_rank(plain, best, size > tuning::kSmallModel ? 1 : size, false, minimize);
  if (size < 3) return best;
  const arma::vec logs = arma::log(known.sizes), centred = logs - arma::mean(logs);
  const BandLikelihood graded(data, known.floor_root, centred / std::max(arma::norm(centred), 1.0));
  NoiseFit rival = fit_from(graded, graded.start(), true, minimize);
  // In a large model only the better of the two first steps is followed further.
  if (size > tuning::kSmallModel && best.criterion() <= rival.criterion()) {
    return best.parameters > 0 ? raise_rank(plain, best, size, false, minimize) : best;
  }
  rival = raise_rank(graded, rival, size, true, minimize);
  return rival.criterion() < best.criterion() ? rival : best;
}

ScoreViews whole_views(const arma::mat& scores, const arma::uvec& absent) {
  const arma::uword size = scores.n_cols;
  ScoreViews views{scores.t(), arma::eye(size, size), {}};
  for (const arma::uword row : absent) views.partial[row] = {arma::mat(0, size), {}, {}};
  return views;
}

// Whittle's approximation is unfair to a noisy VAR beside a longer plain one, more so with gaps.
double exact_deviance(const Dynamics& dynamics, const arma::mat& scores, const arma::uvec& absent,
                      const arma::uvec& times) {
  return prediction_deviance(dynamics, whole_views(scores, absent), times) -
         static_cast<double>(times.n_elem) * scores.n_cols;
}

// It also fails where a score is all but certain: the smoother then trusts the slightest error in
// the coefficients over the data, and removes far more than the noise.
bool smoother_strays(const Dynamics& dynamics, const arma::mat& scores, const arma::uvec& absent,
                     const arma::vec& sizes) {
  if (spectrum_of(dynamics.innovation + dynamics.measurement).values.min() >
      tuning::kNearlyCertain) {
    return false;
  }
  arma::mat removed =
      scores - smooth_states(dynamics, whole_views(scores, absent), false).states.t();
  removed.rows(absent).zeros();
  return !(arma::dot(arma::mean(arma::square(removed)), sizes) <=
           tuning::kLargestRemoved * arma::dot(dynamics.measurement.diag(), sizes));
}

arma::mat initial_covariance(const Dynamics& plain, const Dynamics& noisy) {
  const arma::mat noise =
      arma::kron(arma::eye(noisy.lags.max(), noisy.lags.max()), noisy.measurement);
  const arma::mat root = spectrum_of(plain.initial(0, 0, arma::size(noise)) - noise).factor();
  return root * root.t();
}

}  // namespace

NoisyDynamics fit_measurement_noise(const arma::mat& scores, const arma::uvec& absent,
                                    const Dynamics& plain, const ScoreNoise& known, bool fixed_lags,
                                    const Minimizer& minimize) {
  NoisyDynamics result{plain};
  const arma::uword size = scores.n_cols;
  const arma::uvec times = times_with_all_lags(scores.n_rows, absent, plain.lags);
  if (size == 0 || times.n_elem < 2 * size * (plain.lags.n_elem + 1) + 8) return result;
  std::vector<arma::uvec> candidates{plain.lags};
  if (!fixed_lags && size <= tuning::kSmallModel) {
    for (const arma::uvec& lags : shorter_lags(plain.lags)) candidates.push_back(lags);
  }
  const bool has_floor = !known.floor_root.is_empty();
  double baseline = 0, lowest = 0;
  for (const arma::uvec& lags : candidates) {
    const BandPeriodogram data(scores, times, lags);
    const double saved = size * size * (plain.lags.n_elem - lags.n_elem);
    if (saved == 0) {
      baseline = data.deviance;
      // A floor is evidence of its own, and stands unless the series speaks against it.
      lowest = baseline + has_floor * tuning::kPerNoiseParameter * (size + 1);
    }
    NoiseFit found = best_noise(data, known, minimize);
    if (found.parameters == 0 && !has_floor) continue;
    found.dynamics.initial = initial_covariance(plain, found.dynamics);
    const bool exact = candidates.size() > 1 && scores.n_rows <= tuning::kLongSeries;
    const double deviance =
        exact ? exact_deviance(found.dynamics, scores, absent, times) : found.minimum.value;
    // Each lag that follows lag one can stand in for noise, and so makes it harder to measure.
    const double doubt =
        tuning::kForAnyNoise * (arma::accu(lags == consecutive_lags(lags.n_elem)) - 1);
    const double criterion = deviance + found.penalty + (found.parameters > 0) * doubt +
                             lag_penalty(size, lags, data.count) -
                             lag_penalty(size, plain.lags, data.count);
    if (criterion < lowest && !smoother_strays(found.dynamics, scores, absent, known.sizes)) {
      lowest = criterion;
      result = {found.dynamics, deviance - baseline, found.parameters - saved,
                found.minimum.converged};
    }
  }
  return result;
}

}  // namespace fts
