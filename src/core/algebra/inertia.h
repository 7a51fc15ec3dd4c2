// Where an eigenvalue lies relative to a bound, without computing it.
#ifndef FTSDENOISE_CORE_INERTIA_H
#define FTSDENOISE_CORE_INERTIA_H

#include "linalg.h"

namespace fts {

// Whether more than `count` eigenvalues of a symmetric matrix exceed `bound`. By Sylvester's law of
// inertia they are as many as the positive pivots of the matrix less `bound` times the identity.
// Calls no LAPACK, and so may run in a worker.
bool more_eigenvalues_above(const arma::mat& symmetric, arma::uword count, double bound);

}  // namespace fts

#endif
