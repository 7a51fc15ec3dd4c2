#include "cholesky.h"

namespace fts {
namespace {

template <typename Triangle>
arma::mat substitute(const Triangle& triangle, const arma::mat& right) {
  if (right.is_empty()) return right;
  arma::mat solution;
  if (!arma::solve(solution, triangle, right,
                   arma::solve_opts::fast + arma::solve_opts::no_approx)) {
    throw NumericalError("a triangular system is singular");
  }
  return solution;
}

}  // namespace

Cholesky::Cholesky(const arma::mat& symmetric) : lower_(arma::symmatl(symmetric)) {
  exists_ = lower_.is_finite() && arma::chol(lower_, lower_, "lower");
}

Cholesky Cholesky::of_definite(const arma::mat& symmetric) {
  Cholesky result(symmetric);
  const arma::vec diagonal = arma::abs(symmetric.diag());
  for (double jitter = 1e-14; !result && jitter < 1e-3; jitter *= 100) {
    result = Cholesky(symmetric + arma::diagmat(jitter * (diagonal + arma::mean(diagonal))));
  }
  if (!result) throw NumericalError("a covariance matrix is not positive definite");
  return result;
}

arma::mat Cholesky::whiten(const arma::mat& right) const {
  return substitute(arma::trimatl(lower_), right);
}

arma::mat Cholesky::unwhiten(const arma::mat& right) const {
  const arma::mat upper = lower_.t();
  return substitute(arma::trimatu(upper), right);
}

}  // namespace fts
