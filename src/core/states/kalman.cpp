#include "kalman.h"

#include "../algebra/cholesky.h"
#include "../algebra/parallel.h"
#include "../algebra/product.h"
#include "companion.h"

namespace fts {
namespace {

// In whitened scores: the least error variance of an observation, and the change in a covariance
// below which the recursion has settled, or has for an average that needs few digits.
constexpr double kLeastNoise = 1e-12, kSettled = 1e-10, kRoughlySettled = 1e-4;

// Across a long gap an explosive root would run away.
Companion bounded_transition(Dynamics dynamics) {
  stabilize(dynamics, 1);
  return Companion(dynamics);
}

// The covariances of one step, which depend on the gaps but not on the values.
struct Step {
  arma::mat with_state;    // of the newest block with the whole state, before the observation
  arma::mat information;   // of the observation, on the scores
  double log_determinant;  // of the covariance of its prediction error
};

struct ForwardPass {
  std::vector<Step> steps;
  arma::uvec step_of;
  arma::mat predicted, surprises;  // the newest block, and the information-weighted innovation
};

ForwardPass run_forward(const Dynamics& dynamics, const Companion& transition,
                        const ScoreViews& views, double tolerance = kSettled) {
  const arma::uword size = views.scores.n_rows, length = views.scores.n_cols;
  const arma::span newest(0, size - 1);
  const PartialView whole{views.whitener, {}, arma::zeros(size)};
  ForwardPass pass{{}, arma::uvec(length), arma::mat(size, length), arma::mat(size, length)};
  arma::vec state(dynamics.initial.n_rows, arma::fill::zeros);
  arma::mat covariance = dynamics.initial, next(arma::size(covariance));
  bool settled = false;
  for (arma::uword t = 0; t < length; ++t) {
    if (!settled || t % 1024 == 0) allow_interrupt();
    const auto found = views.partial.find(t);
    const bool complete = found == views.partial.end();
    pass.predicted.col(t) = state(newest);
    if (!settled || !complete) {
      const PartialView& view = complete ? whole : found->second;
      const Cholesky spread = Cholesky::of_definite(
          view.design * (covariance(newest, newest) + dynamics.measurement) * view.design.t() +
          arma::diagmat(view.noise + kLeastNoise));
      const arma::mat root = spread.whiten(view.design), gain = root * covariance.rows(newest);
      pass.steps.push_back({covariance.rows(newest), root.t() * root, spread.log_determinant()});
      if (!complete) {
        pass.surprises.col(t) = root.t() * spread.whiten(view.values - view.design * state(newest));
      }
      transition.riccati_step(covariance, gain, gain, dynamics.innovation, next);
      // The change is judged against the variance left to predict, which may be tiny.
      const arma::mat change = next(newest, newest) - covariance(newest, newest);
      settled =
          complete && arma::norm(root * change * root.t(), "inf") < tolerance &&
          arma::norm(next - covariance, "inf") < tolerance * arma::norm(dynamics.initial, "inf");
      covariance.swap(next);
    }
    const Step& step = pass.steps.back();
    pass.step_of(t) = pass.steps.size() - 1;
    if (complete) pass.surprises.col(t) = step.information * (views.scores.col(t) - state(newest));
    state = transition.times(state + step.with_state.t() * pass.surprises.col(t));
  }
  return pass;
}

void add_smoothed_covariances(const Companion& transition, const ForwardPass& pass,
                              StateEstimates& result, double tolerance) {
  const arma::uword length = pass.step_of.n_elem, size = pass.predicted.n_rows;
  const arma::uword depth = pass.steps[0].with_state.n_cols;
  const arma::span newest(0, size - 1);
  arma::mat later(depth, depth, arma::fill::zeros);  // the information in this curve and later ones
  arma::mat next(depth, depth);
  result.covariance_of.set_size(length);
  bool settled = false;
  for (arma::uword t = length; t-- > 0;) {
    if (!settled || pass.step_of(t) != pass.step_of(t + 1)) {
      const Step& step = pass.steps[pass.step_of(t)];
      const arma::mat gain = product(step.information, step.with_state);
      allow_interrupt();
      transition.carry_back(later, next);
      next.rows(newest) -= product(gain, next);
      next.cols(newest) -= product(next, View(gain).t());
      next(newest, newest) += step.information;
      settled = arma::norm(next - later, "inf") < tolerance * arma::norm(next, "inf");
      later = arma::symmatl(next);
      result.covariances.push_back(
          symmetrized(step.with_state.cols(newest) -
                      product(step.with_state, product(later, View(step.with_state).t()))));
    }
    result.covariance_of(t) = result.covariances.size() - 1;
  }
}

// Reuses the memory of the surprises, which in a long series is a fair part of all there is.
arma::mat with_noise(const arma::mat& states, const Dynamics& dynamics, arma::mat surprises) {
  for (arma::uword first = 0; first < states.n_cols; first += 256) {
    const arma::uword last = std::min<arma::uword>(first + 256, states.n_cols) - 1;
    surprises.cols(first, last) =
        states.cols(first, last) +
        product(dynamics.measurement, arma::mat(surprises.cols(first, last)));
  }
  return surprises;
}

// With no gaps and no measurement noise, the scores are the states.
bool fully_observed(const Dynamics& dynamics, const ScoreViews& views) {
  return views.scores.is_empty() ||
         (views.partial.empty() && !arma::any(arma::vectorise(dynamics.measurement)));
}

StateEstimates observed_states(const ScoreViews& views) {
  const arma::uword size = views.scores.n_rows;
  return {views.scores,
          views.scores,
          {arma::zeros(size, size)},
          arma::zeros<arma::uvec>(views.scores.n_cols)};
}

}  // namespace

StateEstimates filter_states(const Dynamics& dynamics, const ScoreViews& views) {
  if (fully_observed(dynamics, views)) return observed_states(views);
  ForwardPass pass = run_forward(dynamics, bounded_transition(dynamics), views);
  StateEstimates result;
  result.states = std::move(pass.predicted);
  for (arma::uword t = 0; t < result.states.n_cols; ++t) {
    const Step& step = pass.steps[pass.step_of(t)];
    result.states.col(t) += step.with_state.head_cols(result.states.n_rows) * pass.surprises.col(t);
  }
  result.scores = with_noise(result.states, dynamics, std::move(pass.surprises));
  return result;
}

double prediction_deviance(const Dynamics& dynamics, const ScoreViews& views,
                           const arma::uvec& times) {
  const ForwardPass pass = run_forward(dynamics, bounded_transition(dynamics), views);
  double total = 0;
  for (const arma::uword t : times) {
    total += pass.steps[pass.step_of(t)].log_determinant +
             arma::dot(pass.surprises.col(t), views.scores.col(t) - pass.predicted.col(t));
  }
  return total;
}

StateEstimates smooth_states(const Dynamics& dynamics, const ScoreViews& views,
                             bool with_covariances, bool roughly) {
  if (fully_observed(dynamics, views)) return observed_states(views);
  const Companion transition = bounded_transition(dynamics);
  const double tolerance = roughly ? kRoughlySettled : kSettled;
  ForwardPass pass = run_forward(dynamics, transition, views, tolerance);
  StateEstimates result;
  if (with_covariances) add_smoothed_covariances(transition, pass, result, tolerance);
  result.states = std::move(pass.predicted);
  arma::vec later(dynamics.initial.n_rows, arma::fill::zeros);
  for (arma::uword t = result.states.n_cols; t-- > 0;) {
    const Step& step = pass.steps[pass.step_of(t)];
    if (t % 1024 == 0) allow_interrupt();
    later = transition.transposed_times(later);
    pass.surprises.col(t) -= step.information * (step.with_state * later);
    later.head(result.states.n_rows) += pass.surprises.col(t);
    result.states.col(t) += step.with_state * later;
  }
  result.scores = with_noise(result.states, dynamics, std::move(pass.surprises));
  return result;
}

arma::mat smoothing_error(const Dynamics& dynamics, arma::uword length) {
  const arma::uword size = dynamics.measurement.n_rows;
  // The ends of a longer series make no difference.
  const ScoreViews views{
      arma::zeros(size, std::min<arma::uword>(length, 500)), arma::eye(size, size), {}};
  const StateEstimates smoothed = smooth_states(dynamics, views, true, true);
  arma::mat total(size, size, arma::fill::zeros);
  for (const arma::uword index : smoothed.covariance_of) total += smoothed.covariances[index];
  return total / smoothed.covariance_of.n_elem;
}

}  // namespace fts
