// Decompositions that either succeed or throw a NumericalError.
#ifndef FTSDENOISE_CORE_LINALG_H
#define FTSDENOISE_CORE_LINALG_H

// Included for its Armadillo configuration, which must be the same in every file.
#include <RcppArmadillo.h>

#include <stdexcept>

namespace fts {

struct NumericalError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Eigenvalues in descending order, and their vectors as columns.
struct Spectrum {
  arma::vec values;
  arma::mat vectors;

  Spectrum leading(arma::uword count) const;
  Spectrum at_least(double floor) const;
  // A matrix whose product with its own transpose is the positive part of the original.
  arma::mat factor() const;
};

arma::mat symmetrized(const arma::mat& square);

Spectrum spectrum_of(const arma::mat& symmetric);

// Spectrum of factor * factor', without forming that product.
Spectrum spectrum_of_factor(const arma::mat& factor);

// Least-norm solution for a positive semi-definite system that may be singular.
arma::mat solve_semidefinite(const arma::mat& system, const arma::mat& right);

}  // namespace fts

#endif
