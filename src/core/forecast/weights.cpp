#include "weights.h"

namespace fts {
namespace {

// The minimum among weights of any sign that sum to one.
arma::vec affine_minimum(const arma::mat& loss, const arma::uvec& in_use) {
  const arma::uvec used = arma::find(in_use);
  const arma::vec direction = solve_semidefinite(loss(used, used), arma::ones(used.n_elem));
  arma::vec weights(loss.n_rows, arma::fill::zeros);
  weights(used) = direction / arma::accu(direction);
  return weights;
}

// Moves towards the affine minimum, dropping each member whose weight reaches zero on the way.
void descend(const arma::mat& loss, arma::uvec in_use, arma::vec& weights) {
  for (;;) {
    const arma::vec target = affine_minimum(loss, in_use);
    const arma::uvec negative = arma::find(target < 0);
    if (negative.is_empty()) {
      weights = target;
      return;
    }
    const arma::vec reach = weights(negative) / (weights(negative) - target(negative));
    weights += reach.min() * (target - weights);
    in_use(negative(reach.index_min())) = 0;
  }
}

}  // namespace

// The active-set method of Lawson and Hanson, on the simplex.
arma::vec simplex_minimum(const arma::mat& loss, const arma::uvec& allowed) {
  const arma::uvec members = arma::find(allowed);
  arma::vec weights(loss.n_rows, arma::fill::zeros);
  weights(members(arma::vec(loss.diag())(members).index_min())) = 1;
  for (arma::uword round = 0; round < 10 * loss.n_rows; ++round) {
    const arma::vec slope = loss * weights;
    const arma::uword best = members(slope(members).index_min());
    if (weights(best) > 0 || slope(best) >= (1 - 1e-10) * arma::dot(weights, slope)) break;
    arma::uvec in_use = weights > 0;
    in_use(best) = 1;
    descend(loss, in_use, weights);
  }
  return weights;
}

}  // namespace fts
