// Running a forecaster along observed curves, and on into the future.
#ifndef FTSDENOISE_CORE_FORECAST_PATHS_H
#define FTSDENOISE_CORE_FORECAST_PATHS_H

#include "filter.h"
#include "trend.h"

namespace fts {

// A forecaster on the grid. It works on (curve - mean) / unit, as does its error model.
struct Predictor {
  Forecaster forecaster;
  ErrorModel errors;
  arma::vec mean;
  double unit;
  Trend trend;

  arma::rowvec in_data_units(const arma::vec& centred) const { return (mean + unit * centred).t(); }
};

// Follows curves as they arrive. A gap is filled from the forecast and the rest of its curve.
class Tracker {
 public:
  explicit Tracker(const Predictor& predictor);
  // The next curve, centred, given whatever is observed of it.
  Completion expect(const arma::rowvec& observed, bool with_remaining) const;
  void observe(const arma::rowvec& observed);
  // Forecasts in the data's units, a row for each step.
  arma::mat ahead(arma::uword steps) const;
  // The scale of the errors now, in multiples of the usual one.
  double volatility() const { return predictor_.errors.volatility.scale(recent_); }

 private:
  const Predictor& predictor_;
  Filter filter_;
  Slope slope_;
  arma::vec expected_, variances_, precisions_;
  arma::uword warm_up_;
  double recent_ = 1;
};

// Draws that the bindings supply. Main thread only.
struct RandomSource {
  double (*normal)();
  double (*chi_square)(double degrees);
};

// How one path departs from the forecast, in the data's units, with a row for each step's
// `volatility`. The first row is the last curve, which is uncertain by `last`.
arma::mat simulate_departures(const Predictor& predictor, const ErrorShape& last,
                              const arma::vec& volatility, const RandomSource& random);

}  // namespace fts

#endif
