// A covariance of low rank plus a diagonal, and what it says about the gaps in one curve.
#ifndef FTSDENOISE_CORE_FACTOR_MODEL_H
#define FTSDENOISE_CORE_FACTOR_MODEL_H

#include "../algebra/cholesky.h"
#include "../moments/coordinates.h"

namespace fts {

// curve = mean + loadings * (white factors) + independent errors of these variances
struct FactorModel {
  arma::vec mean;
  arma::mat loadings;
  arma::vec variances;
};

// Conditions on one curve after another. A run of curves with the same gaps shares the algebra.
class CurveConditioner {
 public:
  explicit CurveConditioner(const FactorModel& model);

  // Takes a curve with NaN in its gaps. Returns whether these differ from the last curve's.
  bool observe(const arma::vec& curve);

  const arma::uvec& gaps() const { return gaps_; }
  const arma::vec& factors() const { return factors_; }
  const Cholesky& factor_precision() const { return precision_; }
  const arma::mat& gap_loadings() const { return gap_loadings_; }  // a column for each gap
  // The curve less the mean, with its conditional expectation in the gaps.
  const arma::vec& centred() const { return centred_; }

 private:
  const FactorModel& model_;
  arma::mat scaled_, full_precision_, gap_loadings_;
  arma::uvec gaps_;
  Cholesky precision_;
  arma::vec spread_, factors_, centred_;
};

arma::uvec rows_with_gaps(const arma::mat& values);

// The covariance of `count` curves as at least `least` factors plus a diagonal. The scores may be
// empty; `observed` is as in CompletedGaps, or empty if there were no gaps.
FactorModel factor_covariance(const Coordinates& coordinates, arma::uword count,
                              const arma::vec& weights, const arma::vec& observed,
                              arma::uword least);

// The weighted squares that mean + scores * basis' leaves of the observed values, as a share of
// those that the mean leaves.
double residual_share(const arma::mat& values, const arma::vec& weights, const arma::vec& mean,
                      const arma::mat& basis, const arma::mat& scores);

}  // namespace fts

#endif
