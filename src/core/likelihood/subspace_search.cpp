#include "subspace_search.h"

#include <map>

#include "../algebra/parallel.h"
#include "../states/autoregression.h"
#include "lag_choice.h"
#include "tuning.h"

namespace fts {
namespace {

// A direction of noise reaches this squared canonical correlation with the past by chance, and
// the deviance grows faster than that as it nears one.
double tilt_penalty(double tilts, double size, const arma::uvec& lags, double count) {
  const double reach = std::sqrt(tilts / size) + std::sqrt(size * lags.n_elem);
  const double chance = std::min(reach * reach / count, 0.9);
  return tuning::kPerTilt * tilts * -std::log1p(-chance) / chance;
}

struct Candidate {
  SubspaceFit fit;
  arma::uvec lags;
  double evidence;  // below -kAnySignal, it proves that there is a signal
  double criterion;
};

struct Origin {
  SubspaceFrame frame;
  arma::uvec lags;
};

class Searcher {
 public:
  Searcher(const LagMoments& whitened, const arma::vec& spread, const SearchLimits& limits,
           const Minimizer& minimize)
      : whitened_(whitened),
        spread_(spread),
        volatility_(limits.volatility),
        var_order_(limits.var_order),
        longest_(usable_lag(whitened)),
        minimize_(minimize) {
    for (arma::uword lag = 1; lag <= longest_; ++lag) {
      correlations_.push_back(whitened.covariance(lag));
    }
  }

  // The best subspace with one more dimension than `from`.
  Candidate grow(const Origin& origin, double prior_variance) {
    const SubspaceFrame& from = origin.frame;
    const arma::uword size = from.signal.n_cols + 1;
    const arma::uword most_lags = lag_allowance(prior_variance);
    Candidate best = refine(most_persistent_start(origin, most_lags), prior_variance);
    if (!std::isfinite(prior_variance) || size > tuning::kMostRestarted) return best;
    // Shrinkage gives the likelihood a local minimum near every set of principal components.
    for (const arma::mat& start : {arma::mat(arma::join_rows(from.signal, from.noise.col(0))),
                                   arma::mat(arma::eye(spread_.n_elem, size))}) {
      const Candidate rival = refine({start, lags_for(start, most_lags)}, prior_variance);
      if (rival.criterion < best.criterion) best = rival;
    }
    return best;
  }

  // The evidence for the leading principal components as they are, which no search has flattered.
  double plain_evidence(arma::uword size) {
    const arma::mat directions = arma::eye(spread_.n_elem, size);
    const arma::uvec lags = lags_for(directions, longest_).lags;
    return likelihood(lags).deviance(directions) / volatility_ +
           lag_penalty(size, lags, whitened_.pairs(1));
  }

 private:
  struct Start {
    arma::mat directions;
    LagChoice choice;
  };

  const SubspaceLikelihood& likelihood(const arma::uvec& lags) {
    const std::vector<arma::uword> key(lags.begin(), lags.end());
    return likelihoods_.try_emplace(key, whitened_, lags).first->second;
  }

  arma::uword lag_allowance(double prior_variance) const {
    if (std::isfinite(prior_variance)) return longest_;
    const double stacked = tuning::kStackedShare * whitened_.pairs(1) / spread_.n_elem;
    return std::clamp<double>(stacked - 1, 1, longest_);
  }

  LagChoice lags_for(const arma::mat& directions, arma::uword most_lags) {
    if (var_order_ == 0) {
      return choose_lags(transformed(whitened_, directions), longest_,
                         std::min(most_lags, tuning::kMostLags));
    }
    // A given order binds the dynamics. The search for the subspace uses as much of it as it can.
    const arma::uword affordable =
        whitened_.pairs(1) / (tuning::kCurvesPerGivenRegressor * directions.n_cols);
    const arma::uvec lags =
        consecutive_lags(std::min({var_order_, most_lags, std::max<arma::uword>(affordable, 1)}));
    return {lags, likelihood(lags).deviance(directions)};
  }

  // Adds the direction of noise that most predicts, or is predicted by, the series at these lags.
  Start extended(const Origin& origin, const arma::uvec& lags, arma::uword most_lags) {
    const SubspaceFrame& from = origin.frame;
    arma::mat kernel(from.noise.n_cols, from.noise.n_cols, arma::fill::zeros);
    for (const arma::uword lag : lags) {
      if (lag > correlations_.size()) continue;
      const arma::mat ahead = from.noise.t() * correlations_[lag - 1],
                      behind = correlations_[lag - 1] * from.noise;
      kernel += (ahead * ahead.t() + behind.t() * behind) / lag;
    }
    const arma::mat directions =
        arma::join_rows(from.signal, from.noise * spectrum_of(kernel).vectors.col(0));
    if (directions.n_cols <= tuning::kMostRestarted) {
      return {directions, lags_for(directions, most_lags)};
    }
    // One more among many seldom changes the lags, and refine() checks them.
    return {directions, {origin.lags, likelihood(origin.lags).deviance(directions)}};
  }

  // A direction may persist only at a seasonal lag.
  Start most_persistent_start(const Origin& origin, arma::uword most_lags) {
    const SubspaceFrame& from = origin.frame;
    arma::vec strength(correlations_.size());
    for (arma::uword i = 0; i < strength.n_elem; ++i) {
      strength(i) = arma::norm(from.noise.t() * correlations_[i] * from.noise, "fro");
    }
    const arma::uword strongest = strength.index_max() + 1;
    const Start near = extended(origin, {1, 2}, most_lags);
    if (strongest <= 2) return near;
    const Start seasonal = extended(origin, {strongest}, most_lags);
    return seasonal.choice.criterion < near.choice.criterion ? seasonal : near;
  }

  Candidate refine(const Start& start, double prior_variance) {
    const SubspaceFrame frame(start.directions, spread_);
    const double count = whitened_.pairs(1);
    const SubspacePrior prior{
        arma::ones(frame.noise.n_cols) * prior_variance,
        std::isfinite(prior_variance) ? tuning::kPullToVariance / (count * count) : 0};
    // In legs a shrunken fit would take its prior along, and drift from the start that it is to
    // try.
    const auto fit_from = [&](const SubspaceLikelihood& used, const SubspaceFrame& from) {
      return std::isfinite(prior_variance) ? fit_subspace(used, from, prior, minimize_, kAmpleSteps)
                                           : fit_in_legs(used, from, prior, minimize_);
    };
    SubspaceFit fit = fit_from(likelihood(start.choice.lags), frame);
    const arma::uvec lags = lags_for(fit.frame.signal, lag_allowance(prior_variance)).lags;
    const SubspaceLikelihood& used = likelihood(lags);
    // A prior is laid down between the modes of the start, so a shrunken fit is always redone.
    if (&used != &likelihood(start.choice.lags) || std::isfinite(prior_variance)) {
      fit = fit_from(used, fit.frame);
    }
    const double size = frame.signal.n_cols, tilts = effective_tilts(used, fit);
    // Absent curves leave longer lags fewer windows. Scaling their gain up scales up chance too.
    const double thinning = std::max((count + 1 - lags.max()) / used.count(), 1.0);
    const double cost = thinning * (lag_penalty(size, lags, count / thinning) +
                                    tilt_penalty(tilts, size, lags, count / thinning));
    const double evidence = fit.deviance * count / (used.count() * volatility_) + cost;
    const double share = arma::accu(arma::square(fit.frame.signal_spread));
    const double strictness = (count - tuning::kStrictFrom) / tuning::kStrictEvery;
    const double per_dimension =
        tuning::kPerDimension * (1 + std::clamp(strictness, 0.0, tuning::kStrictest));
    const double doubt =
        tuning::kDoubtPerShare * share + tuning::kDoubtPerCoefficient * size * size;
    // Noise alone is free to pick its lags too, and gains a little more with each.
    return {fit, lags, evidence + tuning::kPerLagAndTilt * lags.n_elem * tilts / size,
            evidence + per_dimension * size - doubt / count};
  }

  const LagMoments& whitened_;
  const arma::vec& spread_;
  double volatility_;
  arma::uword var_order_, longest_;
  const Minimizer& minimize_;
  std::vector<arma::mat> correlations_;
  std::map<std::vector<arma::uword>, SubspaceLikelihood> likelihoods_;
};

// The best candidate of each size from one on, until larger ones keep doing worse. The evidence of
// a shrunken fit is too flattering to prove that there is a signal, and is replaced.
std::vector<Candidate> candidates_by_size(Searcher& searcher, const arma::vec& spread,
                                          const std::vector<double>& priors,
                                          const SearchLimits& limits) {
  std::vector<Origin> origins(priors.size(),
                              {SubspaceFrame(arma::mat(spread.n_elem, 0), spread), {}});
  std::vector<Candidate> result;
  arma::uword best = std::max<arma::uword>(limits.least, 1);
  for (arma::uword size = 1;
       size <= std::min({limits.most, spread.n_elem, best + tuning::kPatience}); ++size) {
    for (arma::uword track = 0; track < priors.size(); ++track) {
      allow_interrupt();
      const Candidate grown = searcher.grow(origins[track], priors[track]);
      origins[track] = {grown.fit.frame, grown.lags};
      if (track == 0) {
        result.push_back(grown);
        continue;
      }
      const double evidence = std::min(result.back().evidence, searcher.plain_evidence(size));
      if (grown.criterion < result.back().criterion) result.back() = grown;
      result.back().evidence = evidence;
    }
    if (size > best && result.back().criterion < result[best - 1].criterion) best = size;
  }
  return result;
}

}  // namespace

SubspaceSearch search_subspace(const LagMoments& whitened, const arma::vec& spread,
                               const SearchLimits& limits, const Minimizer& minimize) {
  SubspaceSearch result{{}, consecutive_lags(1), {0}};
  if (limits.most == 0 || spread.is_empty()) return result;
  Searcher searcher(whitened, spread, limits, minimize);
  std::vector<double> priors{arma::datum::inf};
  if (whitened.pairs(1) < tuning::kAmpleCurves * spread.n_elem)
    priors.push_back(tuning::kSlopeVariance);
  const std::vector<Candidate> found = candidates_by_size(searcher, spread, priors, limits);
  // A handful of curves could not gain that much even if they were a plain trend.
  const double hurdle = std::min(tuning::kAnySignal, whitened.pairs(1) / 3);
  const bool any_signal =
      limits.least > 0 || std::any_of(found.begin(), found.end(), [&](const Candidate& candidate) {
        return candidate.evidence < -hurdle;
      });
  result.criteria.zeros(found.size() + 1);
  for (arma::uword i = 0; i < found.size(); ++i) {
    result.criteria(i + 1) = any_signal ? found[i].criterion : found[i].evidence + hurdle;
  }
  const arma::uword size =
      limits.least + result.criteria.tail(found.size() + 1 - limits.least).index_min();
  if (size > 0) {
    result.fit = found[size - 1].fit;
    result.lags = found[size - 1].lags;
  }
  return result;
}

}  // namespace fts
