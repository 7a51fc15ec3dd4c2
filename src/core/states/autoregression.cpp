#include "autoregression.h"

namespace fts {

arma::uvec consecutive_lags(arma::uword order) { return arma::regspace<arma::uvec>(1, order); }

Dynamics least_squares_dynamics(const LagMoments& scores, const arma::uvec& lags) {
  const arma::uword size = scores.dimension();
  if (size == 0) return {lags, {}, {}, {}, {}};
  const arma::mat products = window_moments(scores, lags).products;
  const arma::span now(0, size - 1), past(size, products.n_rows - 1);
  const arma::mat coefficients = solve_semidefinite(products(past, past), products(past, now)).t();
  const arma::mat root =
      spectrum_of(products(now, now) - coefficients * products(past, now)).factor();
  return {lags, coefficients, root * root.t(), arma::zeros(size, size),
          stacked_covariance(scores, lags.max())};
}

arma::mat stacked_covariance(const LagMoments& scores, arma::uword depth) {
  const arma::uword size = scores.dimension();
  arma::mat stacked(size * depth, size * depth, arma::fill::zeros);
  for (arma::uword i = 0; i < depth; ++i) {
    for (arma::uword j = 0; j <= i; ++j) {
      stacked(i * size, j * size, arma::size(size, size)) = scores.sums.slice(i - j);
    }
  }
  // One divisor for all lags keeps the matrix positive semi-definite.
  return arma::symmatl(stacked) / scores.pairs(0);
}

arma::mat dense_coefficients(const Dynamics& dynamics) {
  const arma::uword size = dynamics.innovation.n_rows;
  arma::mat dense(size, size * dynamics.lags.max(), arma::fill::zeros);
  for (arma::uword i = 0; size > 0 && i < dynamics.lags.n_elem; ++i) {
    dense(0, (dynamics.lags(i) - 1) * size, arma::size(size, size)) =
        dynamics.coefficients(0, i * size, arma::size(size, size));
  }
  return dense;
}

}  // namespace fts
