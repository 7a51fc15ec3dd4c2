#include "noise_spaces.h"

#include "../moments/leading.h"
#include "tuning.h"

namespace fts {

Spectrum leading_noise(const arma::mat& covariance, double remainder, double threshold) {
  const Spectrum found = partial_spectrum(covariance, [&](const arma::vec& values) {
    const double total = arma::accu(values % (values > 0)) + remainder;
    return arma::accu(values >= std::max(threshold, tuning::kRoundingShare) * total && values > 0);
  });
  return found.leading(found.vectors.n_cols);
}

NoiseSpaces split_noise(const Spectrum& noise, const arma::mat& basis,
                        const Thresholds& thresholds) {
  const double total = arma::accu(noise.values);
  const arma::mat factor = noise.factor(), inside = basis * (basis.t() * factor);
  const auto leading = [total](const arma::mat& part, double threshold) {
    return spectrum_of_factor(part).at_least(std::max(threshold, tuning::kRoundingShare) * total);
  };
  return {noise, leading(inside, thresholds.parallel),
          leading(factor - inside, thresholds.perpendicular)};
}

OptimalProjection optimal_projection(const arma::mat& basis, const NoiseSpaces& spaces) {
  const arma::mat factor = spaces.noise.factor();
  const Spectrum &parallel = spaces.parallel, &perpendicular = spaces.perpendicular;
  const arma::mat cross = (perpendicular.vectors.t() * factor) * (factor.t() * parallel.vectors);
  // In its own eigenbasis the covariance of the perpendicular noise is diagonal.
  const arma::mat slopes = arma::diagmat(1 / perpendicular.values) * cross;
  return {basis - perpendicular.vectors * slopes * (parallel.vectors.t() * basis),
          std::max(arma::accu(parallel.values) - arma::accu(slopes % cross), 0.0)};
}

}  // namespace fts
