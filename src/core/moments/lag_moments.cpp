#include "lag_moments.h"

#include <set>

#include "../algebra/product.h"
#include "lag_products.h"

namespace fts {
namespace {

// Every absent position, and the stretches just before and after the series.
std::set<arma::sword> holes(arma::uword length, const arma::uvec& absent, arma::uword reach) {
  std::set<arma::sword> result(absent.begin(), absent.end());
  for (arma::uword step = 0; step < reach; ++step) {
    result.insert(-1 - static_cast<arma::sword>(step));
    result.insert(length + step);
  }
  return result;
}

}  // namespace

arma::mat LagMoments::covariance(arma::uword lag) const {
  return sums.slice(lag) / std::max(pairs(lag) - 1, 1.0);
}

arma::vec count_pairs(arma::uword length, const arma::uvec& absent, arma::uword max_lag) {
  arma::vec pairs(max_lag + 1, arma::fill::zeros);
  for (arma::uword lag = 0; lag <= max_lag && lag < length; ++lag) {
    pairs[lag] = length - lag - unpaired_positions(length, absent, lag).broken;
  }
  return pairs;
}

LagMoments lag_moments(const CentredCurves& curves, arma::uword dimension, arma::uword max_lag) {
  LagMoments result;
  result.length = curves.values.n_rows;
  result.absent = curves.absent;
  result.pairs = count_pairs(result.length, result.absent, max_lag);
  result.sums = lag_sums(curves, dimension, 0, max_lag);
  result.border_positions = positions_near_holes(result.length, result.absent, max_lag);
  result.border.set_size(result.border_positions.n_elem, dimension);
  for (arma::uword row = 0; row < result.border.n_rows; ++row) {
    result.border.row(row) =
        curves.block(result.border_positions[row], 0, arma::size(1, dimension));
  }
  return result;
}

LagMoments lag_moments(const arma::mat& scores, arma::uword dimension, arma::uword max_lag,
                       const arma::uvec& absent) {
  return lag_moments({scores, absent, arma::zeros(dimension), arma::ones(dimension)}, dimension,
                     max_lag);
}

LagMoments transformed(const LagMoments& moments, const arma::mat& weights) {
  arma::cube sums(weights.n_cols, weights.n_cols, moments.sums.n_slices);
  for (arma::uword lag = 0; lag < sums.n_slices; ++lag) {
    sums.slice(lag) = product(View(weights).t(), product(moments.sums.slice(lag), weights));
  }
  return {sums,           moments.pairs, moments.border * weights, moments.border_positions,
          moments.absent, moments.length};
}

// Padded with zeros, the series has block-Toeplitz products; the windows that touch the padding
// are then taken out again.
WindowMoments window_moments(const LagMoments& moments, const arma::uvec& lags) {
  const arma::uword size = moments.dimension();
  const arma::uvec offsets = arma::join_cols(arma::uvec{0}, lags);
  const arma::sword length = moments.length, end = length + offsets.max();
  std::set<arma::sword> broken;
  for (const arma::sword hole : holes(moments.length, moments.absent, offsets.max())) {
    for (const arma::sword offset : offsets) {
      if (hole + offset >= 0 && hole + offset < end) broken.insert(hole + offset);
    }
  }
  const double count = end - static_cast<arma::sword>(broken.size());
  if (size == 0) return {arma::mat(), count};

  arma::mat partial(size * offsets.n_elem, broken.size(), arma::fill::zeros);
  const arma::uvec& known = moments.border_positions;
  arma::uword column = 0;
  for (const arma::sword t : broken) {
    for (arma::uword part = 0; part < offsets.n_elem; ++part) {
      const arma::sword position = t - static_cast<arma::sword>(offsets(part));
      if (position < 0 || position >= length) continue;
      const arma::uword row =
          std::lower_bound(known.begin(), known.end(), static_cast<arma::uword>(position)) -
          known.begin();
      partial(part * size, column, arma::size(size, 1)) = moments.border.row(row).t();
    }
    ++column;
  }
  arma::mat products = -square_of(partial);
  for (arma::uword i = 0; i < offsets.n_elem; ++i) {
    for (arma::uword j = 0; j <= i; ++j) {
      products(i * size, j * size, arma::size(size, size)) +=
          moments.sums.slice(offsets(i) - offsets(j));
    }
  }
  return {arma::symmatl(products) / std::max(count, 1.0), count};
}

}  // namespace fts
