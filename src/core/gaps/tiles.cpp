#include "tiles.h"

#include "../algebra/grid_lines.h"
#include "tuning.h"

namespace fts {
namespace {

// Equal values share a rank.
arma::vec dense_ranks(arma::vec values) {
  const arma::vec distinct = arma::unique(values);
  for (double& value : values) {
    value = std::lower_bound(distinct.begin(), distinct.end(), value) - distinct.begin();
  }
  return values;
}

arma::uvec smallest(const arma::vec& values, arma::uword count) {
  const arma::uvec order = arma::stable_sort_index(values);
  return order.head(std::min(count, order.n_elem));
}

}  // namespace

Places::Places(const GridLayout& layout, bool ordered, const arma::mat& values) : ordered(ordered) {
  for (arma::uword v = 0; v < layout.size(); ++v) {
    arma::mat ranks = layout[v].positions;
    if (!ordered) ranks = arma::sum(arma::abs(arma::diff(values.cols(layout[v].points)))).t();
    for (arma::uword axis = 0; axis < ranks.n_cols; ++axis) {
      ranks.col(axis) = dense_ranks(ranks.col(axis));
    }
    const arma::uvec order =
        arma::stable_sort_index(ranks.col(0) + ranks.n_rows * ranks.tail_cols(1));
    columns = arma::join_cols(columns, layout[v].points(order));
    variable = arma::join_cols(variable, arma::uvec(order.n_elem).fill(v));
    steps = arma::join_cols(steps, ranks.rows(order));
  }
  const double longest = steps.max();
  for (arma::uword v = 0; v < layout.size(); ++v) {
    const arma::uvec own = arma::find(variable == v);
    steps.rows(own) *= longest / std::max(steps.rows(own).max(), 1.0);
  }
}

std::vector<arma::uvec> Places::pieces(const arma::uvec& points, arma::uword largest) const {
  if (points.n_elem <= largest) return {arma::sort(points)};
  const arma::mat own = steps.rows(points);
  const arma::uword axis = arma::range(own).eval().index_max();
  const arma::uvec order = points(arma::stable_sort_index(own.col(axis)));
  const arma::uword count = (points.n_elem + largest - 1) / largest;
  const arma::uword first = std::llround(double(points.n_elem) * (count / 2) / count);
  std::vector<arma::uvec> result = pieces(arma::sort(order.head(first)), largest);
  for (const arma::uvec& piece : pieces(arma::sort(order.tail(order.n_elem - first)), largest)) {
    result.push_back(piece);
  }
  return result;
}

arma::uvec Places::around(const arma::uvec& piece, arma::uword count) const {
  arma::vec distances(steps.n_rows, arma::fill::zeros);
  for (arma::uword axis = 0; axis < steps.n_cols; ++axis) {
    const arma::vec along = steps.col(axis), own = along(piece);
    arma::vec offsets = arma::abs(along - (own.min() + own.max()) / 2);
    if (steps.n_cols == 1) offsets = arma::min(offsets, along.max() + 1 - offsets);
    distances += arma::square(arma::clamp(offsets - arma::range(own) / 2, 0, arma::datum::inf));
  }
  distances(piece).fill(arma::datum::inf);
  return smallest(distances, std::min(count, steps.n_rows - piece.n_elem));
}

std::vector<arma::uvec> Places::earlier_neighbours(const arma::uvec& points,
                                                   arma::uword count) const {
  std::vector<arma::uvec> result;
  for (arma::uword i = 0; i < points.n_elem; ++i) {
    arma::vec distances(i);
    for (arma::uword j = 0; j < i; ++j) {
      distances(j) = arma::norm(steps.row(points(i)) - steps.row(points(j))) +
                     gap_tuning::kVariableDistance * (variable(points(i)) != variable(points(j)));
    }
    result.push_back(smallest(distances, count));
  }
  return result;
}

arma::mat Places::cosines(const arma::uvec& piece) const {
  arma::mat laplacian(piece.n_elem, piece.n_elem, arma::fill::zeros);
  for (arma::uword axis = 0; axis < steps.n_cols; ++axis) {
    const GridLines lines(steps.rows(piece), axis);
    // Unequal weights keep the eigenvectors of a square from being arbitrary.
    const arma::mat link = (1 + 0.0137 * axis) * arma::mat{{1, -1}, {-1, 1}};
    for (const arma::uword i : arma::uvec(arma::find(lines.rank > 0))) {
      const arma::uvec pair = lines.order.subvec(i - 1, i);
      laplacian(pair, pair) += link;
    }
  }
  return arma::fliplr(spectrum_of(laplacian).vectors);
}

}  // namespace fts
