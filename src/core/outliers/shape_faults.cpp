#include "../algebra/parallel.h"
#include "curve_errors.h"
#include "tuning.h"

namespace fts {
namespace {

// The limit grows with the roughness. Its room for heavy tails grows less, being the same caution.
double limit_at(double roughness, double limit) {
  if (roughness <= 1) return limit * roughness;
  return std::max(limit * std::sqrt(roughness),
                  std::min(limit, tuning::kValueLimit.least) * roughness);
}

// Worst first, since one spike makes its neighbours look wrong. False if it would take over half
// of the values, for then they are not the exception. Without an `offset`, no runs are tried.
bool hide_worst(CurveErrors& curve, double limit, const arma::vec& offset) {
  const arma::uword shown = curve.hidden().n_elem - arma::accu(curve.hidden());
  for (arma::uword taken = 0; taken <= std::max<arma::uword>(shown / 2, 1);) {
    const arma::vec errors = curve.errors() % (1 - curve.hidden());
    const arma::uword worst = errors.index_max();
    if (!(errors[worst] > limit)) return true;
    arma::uvec points = offset.is_empty() ? arma::uvec{worst} : curve.worst_run(worst, offset);
    if (points.n_elem == 1) {
      const arma::uvec batch =
          arma::find(errors > std::max(limit, tuning::kBatchShare * errors[worst]));
      // Among few values, those that look nearly as wrong are likely to be the worst one's echo.
      points = 2 * (taken + batch.n_elem) < shown / 2 ? batch : arma::uvec{worst};
    }
    taken += points.n_elem;
    curve.toggle(points);
  }
  return false;
}

// A fault in most of a curve makes its sound values look like the exception. Then the whole curve
// is as rough as the step between the two parts; else this is zero.
double step_to_sound_part(const CurveErrors& curve, const arma::vec& standardized) {
  const arma::uvec hidden = arma::find(curve.hidden() % (standardized == standardized));
  const arma::uvec shown = arma::find(curve.hidden() == 0);
  if (shown.is_empty() || hidden.is_empty()) return 0;
  const double height = arma::mean(arma::abs(standardized(shown)));
  const double far =
      hidden.n_elem < tuning::kLargePart * shown.n_elem ? tuning::kAbsurd : tuning::kFarOut;
  const bool inverted = height > far * std::max(arma::mean(arma::abs(standardized(hidden))), 1.0);
  return inverted ? curve.errors()(hidden).max() : 0;
}

// Best first. The inside of a run is far from all that shows and so looks better than it is: it
// returns only if it is well within the limit.
void show_innocent(CurveErrors& curve, const arma::vec& values, double limit, double least) {
  // Beyond these many, one at a time would take too long.
  constexpr arma::uword kMostSingle = 24;
  const arma::uword points = values.n_elem;
  while (true) {
    const arma::uvec& hidden = curve.hidden();
    arma::vec errors(points, arma::fill::value(arma::datum::inf));
    for (arma::uword j = 0; j < points; ++j) {
      if (!hidden[j] || std::isnan(values[j])) continue;
      const bool inside = (j == 0 || hidden[j - 1]) && (j + 1 == points || hidden[j + 1]);
      errors[j] = curve.errors()[j] * (inside ? 2 : 1);
    }
    const arma::uvec innocent =
        arma::find(errors <= limit_at(std::max(least, curve.roughness()), limit));
    if (innocent.is_empty()) return;
    curve.toggle(innocent.n_elem > kMostSingle ? innocent : arma::uvec{errors.index_min()});
  }
}

double misfit_of(const CurveErrors& curve, double limit) {
  const double hidden = arma::accu(curve.hidden());
  return std::pow(curve.roughness(), 2) * (curve.hidden().n_elem - hidden) + limit * hidden;
}

// Spikes can pass for the edges of a run, so unless runs explain the curve, single values are
// tried.
void hide_faults(CurveErrors& curve, const arma::vec& values, double limit, double least,
                 const arma::vec& offset) {
  curve.observe(values);
  double with_runs = arma::datum::inf;
  if (hide_worst(curve, limit * least, offset)) {
    show_innocent(curve, values, limit, least);
    if (arma::max(curve.errors() % (1 - curve.hidden())) <= limit * least) return;
    with_runs = misfit_of(curve, limit);
  }
  const arma::uvec hidden = curve.hidden();
  // A curve that is rough all over can still have a spike.
  double allowed = limit * least;
  for (curve.observe(values); !hide_worst(curve, allowed, {}); allowed *= 3) curve.observe(values);
  show_innocent(curve, values, limit, least);
  if (with_runs < misfit_of(curve, limit)) curve.toggle(arma::find(curve.hidden() != hidden));
}

}  // namespace

ShapeFaults shape_faults(const arma::mat& curves, const Shape& shape, const ColumnScale& scale,
                         double limit, double least) {
  CurveErrors curve(shape);
  const arma::vec offset = 1 / (shape.noise % (scale.spread / scale.spread.min()));
  arma::mat whitened = curves.each_col() - shape.mean;
  whitened.each_col() %= 1 / shape.noise;
  ShapeFaults found{{}, arma::vec(curves.n_cols), curves, arma::abs(curve.residuals_of(whitened))};
  found.errors.each_col() %= curve.error_units();
  for (arma::uword t = 0; t < curves.n_cols; ++t) {
    const arma::vec errors = found.errors.unsafe_col(t), values = whitened.unsafe_col(t);
    found.roughness[t] = std::sqrt(arma::dot(errors, errors) / errors.n_elem);
    if (!std::isnan(found.roughness[t]) && errors.max() <= limit * least) continue;
    allow_interrupt();
    hide_faults(curve, values, limit, least, offset);
    const double step = step_to_sound_part(curve, curves.col(t));
    if (step > 0) curve.observe(values);
    found.roughness[t] = std::max(curve.roughness(), step);
    found.errors.col(t) = curve.errors();
    const double own_limit = limit_at(std::max(least, found.roughness[t]), limit);
    for (const arma::uword j : arma::uvec(arma::find(curve.hidden()))) {
      found.cleaned(j, t) = shape.mean[j] + shape.noise[j] * curve.expected()[j];
      if (std::isnan(values[j])) {
        found.errors(j, t) = arma::datum::nan;
      } else {
        found.values.push_back({t, j, curves(j, t) - found.cleaned(j, t), errors[j] / own_limit});
      }
    }
  }
  return found;
}

}  // namespace fts
