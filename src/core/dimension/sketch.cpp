#include "sketch.h"

#include <random>

namespace fts {
namespace {

void centre(arma::vec& column, arma::vec& present) {
  const arma::uvec seen = arma::find_finite(column);
  arma::vec values = column(seen);
  column.zeros();
  if (seen.is_empty()) return;
  // Shifting by one of its own values first makes a constant column exactly zero.
  const double shift = values.min();
  values -= shift;
  column(seen) = values - arma::mean(values);
  present(seen).ones();
}

// The same on every platform, and independent of R's random numbers.
arma::mat fixed_probes(arma::uword rows, arma::uword columns) {
  std::mt19937 generator(1);
  arma::mat probes(rows, columns);
  for (double& probe : probes) probe = static_cast<double>(generator()) / generator.max() - 0.5;
  return probes;
}

}  // namespace

Sketch sketch_curves(const arma::mat& values, const arma::vec& weights, arma::uword width) {
  Sketch result{values, arma::zeros(values.n_rows)};
  arma::mat& scores = result.scores;
  for (arma::uword point = 0; point < scores.n_cols; ++point) {
    arma::vec column = scores.unsafe_col(point);
    centre(column, result.present);
    column *= std::sqrt(weights(point));
  }
  const double size = arma::norm(scores, "fro");
  if (size > 0) scores /= size;
  if (scores.n_cols > width) {
    const arma::mat probed = scores * fixed_probes(scores.n_cols, width);
    arma::mat axes, triangle;
    if (!arma::qr_econ(axes, triangle, arma::mat(scores.t() * probed))) {
      throw NumericalError("the leading directions were not found");
    }
    scores = scores * axes;
  }
  return result;
}

}  // namespace fts
