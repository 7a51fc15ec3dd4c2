#include "convert_forecast.h"
#include "convert_model.h"
#include "core/forecast/choice.h"
#include "core/forecast/plain.h"

namespace {

void observe_rows(fts::Tracker& tracker, const arma::mat& values, arma::uword end) {
  for (arma::uword t = 0; t < end; ++t) tracker.observe(values.row(t));
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_plain_filter(const Rcpp::List& dynamics, const arma::mat& weights,
                            const arma::mat& loadings, bool keep_stable) {
  fts::Forecaster filter{arma::zeros(weights.n_rows), {}, {}, {}};
  bool damped = false;
  if (!weights.is_empty()) {
    fts::Dynamics own = dynamics_from_r(dynamics);
    damped = keep_stable && fts::damp(own);
    filter.blocks.push_back(fts::dynamics_block(own, weights, loadings));
  }
  return Rcpp::List::create(Rcpp::Named("filter") = filter_to_r(filter),
                            Rcpp::Named("damped") = damped);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_choose_filter(const arma::mat& series, const arma::uvec& usable,
                             const Rcpp::List& plain, double optimism) {
  const std::vector<fts::Block> blocks = filter_from_r(plain).blocks;
  const fts::Choice choice =
      fts::choose_forecaster(series, usable, blocks.empty() ? fts::Block{} : blocks[0], optimism);
  return Rcpp::List::create(Rcpp::Named("filter") = filter_to_r(choice.forecaster),
                            Rcpp::Named("shares") = plain_vector(choice.shares),
                            Rcpp::Named("period") = static_cast<int>(choice.period),
                            Rcpp::Named("errors") = choice.errors);
}

// `validated` replaces the leading columns of the last rows, and only the rows in `use` count.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit_errors(const Rcpp::List& filter, const arma::mat& series,
                          const arma::mat& validated, SEXP use, double inflation,
                          const arma::mat& axes, const arma::vec& weights, double left_out) {
  const arma::uvec rows = positions_from_r(use);
  const fts::Frame frame{axes, weights, left_out};
  arma::mat errors = fts::one_step_errors(filter_from_r(filter), series);
  arma::mat in_sample = errors.rows(rows);
  if (validated.is_empty()) {
    in_sample *= inflation;
    return errors_to_r(fts::fit_errors(in_sample, in_sample, frame));
  }
  errors(errors.n_rows - validated.n_rows, 0, arma::size(validated)) = validated;
  return errors_to_r(fts::fit_errors(errors.rows(rows), in_sample, frame));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_model_errors(const arma::mat& covariance, double count, const arma::mat& axes,
                            const arma::vec& weights, double left_out) {
  return errors_to_r({fts::error_shape(covariance, {axes, weights, left_out}), {}, count, {}});
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_one_step(const Rcpp::List& forecaster, const arma::mat& values) {
  const fts::Predictor predictor = predictor_from_r(forecaster);
  Rcpp::NumericMatrix result(static_cast<int>(values.n_rows), static_cast<int>(values.n_cols));
  arma::mat forecasts(result.begin(), values.n_rows, values.n_cols, false, true);
  fts::Tracker tracker(predictor);
  bool started = false;
  for (arma::uword t = 0; t < values.n_rows; ++t) {
    forecasts.row(t) = tracker.ahead(1);
    if (!started) forecasts.row(t).fill(NA_REAL);
    started = started || !arma::find_finite(values.row(t)).eval().is_empty();
    if (started) tracker.observe(values.row(t));
  }
  return result;
}

// The last curve, completed, and the `steps` after it.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_forecast(const Rcpp::List& forecaster, const arma::mat& values, int steps,
                        const arma::mat& weights, const arma::mat& loadings) {
  const fts::Predictor predictor = predictor_from_r(forecaster);
  fts::Tracker tracker(predictor);
  observe_rows(tracker, values, values.n_rows - 1);
  const fts::Completion last = tracker.expect(values.tail_rows(1), true);
  tracker.observe(values.tail_rows(1));
  return Rcpp::List::create(
      Rcpp::Named("mean") =
          arma::mat(arma::join_cols(predictor.in_data_units(last.value), tracker.ahead(steps))),
      Rcpp::Named("variance") =
          fts::error_variances(predictor, last.remaining, steps, weights, loadings),
      Rcpp::Named("volatility") = tracker.volatility());
}

// `draw(volatility)` gives the standardised draws of one path; see fts::simulate_path().
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_forecast_paths(const Rcpp::List& forecaster, const arma::mat& values, int count,
                              const Rcpp::Function& draw) {
  const fts::Predictor predictor = predictor_from_r(forecaster);
  fts::Tracker tracker(predictor);
  observe_rows(tracker, values, values.n_rows - 1);
  const fts::Completion last = tracker.expect(values.tail_rows(1), true);
  const fts::Filter before_last = tracker.filter();
  tracker.observe(values.tail_rows(1));
  Rcpp::List paths(count);
  for (int i = 0; i < count; ++i) {
    paths[i] = fts::simulate_path(predictor, before_last, last,
                                  Rcpp::as<arma::mat>(draw(tracker.volatility())));
  }
  return paths;
}

// Calls `visit(origin, forecasts, volatility)` after each of the rows from `first` on.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_rolling_forecasts(const Rcpp::List& forecaster, const arma::mat& values, int first,
                                 int steps, const Rcpp::Function& visit) {
  const fts::Predictor predictor = predictor_from_r(forecaster);
  fts::Tracker tracker(predictor);
  observe_rows(tracker, values, first - 1);
  Rcpp::List results(values.n_rows - first + 1);
  for (R_xlen_t i = 0; i < results.size(); ++i) {
    tracker.observe(values.row(first - 1 + i));
    results[i] = visit(static_cast<int>(first + i), tracker.ahead(steps), tracker.volatility());
  }
  return results;
}
