// The optimal projection, which is orthogonal once the curves are whitened.
#ifndef FTSDENOISE_CORE_LIKELIHOOD_PROJECTION_H
#define FTSDENOISE_CORE_LIKELIHOOD_PROJECTION_H

#include <optional>

#include "../algebra/minimizer.h"
#include "../moments/smooth_projection.h"
#include "../states/autoregression.h"

namespace fts {

// All that the estimator knows of the curves.
struct ReducedSeries {
  Coordinates coordinates;  // without scores if only moments are known
  arma::uvec absent;
  double count;          // of the curves that are not absent
  double filling_error;  // the variance in an average coordinate that is due to filled gaps
  arma::uword held_lag;  // the longest lag that `moments` can give
  std::function<LagMoments(arma::uword max_lag, arma::uword dimension)> moments;
};

struct LikelihoodSettings {
  std::optional<arma::uword> dimension;  // nothing to have it chosen
  arma::uword most_dimensions;           // that the search may try
  arma::uword var_order;                 // zero to have the lags chosen
  arma::uword least_lag;                 // the search reaches at least this far back
};

struct LikelihoodProjection {
  // A row for each coordinate used, and a column for each score, the largest on the grid first.
  // The scores of z are weights' z, and have the identity as their covariance.
  arma::mat weights, loadings;
  arma::mat scores;    // a row for each curve; empty if only moments are known
  LagMoments moments;  // of the scores
  arma::uvec lags;
  double floor_variance;  // see WhiteFloor
  arma::vec criteria;     // see SubspaceSearch
  // By the likelihood's curvature: the covariance that estimation adds to the scores, and a factor
  // of the covariance that it adds to the loadings, summed over their columns.
  arma::mat score_error, loading_error;
  arma::uword searched;   // how many coordinates the scores were sought among
  double free_tilts = 1;  // the share of the tilts that the data decide rather than the prior
  bool converged = true;
};

// With at least the dimension of the settings, and more if more persists.
LikelihoodProjection find_projection(const ReducedSeries& series,
                                     const LikelihoodSettings& settings, const Minimizer& minimize);

// The projection as smoothing along the grid has changed it, in the coordinates of `smooth`.
LikelihoodProjection smoothed(LikelihoodProjection found, const SmoothProjection& smooth,
                              const ReducedSeries& series);

}  // namespace fts

#endif
