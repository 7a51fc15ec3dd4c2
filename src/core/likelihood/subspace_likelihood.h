// The likelihood that a subspace of whitened coordinates holds all their serial dependence.
#ifndef FTSDENOISE_CORE_SUBSPACE_LIKELIHOOD_H
#define FTSDENOISE_CORE_SUBSPACE_LIKELIHOOD_H

#include "../moments/lag_moments.h"

namespace fts {

class SubspaceLikelihood {
 public:
  SubspaceLikelihood(const LagMoments& whitened, const arma::uvec& lags);

  // Deviance against white noise of a VAR for the scores directions' s_t. Any basis of the same
  // subspace gives the same value.
  double deviance(const arma::mat& directions, arma::mat* gradient = nullptr) const;

  // Information on the tilt of orthonormal `directions` towards any one direction of noise.
  arma::mat information(const arma::mat& directions) const;

  double count() const { return window_.count; }

 private:
  struct Regression;
  bool regress(const arma::mat& directions, Regression& result) const;

  WindowMoments window_;
  arma::uword blocks_;
};

}  // namespace fts

#endif
