#include "error_floor.h"

#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

using namespace gap_tuning;

// The mean of the `count` smallest squared singular values of white noise of this size, by the
// Marchenko-Pastur law.
double white_bottom(double rows, double columns, double count) {
  constexpr int kNodes = 400;
  const double small = std::min(rows, columns), large = std::max(rows, columns);
  const arma::vec angles = (arma::regspace(0, kNodes - 1) + 0.5) * (arma::datum::pi / kNodes);
  const arma::vec values = small + large - 2 * std::sqrt(small * large) * arma::cos(angles);
  const arma::vec mass = arma::normalise(arma::square(arma::sin(angles)) / values, 1);
  const arma::vec taken =
      arma::clamp(arma::min(mass, count / small - arma::cumsum(mass) + mass), 0, 1);
  return arma::dot(taken, values) / arma::accu(taken);
}

// The largest squared singular value of such noise.
double white_top(double rows, double columns) {
  return std::pow(std::sqrt(rows) + std::sqrt(columns), 2);
}

// From the squared singular values of a matrix with so many free `rows`. The mean of all that white
// noise could give is the steadier estimate, unless the smallest of them show it to be too high.
double floor_under(const arma::vec& squares, arma::uword rows) {
  const arma::uword columns = squares.n_elem, rank = std::min(rows, columns);
  for (arma::uword k = 0;; ++k) {
    const arma::uword count = std::ceil((rank - k) * kFloorShare);
    const double bottom = arma::mean(squares.subvec(rank - count, rank - 1)) /
                          white_bottom(rows - k, columns - k, count);
    const double chance = std::sqrt(2.0 / (std::max(rows, columns) * count));
    if (rank - k <= 2 ||
        squares(k) <= (1 + 2 * chance) * bottom * white_top(rows - k, columns - k)) {
      const double bulk = arma::accu(squares.subvec(k, rank - 1)) / (rows - k) / (columns - k);
      return std::max(std::min(bulk, (1 + chance) * bottom), 0.0);
    }
  }
}

Spectrum spectrum_of_columns(const arma::mat& values) {
  return spectrum_of(square_of(View(values).t()));
}

// How the error's variance differs between the points, as far as that is beyond chance. It is read
// from what neither the clear components nor the smoothest cosines explain.
arma::vec error_shape(const arma::mat& changes, const arma::vec& observed,
                      const arma::mat& cosines) {
  const arma::uword points = changes.n_cols;
  // From above, so that a point with a large error does not pass for a component.
  arma::vec left = arma::mean(arma::square(changes)).t(), free;
  const double least = kLeastError * left.max();
  double rows = changes.n_rows;
  for (arma::uword round = 0; round < kShapeRounds; ++round) {
    const arma::vec sizes = arma::sqrt(left + least);
    const arma::mat scaled = changes.each_row() / sizes.t();
    arma::mat axes = spectrum_of_columns(scaled)
                         .at_least(kClearComponent * white_top(scaled.n_rows, points))
                         .vectors;
    axes.resize(points, std::min({axes.n_cols, points / 2, scaled.n_rows / 2}));
    rows = scaled.n_rows - axes.n_cols;
    if (!cosines.is_empty()) {
      axes = arma::join_rows(
          axes, arma::normalise(cosines.head_cols(points / 4).eval().each_col() / sizes));
    }
    arma::mat rest = arma::eye(points, points);
    if (!axes.is_empty()) rest -= square_of(spectrum_of(square_of(axes)).at_least(1e-8).vectors);
    free = arma::clamp(rest.diag(), 1e-3, 1);
    left = arma::square(sizes) % arma::sum(arma::square(product(scaled, rest))).t() / (rows * free);
  }
  const arma::vec logs = arma::log((left + least) / observed);
  const arma::vec precisions = arma::square(free) / (2 / (rows * observed) + kShapeSlack);
  const double centre = arma::dot(logs, precisions) / arma::accu(precisions);
  const arma::vec excess = arma::square(logs - centre) - 1 / precisions;
  const double spread = std::max(arma::dot(excess, arma::square(precisions)), 0.0) /
                        arma::dot(precisions, precisions);
  return observed % arma::exp(centre + (logs - centre) % (spread / (spread + 1 / precisions)));
}

}  // namespace

// The floor is sought in the curves, in their changes, and in the rough part of those. Each is an
// upper bound, so the lowest counts.
arma::vec error_variances(const arma::mat& values, const arma::mat& seen,
                          const arma::mat& cosines) {
  const arma::uword points = values.n_cols;
  const arma::vec shares = arma::mean(seen, 1);
  arma::uvec rows = arma::find(shares >= arma::mean(shares) / 2);
  if (rows.n_elem < 4) rows = arma::regspace<arma::uvec>(0, values.n_rows - 1);
  arma::mat curves = values.rows(rows);
  curves.each_row() -= arma::mean(curves);
  arma::mat changes(rows.n_elem / 2, points);
  for (arma::uword i = 0; i < changes.n_rows; ++i) {
    changes.row(i) = (curves.row(2 * i + 1) - curves.row(2 * i)) / std::sqrt(2.0);
  }
  if (points < 2 || changes.is_zero()) return arma::zeros(points);
  // Filled values have no error of their own.
  const arma::vec observed = arma::clamp(arma::mean(seen.rows(rows)).t(), kLeastObserved, 1);
  const arma::vec shape = error_shape(changes, observed, cosines);
  curves.each_row() /= arma::sqrt(shape).t();
  changes.each_row() /= arma::sqrt(shape).t();
  const arma::vec squares = spectrum_of_columns(curves).values;
  double variance = std::min(floor_under(squares, curves.n_rows - 1),
                             floor_under(spectrum_of_columns(changes).values, changes.n_rows));
  if (!cosines.is_empty() && points >= kLeastRoughPatch) {
    const arma::mat rough = product(changes, arma::mat(cosines.tail_cols(points / 2)));
    variance = std::min(variance, floor_under(spectrum_of_columns(rough).values, rough.n_rows));
  }
  // The more components stand clear of the floor, the likelier it is that others are part of it.
  const double crowded =
      arma::accu(squares > kClearComponent * variance * white_top(curves.n_rows, points)) /
      double(points);
  return variance * std::max(1 - std::pow(crowded / kCrowded, 4), kLeastFloor) * shape / observed;
}

}  // namespace fts
