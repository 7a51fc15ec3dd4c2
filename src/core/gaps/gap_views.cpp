#include "gap_views.h"

#include <random>

#include "../algebra/parallel.h"
#include "../algebra/product.h"
#include "../states/companion.h"
#include "tuning.h"

namespace fts {
namespace {

using namespace gap_tuning;

arma::mat score_whitener(const FactorModel& model, const arma::mat& weights) {
  const arma::mat common = model.loadings.t() * weights;
  const arma::mat own = arma::diagmat(arma::sqrt(model.variances)) * weights;
  return Cholesky::of_definite(common.t() * common + own.t() * own)
      .whiten(arma::eye(weights.n_cols, weights.n_cols));
}

// What the gaps of a curve leave uncertain about its whitened scores.
struct Doubt {
  Spectrum scores;
  arma::mat gaps_with_scores;
};

Doubt doubt_from(const CurveConditioner& curve, const FactorModel& model,
                 const arma::mat& whitened_weights) {
  const arma::mat weights = whitened_weights.rows(curve.gaps());
  const arma::mat cross =
      curve.gap_loadings().t() * curve.factor_precision().solve(curve.gap_loadings() * weights) +
      arma::diagmat(model.variances(curve.gaps())) * weights;
  return {spectrum_of(weights.t() * cross), cross};
}

arma::mat plain_scores(const arma::mat& values, const arma::vec& mean, const arma::mat& weights) {
  arma::mat scores(weights.n_cols, values.n_rows);
  const arma::uword block = std::max<arma::uword>(16, (1 << 17) / values.n_cols);
  for (arma::uword first = 0; !scores.is_empty() && first < values.n_rows; first += block) {
    const arma::uword last = std::min(first + block, values.n_rows) - 1;
    arma::mat centred = values.rows(first, last);
    allow_interrupt();
    centred.each_row() -= mean.t();
    scores.cols(first, last) = (centred * weights).t();
  }
  return scores;
}

}  // namespace

// Whitened scores w with posterior mean m and covariance V behave as if m = (I - V) w plus an
// error of covariance V (I - V). That needs no inverse, and holds from no gap to all gap.
ScoreViews view_scores(const arma::mat& values, const FactorModel& model,
                       const arma::mat& weights) {
  ScoreViews views{plain_scores(values, model.mean, weights), score_whitener(model, weights), {}};
  const arma::uvec broken = rows_with_gaps(values);
  if (broken.is_empty() || weights.n_cols == 0) return views;
  const arma::mat whitened_weights = weights * views.whitener.t();
  CurveConditioner curve(model);
  arma::mat axes;
  arma::vec unknown;
  for (const arma::uword row : broken) {
    if (curve.observe(values.row(row).t())) {
      const Spectrum doubt = doubt_from(curve, model, whitened_weights).scores;
      const arma::uword seen = arma::accu(doubt.values < kUnknown);
      axes = doubt.vectors.tail_cols(seen).t() * views.whitener;
      unknown = arma::clamp(doubt.values.tail(seen), 0, 1);
    }
    views.scores.col(row) = weights.t() * curve.centred();
    const arma::vec reach = arma::sqrt(1 - unknown);
    views.partial[row] = {arma::diagmat(reach) * axes, axes * views.scores.col(row) / reach,
                          unknown};
  }
  return views;
}

arma::mat expected_values(const FittedModel& fit, arma::mat values) {
  if (!values.has_nan()) return values;
  const FactorModel& model = fit.curves;
  const arma::mat& weights = fit.weights;
  const arma::mat scores =
      smooth_states(fit.dynamics, view_scores(values, model, weights), false).scores;
  const arma::mat whitener = score_whitener(model, weights),
                  whitened_weights = weights * whitener.t();
  CurveConditioner curve(model);
  arma::mat slopes;
  for (const arma::uword row : rows_with_gaps(values)) {
    if (curve.observe(values.row(row).t())) {
      const Doubt doubt = doubt_from(curve, model, whitened_weights);
      const Spectrum open = doubt.scores.at_least(kKnown);
      slopes = doubt.gaps_with_scores * open.vectors * arma::diagmat(1 / open.values) *
               open.vectors.t() * whitener;
    }
    const arma::uvec& gaps = curve.gaps();
    const arma::vec filled = model.mean(gaps) + curve.centred()(gaps) +
                             slopes * (scores.col(row) - weights.t() * curve.centred());
    values(arma::uvec{row}, gaps) = filled.t();
  }
  return values;
}

arma::mat drawn_values(const FittedModel& fit) {
  const FactorModel& model = fit.curves;
  const arma::uword points = model.mean.n_elem, size = fit.weights.n_cols;
  const arma::uword count = std::clamp(kDrawnValues / points, kLeastDrawn, kMostDrawn);
  // The standard fixes this generator's numbers, but not those of its normal distribution.
  std::mt19937 random;
  const auto normal = [&](arma::uword rows) {
    arma::mat draws(rows, count);
    for (double& draw : draws) {
      const double radius = std::sqrt(-2 * std::log((random() + 0.5) / 0x1p32));
      draw = radius * std::cos(arma::datum::pi * random() / 0x1p31);
    }
    return draws;
  };
  const auto shocks = [&](const arma::mat& covariance) {
    const arma::mat factor = spectrum_of(covariance).factor();
    return product(factor, normal(factor.n_cols));
  };
  arma::mat curves = product(model.loadings, normal(model.loadings.n_cols));
  curves += arma::diagmat(arma::sqrt(model.variances)) * normal(points);
  if (size > 0) {
    Dynamics dynamics = fit.dynamics;
    stabilize(dynamics, 1);
    const Companion companion(dynamics);
    arma::mat scores = shocks(dynamics.innovation);
    arma::vec past(size * dynamics.lags.max(), arma::fill::zeros);
    for (arma::uword t = 0; t < count; ++t) {
      past = companion.times(past);
      past.head(size) += scores.col(t);
      scores.col(t) = past.head(size);
    }
    scores += shocks(dynamics.measurement);
    // Each curve trades its own scores for these.
    const arma::mat with_scores = model.loadings * (model.loadings.t() * fit.weights) +
                                  arma::diagmat(model.variances) * fit.weights;
    curves += with_scores *
              solve_semidefinite(fit.weights.t() * with_scores, scores - fit.weights.t() * curves);
  }
  return (curves.each_col() + model.mean).t();
}

}  // namespace fts
