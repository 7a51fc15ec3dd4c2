// Centred and scaled curves, made a block at a time so that the input is never copied whole.
#ifndef FTSDENOISE_CORE_CENTRING_H
#define FTSDENOISE_CORE_CENTRING_H

#include "../algebra/linalg.h"

namespace fts {

struct ColumnSummary {
  arma::vec mean;
  arma::vec reach;  // the largest distance from the column's first value
};

// Rows are curves; the `absent` ones (ascending) are not read. A constant column's mean is exact.
ColumnSummary summarise_columns(const arma::mat& values, const arma::uvec& absent);

// (values - centre) * factors, column by column, and zero in the absent rows.
struct CentredCurves {
  const arma::mat& values;
  arma::uvec absent;
  arma::vec centre, factors;

  // The next kDepth rows or columns, or as many as are left.
  arma::mat rows_from(arma::uword first) const;
  arma::mat columns_from(arma::uword first) const;
  arma::mat block(arma::uword row, arma::uword column, const arma::SizeMat& size) const;
};

}  // namespace fts

#endif
