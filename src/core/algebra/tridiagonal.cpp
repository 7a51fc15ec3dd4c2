#include "tridiagonal.h"

#include <algorithm>
#include <cstddef>

// Declared here because R_ext/Lapack.h conflicts with Armadillo. Fortran takes the length of each
// text as a further argument.
extern "C" {
void dsytrd_(const char* triangle, const int* size, double* matrix, const int* step,
             double* diagonal, double* beside, double* scales, double* work, const int* work_length,
             int* info, std::size_t);
void dsterf_(const int* size, double* diagonal, double* beside, int* info);
void dstein_(const int* size, const double* diagonal, const double* beside, const int* count,
             const double* values, const int* block_of, const int* block_ends, double* vectors,
             const int* step, double* work, int* integer_work, int* failed, int* info);
void dormtr_(const char* side, const char* triangle, const char* transpose, const int* rows,
             const int* columns, double* reflectors, const int* reflector_step,
             const double* scales, double* vectors, const int* step, double* work,
             const int* work_length, int* info, std::size_t, std::size_t, std::size_t);
}

namespace fts {
namespace {

// Workspace for each row, enough for LAPACK's blocked algorithms.
constexpr int kWorkPerRow = 64;

}  // namespace

Tridiagonal::Tridiagonal(const double* symmetric, int size)
    : size_(size),
      reflectors_(symmetric, symmetric + static_cast<std::size_t>(size) * size),
      scales_(size),
      diagonal_(size),
      beside_(size) {
  const int length = kWorkPerRow * size;
  std::vector<double> work(length);
  int info = 0;
  dsytrd_("L", &size, reflectors_.data(), &size, diagonal_.data(), beside_.data(), scales_.data(),
          work.data(), &length, &info, 1);
}

bool Tridiagonal::all_values(double* values) const {
  std::copy(diagonal_.begin(), diagonal_.end(), values);
  std::vector<double> beside = beside_;
  int info = 0;
  dsterf_(&size_, values, beside.data(), &info);
  return info == 0;
}

bool Tridiagonal::vectors_of(const double* values, int count, double* vectors) const {
  const int length = kWorkPerRow * size_;
  std::vector<double> reflectors = reflectors_, work(length);
  // The whole matrix counts as one block.
  std::vector<int> block_of(size_, 1), block_ends(size_, size_), integer_work(size_), failed(size_);
  int info = 0;
  dstein_(&size_, diagonal_.data(), beside_.data(), &count, values, block_of.data(),
          block_ends.data(), vectors, &size_, work.data(), integer_work.data(), failed.data(),
          &info);
  if (info != 0) return false;
  dormtr_("L", "L", "N", &size_, &count, reflectors.data(), &size_, scales_.data(), vectors, &size_,
          work.data(), &length, &info, 1, 1, 1);
  return info == 0;
}

}  // namespace fts
