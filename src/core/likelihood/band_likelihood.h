// Whittle's likelihood, in bands of frequency, for a VAR that is observed with white noise.
//
// Filtered by the VAR's own coefficients, such a series is a moving average with a smooth
// spectrum. A few bands therefore serve for any persistence, and no step touches the data.
#ifndef FTSDENOISE_CORE_BAND_LIKELIHOOD_H
#define FTSDENOISE_CORE_BAND_LIKELIHOOD_H

#include "../states/autoregression.h"
#include "band_periodogram.h"

namespace fts {

// The noise covariance is the sum of a known part, a graded part and a part of low rank. The
// graded part is diagonal, and log-linear in `grades`: two parameters for noise in every score.
class BandLikelihood {
 public:
  // `known_root` is a factor of the known part. With no `grades` there is no graded part.
  BandLikelihood(const BandPeriodogram& data, const arma::mat& known_root, const arma::vec& grades);

  // A point holds the changes from least squares in the coefficients and in the root of the
  // innovation covariance, the graded part, and then the low-rank part a column at a time.
  arma::vec start() const;
  arma::uword rank(const arma::vec& point) const { return (point.n_elem - fixed()) / data_.size; }

  const BandPeriodogram& data() const { return data_; }
  // How many elements of a point, from the first, are the coefficients.
  arma::uword coefficients() const { return data_.size * (data_.stacked - data_.size); }

  double deviance(const arma::vec& point, arma::vec& gradient) const;

  // The point with up to `count` more columns of noise, in directions that lower the deviance.
  arma::vec with_more_noise(const arma::vec& point, arma::uword count) const;

  // Without the `initial` covariance.
  Dynamics dynamics(const arma::vec& point) const;

 private:
  struct Parameters {
    arma::mat filter, innovation_root, taps;
    arma::mat noise_root;  // columns: low-rank, graded, known
    double graded_level;
    arma::vec graded_shape;
  };
  struct Derivatives {
    arma::mat filter, innovation, tap_products;
  };

  arma::uword fixed() const {
    return coefficients() + triangle_.n_elem + (grades_.is_empty() ? 0 : 2);
  }
  Parameters unpack(const arma::vec& point) const;
  double evaluate(const Parameters& parameters, Derivatives& by) const;

  const BandPeriodogram& data_;
  arma::mat known_root_, noise_scale_;
  arma::mat phases_;  // the cosines and the sines of each band, as columns
  arma::vec grades_, graded_scale_;
  arma::uvec triangle_;
};

}  // namespace fts

#endif
