// A forecaster is a linear filter of the past curves. It serves on the grid and in coordinates.
#ifndef FTSDENOISE_CORE_FORECAST_FILTER_H
#define FTSDENOISE_CORE_FORECAST_FILTER_H

#include <vector>

#include "correction.h"

namespace fts {

// One summary of the past, `lag` steps ago: the curve itself if `period` is zero, else an
// exponentially weighted mean of the curves that lie whole periods before it.
struct Term {
  arma::uword period;
  arma::uword lag;
  arma::uword memory = 0;  // one over the weight of the newest curve in that mean; 0 for the usual
};
using Terms = std::vector<Term>;

// A regression of a few scores on their terms.
struct Block {
  Terms terms;
  arma::mat weights;       // the scores of a curve are weights' curve
  arma::mat loadings;      // forecast scores add loadings * scores to the curve
  arma::mat coefficients;  // a square matrix for each term, side by side
  bool hold_first;         // before the first curve, is the past that curve, or zero?
};

// The next centred curve is `constant`, plus `scalars` times the terms, plus the blocks, plus
// the correction.
struct Forecaster {
  arma::vec constant;
  Terms terms;
  arma::vec scalars;
  std::vector<Block> blocks;
  Correction correction = {};

  arma::uword longest_lag() const;
};

// As much of a series' past as its terms need.
class History {
 public:
  History(const Terms& terms, arma::uword size, bool hold_first);
  void push(const arma::vec& value);
  // Takes the past to be an endless run of zeros.
  void settle();
  const double* term(arma::uword index) const;

 private:
  struct Track {
    arma::uword period, memory;
    arma::mat ring;
  };
  Terms terms_;
  std::vector<Track> tracks_;
  std::vector<arma::uword> track_of_;
  arma::vec before_start_;
  bool hold_first_;
  arma::uword count_ = 0;
};

// A forecaster, which must outlive it, at some point of a series.
class Filter {
 public:
  explicit Filter(const Forecaster& forecaster) : Filter(forecaster, false) {}
  // After an endless run of zeros, and without the constant: it gives responses to a shock.
  static Filter at_rest(const Forecaster& forecaster) { return {forecaster, true}; }
  // Only a curve that was `observed` changes how the forecast is corrected.
  void push(const arma::vec& curve, bool observed = false);
  arma::vec next() const;
  // The same, but the correction only holds the forecast at the level of the last curve, and does
  // not drive it further. On a series that wanders, it would otherwise add up to a slope.
  arma::vec next_held() const;

 private:
  Filter(const Forecaster& forecaster, bool at_rest);
  arma::vec uncorrected() const;

  const Forecaster* forecaster_;
  History curves_;
  std::vector<History> scores_;
  bool with_constant_;
  Corrector corrector_;
  arma::vec uncorrected_;
};

// The part of a forecaster that treats all directions alike, for a single direction.
Forecaster scalar_part(const Forecaster& forecaster);

// Rows are curves without gaps; row t of the result is forecast from the rows before it.
arma::mat one_step_errors(const Forecaster& forecaster, const arma::mat& series);

// The factor by which the response to `shock` grows in about five hundred steps, in the long run.
double growth(const Forecaster& forecaster, const arma::vec& shock);

}  // namespace fts

#endif
