// The inner loop of every large product, with a path for each instruction set. It makes the speed
// independent of R's BLAS, and unlike a threaded BLAS it is safe inside our own threads.
#ifndef FTSDENOISE_CORE_KERNEL_H
#define FTSDENOISE_CORE_KERNEL_H

#include <cstddef>

namespace fts {

enum class InstructionSet { kPortable, kAvx2, kAvx512 };

// The best that this processor runs, which is in use unless a test or benchmark picks another.
InstructionSet best_instruction_set();
InstructionSet use_instruction_set(InstructionSet wanted);  // returns the one it replaces

// The kernel loads whole vectors, so this many elements after the end of `left` must be readable.
constexpr std::size_t kPadding = 16;

// A good number of terms to sum in one call: the operands then stay in the cache.
constexpr std::size_t kDepth = 256;

// out[i + j * out_step] += the sum over t < depth of
//   left[i + t * left_step] * right[t * right_step + j * right_column_step].
// The sum is taken in T, and added to `out` in double precision.
template <class T>
struct Panel {
  std::size_t rows, columns, depth;
  const T* left;
  std::size_t left_step;
  const T* right;
  std::size_t right_step, right_column_step;
  double* out;
  std::size_t out_step;
};

void add_panel(const Panel<float>& panel);
void add_panel(const Panel<double>& panel);

}  // namespace fts

#endif
