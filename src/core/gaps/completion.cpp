#include "completion.h"

#include <random>

#include "../algebra/parallel.h"
#include "../algebra/product.h"
#include "../moments/coordinates.h"
#include "tuning.h"

namespace fts {
namespace {

using namespace gap_tuning;

struct Scale {
  arma::vec mean, units;
};

// Takes out each column's observed mean, and scales to a total variance of one in plain sums of
// squares.
Scale standardize(arma::mat& values, const arma::vec& weights) {
  Scale scale{arma::zeros(values.n_cols), {}};
  arma::vec spread(values.n_cols, arma::fill::zeros);
  for (arma::uword column = 0; column < values.n_cols; ++column) {
    const arma::vec cells = values.col(column), seen = cells(arma::find_finite(cells));
    if (seen.is_empty()) continue;
    scale.mean(column) = seen(0) + arma::mean(seen - seen(0));
    spread(column) =
        arma::norm(seen - scale.mean(column)) * std::sqrt(weights(column) / seen.n_elem);
  }
  const double unit = arma::norm(spread) > 0 ? arma::norm(spread) : 1;
  scale.units = unit / arma::sqrt(weights);
  values.each_row() -= scale.mean.t();
  values.each_row() /= scale.units.t();
  return scale;
}

FactorModel starting_model(arma::mat sample) {
  sample.replace(arma::datum::nan, 0);
  const arma::uword points = sample.n_cols;
  const Coordinates found = principal_coordinates(sample, arma::ones(points), {});
  const arma::uword factors =
      std::min({kMostFactors, points - 1, std::max<arma::uword>(sample.n_rows / 4, 1),
                found.variances.n_elem});
  const arma::vec variances = found.variances.head(factors) * found.unit * found.unit;
  const double rest = found.total_variance * found.unit * found.unit - arma::accu(variances);
  return {found.mean, found.axes.head_cols(factors) * arma::diagmat(arma::sqrt(variances)),
          arma::ones(points) * std::max(rest / (points - factors), 1e-4 / points)};
}

// Rotates to orthogonal loadings, and drops those that the errors alone could account for.
void prune(FactorModel& model, double curves) {
  const arma::vec spread = arma::sqrt(model.variances);
  const Spectrum factors = spectrum_of_factor(arma::diagmat(1 / spread) * model.loadings);
  const double ratio = spread.n_elem / curves;
  model.loadings = arma::diagmat(spread) * factors.at_least(ratio + 2 * std::sqrt(ratio)).factor();
}

// The curves that EM learns from. It needs only the sums and products of those that are whole, so
// a few rows with the same sums and products stand for them, and come first.
struct Sample {
  explicit Sample(const arma::mat& curves) : count(curves.n_rows) {
    const arma::uvec broken = rows_with_gaps(curves);
    whole = count - broken.n_elem;
    rows = arma::join_rows(curves, arma::ones(count));
    const arma::mat with_gaps = rows.rows(broken);
    rows.shed_rows(broken);
    if (whole > 2 * rows.n_cols) rows = spectrum_of(square_of(View(rows).t())).factor().t();
    leading = rows.n_rows;
    rows = arma::join_cols(rows, with_gaps);
    constants = rows.tail_cols(1);
    rows.shed_col(rows.n_cols - 1);
  }

  arma::mat rows;
  arma::vec constants;  // what each row has in place of the regressor one
  arma::uword count, whole, leading;
};

// One step of EM. Each column is regressed on the factors over the curves that have it, with a
// prior that protects the columns that are seldom observed.
FactorModel improved(const FactorModel& model, const Sample& data) {
  const arma::mat& sample = data.rows;
  const arma::uword factors = model.loadings.n_cols, points = sample.n_cols, curves = data.count;
  const arma::span own(0, factors - 1);
  arma::mat regressors(factors + 1, sample.n_rows), covariance;
  regressors.row(factors) = data.constants.t();
  arma::mat products((factors + 1) * (factors + 1), sample.n_rows - data.leading);
  arma::vec all(products.n_rows, arma::fill::zeros);
  CurveConditioner curve(model);
  for (arma::uword row = 0; row < sample.n_rows; ++row) {
    if (curve.observe(sample.row(row).t() + (1 - data.constants(row)) * model.mean)) {
      covariance = arma::resize(curve.factor_precision().solve(arma::eye(factors, factors)),
                                factors + 1, factors + 1);
      if (row < data.leading) all = data.whole * arma::vectorise(covariance);
    }
    regressors.col(row).head(factors) = curve.factors();
    if (row < data.leading) continue;
    products.col(row - data.leading) =
        arma::vectorise(covariance + regressors.col(row) * regressors.col(row).t());
  }
  all += arma::vectorise(square_of(View(regressors, data.leading)));
  if (!products.is_empty()) all += arma::sum(products, 1);
  // A factor that the data do not support shrinks towards zero ever faster.
  const arma::vec sizes = arma::sum(arma::square(model.loadings), 0).t() + kLeastVariance;
  const arma::vec prior = arma::join_cols(points / sizes, arma::vec{1});
  FactorModel next = model;
  arma::vec squares(points), counts(points);
  for (arma::uword point = 0; point < points; ++point) {
    arma::vec cells = sample.col(point), seen = all;
    const arma::uvec gaps = arma::find_nonfinite(cells);
    cells(gaps).zeros();
    for (const arma::uword row : gaps) seen -= products.col(row - data.leading);
    const arma::mat system = arma::reshape(seen, factors + 1, factors + 1);
    const arma::vec right = regressors * cells;
    const arma::vec slopes =
        Cholesky::of_definite(system + arma::diagmat(model.variances(point) * prior)).solve(right);
    next.loadings.row(point) = slopes(own).t();
    next.mean(point) = slopes(factors);
    squares(point) =
        std::max(arma::dot(cells, cells) - arma::dot(slopes, 2 * right - system * slopes), 0.0);
    counts(point) = curves - gaps.n_elem;
  }
  const double pooled = arma::accu(squares) / arma::accu(counts), imaginary = factors + 1;
  next.variances = (squares + imaginary * pooled) / (counts + imaginary) + kLeastVariance / points;
  // Whitening the factors anew (parameter expansion) is what makes EM fast at low noise.
  const arma::mat second = arma::reshape(all / curves, factors + 1, factors + 1);
  const arma::vec centre = second(own, arma::span(factors));
  next.mean += next.loadings * centre;
  next.loadings *= Cholesky::of_definite(second(own, own) - centre * centre.t()).lower();
  return next;
}

FactorModel fit_factor_model(const arma::mat& sample) {
  FactorModel model = starting_model(sample);
  const Sample data(sample);
  const bool few_gaps = data.count - data.whole < kFewBrokenCurves * data.count;
  for (arma::uword step = 0;
       step < (few_gaps ? kLeastSteps : kMostSteps) && !model.loadings.is_empty(); ++step) {
    allow_interrupt();
    const double before = arma::mean(arma::log(model.variances));
    model = improved(model, data);
    const bool settled =
        std::abs(arma::mean(arma::log(model.variances)) - before) < kSettledVariances;
    // With few points, even a weak factor is better kept than blamed on independent errors.
    if (sample.n_cols > kMostFactors + 1) prune(model, sample.n_rows);
    if (settled && step + 1 >= kLeastSteps) break;
  }
  return model;
}

// The curves that have values, or a random sample if there are many: a fixed stride could fall in
// step with the gaps. A grid point that the sample seldom has brings more of its own curves.
arma::mat learning_sample(const arma::mat& values, const arma::uvec& seen) {
  arma::uvec rows = arma::find(seen);
  if (rows.n_elem <= kMostCurves) return values.rows(rows);
  // The standard fixes this generator's numbers, but not those of std::shuffle().
  std::mt19937 random;
  for (arma::uword i = rows.n_elem; i > 1; --i) std::swap(rows(i - 1), rows(random() % i));
  arma::uvec chosen(values.n_rows, arma::fill::zeros);
  chosen(rows.head(kMostCurves)).ones();
  for (arma::uword column = 0; column < values.n_cols; ++column) {
    arma::uword found = 0;
    for (arma::uword i = 0; i < rows.n_elem && found < kLeastCurvesOfPoint; ++i) {
      if (std::isnan(values(rows(i), column))) continue;
      chosen(rows(i)) = 1;
      ++found;
    }
  }
  return values.rows(arma::find(chosen));
}

arma::uword count_consecutive(const arma::uvec& present) {
  return arma::accu(present.head(present.n_elem - 1) % present.tail(present.n_elem - 1));
}

// Marks the curves to estimate from. The vague ones stay if half of all pairs would go with them.
arma::uvec informative(const arma::uvec& seen, const arma::vec& unknown) {
  const double usual = arma::median(arma::vec(unknown(arma::find(seen))));
  const arma::uvec clear = seen % (unknown <= std::max(kVagueShare, kVagueMultiple * usual));
  return 2 * count_consecutive(clear) >= count_consecutive(seen) ? clear : seen;
}

}  // namespace

CompletedGaps complete_curves(arma::mat& values, const arma::vec& weights) {
  arma::uvec seen(values.n_rows, arma::fill::zeros);
  arma::vec counts(values.n_cols);
  for (arma::uword column = 0; column < values.n_cols; ++column) {
    const arma::uvec rows = arma::find_finite(values.col(column));
    seen(rows).ones();
    counts(column) = rows.n_elem;
  }
  const Scale scale = standardize(values, weights);
  const FactorModel model = fit_factor_model(learning_sample(values, seen));
  const double common = std::max(arma::accu(arma::square(model.loadings)), kLeastVariance);
  // For each curve, the share of the factors' variance that its gaps hide, and the filling error.
  arma::vec unknown(values.n_rows, arma::fill::zeros), error = unknown;
  CurveConditioner curve(model);
  double share = 0;
  arma::uword done = 0;
  for (const arma::uword row : rows_with_gaps(values)) {
    if (++done % 1024 == 0) allow_interrupt();
    if (curve.observe(values.row(row).t())) {
      share =
          arma::accu(arma::square(curve.factor_precision().whiten(curve.gap_loadings()))) / common;
    }
    unknown(row) = share;
    error(row) = share * common + arma::accu(model.variances(curve.gaps()));
    values.row(row) = (curve.centred() + model.mean).t();
  }
  values.each_row() %= scale.units.t();
  values.each_row() += scale.mean.t();
  const arma::uvec kept = informative(seen, unknown);
  return {arma::find(kept == 0), counts / arma::accu(seen),
          arma::mean(error(arma::find(kept))) / values.n_cols};
}

}  // namespace fts
