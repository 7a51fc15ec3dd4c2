#include "portmanteau.h"

namespace fts {
namespace {

// The variance is a sum over all pairs of curves. Beyond this many it is scaled up from a sample.
constexpr arma::uword kPairBudget = 100000;
constexpr arma::uword kLeastOffsets = 8;

// Inner products as g(s, t) = left.col(s)' right.col(t). Taking out the sample mean makes curves
// negatively correlated, which with many points and few curves would pass for serial dependence.
// Two more coordinates undo that (the U-centring of Szekely and Rizzo, 2014).
struct InnerProducts {
  arma::mat left, right;
};

InnerProducts unbiased_products(const Sketch& curves, const arma::vec& squares) {
  const double count = arma::accu(curves.present);
  const arma::vec shift =
      curves.present % (squares - arma::accu(squares) / (2 * (count - 1))) / (count - 2);
  return {arma::join_rows(curves.scores, shift, curves.present).t(),
          arma::join_rows(curves.scores, curves.present, shift).t()};
}

double lagged_dot(const arma::vec& series, arma::uword lag) {
  return arma::dot(series.head(series.n_elem - lag), series.tail(series.n_elem - lag));
}

// For each curve t, own(t) * own(t - lag) for each lag (zero before the start), then their sum.
arma::mat lagged_terms(const arma::vec& own, arma::uword lags) {
  arma::mat terms(lags + 1, own.n_elem, arma::fill::zeros);
  for (arma::uword t = 0; t < own.n_elem; ++t) {
    for (arma::uword lag = 1; lag <= std::min(lags, t); ++lag) {
      terms(lags, t) += terms(lag - 1, t) = own(t) * own(t - lag);
    }
  }
  return terms;
}

// Distances between the curves of a pair. Steps of the golden ratio fall in with no season.
arma::uvec pair_offsets(arma::uword length) {
  const arma::uword count = std::max(kPairBudget / length, kLeastOffsets);
  if (count >= length - 1) return arma::regspace<arma::uvec>(1, length - 1);
  arma::uvec offsets(count);
  for (arma::uword i = 0; i < count; ++i) {
    const double position = std::fmod((i + 1) * 0.6180339887498949, 1.0);
    offsets(i) = 1 + static_cast<arma::uword>(position * (length - 1));
  }
  return offsets;
}

// The sum over s != t of the squared terms. The curves' sizes, which carry the heavy tails, enter
// exactly; only the typical squared cosine between two curves comes from the sample of pairs.
arma::vec squared_terms(const InnerProducts& products, const arma::mat& sizes) {
  const arma::uword length = sizes.n_cols, lags = sizes.n_rows - 1;
  arma::vec sampled(lags + 1, arma::fill::zeros), sampled_sizes = sampled, inner(length);
  for (const arma::uword offset : pair_offsets(length)) {
    for (arma::uword s = 0; s < length; ++s) {
      const arma::uword t = (s + offset) % length;
      inner[s] = arma::dot(products.left.col(s), products.right.col(t));
      double sum = 0;
      for (arma::uword lag = 1; lag <= std::min({lags, s, t}); ++lag) {
        const double term = inner[s] * inner[s - lag];
        sampled[lag - 1] += term * term;
        sum += term;
      }
      sampled[lags] += sum * sum;
      sampled_sizes += sizes.col(s) % sizes.col(t);
    }
  }
  const arma::vec all_sizes = arma::square(arma::sum(sizes, 1)) - arma::sum(arma::square(sizes), 1);
  arma::vec result = sampled / sampled_sizes % all_sizes;
  result(arma::find_nonfinite(result)).zeros();
  return arma::clamp(result, 0.0, arma::datum::inf);
}

// Matches the third moment of one lag's excess if the variance is constant.
double constant_variance_freedom(const arma::mat& scores) {
  const arma::mat covariance = scores.t() * scores;
  const double second = arma::accu(arma::square(covariance));
  const double third = arma::accu((covariance * covariance) % covariance);
  return std::pow(second, 6) / std::pow(third, 4);
}

}  // namespace

Portmanteau portmanteau(const Sketch& curves, arma::uword lags) {
  const arma::uword length = curves.scores.n_rows, width = curves.scores.n_cols;
  const arma::vec squares = arma::sum(arma::square(curves.scores), 1);
  const InnerProducts products = unbiased_products(curves, squares);
  const arma::vec diagonal = arma::sum(products.left % products.right, 0).t();

  Portmanteau result;
  result.squared_norm = result.excess = arma::zeros(lags + 1);
  for (arma::uword lag = 1; lag <= lags; ++lag) {
    const arma::mat left =
        products.left.head_cols(length - lag) * products.left.tail_cols(length - lag).t();
    arma::mat right = left;
    right.swap_rows(width, width + 1);
    right.swap_cols(width, width + 1);
    result.squared_norm(lag - 1) = arma::accu(arma::square(left(0, 0, arma::size(width, width))));
    result.excess(lag - 1) = arma::accu(left % right) - lagged_dot(diagonal, lag);
  }
  result.squared_norm(lags) = arma::accu(result.squared_norm);
  result.excess(lags) = arma::accu(result.excess);

  const arma::mat sizes = lagged_terms(squares, lags);
  result.variance = 2 * squared_terms(products, sizes);
  // A changing variance concentrates the sum on fewer terms, which the first two moments show.
  result.freedom = 2 * arma::square(arma::sum(sizes, 1)) / result.variance;
  const double steady = constant_variance_freedom(curves.scores);
  for (arma::uword i = 0; i <= lags; ++i) {
    result.freedom(i) = std::fmin(result.freedom(i), i < lags ? steady : lags * steady);
  }
  return result;
}

}  // namespace fts
