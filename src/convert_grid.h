// Conversion of R's description of a grid, from grid_layout().
#ifndef FTSDENOISE_CONVERT_GRID_H
#define FTSDENOISE_CONVERT_GRID_H

#include "convert.h"
#include "core/algebra/grid_smoother.h"

inline fts::GridLayout layout_from_r(const Rcpp::List& layout) {
  fts::GridLayout result;
  for (const Rcpp::List part : layout) {
    result.push_back({positions_from_r(part["points"]), Rcpp::as<arma::mat>(part["positions"])});
  }
  return result;
}

#endif
