#include "lag_products.h"

#include "../algebra/kernel.h"
#include "../algebra/parallel.h"

namespace fts {
namespace {

// Writes `count` curves into the first columns of `buffer`, in tiles that keep to few cache lines.
void lay_end_to_end(const CentredCurves& curves, arma::uword first, arma::uword count,
                    arma::mat& buffer) {
  constexpr arma::uword kTile = 32;
  const std::size_t width = buffer.n_rows;
  for (arma::uword from = 0; from < count; from += kTile) {
    const arma::uword end = std::min(from + kTile, count);
    for (arma::uword j = 0; j < width; ++j) {
      const double* column = curves.values.colptr(j) + first;
      const double shift = curves.centre[j], factor = curves.factors[j];
      double* out = buffer.memptr() + j;
      for (arma::uword t = from; t < end; ++t) out[t * width] = (column[t] - shift) * factor;
    }
  }
  for (auto t = std::lower_bound(curves.absent.begin(), curves.absent.end(), first);
       t != curves.absent.end() && *t < first + count; ++t) {
    buffer.col(*t - first).zeros();
  }
}

}  // namespace

arma::cube lag_sums(const CentredCurves& curves, arma::uword dimension, arma::uword first_lag,
                    arma::uword last_lag) {
  const arma::uword length = curves.values.n_rows, lags = last_lag - first_lag + 1;
  arma::cube sums(dimension, dimension, lags, arma::fill::none);
  if (dimension == 0) return sums;
  const arma::uword strip = 32;
  arma::mat stacked(lags * dimension, dimension, arma::fill::none);
  for (arma::uword column = 0; column < dimension; ++column) {
    stacked.col(column).zeros();
    allow_interrupt();
  }
  arma::mat buffer(dimension, kDepth + last_lag + kPadding, arma::fill::none);
  for (arma::uword first = 0; first < length; first += kDepth) {
    const arma::uword held = std::min<arma::uword>(kDepth + last_lag, length - first);
    lay_end_to_end(curves, first, held, buffer);
    buffer.tail_cols(buffer.n_cols - held).zeros();
    for (arma::uword column = 0; column < dimension; column += strip) {
      // Lag zero is symmetric, so its rows above the diagonal are left out.
      const arma::uword skipped = first_lag == 0 ? column : 0;
      add_panel(Panel<double>{stacked.n_rows - skipped, std::min(strip, dimension - column),
                              std::min<std::size_t>(kDepth, held),
                              buffer.colptr(first_lag) + skipped, dimension,
                              buffer.memptr() + column, dimension, 1,
                              stacked.colptr(column) + skipped, stacked.n_rows});
      allow_interrupt();
    }
  }
  for (arma::uword lag = 0; lag < lags; ++lag) {
    sums.slice(lag) = stacked.rows(lag * dimension, (lag + 1) * dimension - 1).t();
    allow_interrupt();
  }
  if (first_lag == 0) sums.slice(0) = arma::symmatu(sums.slice(0));
  return sums;
}

arma::uvec positions_near_holes(arma::uword length, const arma::uvec& absent, arma::uword reach) {
  std::vector<arma::uword> nearby;
  const auto cover = [&](arma::uword from, arma::uword end) {
    if (!nearby.empty()) from = std::max(from, nearby.back() + 1);
    for (arma::uword t = from; t < std::min(end, length); ++t) nearby.push_back(t);
  };
  cover(0, reach);
  for (const arma::uword hole : absent) cover(hole - std::min(hole, reach), hole + reach + 1);
  cover(length - std::min(length, reach), length);
  return arma::uvec(nearby);
}

Unpaired unpaired_positions(arma::uword length, const arma::uvec& absent, arma::uword lag) {
  const auto present = [&](arma::uword t) {
    return !std::binary_search(absent.begin(), absent.end(), t);
  };
  Unpaired result;
  for (arma::uword t = 0; t < std::min(lag, length); ++t) {
    if (present(t)) result.no_earlier.push_back(t);
    if (present(length - 1 - t)) result.no_later.push_back(length - 1 - t);
  }
  for (const arma::uword t : absent) {
    if (t + lag < length) {
      ++result.broken;
      if (present(t + lag)) result.no_earlier.push_back(t + lag);
    }
    if (t >= lag && present(t - lag)) {
      ++result.broken;
      result.no_later.push_back(t - lag);
    }
  }
  return result;
}

}  // namespace fts
