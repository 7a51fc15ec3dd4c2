#include "white_floor.h"

namespace fts {
namespace {

// A floor spans at least this many directions, all within this margin of the edge of white noise.
constexpr double kLeastFloorDirections = 8, kEdgeMargin = 1.05;
// A floor persists from this many standard errors on, and curves differ in size from this multiple
// of a normal sample's kurtosis on.
constexpr double kStandardErrors = 5, kClearKurtosis = 1.2;
// A grid point with less than this share of the largest variance is constant.
constexpr double kConstantColumn = 1e-20;

// Each curve's sum of squares in the coordinates from `first` on.
arma::vec tail_sizes(const arma::mat& scores, arma::uword first) {
  arma::vec sizes(scores.n_rows, arma::fill::zeros);
  for (arma::uword j = first; j < scores.n_cols; ++j) sizes += arma::square(scores.col(j));
  return sizes;
}

// Whether the curves' `sizes` differ clearly more than in a normal sample with these `variances`.
bool uneven(const arma::vec& sizes, const arma::vec& variances, double count) {
  const double normal = 1 + 2 * std::pow(arma::norm(variances) / arma::accu(variances), 2);
  return count * std::pow(arma::norm(sizes) / arma::accu(sizes), 2) > kClearKurtosis * normal;
}

}  // namespace

WhiteFloor find_white_floor(const Coordinates& coordinates, double count) {
  const arma::vec& variances = coordinates.variances;
  const arma::mat& scores = coordinates.scores;
  const arma::uword rank = variances.n_elem;
  if (rank == 0) return {0, 0};
  const arma::vec spread = point_variances(coordinates.axes, variances);
  const double points = arma::accu(spread > kConstantColumn * spread.max());
  const double remainder = remainder_variance(coordinates);
  const arma::vec tails = arma::reverse(arma::cumsum(arma::reverse(variances))) + remainder;
  const auto testable = [&](arma::uword j) {
    return j < rank && std::min(points, count - 1) - j >= kLeastFloorDirections;
  };
  // The edge of the Marchenko-Pastur law, as a share of what j components leave.
  const auto edge = [&](arma::uword j) {
    return kEdgeMargin * std::pow(1 + std::sqrt((points - j) / (count - 1 - j)), 2) / (points - j);
  };
  arma::uword stop = 0;
  while (testable(stop) && variances(stop) >= edge(stop) * tails(stop)) ++stop;
  // A few large curves lift components of white noise over the edge, but not once every curve is
  // scaled to the same size.
  arma::vec sizes = tail_sizes(scores, stop) + remainder + arma::datum::eps * arma::datum::eps;
  while (stop > 0 && !scores.is_empty()) {
    const arma::vec squares = arma::square(scores.col(stop - 1));
    sizes += squares;
    if (arma::accu(squares / sizes) / count >= edge(stop - 1)) break;
    if (!uneven(sizes, variances.tail(rank - stop + 1), count)) break;
    --stop;
  }
  if (!testable(stop)) return {rank, 0};
  return {stop, tails(stop) / (points - stop) * (count - 1) / (count - 1 - stop)};
}

bool persists(const LagMoments& moments, arma::uword first, const arma::mat& scores) {
  const arma::span rest(first, moments.dimension() - 1);
  const arma::mat now = moments.covariance(0)(rest, rest), next = moments.covariance(1)(rest, rest);
  const double count = moments.pairs(1), total = arma::trace(now);
  // What chance alone gives for count * sum(next^2); more if the noise's size comes in spells.
  double chance = total * total;
  if (!scores.is_empty()) {
    const arma::vec sizes = tail_sizes(scores, first);
    chance = arma::dot(sizes.head(sizes.n_elem - 1), sizes.tail(sizes.n_elem - 1)) / count;
  }
  const double squares = arma::accu(now % now) * std::max(chance / (total * total), 1.0);
  // Centring alone makes each autocorrelation -1 / count.
  const double own = std::abs(arma::trace(next) + total / count) / std::sqrt(squares / count);
  const double any = (count * arma::accu(next % next) - chance) / (std::sqrt(2.0) * squares);
  // The second has this null distribution only with many more curves than coordinates.
  return own > kStandardErrors || (count > 8.0 * now.n_rows && any > kStandardErrors);
}

}  // namespace fts
