#include "inertia.h"

#include "kernel.h"

namespace fts {

bool more_eigenvalues_above(const arma::mat& symmetric, arma::uword count, double bound) {
  if (bound <= 0) return true;
  const arma::uword size = symmetric.n_rows;
  // Below its diagonal, column j becomes that of L D in L D L'. The last column is padding.
  arma::mat factor(size, size + 1 + kPadding / size, arma::fill::zeros);
  factor.head_cols(size) = symmetric;
  arma::vec multipliers(size, arma::fill::none);
  const double least = arma::datum::eps * bound;
  arma::uword positive = 0;
  for (arma::uword j = 0; j < size; ++j) {
    for (arma::uword k = 0; k < j; ++k) multipliers[k] = -factor.at(j, k) / factor.at(k, k);
    double& pivot = factor.at(j, j);
    add_panel(Panel<double>{size - j, 1, j, factor.memptr() + j, size, multipliers.memptr(), 1, 0,
                            &pivot, 0});
    pivot -= bound;
    if (std::abs(pivot) < least) pivot = least;
    if (pivot > 0 && ++positive > count) return true;
  }
  return false;
}

}  // namespace fts
