#include "screen.h"

#include <cstring>

#include "../algebra/inertia.h"
#include "../algebra/product.h"

namespace fts {
namespace {

arma::uword head_size(arma::uword rank, arma::uword directions) {
  const arma::uword head = (directions + 12 + 15) / 16 * 16;
  return rank >= 2 * head ? head : rank;
}

// An orthogonal matrix that starts with the directions, and whose first `head` columns span the
// leading principal components as well.
arma::mat rotation(const arma::mat& directions, arma::uword head) {
  arma::mat result, triangle;
  const arma::mat leading = arma::eye(directions.n_rows, head - directions.n_cols);
  if (!arma::qr(result, triangle, arma::join_rows(directions, leading))) {
    throw NumericalError("a QR decomposition failed");
  }
  return result;
}

// Copies in pieces of one size, which compile to a few vector moves; up to 7 values too many.
inline void copy_roughly(const float* from, std::size_t count, float* to) {
  for (std::size_t i = 0; i < count; i += 8) std::memcpy(to + i, from + i, 8 * sizeof(float));
}

double sum_of_squares(const arma::mat& values) { return arma::accu(arma::square(values)); }

std::uint32_t most_repeats(const Positions& donors) {
  Positions repeats(donors.size());
  for (const std::uint32_t donor : donors) ++repeats[donor];
  return *std::max_element(repeats.begin(), repeats.end());
}

}  // namespace

Screen::Screen(const arma::mat& scores, const arma::mat& directions)
    : rank_(scores.n_cols),
      head_(head_size(rank_, directions.n_cols)),
      tail_squares_(head_ < rank_ ? sum_of_squares(scores.col(head_ - directions.n_cols)) : 0),
      curves_(scores.n_elem + kPadding, arma::fill::zeros),
      squares_(scores.n_rows, arma::fill::none) {
  const arma::mat turn = rotation(directions, head_);
  for (arma::uword first = 0; first < scores.n_rows; first += kDepth) {
    const arma::uword last = std::min<arma::uword>(first + kDepth, scores.n_rows) - 1;
    const arma::mat block = scores.rows(first, last);
    const arma::mat turned = product(View(turn).t(), View(block).t());
    std::copy(turned.begin(), turned.end(), curves_.begin() + first * rank_);
    squares_.subvec(first, last) = arma::sum(arma::square(turned), 0).t();
  }
  total_squares_ = arma::accu(squares_);
}

std::vector<arma::mat> Screen::covariances(const LagPlan& plan, const Positions& donors,
                                           std::size_t stride, arma::uword kept, arma::uword width,
                                           const std::vector<Section>& sections) const {
  const auto fill = [curves = curves_.memptr(), step = std::size_t{rank_}, from = donors.data(),
                     kept, width](std::size_t first, std::size_t count, float* out) {
    for (std::size_t t = first; t < first + count; ++t, out += width) {
      copy_roughly(curves + t * step, kept, out);
      copy_roughly(curves + from[t] * step + kept, width - kept, out + kept);
    }
  };
  return sample_covariances<float>(plan, stride, width, sections, fill);
}

// A sum of `stride` products in single precision is off by at most that many roundings of the sum
// of their sizes, and Cauchy-Schwarz bounds the norm of all those sums by the sample's sum of
// squares. The sums behind the centring have a quarter of the terms and enter four times: as much
// again. This is the error for each rounding.
double Screen::rounding_unit(const LagPlan& plan, const Positions& donors) const {
  double drawn[2] = {0, squares_[donors.back()]};
  for (std::size_t t = 0; t + 1 < donors.size(); t += 2) {
    drawn[0] += squares_[donors[t]];
    drawn[1] += squares_[donors[t + 1]];
  }
  const double rounding = std::numeric_limits<float>::epsilon() / 2;
  return rounding * (total_squares_ + drawn[0] + drawn[1]) *
         std::sqrt(sum_of_squares(plan.factors));
}

// How much the coordinates outside the head can add to an eigenvalue: at most the squared norms of
// the rows and columns that they add to A. Those against the head are computed. Among themselves
// they are bounded, as resampling multiplies a sum of squares by at most the most repeats.
double Screen::beyond_head(const LagPlan& plan, const Positions& donors, std::size_t stride,
                           arma::uword kept, const arma::mat& head, double error) const {
  const std::vector<arma::mat> parts = covariances(
      plan, donors, stride, kept, rank_, {{0, head_, rank_}, {head_, rank_ - head_, head_}});
  const double across = sum_of_squares(parts[0]) - sum_of_squares(head) + sum_of_squares(parts[1]);
  const double within = most_repeats(donors) * tail_squares_;
  return std::pow(std::sqrt(std::max(across, 0.0)) + error, 2) +
         within * within * sum_of_squares(plan.factors);
}

std::optional<bool> Screen::exceeds(const LagPlan& plan, const Positions& donors, arma::uword kept,
                                    double eigenvalue) const {
  // Shorter sums are slower but closer, which a small eigenvalue needs.
  const double unit = rounding_unit(plan, donors);
  std::size_t stride = kDepth;
  while (stride > 32 && stride * unit > 0.02 * std::sqrt(eigenvalue)) stride /= 2;
  const double error = (2 * stride + 16) * unit;
  if (error * error > eigenvalue) return {};
  const auto shifted = [](double value, double by) {
    return std::pow(std::max(std::sqrt(std::max(value, 0.0)) + by, 0.0), 2);
  };
  if (head_ < rank_) {
    const arma::mat head = covariances(plan, donors, stride, kept, head_, {{0, head_, head_}})[0];
    const arma::mat kernel = square_of(View(head).t());
    if (more_eigenvalues_above(kernel, kept, shifted(eigenvalue, error))) return true;
    const double room = eigenvalue - beyond_head(plan, donors, stride, kept, head, error);
    if (!more_eigenvalues_above(kernel, kept, shifted(room, -error))) return false;
  }
  const arma::mat kernel =
      square_of(View(covariances(plan, donors, stride, kept, rank_, {{0, rank_, rank_}})[0]).t());
  if (!more_eigenvalues_above(kernel, kept, shifted(eigenvalue, -error))) return false;
  if (more_eigenvalues_above(kernel, kept, shifted(eigenvalue, error))) return true;
  return {};
}

}  // namespace fts
