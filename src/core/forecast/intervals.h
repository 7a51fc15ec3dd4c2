// From the variances of forecast errors to the widths of intervals.
#ifndef FTSDENOISE_CORE_FORECAST_INTERVALS_H
#define FTSDENOISE_CORE_FORECAST_INTERVALS_H

#include "paths.h"

namespace fts {

// The map from a curve to its signal, loadings * weights' curve, with the covariances of the
// signal's innovation and of the noise in those scores. Empty for the curves as observed.
struct SignalReadout {
  arma::mat weights, loadings, innovation, measurement;
};

// Pointwise intervals for a last curve that is uncertain by `last`, and for `steps` after it.
class Intervals {
 public:
  // `coverages` are shares, and `weights` those of the grid.
  Intervals(const Predictor& predictor, const ErrorShape& last, arma::uword steps,
            const SignalReadout& readout, const arma::vec& coverages, const arma::vec& weights,
            StudentQuantile student);
  // Half widths in the data's units, at the present volatility: a slice for each coverage and a row
  // for each step. They never shrink from one future step to the next.
  arma::cube widths(double volatility) const;

 private:
  Volatility volatility_;
  arma::cube usual_;
};

}  // namespace fts

#endif
