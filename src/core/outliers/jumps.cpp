#include "jumps.h"

#include "../algebra/cholesky.h"
#include "../algebra/parallel.h"
#include "robust.h"

namespace fts {
namespace {

arma::rowvec lengths(const arma::mat& columns) {
  return arma::sqrt(arma::sum(arma::square(columns), 0));
}

// One for the columns that are not far out. This is wary, since it only protects the learning.
arma::urowvec within_bulk(const arma::rowvec& distances) {
  return distances <= tail_limit(distances, 1.2);
}

arma::urowvec within_bulk(arma::mat scores, double least_variance) {
  for (arma::uword k = 0; k < scores.n_rows; ++k) {
    scores.row(k) -= median_of(scores.row(k));
    scores.row(k) /= std::hypot(spread_of(scores.row(k)), std::sqrt(least_variance));
  }
  return within_bulk(lengths(scores));
}

arma::mat whitener(const arma::mat& covariance) {
  return Cholesky::of_definite(covariance).whiten(arma::eye(arma::size(covariance)));
}

// Forecasts from one curve to any number of steps; far ahead, by the mean.
class Forecasts {
 public:
  explicit Forecasts(const Jumps& jumps) : jumps_(jumps) {
    arma::mat power = jumps.transition, covariance = jumps.innovation;
    for (arma::uword step = 0; step < 2 * tuning::kLongestFault; ++step) {
      powers_.push_back(power);
      whiteners_.push_back(whitener(covariance));
      covariance += symmetrized(power * jumps.innovation * power.t());
      power *= jumps.transition;
    }
    powers_.push_back(0 * power);
    whiteners_.push_back(whitener(jumps.covariance));
  }

  arma::vec error(const arma::vec& scores, const arma::vec& origin, arma::uword steps) const {
    return scores - jumps_.mean - powers_[index(steps)] * (origin - jumps_.mean);
  }
  arma::vec carried(const arma::vec& error, arma::uword steps) const {
    return powers_[index(steps)] * error;
  }
  arma::vec whitened(const arma::vec& error, arma::uword steps) const {
    return whiteners_[index(steps)] * error;
  }
  double distance(const arma::vec& error, arma::uword steps) const {
    return arma::norm(whitened(error, steps));
  }

 private:
  arma::uword index(arma::uword steps) const {
    return std::min<arma::uword>(steps, powers_.size()) - 1;
  }

  const Jumps& jumps_;
  std::vector<arma::mat> powers_, whiteners_;
};

// Follows the curves that are known, from the last one that was ordinary.
class StraySearch {
 public:
  StraySearch(const arma::mat& scores, const Jumps& jumps)
      : scores_(scores),
        jumps_(jumps),
        forecasts_(jumps),
        known_(arma::find_finite(scores.row(0))),
        distances_(known_.n_elem) {
    for (arma::uword i = 0; i < known_.n_elem; ++i) {
      if (i % 4096 == 0) allow_interrupt();
      distances_[i] = distance(i, i - 1);
    }
  }

  std::vector<StrayCurve> run() const {
    std::vector<StrayCurve> found;
    arma::uword settled = 0;
    for (arma::uword i = 0; i < known_.n_elem; ++i) {
      if (2 * distances_[i] <= jumps_.limit) continue;
      const double limit = local_limit(i), size = std::max(distances_[i], out_and_back(i));
      if (size <= limit || (i > settled && was_under_way(i))) continue;
      const arma::uword end = end_of_excursion(i, limit);
      for (arma::uword stray = i; stray < end; ++stray) {
        const double own = stray == i ? size : distance(stray, i - 1);
        found.push_back({known_[stray], own / limit, end < known_.n_elem});
      }
      if (end > i) settled = end + 1;
      i = end;
    }
    return found;
  }

 private:
  // Before the first curve, the origin is the mean curve of long ago.
  static constexpr arma::uword kNone = -1;

  arma::uword steps(arma::uword i, arma::uword origin) const {
    return origin == kNone ? kNone : known_[i] - known_[origin];
  }
  arma::vec error(arma::uword i, arma::uword origin) const {
    const arma::vec from = origin == kNone ? jumps_.mean : scores_.col(known_[origin]);
    return forecasts_.error(scores_.col(known_[i]), from, steps(i, origin));
  }
  double distance(arma::uword i, arma::uword origin) const {
    return forecasts_.distance(error(i, origin), steps(i, origin));
  }

  // The distance of a curve from what the curves on both sides of it imply.
  double out_and_back(arma::uword i) const {
    if (i + 1 == known_.n_elem) return 0;
    const double through = std::hypot(distances_[i], distances_[i + 1]);
    const double past = distance(i + 1, i - 1);
    return past < std::min(through, jumps_.limit) ? std::sqrt(through * through - past * past) : 0;
  }

  // Whether the curve before had already set out the same way.
  bool was_under_way(arma::uword i) const {
    const arma::vec now = forecasts_.whitened(error(i, i - 1), 1);
    const arma::vec before = forecasts_.whitened(error(i - 1, i - 2), 1);
    return arma::dot(before, now) > tuning::kLeadIn * arma::dot(now, now);
  }

  // In a crisis all curves jump.
  double local_limit(arma::uword i) const {
    const arma::uword first = i - std::min(i, tuning::kJumpWindow);
    const arma::uword last = std::min(i + tuning::kJumpWindow, known_.n_elem - 1);
    const double local = median_of(distances_.subvec(first, last)) / jumps_.usual;
    return jumps_.limit * std::max(local / tuning::kCalm, 1.0);
  }

  // The curve that is back where the dynamics were heading; `first` if there was no such glitch.
  arma::uword end_of_excursion(arma::uword first, double limit) const {
    const arma::uword origin = first - 1;
    for (arma::uword end = first + 1; end <= first + tuning::kLongestFault; ++end) {
      if (end == known_.n_elem) return end;
      if (distance(end, origin) > limit) continue;
      return is_abrupt(first, end) ? end : first;
    }
    return first;
  }

  // An event builds up, or dies away as the dynamics have it. A glitch does neither.
  bool is_abrupt(arma::uword first, arma::uword end) const {
    // In squared distance. Where curves hardly persist, the two explanations tie.
    constexpr double kBenefitOfDoubt = 6;
    const arma::uword origin = first - 1, last = end - 1, step = steps(end, last);
    const arma::vec after = error(end, origin);
    const arma::vec as_event = after - forecasts_.carried(error(last, origin), step);
    if (std::pow(distance(end, origin), 2) >
        std::pow(forecasts_.distance(as_event, step), 2) + kBenefitOfDoubt) {
      return false;
    }
    arma::mat errors(scores_.n_rows, end - first);
    for (arma::uword i = first; i < end; ++i) {
      errors.col(i - first) = forecasts_.whitened(error(i, origin), 1);
    }
    const auto builds_up = [&](const arma::vec& edge) {
      return arma::rowvec(edge.t() * errors).max() > tuning::kBuildUp * arma::dot(edge, edge);
    };
    return !builds_up(errors.head_cols(1)) && !builds_up(errors.tail_cols(1));
  }

  const arma::mat& scores_;
  const Jumps& jumps_;
  Forecasts forecasts_;
  arma::uvec known_;
  arma::vec distances_;
};

// Least squares on the pairs of curves given.
void fit_pairs(Jumps& jumps, const arma::mat& before, const arma::mat& after, double least) {
  const arma::mat floor = least * arma::eye(before.n_rows, before.n_rows);
  jumps.mean = arma::mean(arma::join_rows(before, after), 1);
  const arma::mat from = before.each_col() - jumps.mean, to = after.each_col() - jumps.mean;
  const double pairs = before.n_cols;
  jumps.covariance = symmetrized(from * from.t() / pairs) + floor;
  jumps.transition = Cholesky::of_definite(jumps.covariance).solve(from * to.t() / pairs).t();
  const arma::mat errors = to - jumps.transition * from;
  jumps.innovation = symmetrized(errors * errors.t() / (pairs - before.n_rows - 1)) + floor;
}

}  // namespace

void learn_jumps(Jumps& jumps, const arma::mat& scores, const arma::uvec& follows) {
  const arma::uvec known = arma::trans(scores.row(0) == scores.row(0));
  const arma::uvec ends = arma::find(follows % known % arma::shift(known, 1));
  const arma::mat before = scores.cols(ends - 1), after = scores.cols(ends);
  const double least = tuning::kLeastJump * std::pow(median_of(lengths(after - before)), 2);
  if (ends.n_elem < 2 * scores.n_rows + tuning::kCurvesPerJumpFactor || !(least > 1e-20)) {
    jumps.axes.reset();
    return;
  }
  arma::urowvec ordinary =
      within_bulk(before, least) % within_bulk(after, least) % within_bulk(after - before, least);
  arma::rowvec distances;
  for (int round = 0; round < 3; ++round) {
    if (arma::accu(ordinary) < scores.n_rows + 3) ordinary.ones();
    fit_pairs(jumps, before.cols(arma::find(ordinary)), after.cols(arma::find(ordinary)), least);
    const arma::mat errors =
        (after.each_col() - jumps.mean) - jumps.transition * (before.each_col() - jumps.mean);
    distances = lengths(whitener(jumps.innovation) * errors);
    // A stray curve spoils the pair after it as well.
    ordinary = within_bulk(distances) % arma::shift(within_bulk(distances), 1);
  }
  jumps.usual = std::max(median_of(distances), 1.0);
  const arma::uvec from_ordinary = arma::find(arma::shift(within_bulk(distances), 1));
  jumps.limit = limit_for(distances(from_ordinary), tuning::kJumpLimit, ends.n_elem);
  // Where stray curves are common, a doubtful one is more likely to be one too.
  arma::uword glitches = 0, last = 0;
  for (const StrayCurve& stray : stray_curves(scores, jumps)) {
    glitches += stray.returned && stray.curve != last + 1;
    last = stray.curve;
  }
  if (glitches >= std::max(tuning::kCommonStrays * scores.n_cols, tuning::kLeastStrays)) {
    jumps.limit *= tuning::kSuspicion;
  }
}

std::vector<StrayCurve> stray_curves(const arma::mat& scores, const Jumps& jumps) {
  return StraySearch(scores, jumps).run();
}

}  // namespace fts
