// A Cholesky factor that knows whether it exists.
#ifndef FTSDENOISE_CORE_CHOLESKY_H
#define FTSDENOISE_CORE_CHOLESKY_H

#include "linalg.h"

namespace fts {

class Cholesky {
 public:
  Cholesky() = default;
  // Reads the lower triangle.
  explicit Cholesky(const arma::mat& symmetric);
  // For a matrix that is positive definite by construction: throws if rounding has spoilt that.
  static Cholesky of_definite(const arma::mat& symmetric);

  explicit operator bool() const { return exists_; }
  const arma::mat& lower() const { return lower_; }
  double log_determinant() const { return 2 * arma::accu(arma::log(lower_.diag())); }

  // With A = L L', these solve L x = right, L' x = right and A x = right.
  arma::mat whiten(const arma::mat& right) const;
  arma::mat unwhiten(const arma::mat& right) const;
  arma::mat solve(const arma::mat& right) const { return unwhiten(whiten(right)); }

 private:
  arma::mat lower_;
  bool exists_ = false;
};

}  // namespace fts

#endif
