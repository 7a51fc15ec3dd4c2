// Conversions between R's lists and the core's structures.
#ifndef FTSDENOISE_CONVERT_H
#define FTSDENOISE_CONVERT_H

#include "core/algebra/linalg.h"

// RcppArmadillo would return a one-column matrix.
inline Rcpp::NumericVector plain_vector(const arma::vec& values) {
  return Rcpp::NumericVector(values.begin(), values.end());
}

// A matrix of doubles, to be read only. Rcpp asks R for writable memory, which can cost a copy.
inline arma::mat matrix_view(SEXP values) {
  if (!Rf_isReal(values) || !Rf_isMatrix(values)) Rcpp::stop("the values are not a numeric matrix");
  return arma::mat(const_cast<double*>(REAL_RO(values)), Rf_nrows(values), Rf_ncols(values), false,
                   true);
}

// An uninitialised matrix. If R has no memory for it, the C++ stack is still unwound.
inline Rcpp::NumericMatrix new_matrix(int rows, int columns) {
  return Rcpp::unwindProtect([&]() { return Rf_allocMatrix(REALSXP, rows, columns); });
}

// R counts from one, the core from zero.
inline arma::uvec positions_from_r(SEXP positions) { return Rcpp::as<arma::uvec>(positions) - 1; }

inline Rcpp::IntegerVector positions_to_r(const arma::uvec& positions) {
  return Rcpp::IntegerVector(positions.begin(), positions.end()) + 1;
}

#endif
