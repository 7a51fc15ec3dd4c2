#include "kernel.h"

#include <algorithm>
#include <cstring>
#include <utility>

// GCC on Windows does not align the stack for spilled AVX registers.
#if defined(__x86_64__) && !defined(_WIN32)
#define FTS_X86_PATHS
#endif

// One source serves every path: it is inlined into functions that name their instruction set.
#define FTS_INLINE inline __attribute__((always_inline))

namespace fts {
namespace {

using std::size_t;

// Sums a tile of `Vectors` vectors by `Columns` columns, wholly in registers.
template <class T, int Bytes, int Vectors, int Columns>
FTS_INLINE void add_tile(const Panel<T>& panel, size_t row, size_t column) {
  typedef T Vector __attribute__((vector_size(Bytes)));
  constexpr size_t kLanes = Bytes / sizeof(T), kRows = Vectors * kLanes;
  const size_t left_step = panel.left_step, right_step = panel.right_step;
  const size_t column_step = panel.right_column_step;
  const T* left = panel.left + row;
  const T* right = panel.right + column * column_step;
  Vector sums[Columns][Vectors] = {};
  for (size_t t = 0; t < panel.depth; ++t) {
    Vector loaded[Vectors];
#pragma GCC unroll 3
    for (int v = 0; v < Vectors; ++v) {
      std::memcpy(&loaded[v], left + t * left_step + v * kLanes, Bytes);
    }
#pragma GCC unroll 8
    for (int j = 0; j < Columns; ++j) {
      const T factor = right[t * right_step + j * column_step];
#pragma GCC unroll 3
      for (int v = 0; v < Vectors; ++v) sums[j][v] += loaded[v] * factor;
    }
  }
  T tile[Columns][kRows];
#pragma GCC unroll 8
  for (int j = 0; j < Columns; ++j) {
#pragma GCC unroll 3
    for (int v = 0; v < Vectors; ++v) {
      const Vector sum = sums[j][v];
      std::memcpy(&tile[j][v * kLanes], &sum, Bytes);
    }
  }
  const size_t rows = panel.rows - row;
  for (int j = 0; j < Columns; ++j) {
    double* out = panel.out + row + (column + j) * panel.out_step;
    if (rows >= kRows) {
      // A fixed count lets the compiler vectorise.
      for (size_t i = 0; i < kRows; ++i) out[i] += tile[j][i];
    } else {
      for (size_t i = 0; i < rows; ++i) out[i] += tile[j][i];
    }
  }
}

// Takes the columns from `column` on, `Columns` at a time and then in ever narrower strips.
template <class T, int Bytes, int Columns>
FTS_INLINE void add_strips(const Panel<T>& panel, size_t column) {
  constexpr size_t kLanes = Bytes / sizeof(T);
  for (; column + Columns <= panel.columns; column += Columns) {
    size_t row = 0;
    for (; row + 2 * kLanes < panel.rows; row += 3 * kLanes) {
      add_tile<T, Bytes, 3, Columns>(panel, row, column);
    }
    if (row + kLanes < panel.rows) {
      add_tile<T, Bytes, 2, Columns>(panel, row, column);
    } else if (row < panel.rows) {
      add_tile<T, Bytes, 1, Columns>(panel, row, column);
    }
  }
  if constexpr (Columns > 1) add_strips<T, Bytes, Columns / 2>(panel, column);
}

#ifdef FTS_X86_PATHS
template <class T>
__attribute__((target("avx2,fma"))) void add_with_avx2(const Panel<T>& panel) {
  add_strips<T, 32, 4>(panel, 0);
}

template <class T>
__attribute__((target("avx512f,avx2,fma"))) void add_with_avx512(const Panel<T>& panel) {
  add_strips<T, 64, 8>(panel, 0);
}
#endif

InstructionSet in_use = best_instruction_set();

template <class T>
void dispatch(const Panel<T>& panel) {
#ifdef FTS_X86_PATHS
  if (in_use == InstructionSet::kAvx512) return add_with_avx512(panel);
  if (in_use == InstructionSet::kAvx2) return add_with_avx2(panel);
#endif
  add_strips<T, 16, 4>(panel, 0);
}

}  // namespace

InstructionSet best_instruction_set() {
#ifdef FTS_X86_PATHS
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    return __builtin_cpu_supports("avx512f") ? InstructionSet::kAvx512 : InstructionSet::kAvx2;
  }
#endif
  return InstructionSet::kPortable;
}

InstructionSet use_instruction_set(InstructionSet wanted) {
  return std::exchange(in_use, std::min(wanted, best_instruction_set()));
}

void add_panel(const Panel<float>& panel) { dispatch(panel); }
void add_panel(const Panel<double>& panel) { dispatch(panel); }

}  // namespace fts
