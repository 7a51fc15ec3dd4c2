#include "intervals.h"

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

arma::vec signal_variances(const SignalReadout& readout, const arma::mat& covariance) {
  return arma::sum((readout.loadings * covariance) % readout.loadings, 1);
}

Spread spread_of(const Forecaster& forecaster, const ErrorShape& shape, arma::uword steps,
                 const SignalReadout& readout) {
  const arma::mat& weights = readout.weights;
  const bool mapped = weights.n_rows > 0;
  const arma::uword points = shape.specific.n_elem;
  Spread spread{arma::zeros(points, steps + 1), arma::zeros(points, steps + 1)};
  for (arma::uword j = 0; j < shape.factor.n_cols; ++j) {
    arma::vec sum(points, arma::fill::zeros);
    follow_shock(forecaster, shape.factor.col(j), steps,
                 [&](arma::uword step, const arma::vec& response) {
                   const arma::vec seen =
                       mapped ? arma::vec(readout.loadings * (weights.t() * response)) : response;
                   sum += seen;
                   spread.single.col(step) += arma::square(seen);
                   spread.summed.col(step) += arma::square(sum);
                 });
  }
  // The specific part lies outside the leading coordinates, where only the scalars act.
  const arma::vec specific =
      mapped ? signal_variances(readout, weights.t() * (weights.each_col() % shape.specific))
             : shape.specific;
  double sum = 0;
  follow_shock(scalar_part(forecaster), arma::ones(1), steps,
               [&](arma::uword step, const arma::vec& response) {
                 sum += response(0);
                 spread.single.col(step) += response(0) * response(0) * specific;
                 spread.summed.col(step) += sum * sum * specific;
               });
  return spread;
}

// In the forecaster's unit, with a column for each step from 0.
arma::mat error_variances(const Predictor& predictor, const ErrorShape& last, arma::uword steps,
                          const SignalReadout& readout) {
  const Forecaster& forecaster = predictor.forecaster;
  arma::mat variances = spread_of(forecaster, last, steps, readout).single;
  if (steps == 0) return variances;
  Spread spread = spread_of(forecaster, predictor.errors.shape, steps - 1, readout);
  // The first step's share of the error that recurs is in the one-step errors already.
  spread.summed.each_col() -= arma::vec(spread.summed.col(0));
  arma::mat future = arma::cumsum(spread.single, 1) + predictor.errors.lasting * spread.summed;
  const Trend& trend = predictor.trend;
  if (trend.share > 0) {
    const Forecaster none{arma::zeros(variances.n_rows), {}, {}, {}};
    future += spread_of(none, trend.error, 0, readout).single *
              arma::square(arma::cumsum(trend.shares(steps).tail(steps))).t();
    // The signal has shed its noise already.
    if (readout.weights.n_rows == 0) {
      future.each_col() %= arma::square(trend.carried);
      future.each_col() += (1 - arma::square(trend.carried)) % spread.single.col(0);
    }
  }
  variances.tail_cols(steps) += future;
  return variances;
}

// The scores' own noise is in their errors but not in the signal's, unless it was seen already.
void remove_noise(arma::mat& variances, const SignalReadout& readout) {
  const arma::vec noise = signal_variances(readout, readout.measurement);
  const arma::vec least = signal_variances(readout, readout.innovation);
  variances.col(0) += noise;
  for (arma::uword step = 1; step < variances.n_cols; ++step) {
    variances.col(step) =
        arma::max(variances.col(step) - noise, arma::min(variances.col(step), least));
  }
}

// How far each step has the tails of one error: a sum of many is closer to normal.
arma::vec heaviness(const arma::mat& variances, const arma::vec& weights) {
  const arma::vec totals = variances.t() * weights;
  arma::vec result(totals.n_elem, arma::fill::ones);
  double sum = 0, squares = 0;
  for (arma::uword step = 1; step < totals.n_elem; ++step) {
    const double added = std::max(totals(step) - (step > 1 ? totals(step - 1) : 0), 0.0);
    sum += added;
    squares += added * added;
    if (sum > 0) result(step) = std::sqrt(squares) / sum;
  }
  return result;
}

}  // namespace

Intervals::Intervals(const Predictor& predictor, const ErrorShape& last, arma::uword steps,
                     const SignalReadout& readout, const arma::vec& coverages,
                     const arma::vec& weights, StudentQuantile student)
    : volatility_(predictor.errors.volatility),
      usual_(steps + 1, weights.n_elem, coverages.n_elem) {
  if (coverages.is_empty()) return;
  arma::mat variances = error_variances(predictor, last, steps, readout);
  if (readout.weights.n_rows > 0) remove_noise(variances, readout);
  const arma::vec heavy = heaviness(variances, weights);
  const arma::mat deviations = arma::sqrt(variances).t() * predictor.unit;
  const ErrorModel& errors = predictor.errors;
  for (arma::uword i = 0; i < coverages.n_elem; ++i) {
    const double share = (1 + coverages(i)) / 2;
    const double of_one = errors.tails.scale * student(share, errors.tails.degrees);
    const double of_many = student(share, std::max(errors.count, 3.0));
    usual_.slice(i) = deviations.each_col() % (heavy * of_one + (1 - heavy) * of_many);
  }
}

arma::cube Intervals::widths(double volatility) const {
  const arma::vec scales = volatility_.path(volatility, usual_.n_rows - 1);
  arma::cube result = usual_;
  for (double* column = result.begin(); column != result.end(); column += result.n_rows) {
    for (arma::uword step = 0; step < result.n_rows; ++step) {
      column[step] = std::max(column[step] * scales[step], step > 1 ? column[step - 1] : 0.0);
    }
  }
  return result;
}

}  // namespace fts
