#include "subspace_search.h"

#include <map>

#include "autoregression.h"
#include "lag_choice.h"
#include "tune.h"

namespace fts {
namespace {

struct Candidate {
  SubspaceFit fit;
  arma::uvec lags;
  double criterion;
  double tilts = 0;
};

class Searcher {
 public:
  Searcher(const LagMoments& whitened, const arma::vec& spread, arma::uword var_order,
           const Minimizer& minimize)
      : whitened_(whitened),
        spread_(spread),
        var_order_(var_order),
        longest_(usable_lag(whitened)),
        minimize_(minimize) {
    for (arma::uword lag = 1; lag <= std::max(longest_, var_order); ++lag) {
      correlations_.push_back(whitened.covariance(lag));
    }
  }

  // The best subspace with `extra` more dimensions than `from`.
  Candidate grow(const SubspaceFrame& from, arma::uword extra, double prior_variance) {
    arma::mat start =
        arma::join_rows(from.signal, from.noise * persistent(from.noise, {1, 2}, extra));
    LagChoice choice = lags_for(start);
    std::vector<arma::mat> others;
    if (const arma::uword lag = most_persistent_lag(from.noise); lag > 2) {
      others.push_back(from.noise * persistent(from.noise, {lag}, extra));
    }
    for (const arma::mat& added : others) {
      const arma::mat other = arma::join_rows(from.signal, added);
      if (const LagChoice rival = lags_for(other); rival.criterion < choice.criterion) {
        start = other;
        choice = rival;
      }
    }
    Candidate best = refine(SubspaceFrame(start, spread_), choice.lags, prior_variance);
    if (std::isfinite(prior_variance)) {
      const arma::mat largest = arma::join_rows(from.signal, from.noise.head_cols(extra));
      const Candidate rival =
          refine(SubspaceFrame(largest, spread_), lags_for(largest).lags, prior_variance);
      if (rival.criterion < best.criterion) best = rival;
    }
    return best;
  }

  const SubspaceLikelihood& likelihood(const arma::uvec& lags) {
    const auto key = arma::conv_to<std::vector<arma::uword>>::from(lags);
    return likelihoods_.try_emplace(key, whitened_, lags).first->second;
  }

 private:
  // The combinations of `noise` that most predict, or are predicted by, the series at these lags.
  arma::mat persistent(const arma::mat& noise, const arma::uvec& lags, arma::uword count) const {
    arma::mat kernel(noise.n_cols, noise.n_cols, arma::fill::zeros);
    for (const arma::uword lag : lags) {
      if (lag > correlations_.size()) continue;
      const arma::mat ahead = noise.t() * correlations_[lag - 1],
                      behind = correlations_[lag - 1] * noise;
      kernel += (ahead * ahead.t() + behind.t() * behind) / lag;
    }
    return spectrum_of(kernel).vectors.head_cols(count);
  }

  arma::uword most_persistent_lag(const arma::mat& noise) const {
    arma::vec strength(correlations_.size());
    for (arma::uword i = 0; i < strength.n_elem; ++i) {
      strength(i) = arma::norm(noise.t() * correlations_[i] * noise, "fro");
    }
    return strength.index_max() + 1;
  }

  LagChoice lags_for(const arma::mat& directions) {
    if (var_order_ == 0) return choose_lags(transformed(whitened_, directions), longest_);
    const arma::uvec lags = consecutive_lags(var_order_);
    return {lags, likelihood(lags).deviance(directions)};
  }

  Candidate refine(const SubspaceFrame& start, arma::uvec lags, double prior_variance) {
    const arma::vec prior = arma::ones(start.noise.n_cols) * prior_variance;
    SubspaceFit fit = fit_subspace(likelihood(lags), start, prior, minimize_);
    const arma::uvec revised = lags_for(fit.frame.signal).lags;
    // The prior is laid down between the modes of the start, so a shrunk fit is always redone.
    if (revised.n_elem != lags.n_elem || arma::any(revised != lags) ||
        std::isfinite(prior_variance)) {
      lags = revised;
      fit = fit_subspace(likelihood(lags), fit.frame, prior, minimize_);
    }
    const SubspaceLikelihood& used = likelihood(lags);
    const double size = start.signal.n_cols, count = whitened_.pairs(1);
    const double tilts = effective_tilts(used, fit),
                 share = arma::accu(arma::square(fit.frame.signal_spread));
    return {fit, lags,
            fit.deviance * count / used.count() + lag_penalty(size, lags, count) +
                tune("T_TILT", 2.7) * tilts + tune("T_DIM", 3) * size - tune("T_VAR", 0) * share,
            tilts};
  }

  const LagMoments& whitened_;
  const arma::vec& spread_;
  arma::uword var_order_, longest_;
  const Minimizer& minimize_;
  std::vector<arma::mat> correlations_;
  std::map<std::vector<arma::uword>, SubspaceLikelihood> likelihoods_;
};

}  // namespace

SubspaceSearch search_subspace(const LagMoments& whitened, const arma::vec& spread,
                               const SearchLimits& limits, const Minimizer& minimize) {
  SubspaceSearch result{
      {}, consecutive_lags(std::max<arma::uword>(limits.var_order, 1)), arma::zeros(1, 2)};
  const arma::uword most = std::min(limits.most, spread.n_elem);
  if (most == 0) return result;
  Searcher searcher(whitened, spread, limits.var_order, minimize);
  std::vector<double> priors{arma::datum::inf};
  if (whitened.pairs(1) < tune("T_SHORT", 30) * spread.n_elem)
    priors.push_back(tune("T_TAU", 0.125));
  std::vector<SubspaceFrame> frames(priors.size(),
                                    SubspaceFrame(arma::mat(spread.n_elem, 0), spread));
  double lowest = limits.least > 0 ? arma::datum::inf : 0;
  arma::uword worse = 0;
  for (arma::uword size = 1; size <= most && worse < tune("T_WORSE", 2); ++size) {
    double criterion = arma::datum::inf;
    ++worse;
    for (arma::uword track = 0; track < priors.size(); ++track) {
      const Candidate candidate = searcher.grow(frames[track], 1, priors[track]);
      frames[track] = candidate.fit.frame;
      criterion = std::min(criterion, candidate.criterion);
      if (tune("T_TRACE", 0) > 0)
        Rprintf("TR %d %d %g %g %g %d %d %g\n", (int)size, (int)track, candidate.fit.deviance,
                candidate.tilts, arma::accu(arma::square(candidate.fit.frame.signal_spread)),
                (int)candidate.lags.n_elem, (int)candidate.lags.max(), candidate.criterion);
      if (size < limits.least) worse = 0;
      if (size >= limits.least && candidate.criterion < lowest) {
        lowest = candidate.criterion;
        result.fit = candidate.fit;
        result.lags = candidate.lags;
        worse = 0;
      }
    }
    result.trials.insert_rows(result.trials.n_rows,
                              arma::rowvec{static_cast<double>(size), criterion});
  }
  return result;
}

}  // namespace fts
