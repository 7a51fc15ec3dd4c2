#include "fit.h"

#include <optional>

#include "cycle.h"
#include "plain.h"
#include "seams.h"
#include "tuning.h"

namespace fts {
namespace {

// The last curves, with the curve before standing in for an absent one.
struct Recent {
  arma::mat series;
  arma::uvec present;
  arma::uvec usable;  // as the target of a forecast
};

Recent recent_curves(const ForecastData& data, arma::uword most) {
  arma::uvec present(data.scores.n_rows, arma::fill::ones);
  present(data.absent).zeros();
  const arma::uvec found = arma::find(present);
  const arma::uword end = found.back() + 1, begin = std::max(found(0), end - std::min(end, most));
  arma::uvec source = arma::regspace<arma::uvec>(0, end - 1);
  for (arma::uword t = found(0); t < end; ++t) source(t) = present(t) ? t : source(t - 1);
  arma::uvec usable = present.subvec(begin, end - 1);
  usable = usable % arma::shift(usable, 1);
  usable(0) = 0;
  return {data.scores.rows(source.tail(end - begin)), present.subvec(begin, end - 1), usable};
}

SignalModel in_coordinates(const SignalModel& signal, const Frame& frame) {
  const View axes = View(frame.axes).t();
  return {signal.dynamics, product(axes, signal.weights),
          product(axes, arma::mat(signal.loadings.each_col() % frame.weights))};
}

Forecaster on_grid(Forecaster filter, const Frame& frame) {
  filter.constant = frame.axes * filter.constant;
  for (Block& block : filter.blocks) {
    block.weights = product(frame.axes, block.weights).eval().each_col() % frame.weights;
    block.loadings = product(frame.axes, block.loadings);
  }
  return filter;
}

// From the curves that `filter` was fitted to, with so many `regressors` for each forecast score.
ErrorModel fitted_errors(const Forecaster& filter, const ForecastData& data,
                         arma::uword longest_lag, arma::uword regressors) {
  const Recent recent = recent_curves(data, tune::kMostPlainCurves);
  arma::uvec rows = arma::find(recent.usable);
  if (arma::accu(rows >= longest_lag) >= 3) rows = rows(arma::find(rows >= longest_lag)).eval();
  const double spent = std::min((regressors + 1) / data.count, 0.8);
  const arma::mat errors =
      one_step_errors(filter, recent.series).rows(rows) * std::sqrt((1 + spent) / (1 - spent));
  return fit_errors(errors, errors, data.frame);
}

// What an autoregression implies, when only moments are known.
ErrorModel implied_errors(const SignalModel& signal, const ForecastData& data) {
  const arma::mat scaled = signal.weights.each_col() % arma::sqrt(data.variances);
  const arma::mat explained = scaled.t() * scaled - signal.dynamics.innovation;
  const arma::mat covariance =
      arma::diagmat(data.variances) - signal.loadings * explained * signal.loadings.t();
  return {error_shape(covariance, data.frame), {}, data.count, {}, {}, 1 / (data.count + 2)};
}

FittedForecaster plain_forecaster(const ForecastData& data, SignalModel signal) {
  const SignalModel reduced = in_coordinates(signal, data.frame);
  FittedForecaster result;
  result.filter.constant.zeros(data.frame.axes.n_rows);
  Forecaster filter{arma::zeros(data.variances.n_elem), {}, {}, {}};
  if (!signal.weights.is_empty()) {
    result.kind = ForecastKind::plain;
    result.damped = damp(signal.dynamics);
    result.filter.blocks = {dynamics_block(signal.dynamics, signal.weights, signal.loadings)};
    filter.blocks = result.filter.blocks;
    filter.blocks[0].weights = reduced.weights;
    filter.blocks[0].loadings = reduced.loadings;
  }
  const Dynamics& dynamics = signal.dynamics;
  result.errors = data.scores.n_rows == 0 ? implied_errors(reduced, data)
                                          : fitted_errors(filter, data, dynamics.lags.max(),
                                                          dynamics.coefficients.n_cols);
  return result;
}

FittedForecaster baseline_forecaster(const ForecastPlan& plan, const ForecastData& data) {
  const Recent recent = recent_curves(data, data.scores.n_rows);
  const arma::mat& series = recent.series;
  arma::uword period = 0;
  if (plan.kind == ForecastKind::cycle)
    period = plan.period > 0 ? plan.period : find_period(series);
  const arma::uword lag = std::max<arma::uword>(period, 1);
  Forecaster filter{
      arma::zeros(series.n_cols), {{0, lag}}, {plan.kind == ForecastKind::mean ? 0.0 : 1.0}, {}};
  if (plan.kind == ForecastKind::drift) {
    filter.constant = (series.tail_rows(1) - series.head_rows(1)).t() / (series.n_rows - 1);
  }
  return {plan.kind, on_grid(filter, data.frame), fitted_errors(filter, data, lag, 0), {}, period};
}

// The parameters behind each of the signal's forecast scores, per curve.
double model_optimism(const SignalModel& signal, double count) {
  const arma::mat sizes = arma::abs(signal.weights);
  const double searched = arma::accu(arma::sum(sizes, 1) > 1e-9 * sizes.max());
  const double size = sizes.n_cols;
  return (size * signal.dynamics.lags.n_elem + std::max(searched - size, 0.0)) / count;
}

// Fits the correction in coordinates, takes it out of `errors`, and returns it on the grid.
Correction correction_on_grid(arma::mat& errors, const arma::uvec& usable, const Seams& seams,
                              const Choice& choice, const Frame& frame) {
  const View axes = View(frame.axes).t();
  const Seams reduced{product(axes, seams.ends),
                      product(axes, arma::mat(seams.fades.each_col() % frame.weights))};
  Correction correction = fit_correction(errors, usable, reduced, choice.period + 1,
                                         choice.forecaster.terms.empty() ? tune::kWhiteDoubt : 1);
  if (correction.metric.is_empty()) return correction;
  correction.metric = frame.weights;
  correction.seams = seams;
  return correction;
}

// Nothing, if the series is too short or broken to validate.
std::optional<FittedForecaster> chosen_forecaster(const ForecastPlan& plan,
                                                  const ForecastData& data, const Recent& recent,
                                                  const SignalModel& signal) {
  Block model{};
  double optimism = 0;
  if (!signal.weights.is_empty()) {
    const SignalModel reduced = in_coordinates(signal, data.frame);
    model = dynamics_block(reduced.dynamics, reduced.weights, reduced.loadings);
    optimism = model_optimism(reduced, data.count);
  }
  const Choice choice = choose_forecaster(recent.series, recent.usable, model, optimism,
                                          plan.trend != TrendUse::forbidden);
  const arma::uword count = choice.errors.n_rows;
  if (count == 0) return {};
  const arma::uvec usable = recent.usable.tail(count), rows = arma::find(usable);
  arma::mat in_sample = one_step_errors(choice.forecaster, recent.series).tail_rows(count);
  // Only the leading coordinates were validated.
  arma::mat errors = in_sample;
  errors.head_cols(choice.errors.n_cols) = choice.errors;
  in_sample -= errors;
  Forecaster filter = on_grid(choice.forecaster, data.frame);
  filter.correction = correction_on_grid(
      errors, usable, find_seams(recent.series, data.frame, plan.layout), choice, data.frame);
  in_sample += errors;
  return FittedForecaster{filter.terms.empty() ? ForecastKind::mean : ForecastKind::chosen, filter,
                          fit_errors(errors.rows(rows), in_sample.rows(rows), data.frame),
                          choice.shares, choice.period};
}

}  // namespace

FittedForecaster fit_forecaster(const ForecastPlan& plan, const ForecastData& data,
                                const SignalModel& signal, StudentQuantile student) {
  const bool chooses = plan.kind == ForecastKind::chosen && !data.scores.is_empty();
  const bool may_trend = plan.trend != TrendUse::never && !data.scores.is_empty();
  const Recent recent = chooses || may_trend ? recent_curves(data, tune::kMostCurves) : Recent{};
  std::optional<FittedForecaster> fitted;
  if (chooses) fitted = chosen_forecaster(plan, data, recent, signal);
  if (plan.kind > ForecastKind::plain) fitted = baseline_forecaster(plan, data);
  if (!fitted) fitted = plain_forecaster(data, signal);
  fitted->errors.tails = matching_tails(fitted->errors, student);
  // A trend that validation could not tell from white noise is followed only on request.
  if (may_trend && (plan.trend == TrendUse::always || fitted->kind != ForecastKind::mean)) {
    fitted->trend = fit_trend(recent.series, recent.present, fitted->period, plan.trend, data.frame,
                              plan.layout);
    // The error of the slope takes the place of that of the constant.
    if (plan.trend != TrendUse::forbidden) fitted->errors.lasting *= 1 - fitted->trend.share;
  }
  return std::move(*fitted);
}

}  // namespace fts
