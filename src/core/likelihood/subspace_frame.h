// The geometry of a projection that is orthogonal in whitened coordinates and oblique on the grid.
#ifndef FTSDENOISE_CORE_SUBSPACE_FRAME_H
#define FTSDENOISE_CORE_SUBSPACE_FRAME_H

#include "../algebra/linalg.h"

namespace fts {

// A slope says how much of a signal mode the projection takes away for each unit of a mode of
// perpendicular noise. All slopes are zero when the projection is orthogonal on the grid too.
// Matrices of slopes have a row for each signal mode and a column for each noise mode.
struct SubspaceFrame {
  // `spread` holds the standard deviations that whitening divided by.
  SubspaceFrame(const arma::mat& directions, const arma::vec& spread);

  // The slopes of other directions between this frame's modes. If `gradient` is given, it gets
  // that of the sum of precision * slopes^2.
  arma::mat slopes_of(const arma::mat& directions, const arma::mat& precision = {},
                      arma::mat* gradient = nullptr) const;

  // The rate at which each slope changes as its signal direction tilts towards its noise direction.
  arma::mat sensitivity() const;

  // The variance of each sample slope when the true slope is zero.
  arma::mat null_variance(double count) const;

  arma::vec spread;
  arma::mat signal, noise;              // orthonormal and whitened, a column for each mode
  arma::mat signal_modes, noise_modes;  // orthonormal and not whitened
  arma::vec signal_spread, noise_spread;
};

}  // namespace fts

#endif
