#include "product.h"

#include "kernel.h"
#include "parallel.h"

namespace fts {
namespace {

using std::size_t;

// A whole number of tiles on every path.
constexpr size_t kRows = 48;

void pack(const View& left, size_t row, size_t rows, size_t first, size_t depth, double* packed) {
  const double* corner = left.data + row * left.row_step + first * left.column_step;
  std::fill_n(packed + rows * depth, kPadding, 0.0);
  if (left.row_step == 1 && left.column_step == rows) {
    std::copy_n(corner, rows * depth, packed);
    return;
  }
  for (size_t t = 0; t < depth; ++t) {
    const double* from = corner + t * left.column_step;
    if (left.row_step == 1) {
      std::copy_n(from, rows, packed + t * rows);
    } else {
      for (size_t i = 0; i < rows; ++i) packed[t * rows + i] = from[i * left.row_step];
    }
  }
}

void accumulate(const View& left, const View& right, double* out, size_t out_step, bool lower) {
  if (left.columns != right.rows) throw std::logic_error("the factors of a product do not conform");
  if (right.columns == 0) return;
  // On the stack, as an allocation would cost more than a small product.
  alignas(64) double packed[kRows * kDepth + kPadding];
  for (size_t first = 0; first < left.columns; first += kDepth) {
    const size_t depth = std::min(kDepth, left.columns - first);
    for (size_t row = 0; row < left.rows; row += kRows) {
      const size_t rows = std::min(kRows, left.rows - row);
      pack(left, row, rows, first, depth, packed);
      add_panel(Panel<double>{rows, lower ? row + rows : right.columns, depth, packed, rows,
                              right.data + first * right.row_step, right.row_step,
                              right.column_step, out + row, out_step});
      allow_interrupt();
    }
  }
}

}  // namespace

View::View(const arma::mat& matrix, arma::uword first_columns)
    : data(matrix.memptr()),
      rows(matrix.n_rows),
      columns(first_columns),
      row_step(1),
      column_step(matrix.n_rows) {}

View View::t() const {
  View flipped = *this;
  std::swap(flipped.rows, flipped.columns);
  std::swap(flipped.row_step, flipped.column_step);
  return flipped;
}

arma::mat product(const View& left, const View& right) {
  arma::mat out(left.rows, right.columns, arma::fill::zeros);
  add_product(left, right, out);
  return out;
}

void add_product(const View& left, const View& right, arma::mat& out, arma::uword first_row) {
  if (!out.is_empty()) accumulate(left, right, out.memptr() + first_row, out.n_rows, false);
}

void add_lower_square(const View& factor, arma::mat& out) {
  accumulate(factor, factor.t(), out.memptr(), out.n_rows, true);
}

arma::mat square_of(const View& factor) {
  arma::mat out(factor.rows, factor.rows, arma::fill::zeros);
  add_lower_square(factor, out);
  return arma::symmatl(out);
}

}  // namespace fts
