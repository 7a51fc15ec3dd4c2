#include "estimation_error.h"

#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

// At each grid point, the variance that a factor in the leading coordinates stands for.
arma::vec variances_of(const arma::mat& axes, const arma::mat& factor) {
  if (factor.is_empty()) return arma::zeros(axes.n_rows);
  return arma::sum(arma::square(product(View(axes, factor.n_rows), factor)), 1);
}

// What estimating the dynamics adds to the smoother's error: a part of its promised gain.
arma::mat smoother_doubt(const Dynamics& dynamics, const arma::mat& error, double count) {
  const double size = dynamics.measurement.n_rows,
               coefficients = size * size * dynamics.lags.n_elem;
  const double needed =
      size * (tuning::kCurvesPerScore + tuning::kCurvesPerCoefficient * coefficients);
  return needed / (needed + count) * (dynamics.measurement - error);
}

}  // namespace

Uncertainty estimation_error(const ReducedSeries& series, const LikelihoodProjection& found,
                             const Dynamics& dynamics, const arma::mat& smoother_error) {
  const Coordinates& coordinates = series.coordinates;
  const arma::uword size = found.loadings.n_cols;
  const double inflation =
      size == 0 ? 1 : 1 + tuning::kVagueness * spectrum_of(found.score_error).values(0);
  const arma::vec noise = remainder_variance(coordinates) +
                          arma::clamp(point_variances(coordinates.axes, coordinates.variances) -
                                          variances_of(coordinates.axes, found.loadings),
                                      0, arma::datum::inf);
  const arma::vec mean = noise / series.count;
  const arma::vec loadings =
      inflation * variances_of(coordinates.axes, found.loading_error) + size * mean;
  const double unit = coordinates.unit;
  return {tuning::kStateMargin * inflation * found.score_error +
              smoother_doubt(dynamics, smoother_error, series.count),
          mean * unit * unit, loadings * unit * unit};
}

}  // namespace fts
