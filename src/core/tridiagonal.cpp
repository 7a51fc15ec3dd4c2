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
void dstevx_(const char* job, const char* range, const int* size, double* diagonal, double* beside,
             const double* lowest, const double* highest, const int* first, const int* last,
             const double* tolerance, int* found, double* values, double* vectors, const int* step,
             double* work, int* integer_work, int* failed, int* info, std::size_t, std::size_t);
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

bool Tridiagonal::leading_vectors(int count, double* vectors) const {
  const int first = size_ - count + 1, length = kWorkPerRow * size_;
  const double unused = 0, default_tolerance = 0;
  std::vector<double> diagonal = diagonal_, beside = beside_, reflectors = reflectors_;
  std::vector<double> values(size_), work(length);
  std::vector<int> integer_work(5 * size_), failed(size_);
  int found = 0, info = 0;
  dstevx_("V", "I", &size_, diagonal.data(), beside.data(), &unused, &unused, &first, &size_,
          &default_tolerance, &found, values.data(), vectors, &size_, work.data(),
          integer_work.data(), failed.data(), &info, 1, 1);
  if (info != 0 || found != count) return false;
  dormtr_("L", "L", "N", &size_, &count, reflectors.data(), &size_, scales_.data(), vectors, &size_,
          work.data(), &length, &info, 1, 1, 1);
  return info == 0;
}

}  // namespace fts
