// The Kalman filter and smoother for scores that may be seen only in part.
#ifndef FTSDENOISE_CORE_KALMAN_H
#define FTSDENOISE_CORE_KALMAN_H

#include <unordered_map>

#include "autoregression.h"

namespace fts {

// What a curve with gaps tells: `values` are design * scores plus independent errors of variance
// `noise`. The design has no rows for an absent curve.
struct PartialView {
  arma::mat design;
  arma::vec values, noise;
};

struct ScoreViews {
  arma::mat scores;    // a column for each curve: the best estimate from that curve alone
  arma::mat whitener;  // takes the scores to unit variance
  std::unordered_map<arma::uword, PartialView> partial;
};

// Columns are curves. Most curves share a covariance, so each distinct one is kept once.
struct StateEstimates {
  arma::mat states;
  arma::mat scores;  // the states with their measurement noise
  std::vector<arma::mat> covariances;
  arma::uvec covariance_of;
};

// From each curve and its past; without covariances.
StateEstimates filter_states(const Dynamics& dynamics, const ScoreViews& views);

// The exact Gaussian deviance of the whitened scores of the complete curves at `times`, each given
// its past.
double prediction_deviance(const Dynamics& dynamics, const ScoreViews& views,
                           const arma::uvec& times);

// From the whole series. After each gap, `roughly` takes the gain as settled far sooner, which
// leaves about four digits.
StateEstimates smooth_states(const Dynamics& dynamics, const ScoreViews& views,
                             bool with_covariances, bool roughly = false);

// The mean covariance of the smoother's error on a complete series of whitened scores.
arma::mat smoothing_error(const Dynamics& dynamics, arma::uword length);

}  // namespace fts

#endif
