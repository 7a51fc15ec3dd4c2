// Makes a regression's errors independent in time and light in their tails, so that an effect is
// neither found nor missed because neighbouring curves are alike or one curve is wild.
#ifndef FTSDENOISE_CORE_PREPARE_WHITENING_H
#define FTSDENOISE_CORE_PREPARE_WHITENING_H

#include "../algebra/linalg.h"

namespace fts {

// The curves' places in time.
struct Timeline {
  // `weights` are zero for curves that are absent.
  Timeline(const arma::vec& weights, const arma::uvec& lags);

  double count() const { return arma::accu(weights > 0); }
  // Each absent row replaced by the last one before it, or else the first one after.
  arma::mat carried(const arma::mat& series) const { return series.rows(source); }
  // What an autoregression reads: the series at each lag, and its running mean.
  std::vector<arma::mat> past(const arma::mat& series) const;

  arma::vec weights;  // also zero for the first curve, which has no past
  arma::uvec lags, source;
};

// One autoregression, and one weight for each curve, for all columns of some errors.
class Whitening {
 public:
  Whitening(const arma::mat& errors, const Timeline& timeline);

  // Filtered, centred and weighted. `past` is timeline.past(series).
  arma::mat operator()(const arma::mat& series, const std::vector<arma::mat>& past) const;

  // The standard deviation of the filtered errors.
  double scale() const { return scale_; }

 private:
  arma::mat filtered(const arma::mat& series, const std::vector<arma::mat>& past) const;

  arma::vec coefficients_, weights_;
  double scale_;
};

// Draws in the wild values of each column, and leaves its gaps.
void clip_columns(arma::mat& values);

}  // namespace fts

#endif
