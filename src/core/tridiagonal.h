// All eigenvalues of a symmetric matrix and then a few eigenvectors, from one reduction by LAPACK.
// Armadillo has no such routine.
#ifndef FTSDENOISE_CORE_TRIDIAGONAL_H
#define FTSDENOISE_CORE_TRIDIAGONAL_H

#include <vector>

namespace fts {

class Tridiagonal {
 public:
  // Reads the lower triangle of a finite matrix, stored by columns.
  Tridiagonal(const double* symmetric, int size);

  // Both write in ascending order, and tell whether they succeeded.
  bool all_values(double* values) const;
  bool leading_vectors(int count, double* vectors) const;

 private:
  int size_;
  std::vector<double> reflectors_, scales_, diagonal_, beside_;
};

}  // namespace fts

#endif
