// Tells a glitch from a change that lasts, by the curves around it.
#ifndef FTSDENOISE_CORE_OUTLIERS_LASTING_H
#define FTSDENOISE_CORE_OUTLIERS_LASTING_H

#include <deque>

#include "curve_errors.h"

namespace fts {

// The curves around one, itself included: centred on it with hindsight, and else ending with it.
// A fault lasts if most of them have it.
class Surroundings {
 public:
  Surroundings(const arma::mat& values, const arma::mat& raw, const ColumnScale& scale,
               const Shape& shape, const CurveErrors& model, arma::uword row, bool hindsight);

  // Their median roughness, from one up.
  double roughness(const arma::vec& of_all_curves) const;
  // The change from one to the next that a third of them stay below, in the same units.
  double change() const;
  // Whether most of them depart from the shape as this curve does by these standardised errors.
  bool share(const arma::vec& errors) const;
  // The same, by all that the shape leaves of this curve.
  bool share_all() const { return share(whitened_.col(own_) % shape_.noise); }

 private:
  const Shape& shape_;
  const CurveErrors& model_;
  arma::span rows_;
  arma::uword own_;
  arma::mat whitened_;
};

// A glitch arrives at once. What the last sound curve already had half of has crept in, and is the
// series' own doing.
class Arrival {
 public:
  Arrival(const arma::mat& values, const ColumnScale& scale, const Shape& shape)
      : values_(values), scale_(scale), shape_(shape), change_(shape) {}

  // Rows come in order.
  void set_aside(arma::uword row, const arma::uvec& points);
  // Whether a curve is as rough as this in its change from the last sound one, by half.
  bool is_sudden(arma::uword row, double roughness);
  // The same for a run of standardised errors, with all `suspects` of the curve hidden.
  bool is_sudden(arma::uword row, const arma::vec& errors, const arma::uvec& suspects);
  // For each value, its change from the last sound curve over the largest that is credible. This
  // finds a spike where curves have drifted so far from the known shapes that all look wrong.
  arma::vec leaps(arma::uword row);

 private:
  // False if no recent curve has sound values at the `needed` points.
  bool observe_change(arma::uword row, const arma::uvec& needed, const arma::uvec& hidden);

  const arma::mat& values_;
  const ColumnScale& scale_;
  const Shape& shape_;
  std::deque<std::pair<arma::uword, arma::uvec>> aside_;
  CurveErrors change_;
  arma::vec whitened_;
  arma::uvec observed_;  // the two rows of `change_`, and how many points it hides
};

}  // namespace fts

#endif
