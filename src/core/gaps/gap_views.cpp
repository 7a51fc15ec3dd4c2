#include "gap_views.h"

#include "../algebra/parallel.h"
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

void fill_gaps(arma::mat& values, const FactorModel& model, const arma::mat& weights,
               const arma::mat& scores) {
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
}

}  // namespace fts
