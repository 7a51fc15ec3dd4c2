// Whittle's likelihood, in bands of frequency, for a VAR that is observed with white noise.
//
// Filtered by the VAR's own coefficients, such a series is a moving average with a smooth
// spectrum. A few bands therefore serve for any persistence, and no step touches the data.
#ifndef FTSDENOISE_CORE_BAND_LIKELIHOOD_H
#define FTSDENOISE_CORE_BAND_LIKELIHOOD_H

#include "autoregression.h"

namespace fts {

class BandLikelihood {
 public:
  // `times` are the rows of `scores` to explain; each has all its lags. The measurement noise has
  // covariance `known_root * known_root'` plus a part of low rank that is estimated.
  BandLikelihood(const arma::mat& scores, const arma::uvec& times, const arma::uvec& lags,
                 const arma::mat& known_root);

  // A point holds the change in the coefficients, the root of the innovation covariance, and then
  // the root of the measurement covariance a column at a time. This one is least squares.
  arma::vec least_squares_point() const {
    return arma::zeros(size_ * (stacked_ - size_) + size_ * (size_ + 1) / 2);
  }
  double least_squares_deviance() const { return baseline_; }

  double deviance(const arma::vec& point, arma::vec& gradient) const;

  // The point with up to `count` more columns of noise, in directions that lower the deviance.
  arma::vec with_more_noise(const arma::vec& point, arma::uword count) const;

  Dynamics dynamics(const arma::vec& point) const;

 private:
  struct Band {
    double count;
    arma::mat real, imaginary;  // mean periodogram of the whitened residuals and regressors
    arma::mat cosines, sines;   // mean phase between each two taps of the filter
  };
  struct Parameters {
    arma::mat filter, innovation_root, noise_root, taps;
  };
  struct Derivatives {
    arma::mat filter, innovation, tap_products;
  };

  void add_bands(const arma::mat& scores, const arma::uvec& times);
  Parameters unpack(const arma::vec& point) const;
  double evaluate(const Parameters& parameters, Derivatives& by) const;

  arma::uvec offsets_;
  arma::uword size_, stacked_;
  double count_, baseline_;
  arma::mat whitener_;  // from stacked scores to white residuals and regressors
  arma::mat residual_root_, noise_scale_, known_root_;
  std::vector<Band> bands_;
};

}  // namespace fts

#endif
