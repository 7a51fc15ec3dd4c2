#include "grid_lines.h"

#include <numeric>

namespace fts {
namespace {

constexpr arma::uword kDifferenceOrder = 3;
// Beside a stiffer penalty than this, rounding would lose the data.
constexpr double kStiffest = 1e11;

// The weights, latest point first, of the divided difference on four ascending `places`. They are
// scaled by the points' own spacing, so that a width counts points wherever the grid is dense.
void set_third_difference(const double* places, double* weights) {
  const double step = (places[kDifferenceOrder] - places[0]) / kDifferenceOrder;
  double squares = 0;
  for (arma::uword i = 0; i <= kDifferenceOrder; ++i) {
    double product = 1;
    for (arma::uword j = 0; j <= kDifferenceOrder; ++j) {
      if (j != i) product *= (places[i] - places[j]) / step;
    }
    weights[kDifferenceOrder - i] = 1 / product;
    squares += 1 / (product * product);
  }
  // The length is that of 1, -3, 3, -1.
  const double scale = std::sqrt(20 / squares);
  for (arma::uword i = 0; i <= kDifferenceOrder; ++i) {
    weights[i] = std::isfinite(squares) ? weights[i] * scale : 0;
  }
}

}  // namespace

GridLines::GridLines(const arma::mat& positions, arma::uword axis)
    : order(positions.n_rows),
      rank(positions.n_rows, arma::fill::zeros),
      differences(kDifferenceOrder + 1, positions.n_rows, arma::fill::zeros) {
  const auto line = [&](arma::uword point) {
    return positions.n_cols == 1 ? 0.0 : positions(point, 1 - axis);
  };
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](arma::uword a, arma::uword b) {
    return std::pair(line(a), positions(a, axis)) < std::pair(line(b), positions(b, axis));
  });
  const arma::vec places = positions.col(axis).eval()(order);
  for (arma::uword i = 1; i < order.n_elem; ++i) {
    if (line(order(i)) == line(order(i - 1))) rank(i) = rank(i - 1) + 1;
    if (rank(i) >= kDifferenceOrder) {
      set_third_difference(places.memptr() + i - kDifferenceOrder, differences.colptr(i));
    }
  }
}

void GridLines::average(arma::mat& functions, double width) const {
  const double decay = std::exp(-1 / width);
  const auto pull = [&](arma::uword to, arma::uword from, double& count) {
    count = 1 + decay * count;
    double* target = functions.colptr(order[to]);
    const double *source = functions.colptr(order[from]), share = 1 - 1 / count;
    for (arma::uword j = 0; j < functions.n_rows; ++j) target[j] += share * (source[j] - target[j]);
  };
  double count = 1;
  for (arma::uword i = 1; i < order.n_elem; ++i) {
    if (rank[i] == 0) count = 0;
    pull(i, i - 1, count);
  }
  // On the way back each line's last value is an average already.
  count = 1 / (1 - decay);
  for (arma::uword i = order.n_elem; i-- > 1;) {
    if (rank[i] > 0) pull(i - 1, i, count);
  }
}

LineSmoother::LineSmoother(const GridLines& lines, const arma::vec& weights, double width)
    : lines_(lines),
      weights_(weights(lines.order)),
      factor_(arma::size(lines.differences), arma::fill::zeros) {
  const double stiffness = std::pow(width, 2 * kDifferenceOrder);
  factor_.row(0) = weights_.t();
  for (arma::uword i = kDifferenceOrder; i < factor_.n_cols; ++i) {
    const double* taps = lines.differences.colptr(i);
    const double penalty = std::min(stiffness, kStiffest * weights_[i]);
    for (arma::uword a = 0; a <= kDifferenceOrder; ++a) {
      for (arma::uword b = a; b <= kDifferenceOrder; ++b) {
        factor_.at(b - a, i - a) += penalty * taps[a] * taps[b];
      }
    }
  }
  for (arma::uword i = 0; i < factor_.n_cols; ++i) {
    double* row = factor_.colptr(i);
    const arma::uword reach = std::min(i, kDifferenceOrder);
    for (arma::uword back = reach + 1; back-- > 0;) {
      for (arma::uword far = back + 1; far <= reach; ++far) {
        row[back] -= row[far] * factor_.at(0, i - far) * factor_.at(far - back, i - back);
      }
      if (back > 0) row[back] /= factor_.at(0, i - back);
    }
  }
}

void LineSmoother::smooth(arma::mat& functions) const {
  const arma::uword count = factor_.n_cols;
  // Beyond the ends any point serves, since its factor is zero.
  const auto point = [&](arma::uword i) {
    return functions.colptr(lines_.order[i < count ? i : 0]);
  };
  const auto eliminate = [&](arma::uword i, double scale, arma::sword step, double first,
                             double second, double third) {
    double* target = point(i);
    const double *a = point(i + step), *b = point(i + 2 * step), *c = point(i + 3 * step);
    for (arma::uword j = 0; j < functions.n_rows; ++j) {
      target[j] = scale * target[j] - first * a[j] - second * b[j] - third * c[j];
    }
  };
  for (arma::uword i = 0; i < count; ++i) {
    eliminate(i, weights_[i], -1, factor_.at(1, i), factor_.at(2, i), factor_.at(3, i));
  }
  for (arma::uword i = count; i-- > 0;) {
    const auto below = [&](arma::uword by) { return i + by < count ? factor_.at(by, i + by) : 0; };
    eliminate(i, 1 / factor_.at(0, i), 1, below(1), below(2), below(3));
  }
}

// Takahashi's recursion gives the band of the inverse from the factor alone.
arma::vec LineSmoother::leverages() const {
  const arma::uword count = factor_.n_cols;
  arma::mat inverse(arma::size(factor_), arma::fill::zeros);  // (ahead, i) is element i, i + ahead
  arma::vec result(count);
  for (arma::uword i = count; i-- > 0;) {
    const arma::uword reach = std::min(count - 1 - i, kDifferenceOrder);
    inverse.at(0, i) = 1 / factor_.at(0, i);
    for (arma::uword ahead = reach + 1; ahead-- > 0;) {
      for (arma::uword by = 1; by <= reach; ++by) {
        const arma::uword near = std::min(ahead, by), far = std::max(ahead, by);
        inverse.at(ahead, i) -= factor_.at(by, i + by) * inverse.at(far - near, i + near);
      }
    }
    result[lines_.order[i]] = std::clamp(inverse.at(0, i) * weights_[i], 0.0, 1.0);
  }
  return result;
}

}  // namespace fts
