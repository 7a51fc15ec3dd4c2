#include "tile_model.h"

#include "../algebra/cholesky.h"
#include "../algebra/product.h"
#include "curve_regression.h"
#include "shrinkage.h"
#include "tuning.h"

namespace fts {
namespace {

using namespace gap_tuning;

// For each variable, its last value and how it got there: the next curve may go on from it.
arma::mat curve_ends(const Places& places, const arma::uvec& points, arma::uword rows) {
  arma::mat ends(rows, 0);
  if (!places.ordered || places.steps.n_cols > 1) return ends;
  const arma::uvec variable = places.variable(points), variables = arma::unique(variable);
  for (arma::uword v = 0; v < std::min(variables.n_elem, kMostEnds); ++v) {
    const arma::uvec own = arma::reverse(arma::uvec(arma::find(variable == variables(v))));
    if (own.n_elem < 4) continue;
    arma::mat added(rows, 3, arma::fill::zeros);
    added.row(own(0)).ones();
    added(own(1), 1) = added(own(3), 2) = -1;
    ends = arma::join_rows(ends, added);
  }
  return ends;
}

// Sums over the curves around each, and itself, with weights that fall with the distance.
arma::vec sums_around(const arma::vec& values) {
  arma::vec before = values, after = values;
  for (arma::uword t = 1, s = values.n_elem - 1; t < values.n_elem; ++t, --s) {
    before(t) += kSizeDecay * before(t - 1);
    after(s - 1) += kSizeDecay * after(s);
  }
  return before + after - values;
}

}  // namespace

arma::rowvec gap_counts(const arma::mat& curves) {
  arma::rowvec counts(curves.n_cols, arma::fill::zeros);
  for (arma::uword t = 0; t < curves.n_cols; ++t) {
    for (arma::uword j = 0; j < curves.n_rows; ++j) counts[t] += std::isnan(curves.at(j, t));
  }
  return counts;
}

TileModel::TileModel(const arma::mat& curves, const arma::mat& guess, const Places& places,
                     const arma::uvec& points) {
  const arma::uword rows = curves.n_rows, count = curves.n_cols;
  const arma::uword order = std::min({std::max(kValuesInReach / rows, kLeastOrder), kMostOrder,
                                      std::max<arma::uword>(count / kCurvesPerLag, 1)});
  const arma::mat identity = arma::eye(rows, rows), ends = curve_ends(places, points, rows);
  Conditioned known{guess, {}, arma::cube(rows, rows, order + 1, arma::fill::zeros), {}};
  arma::vec weights(count, arma::fill::ones);
  std::vector<ShrinkageTarget> targets{{arma::ones(rows), {}}};
  arma::mat innovation = shrunk_covariance(
      guess.tail_cols(count - 1) - 0.5 * guess.head_cols(count - 1), 0 * identity, targets);
  arma::mat whitener = Cholesky::of_definite(innovation).whiten(identity);
  for (arma::uword round = 0; round < kFillingRounds; ++round) {
    // Between the first round and the last, the targets that did badly are not tried again.
    if (round == 0 || round + 1 == kFillingRounds) {
      targets = {{arma::ones(rows), {}}, {arma::sum(arma::square(whitener)).t(), {}}};
      for (const arma::uword band : kBands) {
        if (places.ordered) targets.push_back({{}, places.earlier_neighbours(points, band)});
      }
    }
    const arma::mat total = (square_of(known.values) + known.doubt.slice(0)) / count;
    CurveRegression regression = regress_curves(known, weights, total, innovation, ends);
    innovation = shrunk_covariance(regression.errors, regression.doubt, targets);
    whitener = Cholesky::of_definite(innovation).whiten(identity);
    regression.filter.each_slice([&](arma::mat& slice) { slice = product(whitener, slice); });
    model_ = {regression.filter, Cholesky::of_definite(total + innovation).solve(identity)};
    if (round + 1 == kFillingRounds) break;
    known = condition_on_observed(model_, curves);
    usual_size_ = (arma::accu(arma::square(known.innovations)) + 1) /
                  (curves.n_elem - arma::accu(gap_counts(curves)) + 1);
    // A wild curve would otherwise decide the estimates.
    weights = 1 / sizes(curves, known.innovations);
  }
}

// The neighbourhood counts as half a curve's values and four more, and the usual size as one curve
// of the neighbourhood.
arma::vec TileModel::sizes(const arma::mat& curves, const arma::mat& innovations) const {
  const arma::vec squares = arma::sum(arma::square(innovations)).t() / usual_size_;
  const arma::vec counts = curves.n_rows - gap_counts(curves).t();
  const double rows = curves.n_rows, imaginary = rows / 2 + 4;
  const arma::vec around = (sums_around(squares) + rows) / (sums_around(counts) + rows);
  return (squares + imaginary * around) / (counts + imaginary);
}

Conditioned TileModel::fill(const arma::mat& curves) const {
  Conditioned result = condition_on_observed(model_, curves);
  result.variances.each_row() %= sizes(curves, result.innovations).t();
  return result;
}

}  // namespace fts
