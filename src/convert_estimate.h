// Conversions between R's lists and what an estimator takes and returns.
#ifndef FTSDENOISE_CONVERT_ESTIMATE_H
#define FTSDENOISE_CONVERT_ESTIMATE_H

#include "convert_coordinates.h"
#include "convert_grid.h"
#include "convert_model.h"
#include "core/paper/estimate.h"

inline fts::Thresholds thresholds_from_r(const Rcpp::NumericVector& thresholds) {
  return {thresholds["noise"], thresholds["parallel"], thresholds["perpendicular"]};
}

// From smoothing_grid().
inline fts::SmoothingGrid grid_from_r(const Rcpp::List& grid) {
  return {layout_from_r(grid["layout"]), Rcpp::as<arma::vec>(grid["weights"]),
          Rcpp::as<bool>(grid["test_order"])};
}

inline Rcpp::List estimate_to_r(const fts::Estimate& estimate) {
  const fts::NoiseSpaces& spaces = estimate.spaces;
  Rcpp::List result = Rcpp::List::create(
      Rcpp::Named("weights") = estimate.weights, Rcpp::Named("loadings") = estimate.loadings,
      Rcpp::Named("basis") = estimate.basis,
      Rcpp::Named("dynamics") = dynamics_to_r(estimate.dynamics),
      Rcpp::Named("spaces") =
          Rcpp::List::create(Rcpp::Named("noise") = spaces.noise.vectors,
                             Rcpp::Named("parallel") = spaces.parallel.vectors,
                             Rcpp::Named("perpendicular") = spaces.perpendicular.vectors),
      Rcpp::Named("eigenvalues") = plain_vector(estimate.eigenvalues),
      Rcpp::Named("noise_trace") = estimate.noise_trace, Rcpp::Named("removed") = estimate.removed,
      Rcpp::Named("remaining") = estimate.remaining);
  if (!estimate.mean.is_empty()) {
    result["mean"] = plain_vector(estimate.mean);
    result["axes"] = estimate.axes;
  }
  return result;
}

#endif
