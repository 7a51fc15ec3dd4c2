// The error of each value of one curve, given those of its other values that are not hidden.
#ifndef FTSDENOISE_CORE_OUTLIERS_CURVE_ERRORS_H
#define FTSDENOISE_CORE_OUTLIERS_CURVE_ERRORS_H

#include "shape.h"

namespace fts {

// Curves are whitened: less the shape's mean, and over its noise.
class CurveErrors {
 public:
  explicit CurveErrors(const Shape& shape);

  // What the factors leave of complete curves, which is also the precision matrix times them.
  arma::mat residuals_of(const arma::mat& curves) const;
  // Residuals times these are standardised errors, over the tolerance.
  const arma::vec& error_units() const { return error_units_; }

  // Starts on a curve, with its gaps hidden.
  void observe(const arma::vec& curve);
  // Hides those of the points that show, and shows those that are hidden.
  void toggle(const arma::uvec& points);

  const arma::uvec& hidden() const { return hidden_; }  // one or zero at each point
  const arma::vec& expected() const { return expected_; }
  const arma::vec& errors() const { return errors_; }  // absolute and standardised; zero in gaps
  double roughness() const;                            // their root mean square, where shown

  // The run that begins or ends at or beside `worst` and is best explained by adding a multiple
  // of `offset` to it; or that point alone.
  arma::uvec worst_run(arma::uword worst, const arma::vec& offset) const;

 private:
  void condition();
  void find_errors();

  const Shape& shape_;
  arma::mat full_covariance_, gains_;  // of the factors given a complete curve; times the loadings
  arma::vec full_leverage_, error_units_;

  arma::vec curve_, leverage_, expected_, errors_;
  arma::mat covariance_;
  arma::uvec hidden_;
};

}  // namespace fts

#endif
