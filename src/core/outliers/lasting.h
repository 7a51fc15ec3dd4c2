// Tells a glitch from a change that lasts, by the curves around it.
#ifndef FTSDENOISE_CORE_OUTLIERS_LASTING_H
#define FTSDENOISE_CORE_OUTLIERS_LASTING_H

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

}  // namespace fts

#endif
