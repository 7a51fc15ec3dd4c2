#include "shape.h"

#include <random>

#include "../algebra/product.h"
#include "curve_errors.h"
#include "robust.h"

namespace fts {
namespace {

// An orthonormal basis of the columns, less those that rounding alone sets apart.
arma::mat orthonormal(const arma::mat& columns) {
  arma::mat basis = columns;
  // The first pass leaves the small directions slightly askew.
  for (int pass = 0; pass < 2 && !basis.is_empty(); ++pass) {
    const Spectrum all = spectrum_of(square_of(View(basis).t()));
    const Spectrum kept = all.at_least(std::max(1e-13 * all.values[0], 1e-100));
    basis = basis * kept.vectors * arma::diagmat(1 / arma::sqrt(kept.values));
  }
  return basis;
}

// Leading principal axes and variances by a step of subspace iteration, which is close enough: what
// the axes miss counts as noise.
Spectrum principal_axes(const arma::mat& centred, const arma::mat& start) {
  const arma::mat basis = orthonormal(product(centred, product(View(centred).t(), start)));
  if (basis.is_empty()) return {{}, arma::mat(centred.n_rows, 0)};
  const Spectrum inner = spectrum_of(square_of(product(View(basis).t(), centred)) / centred.n_cols);
  return {inner.values, basis * inner.vectors};
}

// Sums of curves with scrambled signs, so that the start owes nothing to the order of the grid.
arma::mat starting_axes(const arma::mat& centred, arma::uword count) {
  arma::mat mix(centred.n_cols, count);
  std::minstd_rand generator;
  mix.imbue([&]() { return static_cast<double>(generator() % 2001) - 1000; });
  return orthonormal(product(centred, mix));
}

// Updates all but the limits, from curves without gaps or bad values.
void fit_factors(LearntShape& learnt, const arma::mat& curves, const ColumnScale& scale,
                 const arma::mat& levels) {
  const arma::uword points = curves.n_rows, count = curves.n_cols;
  Shape& shape = learnt.shape;
  shape.mean = arma::mean(curves, 1);
  const arma::mat centred = curves.each_col() - shape.mean;
  const arma::uword wanted =
      std::min({tuning::kMostFactors, count / tuning::kCurvesPerFactor, points - 1});
  Spectrum axes{{}, arma::mat(points, 0)};
  if (wanted > 0 && learnt.axes.is_empty()) learnt.axes = starting_axes(centred, wanted);
  if (!learnt.axes.is_empty()) axes = principal_axes(centred, learnt.axes);
  learnt.axes = axes.vectors;
  const double factors = axes.values.n_elem;
  // Loadings and mean were fitted to these very curves, and the factors to each curve.
  const arma::vec left =
      arma::clamp(arma::mean(arma::square(centred), 1) - arma::square(axes.vectors) * axes.values,
                  0, arma::datum::inf) *
      (count / std::max(count - factors - 1, 1.0));
  const double pooled = arma::accu(left) / (points - factors);
  const arma::vec own = left + pooled * arma::sum(arma::square(axes.vectors), 1);
  const double trust = count / (count + 2 * tuning::kShortSeries);
  shape.noise = arma::sqrt(trust * own + (1 - trust) * pooled + arma::square(scale.least_error));
  axes.values -= pooled;
  const arma::mat loadings = arma::join_rows(axes.factor(), tuning::kFreeLevel * levels);
  shape.loadings = (loadings.each_col() / shape.noise).t();
}

// Sets the tolerances, and returns the usual size of a standardised error.
double calibrate(Shape& shape, const arma::mat& cleaned, const arma::mat& curves) {
  shape.tolerance.ones(cleaned.n_rows);
  const CurveErrors model(shape);
  arma::mat whitened = cleaned.each_col() - shape.mean;
  whitened.each_col() /= shape.noise;
  arma::mat errors = model.residuals_of(whitened);
  errors.each_col() %= model.error_units();
  errors = arma::trans(errors + 0 * curves);
  arma::vec spreads(errors.n_cols);
  for (arma::uword j = 0; j < errors.n_cols; ++j) spreads[j] = spread_of(errors.col(j));
  // Below this, the least error is what keeps them small.
  constexpr double kLeastUsual = 0.5;
  const double usual = std::max(median_of(spreads), kLeastUsual);
  shape.tolerance = arma::clamp(spreads / usual, 1, arma::datum::inf);
  return usual;
}

void set_limits(Shape& shape, const ShapeFaults& faults, const ColumnScale& scale) {
  const arma::vec& roughness = faults.roughness;
  const double usual = std::max(median_of(roughness), 1e-100);
  // Grid points that never move would make the errors of the others look like a heavy tail.
  const arma::uvec moving = arma::find(scale.least_error < 1);
  arma::mat errors = moving.is_empty() ? faults.errors : faults.errors.rows(moving);
  errors.each_row() /= arma::clamp(roughness, usual, arma::datum::inf).t();
  shape.value_limit = limit_for(errors, tuning::kValueLimit, roughness.n_elem);
  shape.curve_limit = limit_for(roughness, tuning::kShapeLimit, roughness.n_elem);
}

}  // namespace

LearntShape learn_shape(const arma::mat& curves, const ColumnScale& scale,
                        const Variables& variables) {
  const arma::mat levels = scale.levels(variables);
  LearntShape learnt{{}, {}, curves};
  Shape& shape = learnt.shape;
  learnt.cleaned.transform([](double value) {
    return std::isnan(value) ? 0 : std::clamp(value, -tuning::kClip, tuning::kClip);
  });
  arma::uvec ordinary = arma::regspace<arma::uvec>(0, curves.n_cols - 1);
  for (arma::uword round = 0; round < tuning::kMostRounds; ++round) {
    const arma::mat used = learnt.cleaned.cols(ordinary);
    fit_factors(learnt, used, scale, levels);
    const double usual = calibrate(shape, used, curves.cols(ordinary));
    ShapeFaults faults = shape_faults(curves, shape, scale, tuning::kCleaningLimit, usual);
    set_limits(shape, faults, scale);
    // A curve that keeps its shape may still be wild enough to swamp the others.
    for (arma::uword t = 0; t < curves.n_cols; ++t) {
      const double height = arma::abs(faults.cleaned.col(t)).max();
      if (height > tuning::kAbsurd) faults.cleaned.col(t) *= tuning::kClip / height;
    }
    const arma::uword before = ordinary.n_elem;
    ordinary = arma::find(faults.roughness <=
                          std::max(tuning::kCleaningLimit * usual,
                                   tail_limit(faults.roughness, tuning::kShapeLimit.power)));
    const arma::vec moved = arma::mean(arma::square(faults.cleaned - learnt.cleaned), 1);
    learnt.cleaned = std::move(faults.cleaned);
    const bool settled = arma::mean(moved / arma::square(shape.noise)) < tuning::kSettled;
    if (settled && ordinary.n_elem >= before) break;
  }
  arma::uvec rough(curves.n_cols, arma::fill::ones);
  rough(ordinary).zeros();
  learnt.cleaned.cols(arma::find(rough)).fill(arma::datum::nan);
  return learnt;
}

}  // namespace fts
