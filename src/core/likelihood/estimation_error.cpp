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

// What a short series may have put on the wrong side.
struct Confusion {
  double share;     // of the noise, which may be signal
  arma::vec state;  // the variance of each state that may be noise
};

Confusion confusion(const ReducedSeries& series, const arma::mat& loadings) {
  const Coordinates& coordinates = series.coordinates;
  const arma::uword used = loadings.n_rows;
  const arma::vec noise = arma::join_cols(
      spectrum_of(arma::diagmat(coordinates.variances.head(used)) - loadings * loadings.t()).values,
      coordinates.variances.tail(coordinates.variances.n_elem - used));
  const double total = arma::accu(noise) + remainder_variance(coordinates);
  if (noise.is_empty() || total < tuning::kLeastVariance) return {0, arma::zeros(loadings.n_cols)};
  const double concentration = arma::dot(noise, noise) / (total * total);
  const double of_white_noise = 1.0 / coordinates.axes.n_rows + 1 / series.count;
  const double shaped = 1 - tuning::kChanceConcentration * of_white_noise / concentration;
  const double size = std::clamp<double>(loadings.n_cols, 1, tuning::kSmallModel);
  const double odds = std::pow(tuning::kCurvesToTellApart * size / series.count, 3);
  const double share = std::max(shaped, 0.0) * odds / (1 + odds);
  // No pattern holds more noise than the noise's largest pattern does.
  const arma::vec sizes = arma::diagvec(loadings.t() * loadings);
  return {share, share * arma::clamp(noise.max() / sizes, 0, 1)};
}

}  // namespace

Uncertainty estimation_error(const ReducedSeries& series, const LikelihoodProjection& found,
                             const std::optional<SmoothProjection>& smooth,
                             const Dynamics& dynamics, const arma::mat& smoother_error) {
  const Coordinates& coordinates = series.coordinates;
  const arma::uword size = found.loadings.n_cols;
  const double inflation =
      size == 0 ? 1 : 1 + tuning::kVagueness * spectrum_of(found.score_error).values(0);
  const arma::vec noise = remainder_variance(coordinates) +
                          arma::clamp(point_variances(coordinates.axes, coordinates.variances) -
                                          variances_of(coordinates.axes, found.loadings),
                                      0, arma::datum::inf);
  arma::vec mean = noise / series.count, averaging = size * mean;
  if (smooth) {
    mean %= smooth->mean_error_left;
    averaging %= smooth->loading_error_left;
  }
  const Confusion confused = confusion(series, found.loadings);
  const arma::vec loadings = inflation * variances_of(coordinates.axes, found.loading_error) +
                             averaging + confused.share * noise;
  const double unit = coordinates.unit;
  return {tuning::kStateMargin * inflation * found.score_error + arma::diagmat(confused.state) +
              smoother_doubt(dynamics, smoother_error, series.count),
          mean * unit * unit, loadings * unit * unit};
}

}  // namespace fts
