#include "unobserved.h"

#include "../algebra/cholesky.h"
#include "../algebra/parallel.h"
#include "tuning.h"

namespace fts {
namespace {

using namespace gap_tuning;

// The `known` points nearest to a point, and not that point itself, as positions in the part.
arma::uvec nearest_known(const GridPart& part, const arma::uvec& known, arma::uword point) {
  const arma::uvec others = known(arma::find(known != point));
  arma::mat offsets = part.positions.rows(others);
  offsets.each_row() -= part.positions.row(point);
  const arma::uvec order = others(arma::stable_sort_index(arma::sum(arma::square(offsets), 1)));
  return order.head(std::min(order.n_elem, kNeighbours * offsets.n_cols));
}

struct Kriging {
  arma::vec weights;
  double variance;
};

// Two points differ by a variance of their distance to this power.
Kriging krige(const GridPart& part, arma::uword point, const arma::uvec& from, double power) {
  const auto apart = [&](arma::uword a, arma::uword b) {
    return std::pow(arma::norm(part.positions.row(a) - part.positions.row(b)), power);
  };
  // The covariance of the neighbours' differences from the point.
  arma::mat covariance(from.n_elem, from.n_elem);
  for (arma::uword i = 0; i < from.n_elem; ++i) {
    for (arma::uword j = 0; j < from.n_elem; ++j) {
      covariance(i, j) =
          (apart(from(i), point) + apart(from(j), point) - apart(from(i), from(j))) / 2;
    }
  }
  const arma::vec weights = Cholesky::of_definite(covariance).solve(arma::ones(from.n_elem));
  return {weights / arma::accu(weights), 1 / arma::accu(weights)};
}

void fill_point(Filled& filled, const arma::mat& learnt, const arma::mat& guess,
                const GridPart& part, const arma::uvec& known, arma::uword point) {
  const arma::uvec from = nearest_known(part, known, point);
  const arma::uword trials = std::min(from.n_elem, kTrialNeighbours);
  arma::vec squares(std::size(kPowers), arma::fill::zeros), scales = squares;
  for (arma::uword trial = 0; trial < trials; ++trial) {
    const arma::uvec others = nearest_known(part, known, from(trial));
    const arma::uvec column{part.points(from(trial))},
        rows = arma::find_finite(learnt.cols(column));
    for (arma::uword i = 0; i < squares.n_elem; ++i) {
      const Kriging kriging = krige(part, from(trial), others, kPowers[i]);
      const arma::vec errors =
          guess(rows, column) - guess(rows, part.points(others)) * kriging.weights;
      const double square = arma::dot(errors, errors) / std::max<double>(rows.n_elem, 1);
      squares(i) += square;
      scales(i) += square / (kriging.variance * trials);
    }
  }
  const arma::uword best = squares.index_min();
  const Kriging kriging = krige(part, point, from, kPowers[best]);
  const arma::uvec columns = part.points(from);
  filled.values.col(part.points(point)) = filled.values.cols(columns) * kriging.weights;
  filled.errors.col(part.points(point)) =
      arma::sqrt(arma::square(filled.errors.cols(columns) * kriging.weights) +
                 scales(best) * kriging.variance);
}

}  // namespace

void fill_unobserved(Filled& filled, const arma::mat& learnt, const arma::mat& guess,
                     const GridLayout& layout, const arma::uvec& unobserved) {
  arma::uvec missing(learnt.n_cols, arma::fill::zeros);
  missing(unobserved).ones();
  for (const GridPart& part : layout) {
    const arma::uvec known = arma::find(missing(part.points) == 0);
    if (known.n_elem < 2) continue;
    for (const arma::uword point : arma::uvec(arma::find(missing(part.points)))) {
      allow_interrupt();
      fill_point(filled, learnt, guess, part, known, point);
    }
  }
}

}  // namespace fts
