#include "convert_forecast.h"
#include "convert_model.h"
#include "core/forecast/fit.h"
#include "core/forecast/intervals.h"

namespace {

// In the order of fts::ForecastKind and fts::TrendUse.
const std::vector<std::string> kKindNames = {"chosen", "plain", "mean", "naive", "drift", "snaive"},
                               kTrendNames = {"never", "if_found", "always", "forbidden"};

template <typename Enum>
Enum named(const std::vector<std::string>& names, SEXP name) {
  const auto found = std::find(names.begin(), names.end(), Rcpp::as<std::string>(name));
  if (found == names.end()) Rcpp::stop("there is no such forecaster");
  return static_cast<Enum>(found - names.begin());
}

double student_quantile(double probability, double degrees) {
  return R::qt(probability, degrees, true, false);
}

void observe_rows(fts::Tracker& tracker, const arma::mat& values, arma::uword end) {
  for (arma::uword t = 0; t < end; ++t) tracker.observe(values.row(t));
}

arma::mat matrix_or_none(const Rcpp::List& list, const char* name) {
  return has_element(list, name) ? Rcpp::as<arma::mat>(list[name]) : arma::mat();
}

Rcpp::List slices_to_r(const arma::cube& slices) {
  Rcpp::List result(slices.n_slices);
  for (arma::uword i = 0; i < slices.n_slices; ++i) result[i] = slices.slice(i);
  return result;
}

}  // namespace

// `plan` has the parts of a fts::ForecastPlan.
// `signal` has the `dynamics`, `weights` and `loadings` of a fts::SignalModel, or nothing.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit_forecaster(const Rcpp::List& plan, const Rcpp::List& coordinates,
                              const arma::vec& weights, double left_out, const Rcpp::List& signal) {
  const arma::mat scores =
      has_element(coordinates, "scores") ? matrix_view(coordinates["scores"]) : arma::mat();
  const arma::mat axes = matrix_view(coordinates["axes"]);
  const fts::ForecastData data{
      scores,
      scores.n_rows > 0 ? positions_from_r(coordinates["absent"]) : arma::uvec(),
      Rcpp::as<arma::vec>(coordinates["variances"]),
      Rcpp::as<double>(coordinates["n"]),
      {axes, weights, left_out}};
  const fts::SignalModel model{
      has_element(signal, "dynamics") ? dynamics_from_r(signal["dynamics"]) : fts::Dynamics{},
      matrix_or_none(signal, "weights"), matrix_or_none(signal, "loadings")};
  const fts::FittedForecaster fitted =
      fts::fit_forecaster({named<fts::ForecastKind>(kKindNames, plan["kind"]),
                           named<fts::TrendUse>(kTrendNames, plan["trend"]),
                           Rcpp::as<arma::uword>(plan["period"]), layout_from_r(plan["layout"])},
                          data, model, student_quantile);
  Rcpp::NumericVector shares = plain_vector(fitted.shares);
  shares.names() = Rcpp::CharacterVector(fts::kFamilyNames, fts::kFamilyNames + shares.size());
  return Rcpp::List::create(
      Rcpp::Named("filter") = filter_to_r(fitted.filter),
      Rcpp::Named("errors") = errors_to_r(fitted.errors),
      Rcpp::Named("dynamics") = Rcpp::List::create(
          Rcpp::Named("kind") = kKindNames[static_cast<std::size_t>(fitted.kind)],
          Rcpp::Named("shares") = shares, Rcpp::Named("period") = static_cast<int>(fitted.period),
          Rcpp::Named("lags") =
              Rcpp::IntegerVector(model.dynamics.lags.begin(), model.dynamics.lags.end()),
          Rcpp::Named("damped") = fitted.damped),
      Rcpp::Named("trend") = trend_to_r(fitted.trend));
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

// The last curve, completed, and the `steps` after it; the half widths of their intervals; and
// the `state` from which paths are drawn.
// `readout` has the parts of a fts::SignalReadout, or nothing.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_forecast(const Rcpp::List& forecaster, const arma::mat& values, int steps,
                        const arma::vec& coverages, const arma::vec& weights,
                        const Rcpp::List& readout) {
  const fts::Predictor predictor = predictor_from_r(forecaster);
  fts::Tracker tracker(predictor);
  observe_rows(tracker, values, values.n_rows - 1);
  const fts::Completion last = tracker.expect(values.tail_rows(1), true);
  tracker.observe(values.tail_rows(1));
  const fts::Intervals intervals(
      predictor, last.remaining, steps,
      {matrix_or_none(readout, "weights"), matrix_or_none(readout, "loadings"),
       matrix_or_none(readout, "innovation"), matrix_or_none(readout, "measurement")},
      coverages, weights, student_quantile);
  return Rcpp::List::create(
      Rcpp::Named("mean") =
          arma::mat(arma::join_cols(predictor.in_data_units(last.value), tracker.ahead(steps))),
      Rcpp::Named("widths") = slices_to_r(intervals.widths(tracker.volatility())),
      Rcpp::Named("state") =
          Rcpp::List::create(Rcpp::Named("factor") = last.remaining.factor,
                             Rcpp::Named("specific") = plain_vector(last.remaining.specific),
                             Rcpp::Named("volatility") = tracker.volatility()));
}

// How `count` paths depart from that forecast at its `rows`, one path below the other.
// [[Rcpp::export]]
Rcpp::NumericMatrix cpp_forecast_paths(const Rcpp::List& forecaster, const Rcpp::List& state,
                                       const Rcpp::IntegerVector& rows, int count) {
  const fts::Predictor predictor = predictor_from_r(forecaster);
  const fts::ErrorShape last = shape_from_r(state);
  const arma::uvec kept = positions_from_r(rows);
  const arma::vec volatility = predictor.errors.volatility.path(state["volatility"], kept.max());
  Rcpp::NumericMatrix result = new_matrix(count * rows.size(), predictor.mean.n_elem);
  arma::mat paths(result.begin(), result.nrow(), result.ncol(), false, true);
  for (arma::uword first = 0; first < paths.n_rows; first += kept.n_elem) {
    paths.rows(first, first + kept.n_elem - 1) =
        fts::simulate_departures(predictor, last, volatility, {R::norm_rand, R::rchisq}).rows(kept);
  }
  return result;
}

// Forecasts after each of the rows from `first` on. They go to `visit(origins, mean, widths)` in
// batches of a bounded size, with a row for each of the `horizons` of each origin.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_rolling_forecasts(const Rcpp::List& forecaster, const arma::mat& values, int first,
                                 const arma::uvec& horizons, const arma::vec& coverages,
                                 const arma::vec& weights, const Rcpp::Function& visit) {
  const fts::Predictor predictor = predictor_from_r(forecaster);
  const arma::uword points = values.n_cols, steps = horizons.max(), each = horizons.n_elem;
  const fts::Intervals intervals(predictor, {arma::mat(points, 0), arma::zeros(points)}, steps, {},
                                 coverages, weights, student_quantile);
  fts::Tracker tracker(predictor);
  observe_rows(tracker, values, first - 1);
  const arma::uword batch = 1 + 100000 / (each * points);
  Rcpp::List results;
  for (arma::uword begin = first - 1; begin < values.n_rows; begin += batch) {
    const arma::uword count = std::min(batch, values.n_rows - begin);
    arma::mat mean(count * each, points);
    arma::cube widths(count * each, points, coverages.n_elem);
    for (arma::uword i = 0; i < count; ++i) {
      tracker.observe(values.row(begin + i));
      const arma::span rows(i * each, (i + 1) * each - 1);
      mean.rows(rows) = tracker.ahead(steps).rows(horizons - 1);
      const arma::cube all = intervals.widths(tracker.volatility());
      for (arma::uword j = 0; j < all.n_slices; ++j) {
        widths.slice(j).rows(rows) = all.slice(j).rows(horizons);
      }
    }
    const arma::uvec origins = arma::regspace<arma::uvec>(begin, begin + count - 1);
    results.push_back(visit(positions_to_r(origins), mean, slices_to_r(widths)));
  }
  return results;
}
