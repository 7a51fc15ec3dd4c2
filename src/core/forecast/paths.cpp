#include "paths.h"

namespace fts {
namespace {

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

arma::mat simulate_path(const Predictor& predictor, Filter filter, const Completion& expected,
                        const arma::vec& volatility, const RandomSource& random) {
  const ErrorModel& errors = predictor.errors;
  // One draw scales the whole curve, as a rough day is rough at all hours.
  arma::vec scales = volatility * errors.tails.scale;
  const double degrees = errors.tails.degrees;
  for (double& scale : scales) scale *= std::sqrt(degrees / random.chi_square(degrees));
  arma::vec draws(errors.shape.factor.n_cols + errors.shape.specific.n_elem);
  arma::mat path(scales.n_elem, expected.value.n_elem);
  for (arma::uword step = 0; step < scales.n_elem; ++step) {
    draws.imbue([&] { return scales(step) * random.normal(); });
    const arma::vec curve = step == 0 ? expected.value + draw_error(expected.remaining, draws)
                                      : filter.next() + draw_error(errors.shape, draws);
    path.row(step) = predictor.in_data_units(curve);
    filter.push(curve);
  }
  return path;
}

}  // namespace fts
