#include "error_axes.h"

#include "../algebra/product.h"
#include "tuning.h"

namespace fts {

using namespace baseline_tuning;

ErrorAxes error_axes(const arma::mat& errors, const Timeline& timeline) {
  const Spectrum axes = spectrum_of(square_of(View(errors).t()));
  ErrorAxes result{axes.vectors, axes.vectors.t(), axes.values};
  const arma::uword size =
      std::min<double>({kPersistentAmong, timeline.count() / kCurvesPerPersistent,
                        1.0 * arma::accu(axes.values > kLeastErrorShare * axes.values(0))});
  if (size < 2) return result;
  const arma::vec roots = arma::sqrt(axes.values.head(size));
  const arma::mat whitener = axes.vectors.head_cols(size).eval().each_row() / roots.t();
  const arma::mat white = product(errors, whitener);
  const arma::mat later =
      white.tail_rows(white.n_rows - 1).eval().each_col() % timeline.weights.tail(white.n_rows - 1);
  const arma::mat lagged = symmetrized(later.t() * white.head_rows(white.n_rows - 1));
  auto [squares, turn] = spectrum_of(lagged * lagged);
  const arma::uword rest = arma::accu(squares < kPersistentSquare * size / timeline.count());
  if (rest > 0) {
    const arma::mat others = turn.tail_cols(rest), patterns = others.each_col() % roots;
    turn.tail_cols(rest) = others * spectrum_of(patterns.t() * patterns).vectors;
  }
  const arma::mat patterns = turn.each_col() % roots;
  const arma::rowvec sizes = arma::sqrt(arma::sum(arma::square(patterns)));
  result.to.head_cols(size) = whitener * (turn.each_row() % sizes);
  result.from.head_rows(size) = (axes.vectors.head_cols(size) * (patterns.each_row() / sizes)).t();
  result.variances.head(size) = arma::square(sizes).t();
  result.variances.head(size - rest).fill(arma::datum::inf);
  return result;
}

}  // namespace fts
