// The companion form of a vector autoregression: its products, its roots and its Riccati step.
#ifndef FTSDENOISE_CORE_COMPANION_H
#define FTSDENOISE_CORE_COMPANION_H

#include "autoregression.h"

namespace fts {

// The matrix T that moves the last few states, newest first, one step on. Products do not build it.
class Companion {
 public:
  // `coefficients` holds a square block for each of the lags 1, 2, ..., side by side.
  explicit Companion(arma::mat coefficients) : top_(std::move(coefficients)) {}
  explicit Companion(const Dynamics& dynamics) : top_(dense_coefficients(dynamics)) {}

  arma::mat matrix() const;
  arma::mat times(const arma::mat& right) const;
  arma::mat transposed_times(const arma::mat& right) const;
  // T' X T for a symmetric X, into memory that the caller reuses.
  void carry_back(const arma::mat& symmetric, arma::mat& out) const;
  // The covariance of the next prediction, T (covariance - left' right) T' plus the innovation's,
  // where left' right is what an observation explains.
  void riccati_step(const arma::mat& covariance, const arma::mat& left, const arma::mat& right,
                    const arma::mat& innovation, arma::mat& out) const;

  // The largest modulus of a root.
  double radius() const;

 private:
  arma::uword shifted() const { return top_.n_cols - top_.n_rows; }

  arma::mat top_;
};

// Scales the roots of explosive dynamics down until the largest has this `radius`, and says whether
// it had to.
bool stabilize(Dynamics& dynamics, double radius);

// The gain that the Kalman filter settles on in a series without gaps.
arma::mat steady_gain(const Dynamics& dynamics);

}  // namespace fts

#endif
