#include "curve_regression.h"

#include "../algebra/cholesky.h"
#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

using namespace gap_tuning;

// The first curves have too little past to be explained.
constexpr arma::uword kFirstExplained = 2;

// What the gaps add to the sum of curve(t - i) * curve(t - j)'.
arma::mat doubt_between(const arma::cube& doubt, arma::uword i, arma::uword j) {
  return j >= i ? doubt.slice(j - i) : arma::mat(doubt.slice(i - j).t());
}

// For each score along the `axes`, the sums of products of that score, its lags and the `shared`
// predictors, the score being divided by its `spread`.
std::vector<arma::mat> score_products(const Conditioned& curves, const arma::vec& roots,
                                      const arma::mat& axes, const arma::vec& spread,
                                      const arma::mat& shared) {
  const arma::uword lags = curves.doubt.n_slices, count = roots.n_elem;
  const arma::mat scaled = axes.each_row() / spread.t();
  const arma::mat scores = product(View(curves.values).t(), scaled);
  arma::mat others = product(View(curves.values).t(), shared);
  others = others.rows(kFirstExplained - 1, others.n_rows - 2).eval().each_col() % roots;
  const arma::mat among_others =
      square_of(View(others).t()) + shared.t() * curves.doubt.slice(0) * shared;
  arma::mat own_doubt(lags, axes.n_cols);
  arma::cube cross_doubt(axes.n_cols, shared.n_cols, lags);
  for (arma::uword l = 0; l < lags; ++l) {
    own_doubt.row(l) = arma::sum(scaled % product(curves.doubt.slice(l), scaled));
    cross_doubt.slice(l) =
        product(View(scaled).t(), product(doubt_between(curves.doubt, l, 1), shared));
  }
  std::vector<arma::mat> result;
  arma::mat own(count, lags);
  for (arma::uword k = 0; k < axes.n_cols; ++k) {
    for (arma::uword l = 0; l < lags; ++l) {
      for (arma::uword i = 0, t = kFirstExplained; i < count; ++i, ++t) {
        own.at(i, l) = roots[i] * scores.at(t - std::min(t, l), k);
      }
    }
    arma::mat cross = product(View(own).t(), others);
    for (arma::uword l = 0; l < lags; ++l) cross.row(l) += cross_doubt.slice(l).row(k);
    const arma::mat among_own = square_of(View(own).t()) + arma::toeplitz(own_doubt.col(k).eval());
    result.push_back(arma::join_cols(arma::join_rows(among_own, cross),
                                     arma::join_rows(cross.t(), among_others)));
  }
  return result;
}

// A score's coefficients are the shared lags plus `terms` times independent normal numbers. Each
// term has a variance, which each score multiplies by its own factor for the term's group.
struct LagPrior {
  LagPrior(arma::uword order, arma::uword leading, arma::uword ends, arma::uword scores) {
    const arma::uword decays = std::size(kDecays), others = leading + ends;
    terms = arma::eye(order + others, order + others);
    terms.insert_cols(order, decays);
    variances = arma::vec(terms.n_cols).fill(kOtherPrior);
    variances.head(order).fill(kLagPrior);
    groups.zeros(decays + 3, terms.n_cols);
    groups.row(0).head(order).ones();
    for (arma::uword i = 0; i < decays; ++i) {
      for (arma::uword l = 0; l < order; ++l) terms(l, order + i) = std::pow(kDecays[i], l);
      terms.col(order + i) /= arma::accu(terms.col(order + i));
      variances(order + i) = kDecayPrior;
      groups(1 + i, order + i) = 1;
    }
    for (arma::uword i = 0; i < others; ++i) {
      groups(decays + 1 + (i >= leading), order + decays + i) = 1;
    }
    factors.ones(groups.n_rows, scores);
    centre.zeros(terms.n_rows);
  }

  // From each term's squared estimate in prior variances, and the share of it that the data fix.
  void update(arma::mat squares, const arma::mat& fixed) {
    const arma::vec change =
        (arma::sum(squares, 1) + kPriorCount) / (arma::sum(fixed, 1) + kPriorCount);
    variances %= change;
    squares.each_col() /= change;
    factors = (factors % (groups * squares) + kPriorCount) / (groups * fixed + kPriorCount);
  }

  arma::mat terms, groups, factors;
  arma::vec variances, centre;
};

struct ScoreCoefficients {
  arma::mat values;  // a column for each score
  arma::rowvec degrees;
};

ScoreCoefficients fit_scores(const std::vector<arma::mat>& products, LagPrior prior,
                             arma::uword order, double count) {
  const arma::uword size = prior.terms.n_rows, terms = prior.terms.n_cols;
  const arma::span predictors(1, size), lags(0, order - 1);
  arma::mat coefficients(size, products.size()), squares(terms, products.size()), fixed = squares;
  arma::vec variances(products.size(), arma::fill::ones);
  for (arma::uword round = 0; round < kPriorRounds; ++round) {
    arma::mat information = kSharedPrecision * arma::eye(order, order);
    arma::vec gradient = -kSharedPrecision * prior.centre(lags);
    gradient(0) = 0;
    for (arma::uword k = 0; k < products.size(); ++k) {
      const arma::mat system = products[k](predictors, predictors) / variances(k);
      const arma::vec right =
          products[k](predictors, arma::span(0)) / variances(k) - system * prior.centre;
      const arma::mat scaled =
          prior.terms.each_row() %
          arma::sqrt(prior.variances % (prior.groups.t() * prior.factors.col(k))).t();
      const arma::mat half = product(system, scaled), identity = arma::eye(terms, terms);
      const arma::mat root =
          Cholesky::of_definite(product(View(scaled).t(), half) + identity).whiten(identity);
      const arma::vec estimate = root.t() * (root * (scaled.t() * right));
      coefficients.col(k) = prior.centre + scaled * estimate;
      squares.col(k) = arma::square(estimate);
      fixed.col(k) = arma::clamp(1 - arma::sum(arma::square(root)).t(), 0, 1);
      const arma::vec error = arma::join_cols(arma::vec{1}, -coefficients.col(k));
      const double left = std::max(count - arma::accu(fixed.col(k)), 1.0);
      // With more points than curves, some scores are all but zero in the sample alone.
      variances(k) = std::max(arma::dot(error, products[k] * error) / left, 0.5);
      const arma::mat explained = product(arma::mat(half.rows(lags)), View(root).t());
      information += system(lags, lags) - square_of(explained);
      gradient += right(lags) - half.rows(lags) * estimate;
    }
    prior.centre(lags) += solve_semidefinite(symmetrized(information), gradient);
    prior.update(squares, fixed);
  }
  return {coefficients, arma::sum(fixed)};
}

}  // namespace

CurveRegression regress_curves(const Conditioned& curves, const arma::vec& weights,
                               const arma::mat& total, const arma::mat& innovation,
                               const arma::mat& ends) {
  const arma::uword points = total.n_rows, order = curves.doubt.n_slices - 1;
  const arma::uword leading = std::min({kLeadingScores, points, weights.n_elem / 2});
  const auto spread = [](const arma::mat& covariance, const arma::mat& along) {
    const arma::rowvec variances = arma::sum(along % product(covariance, along));
    return arma::vec(arma::sqrt(arma::abs(variances) + kLeastVariance).t());
  };
  arma::mat shared = arma::join_rows(spectrum_of(total).vectors.head_cols(leading), ends);
  shared.each_row() /= spread(total, shared).t();
  const arma::mat axes = spectrum_of(innovation + kTotalInAxes * total).vectors;
  const arma::vec units = spread(innovation, axes);
  const arma::vec roots = arma::sqrt(weights.tail(weights.n_elem - kFirstExplained));
  const ScoreCoefficients found =
      fit_scores(score_products(curves, roots, axes, units, shared),
                 LagPrior(order, leading, ends.n_cols, points), order, roots.n_elem);
  const auto along_axes = [&](const arma::rowvec& factors) {
    return product(arma::mat(axes.each_row() % factors), View(axes).t());
  };
  CurveRegression result{arma::cube(points, points, order + 1), {}, arma::zeros(points, points)};
  result.filter.slice(0).eye();
  for (arma::uword l = 0; l < order; ++l) {
    result.filter.slice(l + 1) = along_axes(-found.values.row(l));
  }
  result.filter.slice(1) -=
      axes * arma::diagmat(units) * (shared * found.values.tail_rows(shared.n_cols)).t();
  result.errors = product(along_axes(1 / arma::clamp(1 - found.degrees / roots.n_elem, 0.3, 1)),
                          filtered(result.filter, curves.values, kFirstExplained));
  result.errors.each_row() %= roots.t();
  for (arma::uword j = 0; j <= order && !curves.doubt.is_zero(); ++j) {
    arma::mat half(points, points, arma::fill::zeros);
    for (arma::uword i = 0; i <= order; ++i) {
      add_product(result.filter.slice(i), doubt_between(curves.doubt, i, j), half);
    }
    add_product(half, View(result.filter.slice(j)).t(), result.doubt);
  }
  result.doubt = symmetrized(result.doubt);
  return result;
}

}  // namespace fts
