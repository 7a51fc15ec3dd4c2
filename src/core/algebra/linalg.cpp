#include "linalg.h"

namespace fts {

Spectrum Spectrum::leading(arma::uword count) const {
  count = std::min(count, values.n_elem);
  return {values.head(count), vectors.head_cols(count)};
}

Spectrum Spectrum::at_least(double floor) const {
  return leading(arma::accu(values >= floor && values > 0));
}

arma::mat Spectrum::factor() const {
  return vectors * arma::diagmat(arma::sqrt(arma::clamp(values, 0, arma::datum::inf)));
}

arma::mat symmetrized(const arma::mat& square) { return 0.5 * (square + square.t()); }

Spectrum spectrum_of(const arma::mat& symmetric) {
  Spectrum result;
  if (symmetric.is_empty()) return result;
  if (!arma::eig_sym(result.values, result.vectors, symmetrized(symmetric))) {
    throw NumericalError("an eigendecomposition did not converge");
  }
  return {arma::reverse(result.values), arma::fliplr(result.vectors)};
}

Spectrum spectrum_of_factor(const arma::mat& factor) {
  if (factor.is_empty()) return {arma::vec(), arma::mat(factor.n_rows, 0)};
  arma::mat left, right;
  arma::vec singular;
  if (!arma::svd_econ(left, singular, right, factor)) {
    throw NumericalError("a singular value decomposition did not converge");
  }
  return {arma::square(singular), left};
}

arma::mat solve_semidefinite(const arma::mat& system, const arma::mat& right) {
  if (system.is_empty() || right.is_empty()) return arma::zeros(system.n_cols, right.n_cols);
  // Unit diagonal first, so that a variable in small units is not mistaken for a dependent one.
  arma::vec scale = system.diag();
  scale.transform([](double variance) { return variance > 0 ? 1 / std::sqrt(variance) : 0.0; });
  const Spectrum kept = spectrum_of(system % (scale * scale.t())).at_least(1e-13 * system.n_rows);
  const arma::mat axes = kept.vectors.each_col() % scale;
  return axes * (arma::diagmat(1 / kept.values) * (axes.t() * right));
}

}  // namespace fts
