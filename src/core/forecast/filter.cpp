#include "filter.h"

#include <algorithm>

#include "../algebra/parallel.h"
#include "tuning.h"

namespace fts {
namespace {

double response_growth(const Forecaster& forecaster, arma::vec response) {
  constexpr arma::uword kSteps = 1024;
  Filter filter = Filter::at_rest(forecaster);
  arma::vec sizes(kSteps, arma::fill::zeros);
  const arma::uword memory = forecaster.longest_lag();
  arma::uword quiet = 0;
  for (arma::uword step = 0; step < kSteps; ++step) {
    filter.push(response);
    const arma::vec previous = response;
    response = filter.next();
    sizes(step) = arma::abs(response).max();
    // Ranks the filters that blow up by how soon they do.
    if (!(sizes(step) < 1e30)) return 1e30 * (kSteps - step);
    // It has died out, or settled on a level.
    quiet = arma::abs(response - previous).max() < 1e-7 ? quiet + 1 : 0;
    if (quiet > memory) return 0;
  }
  return sizes.tail(kSteps / 2).max() / sizes.subvec(kSteps / 4, kSteps / 2 - 1).max();
}

}  // namespace

arma::uword Forecaster::longest_lag() const {
  arma::uword longest = 1;
  for (const Term& term : terms) longest = std::max(longest, term.lag);
  for (const Block& block : blocks) {
    for (const Term& term : block.terms) longest = std::max(longest, term.lag);
  }
  return longest;
}

History::History(const Terms& terms, arma::uword size, bool hold_first)
    : terms_(terms), before_start_(size, arma::fill::zeros), hold_first_(hold_first) {
  for (const Term& term : terms) {
    arma::uword index = 0;
    while (index < tracks_.size() &&
           (tracks_[index].period != term.period || tracks_[index].memory != term.memory)) {
      ++index;
    }
    if (index == tracks_.size()) tracks_.push_back({term.period, term.memory, arma::mat()});
    arma::mat& ring = tracks_[index].ring;
    ring.zeros(size, std::max({ring.n_cols, term.lag, term.period}));
    track_of_.push_back(index);
  }
}

void History::push(const arma::vec& value) {
  if (count_ == 0 && hold_first_) before_start_ = value;
  for (Track& track : tracks_) {
    const arma::uword depth = track.ring.n_cols;
    if (track.period == 0 || count_ < track.period) {
      track.ring.col(count_ % depth) = value;
      continue;
    }
    // A plain mean at first, so that the first curve does not linger.
    const arma::uword cycles = count_ / track.period + 1;
    const double rate =
        std::max(track.memory > 0 ? 1.0 / track.memory : tune::kSmoothingRate, 1.0 / cycles);
    const double* earlier = track.ring.colptr((count_ - track.period) % depth);
    double* now = track.ring.colptr(count_ % depth);
    for (arma::uword i = 0; i < value.n_elem; ++i) {
      now[i] = rate * value[i] + (1 - rate) * earlier[i];
    }
  }
  ++count_;
}

void History::settle() { count_ = 1000000; }

const double* History::term(arma::uword index) const {
  const arma::uword lag = terms_[index].lag;
  if (lag > count_) return before_start_.memptr();
  const arma::mat& ring = tracks_[track_of_[index]].ring;
  return ring.colptr((count_ - lag) % ring.n_cols);
}

Filter::Filter(const Forecaster& forecaster, bool at_rest)
    : forecaster_(&forecaster),
      curves_(forecaster.terms, forecaster.constant.n_elem, true),
      with_constant_(!at_rest),
      corrector_(forecaster.correction, at_rest) {
  if (at_rest) curves_.settle();
  for (const Block& block : forecaster.blocks) {
    scores_.emplace_back(block.terms, block.weights.n_cols, block.hold_first);
    if (at_rest) scores_.back().settle();
  }
  uncorrected_ = uncorrected();
}

void Filter::push(const arma::vec& curve, bool observed) {
  allow_interrupt();
  if (!corrector_.next().is_empty()) corrector_.push(curve - uncorrected_, observed);
  curves_.push(curve);
  for (arma::uword b = 0; b < scores_.size(); ++b) {
    scores_[b].push(forecaster_->blocks[b].weights.t() * curve);
  }
  uncorrected_ = uncorrected();
}

arma::vec Filter::next() const {
  return corrector_.next().is_empty() ? uncorrected_ : uncorrected_ + corrector_.next();
}

arma::vec Filter::next_held() const {
  const Terms& terms = forecaster_->terms;
  const arma::vec& correction = corrector_.next();
  if (terms.empty() || correction.is_empty()) return next();
  const arma::vec weighted = correction % forecaster_->correction.metric;
  const double square = arma::dot(weighted, correction);
  if (!(square > 0)) return uncorrected_;
  // The last curve is the first term; a cycle's two means give its usual change at this step.
  arma::vec level(curves_.term(0), uncorrected_.n_elem);
  for (arma::uword f = 0; f < terms.size(); ++f) {
    if (terms[f].period < 2) continue;
    level += (terms[f].lag == terms[f].period ? 1 : -1) * arma::vec(curves_.term(f), level.n_elem);
  }
  const double share = arma::dot(weighted, level - uncorrected_) / square;
  return uncorrected_ + std::clamp(share, 0.0, 1.0) * correction;
}

arma::vec Filter::uncorrected() const {
  arma::vec curve = forecaster_->constant;
  if (!with_constant_) curve.zeros();
  for (arma::uword f = 0; f < forecaster_->terms.size(); ++f) {
    curve += forecaster_->scalars[f] *
             arma::vec(const_cast<double*>(curves_.term(f)), curve.n_elem, false, true);
  }
  for (arma::uword b = 0; b < scores_.size(); ++b) {
    const Block& block = forecaster_->blocks[b];
    const arma::uword size = block.weights.n_cols;
    arma::vec past(size * block.terms.size());
    for (arma::uword f = 0; f < block.terms.size(); ++f) {
      std::copy_n(scores_[b].term(f), size, past.memptr() + f * size);
    }
    const arma::vec scores = block.coefficients * past;
    curve += block.loadings * scores;
  }
  return curve;
}

Forecaster scalar_part(const Forecaster& forecaster) {
  Correction correction = forecaster.correction;
  correction.metric.ones(!correction.metric.is_empty());
  correction.seams = {};
  return {arma::zeros(1), forecaster.terms, forecaster.scalars, {}, correction};
}

arma::mat one_step_errors(const Forecaster& forecaster, const arma::mat& series) {
  arma::mat errors = series.t();
  Filter filter(forecaster);
  for (arma::uword t = 0; t < errors.n_cols; ++t) {
    const arma::vec curve = errors.col(t);
    errors.col(t) -= filter.next();
    filter.push(curve);
  }
  return errors.t();
}

double growth(const Forecaster& forecaster, const arma::vec& shock) {
  return std::max(response_growth(forecaster, shock),
                  response_growth(scalar_part(forecaster), arma::ones(1)));
}

}  // namespace fts
