#include "subspace_frame.h"

#include "../algebra/cholesky.h"

namespace fts {
namespace {

// Rotates orthonormal `directions` so that the columns of their linear `image` are orthogonal.
void align(arma::mat& directions, const arma::mat& image, arma::mat& modes, arma::vec& lengths) {
  modes.set_size(image.n_rows, 0);
  if (directions.is_empty()) return;
  arma::mat rotation;
  if (!arma::svd_econ(modes, lengths, rotation, image)) {
    throw NumericalError("a singular value decomposition did not converge");
  }
  directions = directions * rotation;
}

}  // namespace

SubspaceFrame::SubspaceFrame(const arma::mat& directions, const arma::vec& spread)
    : spread(spread) {
  arma::mat complete, triangle;
  if (!arma::qr(complete, triangle, directions)) throw NumericalError("a QR decomposition failed");
  signal = complete.head_cols(directions.n_cols);
  noise = complete.tail_cols(directions.n_rows - directions.n_cols);
  align(signal, signal.each_col() % spread, signal_modes, signal_spread);
  const arma::mat loadings = noise.each_col() % spread;
  align(noise, loadings - signal_modes * (signal_modes.t() * loadings), noise_modes, noise_spread);
}

arma::mat SubspaceFrame::slopes_of(const arma::mat& directions, const arma::mat& precision,
                                   arma::mat* gradient) const {
  // The oblique projector less the orthogonal one is loadings * (oblique - orthogonal).
  const arma::mat loadings = directions.each_col() % spread;
  const Cholesky whitened = Cholesky::of_definite(directions.t() * directions),
                 plain = Cholesky::of_definite(loadings.t() * loadings);
  const arma::mat weights = directions.each_col() / spread;
  const arma::mat oblique = whitened.solve(weights.t()), orthogonal = plain.solve(loadings.t());
  const arma::mat left = signal_modes.t() * loadings, right = (oblique - orthogonal) * noise_modes;
  const arma::mat slopes = left * right;
  if (gradient) {
    const arma::mat by_slopes = 2 * precision % slopes;
    const arma::mat by_difference = left.t() * by_slopes * noise_modes.t();
    const arma::mat by_weights = whitened.solve(by_difference), pulled = plain.solve(by_difference);
    const arma::mat by_loadings = signal_modes * by_slopes * right.t() - pulled.t() +
                                  2 * loadings * symmetrized(pulled * orthogonal.t());
    *gradient = arma::diagmat(spread) * by_loadings + arma::diagmat(1 / spread) * by_weights.t() -
                2 * directions * symmetrized(by_weights * oblique.t());
  }
  return slopes;
}

arma::mat SubspaceFrame::sensitivity() const {
  const arma::mat ratio = signal_spread * (1 / noise_spread).t();
  return ratio - 1 / ratio;
}

arma::mat SubspaceFrame::null_variance(double count) const {
  return arma::square((1 / signal_spread) * noise_spread.t()) / count;
}

}  // namespace fts
