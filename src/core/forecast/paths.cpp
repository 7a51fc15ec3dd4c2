#include "paths.h"

namespace fts {
namespace {

// Calls `visit(step, response)` from the shock itself (step 0) to `steps` steps later.
template <typename Visit>
void follow_shock(const Forecaster& forecaster, arma::vec response, arma::uword steps,
                  Visit visit) {
  Filter filter = Filter::at_rest(forecaster);
  for (arma::uword step = 0; step < steps; ++step) {
    visit(step, response);
    filter.push(response);
    response = filter.next();
  }
  visit(steps, response);
}

// Column j: the variance that an error causes j steps later, and that of its running sum.
struct Spread {
  arma::mat single, summed;
};

Spread spread_of(const Forecaster& forecaster, const ErrorShape& shape, arma::uword steps,
                 const arma::mat& weights, const arma::mat& loadings) {
  const bool mapped = weights.n_rows > 0;
  const arma::uword points = shape.specific.n_elem;
  Spread spread{arma::zeros(points, steps + 1), arma::zeros(points, steps + 1)};
  for (arma::uword j = 0; j < shape.factor.n_cols; ++j) {
    arma::vec sum(points, arma::fill::zeros);
    follow_shock(
        forecaster, shape.factor.col(j), steps, [&](arma::uword step, const arma::vec& response) {
          const arma::vec seen = mapped ? arma::vec(loadings * (weights.t() * response)) : response;
          sum += seen;
          spread.single.col(step) += arma::square(seen);
          spread.summed.col(step) += arma::square(sum);
        });
  }
  // The specific part lies outside the leading directions, where only the scalars act.
  arma::vec specific = shape.specific;
  if (mapped) {
    const arma::mat of_scores = weights.t() * (weights.each_col() % specific);
    specific = arma::sum((loadings * of_scores) % loadings, 1);
  }
  double sum = 0;
  follow_shock(scalar_part(forecaster), arma::ones(1), steps,
               [&](arma::uword step, const arma::vec& response) {
                 sum += response(0);
                 spread.single.col(step) += response(0) * response(0) * specific;
                 spread.summed.col(step) += sum * sum * specific;
               });
  return spread;
}

arma::vec draw_error(const ErrorShape& shape, const arma::vec& draws) {
  return shape.factor * draws.head(shape.factor.n_cols) +
         arma::sqrt(shape.specific) % draws.tail(shape.specific.n_elem);
}

}  // namespace

Tracker::Tracker(const Predictor& predictor)
    : predictor_(predictor),
      filter_(predictor.forecaster),
      expected_(predictor.mean.n_elem, arma::fill::zeros),
      variances_(predictor.errors.shape.variances()),
      precisions_(variances_),
      warm_up_(predictor.forecaster.longest_lag()) {
  precisions_.transform(
      [](double variance) { return variance > 0 ? 1 / std::sqrt(variance) : 0.0; });
}

Completion Tracker::expect(const arma::rowvec& observed, bool with_remaining) const {
  const arma::vec centred = (observed.t() - predictor_.mean) / predictor_.unit;
  if (centred.is_finite()) {
    return {centred, {arma::mat(centred.n_elem, 0), arma::zeros(centred.n_elem)}};
  }
  Completion result =
      complete_error(predictor_.errors, variances_, centred - expected_, with_remaining);
  result.value += expected_;
  return result;
}

void Tracker::observe(const arma::rowvec& observed) {
  const arma::vec curve = expect(observed, false).value;
  double sum = 0, count = 0;
  for (arma::uword i = 0; i < curve.n_elem; ++i) {
    if (std::isnan(observed[i]) || precisions_[i] == 0) continue;
    sum += std::abs(curve[i] - expected_[i]) * precisions_[i];
    ++count;
  }
  // Errors made without a full past say nothing about the volatility.
  if (warm_up_ > 0) {
    warm_up_ -= count > 0;
  } else if (count > 0) {
    recent_ = predictor_.errors.volatility.updated(recent_, sum / count);
  }
  filter_.push(curve);
  expected_ = filter_.next();
}

arma::mat Tracker::ahead(arma::uword steps) const {
  arma::mat path(steps, expected_.n_elem);
  if (steps > 0) path.row(0) = predictor_.in_data_units(expected_);
  if (steps < 2) return path;
  Filter filter = filter_;
  arma::vec curve = expected_;
  for (arma::uword step = 1; step < steps; ++step) {
    filter.push(curve);
    curve = filter.next();
    path.row(step) = predictor_.in_data_units(curve);
  }
  return path;
}

arma::mat error_variances(const Predictor& predictor, const ErrorShape& last, arma::uword steps,
                          const arma::mat& weights, const arma::mat& loadings) {
  const Forecaster& forecaster = predictor.forecaster;
  arma::mat variances = spread_of(forecaster, last, steps, weights, loadings).single;
  if (steps == 0) return variances.t();
  Spread spread = spread_of(forecaster, predictor.errors.shape, steps - 1, weights, loadings);
  // The constant is an estimate, whose error recurs at every step; the first step's share of
  // that is in the one-step errors already.
  spread.summed.each_col() -= arma::vec(spread.summed.col(0));
  variances.tail_cols(steps) +=
      arma::cumsum(spread.single, 1) + spread.summed / (predictor.errors.count + 2);
  return variances.t();
}

arma::mat simulate_path(const Predictor& predictor, Filter filter, const Completion& expected,
                        const arma::mat& draws) {
  arma::mat path(draws.n_cols, expected.value.n_elem);
  arma::vec curve = expected.value + draw_error(expected.remaining, draws.col(0));
  path.row(0) = predictor.in_data_units(curve);
  for (arma::uword step = 1; step < draws.n_cols; ++step) {
    filter.push(curve);
    curve = filter.next() + draw_error(predictor.errors.shape, draws.col(step));
    path.row(step) = predictor.in_data_units(curve);
  }
  return path;
}

}  // namespace fts
