#include "projection.h"

#include "../algebra/product.h"
#include "../dimension/portmanteau.h"
#include "../moments/white_floor.h"
#include "slope_prior.h"
#include "subspace_search.h"
#include "tuning.h"
#include "volatility.h"

namespace fts {
namespace {

// Equal variances are a floor of noise only if they do not persist.
WhiteFloor noise_floor(const ReducedSeries& series) {
  const Coordinates& coordinates = series.coordinates;
  const arma::uword rank = coordinates.variances.n_elem;
  const WhiteFloor floor = find_white_floor(coordinates, series.count);
  const bool is_signal =
      floor.variance > 0 && persists(series.moments(1, rank), floor.components, coordinates.scores);
  return is_signal ? WhiteFloor{rank, 0} : floor;
}

// How many principal components a series of this length can whiten.
arma::uword affordable_components(const ReducedSeries& series) {
  const double blur = std::min(tuning::kFillingMargin * series.filling_error, tuning::kLargestBlur);
  const arma::uword measurable =
      arma::accu(series.coordinates.variances > std::max(tuning::kLeastVariance, blur));
  const arma::uword count = series.count;
  const arma::uword few =
      std::min(count / tuning::kCurvesPerFirstComponent, tuning::kFirstComponents);
  return std::min(
      {measurable, std::max(few, count / tuning::kCurvesPerComponent), tuning::kMostComponents});
}

arma::mat scores_of(const ReducedSeries& series, const arma::mat& weights) {
  const arma::mat& scores = series.coordinates.scores;
  return scores.is_empty() ? arma::mat() : product(View(scores, weights.n_rows), weights);
}

void add_curvature(const SubspaceLikelihood& likelihood, const SubspaceFit& fit,
                   LikelihoodProjection& result) {
  const arma::cube tilts = tilt_covariances(likelihood, fit);
  result.score_error.zeros(tilts.n_rows, tilts.n_rows);
  result.loading_error = fit.frame.noise;
  for (arma::uword mode = 0; mode < tilts.n_slices; ++mode) {
    result.score_error += tilts.slice(mode);
    result.loading_error.col(mode) *= std::sqrt(arma::trace(tilts.slice(mode)));
  }
}

// The projection whose scores lie in `space`: orthonormal columns in the leading coordinates,
// whitened, whose patterns on the grid are orthogonal too.
LikelihoodProjection projection_within(const arma::mat& space, arma::uword least,
                                       const ReducedSeries& series, const WhiteFloor& floor,
                                       const LikelihoodSettings& settings,
                                       const Minimizer& minimize) {
  const arma::uword components = space.n_rows;
  const arma::vec roots = arma::sqrt(series.coordinates.variances.head(components));
  const arma::mat weights = space.each_col() / roots, patterns = space.each_col() % roots;
  const LagMoments moments = series.moments(
      std::max(std::min(tuning::kLongestLag, series.held_lag), settings.least_lag), components);
  const arma::vec spread = arma::sqrt(arma::diagvec(patterns.t() * patterns));
  const LagMoments whitened = transformed(moments, weights);
  const SearchLimits limits{least, settings.dimension == 0u ? 0 : settings.most_dimensions,
                            settings.var_order,
                            volatility_inflation(moments, series.coordinates.scores)};
  const SubspaceSearch search = search_subspace(whitened, spread, limits, minimize);

  LikelihoodProjection result;
  arma::mat directions = result.loading_error = arma::mat(space.n_cols, 0);
  if (search.fit) {
    const SubspaceLikelihood likelihood(whitened, search.lags);
    const SubspaceFit fit = shrink_slopes(likelihood, *search.fit, minimize);
    directions = fit.frame.signal;
    add_curvature(likelihood, fit, result);
    if (!fit.frame.noise.is_empty()) {
      result.free_tilts =
          effective_tilts(likelihood, fit) / (directions.n_cols * fit.frame.noise.n_cols);
    }
    result.converged = fit.converged;
  }
  result.weights = weights * directions;
  result.loadings = patterns * directions;
  result.loading_error = patterns * result.loading_error;
  result.searched = space.n_cols;
  result.scores = scores_of(series, result.weights);
  result.moments = transformed(moments, result.weights);
  result.lags = settings.var_order > 0 ? consecutive_lags(settings.var_order) : search.lags;
  result.floor_variance = floor.variance;
  result.criteria = search.criteria;
  return result;
}

// The variance that each pattern picks up from the noise by chance.
double chance_variance(const arma::mat& loadings, const ReducedSeries& series) {
  return (series.coordinates.total_variance - arma::accu(arma::square(loadings))) / series.count;
}

// The patterns that are not clearly larger than that.
arma::mat faint_patterns(const arma::mat& loadings, const ReducedSeries& series) {
  const arma::vec sizes = arma::diagvec(loadings.t() * loadings);
  return loadings.cols(
      arma::find(sizes < tuning::kClearPattern * chance_variance(loadings, series)));
}

// Whitening hides how small a pattern is: what a removed season leaves is perfectly predictable,
// and would set the lags of all. These are the directions of `space` from which the faint patterns
// are read, if all are read from components smaller than chance. Otherwise some term shows among
// the noise too, and every direction that tells the two apart is needed.
arma::mat negligible_directions(const arma::mat& space, const arma::mat& loadings,
                                const ReducedSeries& series) {
  arma::mat faint = faint_patterns(loadings, series);
  if (faint.is_empty()) return {};
  const arma::vec variances = series.coordinates.variances.head(space.n_rows);
  faint.each_col() /= arma::sqrt(variances);
  faint.rows(arma::find(variances > chance_variance(loadings, series))).zeros();
  const Spectrum held = spectrum_of_factor(space.t() * faint);
  return held.values.min() > tuning::kCarriedShare ? held.vectors : arma::mat();
}

LikelihoodProjection projection_of_at_least(arma::uword least, const ReducedSeries& series,
                                            const WhiteFloor& floor,
                                            const LikelihoodSettings& settings,
                                            const Minimizer& minimize) {
  const arma::vec roots = arma::sqrt(series.coordinates.variances.head(
      std::max(least, std::min(floor.components, affordable_components(series)))));
  arma::mat space = arma::eye(roots.n_elem, roots.n_elem);
  const auto search = [&] {
    return projection_within(space, least, series, floor, settings, minimize);
  };
  LikelihoodProjection first = search(), again;
  const double most_kept = arma::accu(arma::square(first.loadings)) +
                           tuning::kClearPattern * chance_variance(first.loadings, series);
  for (int round = 1; round < tuning::kSearchRounds; ++round) {
    const arma::mat& loadings = (round == 1 ? first : again).loadings;
    const arma::mat negligible = negligible_directions(space, loadings, series);
    if (negligible.is_empty() || loadings.n_cols < least + negligible.n_cols) break;
    // The frames give what is left of the space, and then its principal axes.
    const arma::mat rest = space * SubspaceFrame(negligible, arma::ones(space.n_cols)).noise;
    space = SubspaceFrame(rest, roots).signal;
    again = search();
    // Any variance that it gains is noise.
    if (arma::accu(arma::square(again.loadings)) > most_kept) break;
    if (faint_patterns(again.loadings, series).is_empty()) return again;
  }
  return first;
}

// The portmanteau test of white_noise_test(), in standard errors (by Wilson and Hilferty's root).
double serial_evidence(const arma::mat& curves, double count) {
  const arma::uword lags = std::min(tuning::kTestedLags, static_cast<arma::uword>(count / 10));
  if (lags == 0) return 0;
  const Portmanteau found = portmanteau(
      sketch_curves(curves, arma::ones(curves.n_cols), tuning::kTestedCoordinates), lags);
  if (!(found.variance.back() > 0)) return 0;
  const double freedom = found.freedom.back(), spread = 2 / (9 * freedom);
  const double ratio = 1 + found.excess.back() * std::sqrt(2 / (freedom * found.variance.back()));
  return (std::cbrt(ratio) - 1 + spread) / std::sqrt(spread);
}

// Whether a fit cut to `dimension` would keep far less than components do, and drop what clearly
// persists. The likelihood prefers a small, predictable pattern to a large one that persists
// weakly.
bool drops_persistent_variance(const LikelihoodProjection& found, const ReducedSeries& series,
                               arma::uword dimension) {
  const Coordinates& coordinates = series.coordinates;
  const double kept = arma::accu(arma::square(found.loadings.head_cols(dimension)));
  if (kept >= tuning::kLeastKept * arma::accu(coordinates.variances.head(dimension))) return false;
  if (coordinates.scores.is_empty()) return false;
  arma::mat left = coordinates.scores.head_cols(found.weights.n_rows);
  left -= found.scores * found.loadings.t();
  left.rows(series.absent).fill(arma::datum::nan);
  return serial_evidence(left, series.count) > tuning::kClearPersistence;
}

}  // namespace

LikelihoodProjection find_projection(const ReducedSeries& series,
                                     const LikelihoodSettings& settings,
                                     const Minimizer& minimize) {
  const WhiteFloor floor = noise_floor(series);
  const arma::uword asked = settings.dimension.value_or(0);
  LikelihoodProjection found = projection_of_at_least(asked, series, floor, settings, minimize);
  while (drops_persistent_variance(found, series, asked)) {
    found = projection_of_at_least(found.weights.n_cols + 1, series, floor, settings, minimize);
  }
  return found;
}

LikelihoodProjection smoothed(LikelihoodProjection found, const SmoothProjection& smooth,
                              const ReducedSeries& series) {
  // The symmetric root restores the scores' unit covariance, and turns them least.
  const arma::mat& principal = smooth.principal_weights;
  const Spectrum spread =
      spectrum_of(principal.t() * (principal.each_col() % series.coordinates.variances));
  const arma::mat root = spread.factor() * spread.vectors.t();
  const arma::mat whitener = solve_semidefinite(root, arma::eye(arma::size(root)));
  found.weights = smooth.weights * whitener;
  found.loadings = smooth.loadings * root;
  if (root.is_empty()) return found;
  found.scores = scores_of(series, principal * whitener);
  const arma::uword reach = found.lags.max();
  found.moments = found.scores.is_empty()
                      ? transformed(series.moments(reach, principal.n_rows), principal * whitener)
                      : lag_moments(found.scores, root.n_rows, reach, series.absent);
  return found;
}

}  // namespace fts
