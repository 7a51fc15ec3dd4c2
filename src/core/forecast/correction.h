// Corrects a forecast from its own latest errors, by a regression that keeps learning.
//
// The regressors are weighted means of the errors so far, which follow a new level, and the end of
// the last error, which carries on into a curve that starts where the last one stopped.
#ifndef FTSDENOISE_CORE_FORECAST_CORRECTION_H
#define FTSDENOISE_CORE_FORECAST_CORRECTION_H

#include "../algebra/linalg.h"

namespace fts {

// Where curves join up: a column for each variable that does.
struct Seams {
  arma::mat ends;   // the last values of a curve are ends' curve
  arma::mat fades;  // how they carry on into the next: such a set of columns for each reach
};

struct Correction {
  arma::vec metric;  // of the inner product between curves; empty for no correction
  Seams seams;
  arma::uword warm_up = 0;  // the first errors, made without a past, which are passed over
  double size = 0;          // the mean square of an error
  double noise = 0;         // its variance in a typical direction, times the squared doubt
  arma::mat products;       // of the regressors and, last, the error, when the fit ended
};

class Corrector {
 public:
  // With `at_rest`, the past is an endless run of zeros.
  Corrector(const Correction& correction, bool at_rest);
  // Takes in an error of the uncorrected forecast. Only one that was `observed` is learnt from.
  void push(const arma::vec& error, bool observed);
  // What to add to the next forecast.
  const arma::vec& next() const { return next_; }
  const arma::mat& products() const { return products_; }

 private:
  void learn(const arma::vec& error);
  void improve(arma::uword sweeps);

  const Correction* correction_;
  arma::mat regressors_, products_;
  arma::vec coefficients_, next_;
  arma::uword waiting_;
  double last_miss_ = 0;
};

// Fits a correction to `errors`, which have a row for each curve, and takes it out of them.
// It asks `doubt` times the usual evidence.
Correction fit_correction(arma::mat& errors, const arma::uvec& usable, Seams seams,
                          arma::uword warm_up, double doubt);

}  // namespace fts

#endif
