#include "coordinates.h"

namespace fts {

Coordinates principal_coordinates(const arma::mat& values, const arma::vec& weights,
                                  const arma::uvec& absent) {
  const double count = values.n_rows - absent.n_elem;
  const arma::vec root_weights = arma::sqrt(weights);
  Coordinates result;
  arma::mat centred = values;
  centred.rows(absent).zeros();
  result.mean = arma::sum(centred, 0).t() / count;
  centred.each_row() -= result.mean.t();
  centred.rows(absent).zeros();
  centred.each_row() %= root_weights.t();
  const double size = arma::norm(centred, "fro") / std::sqrt(count - 1);
  result.unit = size > 0 ? size : 1;
  centred /= result.unit;
  result.total_variance = size > 0 ? 1 : 0;

  const bool tall = centred.n_rows >= centred.n_cols;
  const Spectrum all =
      spectrum_of(tall ? arma::mat(centred.t() * centred) : arma::mat(centred * centred.t()));
  const double rounding =
      8 * arma::datum::eps * arma::norm(result.mean % root_weights) / result.unit;
  const Spectrum kept = all.at_least(std::max(1e-13 * all.values(0), count * rounding * rounding));
  result.variances = kept.values / (count - 1);
  if (tall) {
    result.axes = kept.vectors;
    result.scores = centred * kept.vectors;
  } else {
    result.axes = centred.t() * kept.vectors * arma::diagmat(1 / arma::sqrt(kept.values));
    result.scores = kept.factor();
  }
  result.axes.each_col() /= root_weights;
  return result;
}

}  // namespace fts
