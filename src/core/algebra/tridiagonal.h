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

  // The values ascend in both, and both tell whether they succeeded.
  bool all_values(double* values) const;
  bool vectors_of(const double* values, int count, double* vectors) const;

 private:
  int size_;
  std::vector<double> reflectors_, scales_, diagonal_, beside_;
};

}  // namespace fts

#endif
