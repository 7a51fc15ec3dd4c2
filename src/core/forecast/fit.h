// The door to fitting: from curves in principal coordinates to a forecaster on the grid.
#ifndef FTSDENOISE_CORE_FORECAST_FIT_H
#define FTSDENOISE_CORE_FORECAST_FIT_H

#include "../states/autoregression.h"
#include "choice.h"
#include "trend.h"

namespace fts {

// A blend of candidates, the signal's own autoregression, or a baseline.
enum class ForecastKind { chosen, plain, mean, naive, drift, cycle };

struct ForecastPlan {
  ForecastKind kind;
  TrendUse trend;
  arma::uword period;  // of the baseline that repeats a cycle; zero to look for one
  GridLayout layout;   // empty if the order of the grid is not to be used
};

struct ForecastData {
  const arma::mat& scores;  // a row for each curve; none if only moments are known
  arma::uvec absent;        // the rows that take no part
  arma::vec variances;      // of the coordinates
  double count;             // the curves that take part
  Frame frame;
};

// A fit's signal. Its maps are on the grid, in the unit of the coordinates.
struct SignalModel {
  Dynamics dynamics;
  arma::mat weights, loadings;  // as in a Block
};

struct FittedForecaster {
  ForecastKind kind = ForecastKind::mean;  // simpler than asked for, if the curves allow no more
  Forecaster filter;
  ErrorModel errors;
  arma::vec shares;        // of each family in a blend
  arma::uword period = 0;  // of the cycle, or zero
  bool damped = false;     // would the signal's autoregression have exploded?
  Trend trend = {};
};

FittedForecaster fit_forecaster(const ForecastPlan& plan, const ForecastData& data,
                                const SignalModel& signal, StudentQuantile student);

}  // namespace fts

#endif
