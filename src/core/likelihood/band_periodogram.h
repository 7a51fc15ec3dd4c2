// The periodogram of a VAR's residuals and regressors, averaged over bands of frequency.
#ifndef FTSDENOISE_CORE_BAND_PERIODOGRAM_H
#define FTSDENOISE_CORE_BAND_PERIODOGRAM_H

#include "../algebra/linalg.h"

namespace fts {

struct Band {
  double count;  // the curves that it stands for
  arma::mat real, imaginary;
  arma::mat cosines, sines;  // the mean phase between each two taps of a filter
};

struct BandPeriodogram {
  // `times` are the rows of `scores` to explain, ascending; each has all its lags.
  BandPeriodogram(const arma::mat& scores, const arma::uvec& times, const arma::uvec& lags);

  arma::uvec offsets;         // zero, then the lags
  arma::uword size, stacked;  // of the scores, and of the scores with their lags
  double count;
  arma::mat whitener;       // from stacked scores to white least-squares residuals and regressors
  arma::mat residual_root;  // of the covariance of those residuals
  double deviance;          // of least squares
  std::vector<Band> bands;
};

}  // namespace fts

#endif
