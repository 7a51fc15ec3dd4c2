#include "paths.h"

namespace fts {
namespace {

arma::vec draw_error(const ErrorShape& shape, const RandomSource& random) {
  arma::vec common(shape.factor.n_cols), own(shape.specific.n_elem);
  common.imbue(random.normal);
  own.imbue(random.normal);
  return shape.factor * common + arma::sqrt(shape.specific) % own;
}

}  // namespace

Tracker::Tracker(const Predictor& predictor)
    : predictor_(predictor),
      filter_(predictor.forecaster),
      slope_(predictor.trend.memory, predictor.trend.slope),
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
  filter_.push(curve, count > 0);
  slope_.push(curve, !arma::find_finite(observed).eval().is_empty());
  expected_ = filter_.next();
}

arma::mat Tracker::ahead(arma::uword steps) const {
  const Trend& trend = predictor_.trend;
  const bool bends = trend.share > 0 && steps > 1;
  arma::mat path(expected_.n_elem, bends ? steps + trend.period - 1 : steps);
  if (steps > 0) path.col(0) = expected_;
  if (steps > 1) {
    Filter filter = filter_;
    for (arma::uword step = 1; step < path.n_cols; ++step) {
      filter.push(path.col(step - 1));
      path.col(step) = filter.next_held();
    }
  }
  if (bends) path = follow_trend(trend, path, slope_.value(), variances_);
  path *= predictor_.unit;
  return (path.each_col() + predictor_.mean).t();
}

arma::mat simulate_departures(const Predictor& predictor, const ErrorShape& last,
                              const arma::vec& volatility, const RandomSource& random) {
  const ErrorModel& errors = predictor.errors;
  const Trend& trend = predictor.trend;
  const double degrees = errors.tails.degrees, lasting = errors.lasting;
  const arma::vec bias = std::sqrt(lasting) * draw_error(errors.shape, random);
  Filter filter = Filter::at_rest(predictor.forecaster);
  arma::mat path(bias.n_elem, volatility.n_elem);
  const arma::vec carried = trend.share > 0 ? trend.carried : arma::ones(bias.n_elem);
  for (arma::uword step = 0; step < path.n_cols; ++step) {
    // One draw scales the whole curve, as a rough day is rough at all hours.
    const double scale = errors.tails.scale * std::sqrt(degrees / random.chi_square(degrees));
    if (step == 0) {
      path.col(0) = volatility(0) * scale * draw_error(last, random);
      filter.push(path.col(0));
    } else {
      const arma::vec fresh = std::sqrt(1 - lasting) * scale * draw_error(errors.shape, random);
      const arma::vec error = volatility(step) * (bias + fresh), before = filter.next();
      path.col(step) = carried % before + error;
      filter.push(before + error);
    }
  }
  if (trend.share > 0) {
    path += (carried % draw_error(trend.error, random)) *
            arma::cumsum(trend.shares(path.n_cols - 1)).t();
  }
  return predictor.unit * path.t();
}

}  // namespace fts
