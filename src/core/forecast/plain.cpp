#include "plain.h"

namespace fts {
namespace {

// The companion matrix of `dense` times `states`.
arma::mat advance(const arma::mat& dense, const arma::mat& states) {
  return arma::join_cols(dense * states, states.head_rows(dense.n_cols - dense.n_rows));
}

arma::mat steady_gain(const Dynamics& dynamics, const arma::mat& dense) {
  const arma::uword size = dense.n_rows;
  const arma::span now(0, size - 1);
  arma::mat variance(dense.n_cols, dense.n_cols, arma::fill::zeros), gain;
  for (int step = 0; step < 200; ++step) {
    variance(now, now) += dynamics.innovation;
    const arma::mat previous = gain;
    gain = solve_semidefinite(variance(now, now) + dynamics.measurement, variance.rows(now)).t();
    const bool warm = static_cast<arma::uword>(step) > dynamics.lags.max();
    if (warm && arma::norm(gain - previous, "fro") < 1e-6) break;
    variance = symmetrized(variance - gain * variance.rows(now));
    variance = advance(dense, advance(dense, variance).t());
  }
  return gain;
}

}  // namespace

bool damp(Dynamics& dynamics) {
  const arma::uword size = dynamics.innovation.n_rows;
  if (size == 0) return false;
  const arma::mat dense = dense_coefficients(dynamics);
  arma::cx_vec roots;
  if (!arma::eig_gen(roots, advance(dense, arma::eye(dense.n_cols, dense.n_cols)))) {
    throw NumericalError("the roots of the autoregression were not found");
  }
  const double radius = arma::abs(roots).max();
  if (radius <= 1 + 1e-9) return false;
  for (arma::uword i = 0; i < dynamics.lags.n_elem; ++i) {
    dynamics.coefficients.cols(i * size, (i + 1) * size - 1) *=
        std::pow(0.999 / radius, static_cast<double>(dynamics.lags(i)));
  }
  return true;
}

Block dynamics_block(const Dynamics& dynamics, const arma::mat& weights,
                     const arma::mat& loadings) {
  Block block{{}, weights, loadings, {}, false};
  if (dynamics.measurement.is_empty() || dynamics.measurement.is_zero()) {
    for (const arma::uword lag : dynamics.lags) block.terms.push_back({0, lag});
    block.coefficients = dynamics.coefficients;
    return block;
  }
  const arma::mat dense = dense_coefficients(dynamics);
  const arma::mat gain = steady_gain(dynamics, dense);
  arma::mat response = gain;
  for (arma::uword lag = 1; lag <= 4 * dynamics.lags.max() + 60; ++lag) {
    response = advance(dense, response);
    const arma::mat effect = response.head_rows(dense.n_rows);
    block.terms.push_back({0, lag});
    block.coefficients = arma::join_rows(block.coefficients, effect);
    response -= gain * effect;
    if (arma::norm(response, "fro") < 1e-4) break;
  }
  return block;
}

}  // namespace fts
