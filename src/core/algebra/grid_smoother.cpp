#include "grid_smoother.h"

#include <random>

#include "grid_lines.h"
#include "parallel.h"

namespace fts {
namespace {

// The smoothers' widths, in points: the narrowest, the ratio between two, and the widest.
constexpr double kNarrowest = 0.45, kWidthRatio = 1.4, kWidest = 64;
// A smoother's weight falls by e for this much more risk, in variances of one point's error.
constexpr double kTemperature = 2;
// Locally, a smoother may move a function by this mean square in standard errors: the level at
// which it does as much harm as good, and an allowance for chance that falls with the width.
constexpr double kBreakEven = 2, kChanceAllowance = 4;
// One point's squared move counts up to this, so that a sharp feature does not reach far.
constexpr double kLargestMove = 40;
// Points are weighted by their precision, within this factor of the typical one.
constexpr double kWeightRange = 1e3;
// A wider factor of the error is folded to this many columns.
constexpr arma::uword kFactorColumns = 64;
// The standard errors by which neighbours must be alike for the points to count as ordered.
constexpr double kClearOrder = 3.5;

std::vector<GridLines> lines_of(const GridPart& part) {
  std::vector<GridLines> result;
  for (arma::uword axis = 0; axis < part.positions.n_cols; ++axis) {
    result.emplace_back(part.positions, axis);
  }
  return result;
}

// Sums of columns with random signs have the same covariance, on average.
arma::mat folded(const arma::mat& factor) {
  if (factor.n_cols <= kFactorColumns) return factor;
  arma::mat result(factor.n_rows, kFactorColumns, arma::fill::zeros);
  std::mt19937 signs;
  for (arma::uword j = 0; j < factor.n_cols; ++j) {
    result.col(j % kFactorColumns) += factor.col(j) * (signs() % 2 ? 1.0 : -1.0);
  }
  return result;
}

// What one smoother does. Functions are rows and points are columns, from here on.
struct Trial {
  arma::mat values;
  // For an error of scale one: the covariance of what is taken out with the error, and its
  // variance.
  arma::rowvec covariance, variance;
};

class PartSmoother {
 public:
  PartSmoother(const GridPart& part, const SamplingError& error, const arma::mat& factor)
      : lines_(lines_of(part)),
        own_(error.variances(part.points).t()),
        factor_(factor.rows(part.points).t()),
        total_(own_),
        scales_(error.scales) {
    if (!factor_.is_empty()) total_ += arma::sum(arma::square(factor_));
    const arma::vec positive = arma::nonzeros(total_);
    if (positive.is_empty()) return;
    const double typical = arma::median(positive);
    weights_ = arma::clamp(typical / total_.t(), 1 / kWeightRange, kWeightRange);
    total_.clamp(typical / kWeightRange, arma::datum::inf);
  }

  SmoothedFunctions smooth(const arma::mat& functions) const {
    const arma::mat ones(arma::size(functions), arma::fill::ones);
    Stage stage{functions, ones, 0 * ones, ones};
    SmoothedFunctions blend{functions, ones};
    arma::vec log_total(functions.n_rows, arma::fill::zeros);
    for (double width = kNarrowest; width <= widest() && stage.reach.max() > 0;
         width *= kWidthRatio) {
      allow_interrupt();
      advance(stage, functions, width);
      const arma::vec log_weight = -arma::sum(stage.risk, 1) / kTemperature;
      const arma::vec share = 1 / (1 + arma::exp(log_total - log_weight));
      log_total = arma::max(log_total, log_weight) +
                  arma::log1p(arma::exp(-arma::abs(log_total - log_weight)));
      blend.values += arma::diagmat(share) * (stage.values - blend.values);
      blend.error_left += arma::diagmat(share) * (stage.error_left - blend.error_left);
    }
    return blend;
  }

 private:
  // The functions smoothed up to some width; `reach` is zero where wider smoothers are refused.
  struct Stage {
    arma::mat values, error_left, risk, reach;
  };

  double widest() const {
    if (weights_.is_empty()) return 0;
    arma::uword longest = 0;
    for (const GridLines& lines : lines_) longest = std::max(longest, lines.rank.max() + 1);
    return longest < 4 ? 0 : std::min(longest / 3.0, kWidest);
  }

  Trial attempt(const arma::mat& functions, double width) const {
    Trial trial{functions, {}, {}};
    arma::mat taken = factor_;
    arma::rowvec leverages(functions.n_cols, arma::fill::ones);
    for (const GridLines& lines : lines_) {
      const LineSmoother smoother(lines, weights_, width);
      smoother.smooth(trial.values);
      smoother.smooth(taken);
      leverages %= smoother.leverages().t();
    }
    trial.variance = trial.covariance = own_ % (1 - leverages);
    if (!taken.is_empty()) {
      taken = factor_ - taken;
      trial.covariance += arma::sum(taken % factor_);
      trial.variance += arma::sum(arma::square(taken));
    }
    return trial;
  }

  void advance(Stage& stage, const arma::mat& functions, double width) const {
    const Trial trial = attempt(functions, width);
    arma::mat squares = arma::square(functions - trial.values);
    squares.each_col() /= scales_ + arma::datum::eps * scales_.max() + 1e-300;
    arma::mat moves = squares.each_row() / (trial.variance + arma::datum::eps * total_);
    moves.clamp(0, kLargestMove);
    const double window = std::max(width, 1.0);
    for (const GridLines& lines : lines_) lines.average(moves, window);
    const double allowed = kBreakEven + kChanceAllowance / std::pow(window, lines_.size());
    for (arma::uword point = 0; point < functions.n_cols; ++point) {
      const double removable = trial.covariance[point] / total_[point];
      for (arma::uword j = 0; j < functions.n_rows; ++j) {
        const arma::uword i = j + point * functions.n_rows;
        // The point's own move counts too, since the window may dilute it.
        const double own = squares[i] / (total_[point] * kLargestMove / 2);
        const double reach = stage.reach[i] =
            std::clamp(3 - 2 * std::max(moves[i] / allowed, own), 0.0, stage.reach[i]);
        if (reach == 0) continue;
        stage.values[i] += reach * (trial.values[i] - stage.values[i]);
        stage.risk[i] += reach * (squares[i] / total_[point] - 2 * removable - stage.risk[i]);
        stage.error_left[i] += reach * (std::clamp(1 - removable, 0.0, 1.0) - stage.error_left[i]);
      }
    }
  }

  std::vector<GridLines> lines_;
  arma::rowvec own_;
  arma::mat factor_;
  arma::rowvec total_;
  arma::vec scales_, weights_;
};

// Von Neumann's ratio of the ranks, in standard errors below its mean over all shuffles. Ranks keep
// a few extreme points from deciding.
double neighbour_likeness(const arma::vec& values, const std::vector<GridLines>& all_lines) {
  const arma::vec sorted = arma::sort(values);
  arma::vec ranks = values;
  ranks.transform([&](double value) {
    const auto ties = std::equal_range(sorted.begin(), sorted.end(), value);
    return static_cast<double>((ties.first - sorted.begin()) + (ties.second - sorted.begin()));
  });
  double squares = 0, pairs = 0;
  for (const GridLines& lines : all_lines) {
    const arma::uvec followers = arma::find(lines.rank > 0);
    squares +=
        arma::accu(arma::square(ranks(lines.order(followers)) - ranks(lines.order(followers - 1))));
    pairs += followers.n_elem;
  }
  const double expected = 2 * arma::var(ranks) * pairs;
  return expected > 0 ? (1 - squares / expected) * std::sqrt(pairs) : 0;
}

}  // namespace

SmoothedFunctions smooth_along_grid(const arma::mat& functions, const SamplingError& error,
                                    const GridLayout& layout) {
  SmoothedFunctions result{functions, arma::ones(arma::size(functions))};
  if (functions.is_empty() || layout.empty()) return result;
  const arma::mat factor =
      error.factor.is_empty() ? arma::mat(functions.n_rows, 0) : folded(error.factor);
  for (const GridPart& part : layout) {
    const SmoothedFunctions found =
        PartSmoother(part, error, factor).smooth(functions.rows(part.points).t());
    result.values.rows(part.points) = found.values.t();
    result.error_left.rows(part.points) = found.error_left.t();
  }
  return result;
}

GridLayout ordered_parts(const arma::mat& functions, const GridLayout& layout) {
  GridLayout result;
  for (const GridPart& part : layout) {
    const std::vector<GridLines> lines = lines_of(part);
    for (arma::uword j = 0; j < functions.n_cols; ++j) {
      if (neighbour_likeness(functions(part.points, arma::uvec{j}), lines) > kClearOrder) {
        result.push_back(part);
        break;
      }
    }
  }
  return result;
}

}  // namespace fts
