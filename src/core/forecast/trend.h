// The trend: far ahead, a forecast's own slope gives way to the recent slope of the curves.
#ifndef FTSDENOISE_CORE_FORECAST_TREND_H
#define FTSDENOISE_CORE_FORECAST_TREND_H

#include "../algebra/grid_smoother.h"
#include "errors.h"

namespace fts {

enum class TrendUse { never, if_found, always, forbidden };

struct Trend {
  double share = 0;        // of the forecast's slope that is replaced in the end; zero for no trend
  double pace = 1;         // the part of what is left of that share that each step takes up
  double memory = 0;       // the half-life of a curve's weight in the slope; zero holds it at zero
  arma::uword period = 1;  // the steps over which a forecast's own slope is measured
  arma::vec slope;         // when the fit ended, which a short history falls back on
  ErrorShape error;        // of the slope, as a forecast of the slope to come
  GridLayout layout;       // the parts of the grid along which the trend is smoothed
  arma::vec carried;       // at each grid point, the share of an error that builds up over time
  arma::vec noise;         // the variances by which the slope is smoothed

  // The share at steps 0 to `steps`. The first step is left as it is.
  arma::vec shares(arma::uword steps) const;
};

// The slope of a straight line through the curves so far, in which recent ones count for more.
class Slope {
 public:
  Slope(double memory, const arma::vec& prior);
  // A curve that was not `observed` only lets time pass.
  void push(const arma::vec& curve, bool observed);
  arma::vec value() const;

 private:
  double discount_, prior_weight_;
  double weight_ = 0, ages_ = 0, squared_ages_ = 0;  // weighted sums, as are the next two
  arma::vec curves_, aged_curves_, prior_;
};

// Rows of `series` are curves in principal coordinates; the result is on the grid.
Trend fit_trend(const arma::mat& series, const arma::uvec& present, arma::uword period,
                TrendUse use, const Frame& frame, const GridLayout& layout);

// Bends `path`, whose columns are steps 1, 2, ..., to `slope`, and drops its last `period - 1`
// columns. The slope, and the first step with its error of `variances`, are smoothed.
arma::mat follow_trend(const Trend& trend, const arma::mat& path, const arma::vec& slope,
                       const arma::vec& variances);

}  // namespace fts

#endif
