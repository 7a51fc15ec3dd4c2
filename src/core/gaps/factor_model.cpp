#include "factor_model.h"

#include "../algebra/product.h"
#include "../moments/white_floor.h"
#include "tuning.h"

namespace fts {

CurveConditioner::CurveConditioner(const FactorModel& model)
    : model_(model), spread_(arma::sqrt(model.variances)) {
  scaled_ = (arma::diagmat(1 / spread_) * model.loadings).t();
  full_precision_ = scaled_ * scaled_.t();
}

bool CurveConditioner::observe(const arma::vec& curve) {
  const arma::uvec gaps = arma::find_nonfinite(curve);
  const bool changed = !precision_ || gaps.n_elem != gaps_.n_elem || arma::any(gaps != gaps_);
  if (changed) {
    gaps_ = gaps;
    gap_loadings_ = model_.loadings.rows(gaps_).t();
    // Subtracting is cheaper for a few gaps, but would cancel badly for many.
    const bool few = 3 * gaps_.n_elem < curve.n_elem;
    const arma::mat part = scaled_.cols(few ? gaps_ : arma::uvec(arma::find_finite(curve)));
    arma::mat precision = part * part.t();
    if (few) precision = full_precision_ - precision;
    precision.diag() += 1;
    precision_ = Cholesky::of_definite(precision);
  }
  centred_ = curve - model_.mean;
  centred_(gaps_).zeros();
  factors_ = precision_.solve(scaled_ * (centred_ / spread_));
  centred_(gaps_) = gap_loadings_.t() * factors_;
  return changed;
}

arma::uvec rows_with_gaps(const arma::mat& values) {
  arma::uvec broken(values.n_rows, arma::fill::zeros);
  for (arma::uword column = 0; column < values.n_cols; ++column) {
    const double* cells = values.colptr(column);
    for (arma::uword row = 0; row < values.n_rows; ++row) broken[row] |= std::isnan(cells[row]);
  }
  return arma::find(broken);
}

FactorModel factor_covariance(const Coordinates& coordinates, arma::uword count,
                              const arma::vec& weights, const arma::vec& observed,
                              arma::uword least) {
  using namespace gap_tuning;
  const arma::uword points = weights.n_elem;
  arma::vec variances = coordinates.variances;
  const double remainder = remainder_variance(coordinates);
  const WhiteFloor floor = find_white_floor(coordinates, count);
  const arma::uword wanted =
      std::min({floor.components, count / kCurvesPerFactor, kMostKeptFactors});
  const arma::uword factors = std::min({std::max(wanted, least), points - 1, variances.n_elem});
  const arma::vec common = variances.head(factors);
  double rest = std::max(coordinates.total_variance - arma::accu(common), 0.0) / (points - factors);
  if (factors > 0) rest = std::min(rest, common.min());
  variances.head(factors).fill(rest);
  arma::vec own = point_variances(coordinates.axes, variances) +
                  (remainder + kLeastVariance) / (points * weights);
  // Filled values have no error of their own, which makes a column with gaps look too precise.
  if (!observed.is_empty()) own /= arma::clamp(observed, kLeastObserved, 1);
  arma::mat loadings = coordinates.axes.head_cols(factors);
  loadings.each_row() %= arma::sqrt(common - rest).t() * coordinates.unit;
  return {coordinates.mean, loadings, own * coordinates.unit * coordinates.unit};
}

double residual_share(const arma::mat& values, const arma::vec& weights, const arma::vec& mean,
                      const arma::mat& basis, const arma::mat& scores) {
  double left = 0, total = 0;
  arma::vec sums(values.n_cols, arma::fill::zeros), counts = sums;
  // A few curves at a time, so that their scores stay in the cache.
  const arma::uword step = std::clamp<arma::uword>((1 << 17) / values.n_cols, 16, 256);
  for (arma::uword first = 0; first < values.n_rows; first += step) {
    const arma::mat part = scores.rows(first, std::min(first + step, values.n_rows) - 1);
    const arma::mat signal = product(part, View(basis).t());
    for (arma::uword column = 0; column < values.n_cols; ++column) {
      const double *cells = values.colptr(column) + first, *estimates = signal.colptr(column);
      for (arma::uword row = 0; row < signal.n_rows; ++row) {
        const double centred = cells[row] - mean[column], residual = centred - estimates[row];
        if (std::isnan(centred)) continue;
        total += weights[column] * centred * centred;
        left += weights[column] * residual * residual;
        sums[column] += centred;
        ++counts[column];
      }
    }
  }
  // The variance is about the values' own mean, which a smoothed `mean` is not.
  total -= arma::dot(weights, arma::square(sums) / arma::clamp(counts, 1, arma::datum::inf));
  return total > 0 ? left / total : 0;
}

}  // namespace fts
