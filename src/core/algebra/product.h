// Large matrix products through our own kernel: fast on any BLAS, and open to interrupts.
#ifndef FTSDENOISE_CORE_PRODUCT_H
#define FTSDENOISE_CORE_PRODUCT_H

#include "linalg.h"

namespace fts {

// A matrix, some of its columns or their transpose, without a copy.
struct View {
  View(const arma::mat& matrix) : View(matrix, matrix.n_cols) {}
  View(const arma::mat& matrix, arma::uword first_columns);
  View t() const;

  const double* data;
  std::size_t rows, columns, row_step, column_step;
};

arma::mat product(const View& left, const View& right);

// Adds left * right to the rows of `out` from `first_row` on.
void add_product(const View& left, const View& right, arma::mat& out, arma::uword first_row = 0);

// Adds factor * factor' to the lower triangle of `out`; finish with arma::symmatl().
void add_lower_square(const View& factor, arma::mat& out);

// factor * factor'
arma::mat square_of(const View& factor);

}  // namespace fts

#endif
