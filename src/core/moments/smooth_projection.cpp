#include "smooth_projection.h"

#include "../algebra/product.h"

namespace fts {
namespace {

// This many patterns of the noise count with their shape; the rest as independent between points.
constexpr arma::uword kShapedNoise = 32;
// Along a principal axis, smoothing moves a function by at most this many standard errors.
constexpr double kLargestShift = 4;
// In all, it moves a function by at most this share of its squared error before it is damped.
constexpr double kLargestChange = 0.8;
// A pattern that keeps less than this share of itself was all error, and nothing is smoothed.
constexpr double kLeastOverlap = 0.1;
// Sums of squares below this share of the largest are rounding error.
constexpr double kRoundingSquares = 1e-14;

arma::mat on_grid(const arma::mat& axes, const arma::mat& directions) {
  return product(View(axes, directions.n_rows), directions);
}

// That of the mean curve and of each column of the loadings.
SamplingError sampling_error(const Coordinates& coordinates, double count, const arma::mat& weights,
                             const arma::mat& loadings, const arma::vec& grid_weights) {
  const arma::vec& variances = coordinates.variances;
  const arma::uword size = weights.n_cols;
  const arma::uword used = std::max(weights.n_rows, std::min(variances.n_elem, kShapedNoise));
  const arma::mat score_root =
      arma::resize(weights, used, size).eval().each_col() % arma::sqrt(variances.head(used));
  const arma::mat residual_root = arma::diagmat(arma::sqrt(variances.head(used))) -
                                  arma::resize(loadings, used, size) * score_root.t();
  const arma::mat noise = on_grid(coordinates.axes, spectrum_of(square_of(residual_root)).factor());
  const arma::uword shaped = std::min(used, kShapedNoise);
  arma::vec beyond = variances;
  beyond.head(used).zeros();
  const arma::mat precision =
      solve_semidefinite(score_root.t() * score_root, arma::eye(size, size));
  return {point_variances(coordinates.axes, beyond) +
              arma::sum(arma::square(noise.tail_cols(used - shaped)), 1) +
              remainder_variance(coordinates) / (grid_weights * grid_weights.n_elem),
          noise.head_cols(shaped),
          arma::join_cols(arma::vec{1}, arma::vec(arma::diagvec(precision))) /
              std::max(count - size - 1, 1.0)};
}

// A change to functions on the grid: its principal coordinates, and what lies outside them.
struct Change {
  arma::mat inside, outside;
};

// A sampling error lies where the curves vary, and so must the change that takes it out.
Change plausible_part(arma::mat change, const Coordinates& coordinates, double count,
                      const arma::vec& scales, const arma::vec& grid_weights) {
  const arma::vec spread = point_variances(coordinates.axes, coordinates.variances);
  change.rows(arma::find(spread <= kRoundingSquares * kRoundingSquares * spread.max())).zeros();
  const arma::mat weighted = change.each_col() % grid_weights;
  const arma::mat inside = product(View(coordinates.axes).t(), weighted);
  const arma::mat limit = kLargestShift * arma::sqrt(coordinates.variances * scales.t());
  // Far more curves than coordinates show that nothing varies outside these.
  const bool closed = 2.0 * inside.n_rows < count && remainder_variance(coordinates) < 1e-9;
  return {arma::min(arma::max(inside, -limit), limit),
          closed ? arma::mat(0 * change) : arma::mat(change - on_grid(coordinates.axes, inside))};
}

// An oblique projection magnifies a small change across the signal space into a large one along
// it. What then exceeds the whole sampling error is bias, and is shrunk as by James and Stein.
void damp(Change& change, const arma::mat& weights, const arma::mat& loadings,
          const SamplingError& error, const arma::vec& grid_weights) {
  arma::mat felt = change.inside;
  if (!weights.is_empty()) {
    felt.head_rows(weights.n_rows) -= loadings * (weights.t() * felt.head_rows(weights.n_rows));
  }
  const arma::rowvec moved =
      arma::sum(arma::square(felt)) + grid_weights.t() * arma::square(change.outside);
  const double allowed =
      kLargestChange * (arma::dot(error.variances, grid_weights) +
                        arma::accu(grid_weights.t() * arma::square(error.factor)));
  for (arma::uword j = 0; j < moved.n_elem; ++j) {
    if (moved(j) <= allowed * error.scales(j)) continue;
    change.inside.col(j) *= allowed * error.scales(j) / moved(j);
    change.outside.col(j) *= allowed * error.scales(j) / moved(j);
  }
}

// Orthonormal functions that span `functions`, but for parts of a squared size under `least`.
arma::mat spanning_axes(const arma::mat& functions, const arma::vec& grid_weights, double least) {
  const arma::vec roots = arma::sqrt(grid_weights);
  arma::mat axes = spectrum_of_factor(functions.each_col() % roots).at_least(least).vectors;
  return axes.each_col() / roots;
}

// Weights that give the identity on the `smooth` loadings; nothing if those have strayed too far.
// Among the coordinates in use the weights cancel noise, which any change would let back in.
// Beyond them the noise is about white, and the weights follow the loadings.
std::optional<arma::mat> matching_weights(const arma::mat& weights, const arma::mat& loadings,
                                          const arma::mat& smooth) {
  if (weights.is_empty()) return smooth;
  arma::mat result = smooth * (weights.t() * weights);
  const bool orthogonal = arma::approx_equal(weights, loadings, "absdiff", 0);
  if (!orthogonal) result.head_rows(weights.n_rows) = weights;
  const arma::mat overlap = result.t() * smooth;
  if (spectrum_of_factor(overlap).values.min() < kLeastOverlap * kLeastOverlap) return {};
  return solve_semidefinite(overlap.t() * overlap, overlap.t() * result.t()).t();
}

}  // namespace

std::optional<SmoothProjection> smooth_projection(const Coordinates& coordinates, double count,
                                                  const arma::mat& weights,
                                                  const arma::mat& loadings, arma::uword kept,
                                                  const SmoothingGrid& grid) {
  const arma::mat& axes = coordinates.axes;
  const arma::uword rank = axes.n_cols, size = weights.n_cols;
  if (grid.layout.empty() || rank == 0) return {};
  arma::vec mean = coordinates.mean / coordinates.unit;
  // A large level would be lost in the smoother's rounding.
  for (const GridPart& part : grid.layout) mean(part.points) -= arma::mean(mean(part.points));
  const arma::mat functions = arma::join_rows(mean, on_grid(axes, loadings));
  const GridLayout layout = grid.test_order ? ordered_parts(functions, grid.layout) : grid.layout;
  if (layout.empty()) return {};
  const SamplingError error = sampling_error(coordinates, count, weights, loadings, grid.weights);
  const SmoothedFunctions smoothed = smooth_along_grid(functions, error, layout);
  Change change =
      plausible_part(smoothed.values - functions, coordinates, count, error.scales, grid.weights);
  damp(change, weights, loadings, error, grid.weights);

  // What the loadings gain beyond the coordinates in use gets axes of its own, uncorrelated.
  arma::vec mean_change = on_grid(axes, change.inside.col(0)) + change.outside.col(0);
  const arma::mat within = change.inside.head_rows(kept).eval().tail_cols(size);
  change.inside.head_rows(kept).zeros();
  const arma::mat beyond =
      on_grid(axes, change.inside.tail_cols(size)) + change.outside.tail_cols(size);
  arma::mat added =
      spanning_axes(beyond, grid.weights, kRoundingSquares * arma::accu(arma::square(loadings)));
  arma::mat to_added = product(View(axes).t(), arma::mat(added.each_col() % grid.weights));
  const Spectrum spread = spectrum_of(to_added.t() * (to_added.each_col() % coordinates.variances));
  added = added * spread.vectors;
  to_added = to_added * spread.vectors;

  SmoothProjection result;
  result.coordinates = {coordinates.mean,
                        coordinates.unit,
                        arma::join_rows(axes.head_cols(kept), added),
                        arma::join_cols(coordinates.variances.head(kept), arma::abs(spread.values)),
                        coordinates.total_variance,
                        {}};
  result.loadings = arma::join_cols(arma::resize(loadings, kept, size) + within,
                                    added.t() * (beyond.each_col() % grid.weights));
  const std::optional<arma::mat> matching = matching_weights(weights, loadings, result.loadings);
  if (!matching) return {};
  result.weights = *matching;
  result.principal_weights = to_added * result.weights.tail_rows(added.n_cols);
  result.principal_weights.head_rows(kept) += result.weights.head_rows(kept);

  // The projection would put back the part of the mean's change that it keeps. Without that part
  // the scores stay centred.
  const arma::mat& new_axes = result.coordinates.axes;
  mean_change -= new_axes * (result.loadings *
                             (result.weights.t() * (new_axes.t() * (mean_change % grid.weights))));
  result.coordinates.mean += mean_change * coordinates.unit;
  result.mean_shift = arma::dot(arma::square(mean_change), grid.weights);
  result.mean_error_left = smoothed.error_left.col(0);
  result.loading_error_left =
      arma::sum(smoothed.error_left.tail_cols(size), 1) / std::max<double>(size, 1);
  return result;
}

}  // namespace fts
