#include "white_floor.h"

namespace fts {
namespace {

constexpr double kLeastFloorDirections = 8, kEdgeMargin = 1.05, kStandardErrors = 5;

}  // namespace

WhiteFloor find_white_floor(const arma::vec& variances, double remainder, double count,
                            double points) {
  const arma::vec tails = arma::reverse(arma::cumsum(arma::reverse(variances))) + remainder;
  for (arma::uword j = 0; j < variances.n_elem; ++j) {
    const double directions = points - j, curves = count - 1 - j;
    if (std::min(directions, curves) < kLeastFloorDirections) break;
    // The edge of the Marchenko-Pastur law for what j components leave.
    const double mean = tails(j) / directions;
    const double edge = mean * std::pow(1 + std::sqrt(directions / curves), 2);
    if (variances(j) < kEdgeMargin * edge) return {j, mean * (count - 1) / curves};
  }
  return {variances.n_elem, 0};
}

bool persists(const LagMoments& moments, arma::uword first) {
  const arma::span rest(first, moments.dimension() - 1);
  const arma::mat now = moments.covariance(0)(rest, rest), next = moments.covariance(1)(rest, rest);
  const double count = moments.pairs(1), total = arma::trace(now), squares = arma::accu(now % now);
  // Centring alone makes each autocorrelation -1 / count.
  const double own = std::abs(arma::trace(next) + total / count) / std::sqrt(squares / count);
  const double any = (count * arma::accu(next % next) - total * total) / (std::sqrt(2.0) * squares);
  // The second has this null distribution only with many more curves than coordinates.
  return own > kStandardErrors || (count > 8.0 * now.n_rows && any > kStandardErrors);
}

}  // namespace fts
