#include "leading.h"

#include <optional>
#include <random>

#include "../algebra/kernel.h"
#include "../algebra/product.h"
#include "../algebra/tridiagonal.h"

namespace fts {
namespace {

// A component this many times the last gains more than half a digit an iteration.
constexpr double kClearance = 4;
constexpr double kResidualTolerance = 1e-9;
constexpr int kMaxIterations = 40;
// A smaller matrix is decomposed whole in next to no time.
constexpr arma::uword kLeastPartialSize = 64;

// A factor whose square leaves at most `negligible` of the trace, if a narrow one exists.
std::optional<arma::mat> narrow_factor(const arma::mat& gram, double negligible) {
  arma::mat factor(gram.n_rows, gram.n_rows / 4, arma::fill::none);
  arma::vec left_over = gram.diag();
  for (arma::uword rank = 0; rank < factor.n_cols; ++rank) {
    if (arma::accu(left_over) <= negligible) return arma::mat(factor.head_cols(rank));
    const arma::uword pivot = left_over.index_max();
    arma::vec column = gram.col(pivot);
    if (rank > 0) column -= factor.head_cols(rank) * factor(pivot, 0, arma::size(1, rank)).t();
    factor.col(rank) = column / std::sqrt(left_over[pivot]);
    left_over = arma::clamp(left_over - arma::square(factor.col(rank)), 0, arma::datum::inf);
  }
  return {};
}

Spectrum above_rounding(const Spectrum& all, double floor) {
  return all.values.is_empty() ? all
                               : all.at_least(std::max(kRankTolerance * all.values[0], floor));
}

// Random mixtures of the curves rather than of the grid points, so that the order of the grid does
// not matter. The generator is our own: R's seed is neither used nor moved.
arma::mat random_mixtures(const CentredCurves& curves, arma::uword count) {
  std::mt19937 bits;
  arma::mat mixtures(curves.values.n_cols, count, arma::fill::zeros);
  for (arma::uword first = 0; first < curves.values.n_rows; first += kDepth) {
    const arma::mat block = curves.rows_from(first);
    arma::mat shares(block.n_rows, count, arma::fill::none);
    shares.imbue([&]() { return bits() / 4294967296.0 - 0.5; });
    add_product(View(block).t(), shares, mixtures);
  }
  return mixtures;
}

arma::mat gram_times(const CentredCurves& curves, const arma::mat& vectors) {
  arma::mat images(arma::size(vectors), arma::fill::zeros);
  for (arma::uword first = 0; first < curves.values.n_rows; first += kDepth) {
    const arma::mat block = curves.rows_from(first);
    add_product(View(block).t(), product(block, vectors), images);
  }
  return images;
}

bool converged(const Spectrum& ritz, const arma::mat& images, double last) {
  for (arma::uword j = 0; j < ritz.values.n_elem && ritz.values[j] >= kClearance * last; ++j) {
    const double residual = arma::norm(images.col(j) - ritz.values[j] * ritz.vectors.col(j));
    if (residual > kResidualTolerance * ritz.values[j] + kRankTolerance * ritz.values[0]) {
      return false;
    }
  }
  return true;
}

}  // namespace

Spectrum significant_spectrum(const arma::mat& gram, double floor) {
  const auto factor = narrow_factor(gram, std::max(kRankTolerance / 10 * arma::trace(gram), floor));
  return above_rounding(factor ? spectrum_of_factor(*factor) : spectrum_of(gram), floor);
}

Spectrum partial_spectrum(const arma::mat& symmetric,
                          const std::function<arma::uword(const arma::vec&)>& wanted) {
  const arma::uword size = symmetric.n_rows;
  if (size >= kLeastPartialSize && symmetric.is_finite() && !symmetric.is_zero()) {
    const Tridiagonal reduced(symmetrized(symmetric).memptr(), size);
    arma::vec values(size);
    if (reduced.all_values(values.memptr())) {
      const arma::uword count = wanted(arma::reverse(values));
      arma::mat vectors(size, count);
      if (count == 0 || (4 * count <= size &&
                         reduced.vectors_of(values.end() - count, count, vectors.memptr()))) {
        return {arma::reverse(values), arma::fliplr(vectors)};
      }
    }
  }
  const Spectrum all = spectrum_of(symmetric);
  return {all.values, all.vectors.head_cols(wanted(all.values))};
}

Spectrum leading_spectrum(const CentredCurves& curves, arma::uword count, double floor) {
  arma::mat images = random_mixtures(curves, count), vectors, triangle;
  for (int iteration = 1; iteration <= kMaxIterations; ++iteration) {
    if (!arma::qr_econ(vectors, triangle, images)) break;
    images = gram_times(curves, vectors);
    const Spectrum inner = spectrum_of(product(View(vectors).t(), images));
    const Spectrum ritz = above_rounding({inner.values, product(vectors, inner.vectors)}, floor);
    images = product(images, inner.vectors);
    // A few iterations in any case, to draw out components that barely clear the rest.
    const bool settled = iteration >= 4 || ritz.values.n_elem < count;
    if (settled && converged(ritz, images, inner.values.min())) return ritz;
  }
  throw NumericalError("the leading principal components did not converge");
}

}  // namespace fts
