// The regressors of the candidate forecasters, and the weight of each curve in fitting them.
#ifndef FTSDENOISE_CORE_FORECAST_TERMS_H
#define FTSDENOISE_CORE_FORECAST_TERMS_H

#include "../algebra/product.h"
#include "filter.h"

namespace fts {

struct Design {
  Terms terms;           // the first is the last curve
  arma::vec penalties;   // how much more each term is shrunk than the first
  arma::uword period;    // of the cycle found, or zero
  arma::uword size;      // coordinates
  arma::uword leading;   // the first so many are real ones; the others stand for the rest
  arma::uvec columns;    // which of the series' coordinates they are
  arma::vec inflation;   // and the factor on each
  arma::mat stacked;     // a column for the curves, then one for each term; time after time
  arma::vec importance;  // of each curve; low for outliers, zero where unusable

  // The curves (0) or a term (1, 2, ...) from `begin` up to `end`, as columns. Not a copy.
  const arma::mat part(arma::uword index, arma::uword begin, arma::uword end) const;
  // The rows of `stacked` for those curves. Not a copy either.
  View stretch(arma::uword begin, arma::uword end) const;
  // Rows laid out like `stacked` from the curve `begin` on, times the root of their importance.
  arma::mat weighted(arma::mat rows, arma::uword begin) const;
};

// Rows of `series` are curves in principal coordinates; `usable` marks those fit to be forecast.
Design make_design(const arma::mat& series, const arma::uvec& usable);

}  // namespace fts

#endif
