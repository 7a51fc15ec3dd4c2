#include "trend.h"

#include "tuning.h"

namespace fts {
namespace {

// Curves as columns, and the origins from which their change over `horizon` steps is known.
struct Trial {
  const arma::mat& curves;
  const arma::uvec& present;
  arma::uword horizon;
  arma::uvec origins;

  // The slope that came less the one expected, for each origin; and the slope at the end.
  std::pair<arma::mat, arma::vec> misses(double memory) const {
    arma::mat result = (curves.cols(origins + horizon) - curves.cols(origins)) / horizon;
    Slope slope(memory, arma::zeros(curves.n_rows));
    for (arma::uword t = 0, i = 0; t < curves.n_cols; ++t) {
      slope.push(curves.unsafe_col(t), present(t));
      if (i < origins.n_elem && origins(i) == t) result.col(i++) -= slope.value();
    }
    return {result, slope.value()};
  }
  double loss(double memory) const { return arma::accu(arma::square(misses(memory).first)); }
};

arma::uvec trial_origins(const arma::uvec& present, arma::uword horizon) {
  const arma::uword n = present.n_elem, first = std::max<arma::uword>(n * tune::kTrendStart, 3);
  if (first + horizon >= n) return {};
  const arma::uvec origins = first + arma::find(present.subvec(first, n - horizon - 1) %
                                                present.tail(n - horizon - first));
  if (origins.n_elem <= tune::kTrendOrigins) return origins;
  return origins(arma::linspace<arma::uvec>(0, origins.n_elem - 1, tune::kTrendOrigins));
}

// The share of the changes between the means of a few stretches that is common to them all: one
// on a straight line, and small for curves that wander, swing or shift once.
double steadiness(const arma::mat& curves, arma::uword period) {
  const arma::uword length =
      period * std::max<arma::uword>(curves.n_cols / tune::kStretches / period, 1);
  const arma::uword count = curves.n_cols / length;
  if (count < 4) return 0;
  arma::mat means(curves.n_rows, count);
  for (arma::uword k = 0; k < count; ++k) {
    const arma::uword end = curves.n_cols - k * length;
    means.col(k) = arma::mean(curves.cols(end - length, end - 1), 1);
  }
  const arma::mat changes = arma::diff(means, 1, 1);
  const double total = (count - 1) * arma::accu(arma::square(changes));
  return total > 0 ? arma::accu(arma::square(arma::sum(changes, 1))) / total : 0;
}

// The series as one row, in the direction in which a straight line through it moves.
arma::mat along_drift(const arma::mat& series) {
  return (series * arma::normalise(series.t() * arma::linspace(-1, 1, series.n_rows))).t();
}

// What builds up is what a point's `misses` share with its neighbours'. The rest is noise, such as
// that of death rates from few deaths, which the smoothed forecast does not carry on.
arma::vec carried_shares(const arma::mat& misses, const GridLayout& layout) {
  arma::vec shares(misses.n_rows, arma::fill::ones);
  for (const GridPart& part : layout) {
    const arma::uword count = part.points.n_elem;
    if (part.positions.n_cols > 1 || count < 2) continue;
    const arma::uvec points = part.points(arma::sort_index(part.positions.col(0)));
    const arma::mat rows = misses.rows(points);
    const arma::vec own = arma::sum(arma::square(rows), 1),
                    common = arma::sum(rows.head_rows(count - 1) % rows.tail_rows(count - 1), 1);
    for (arma::uword i = 0; i < count; ++i) {
      const double near = arma::mean(common.subvec(i - std::min(i, tune::kNeighbours),
                                                   std::min(i + tune::kNeighbours - 1, count - 2)));
      if (own(i) > 0) shares(points(i)) = std::sqrt(std::max(near, 0.0) / own(i));
    }
  }
  return arma::clamp(shares, tune::kLeastCarried, 1);
}

// A series holds few long forecasts, so a point whose slope has been steady may only have been
// lucky.
void pool_error(Trend& trend, const arma::uvec& points) {
  const arma::vec variances = trend.error.variances() % arma::square(trend.carried);
  arma::vec common(variances.n_elem, arma::fill::zeros);
  common(points) = std::sqrt(tune::kPooledError * arma::mean(variances(points))) *
                   arma::sign(variances(points)) / trend.carried(points);
  trend.error.factor.insert_cols(0, common);
}

// Zero up to `none`, and one from `full` on.
double ramp(double value, double none, double full) {
  return std::clamp((value - none) / (full - none), 0.0, 1.0);
}

}  // namespace

arma::vec Trend::shares(arma::uword steps) const {
  arma::vec result(steps + 1, arma::fill::zeros);
  for (arma::uword step = 2; step <= steps; ++step) {
    result(step) = result(step - 1) + pace * (share - result(step - 1));
  }
  return result;
}

Slope::Slope(double memory, const arma::vec& prior)
    : discount_(memory > 0 ? std::exp2(-1 / memory) : 0),
      prior_weight_(tune::kSlopePrior),
      curves_(prior.n_elem, arma::fill::zeros),
      aged_curves_(curves_),
      prior_(prior) {}

void Slope::push(const arma::vec& curve, bool observed) {
  if (discount_ == 0) return;
  // A gap ages the past but does not fade it, so that the slope outlasts any gap.
  const double kept = observed ? discount_ : 1;
  squared_ages_ = kept * (squared_ages_ + 2 * ages_ + weight_);
  ages_ = kept * (ages_ + weight_);
  weight_ = kept * weight_ + observed;
  prior_weight_ *= kept;
  for (arma::uword i = 0; i < curves_.n_elem; ++i) {
    aged_curves_[i] = kept * (aged_curves_[i] + curves_[i]);
    curves_[i] = kept * curves_[i] + observed * curve[i];
  }
}

arma::vec Slope::value() const {
  if (weight_ == 0) return prior_;
  const double age = ages_ / weight_;
  return (age * curves_ - aged_curves_ + prior_weight_ * prior_) /
         (squared_ages_ - age * ages_ + prior_weight_);
}

Trend fit_trend(const arma::mat& series, const arma::uvec& present, arma::uword period,
                TrendUse use, const Frame& frame, const GridLayout& layout) {
  const arma::uword n = series.n_rows, size = std::min(tune::kTrendCoordinates, series.n_cols);
  Trend trend;
  trend.period = std::max<arma::uword>(period, 1);
  // Whole cycles, so that the cycle drops out of the change.
  const arma::uword horizon =
      trend.period * std::max<arma::uword>(n * tune::kTrendHorizon / trend.period, 1);
  const arma::uvec origins = trial_origins(present, horizon);
  const arma::mat leading = along_drift(series.head_cols(size));
  const Trial trial{leading, present, horizon, origins};
  const double flat = trial.loss(0);
  trend.memory = n;
  if (flat > 0) {
    // The memories are averaged by how well they did, since there is little to tell them apart.
    double total = 0, logs = 0;
    for (double memory = tune::kShortestMemory * trend.period; total == 0 || memory < n;
         memory *= 2) {
      const double weight = std::pow(trial.loss(memory) / flat + 1e-9, -tune::kMemoryPower);
      total += weight;
      logs += weight * std::log(memory);
    }
    trend.memory = std::exp(logs / total);
    trend.share = ramp(trial.loss(trend.memory) / flat, tune::kNoTrend, tune::kClearTrend);
  }
  trend.share = std::max(trend.share,
                         ramp(steadiness(leading, trend.period), tune::kUnsteady, tune::kSteady));
  if (use == TrendUse::always) trend.share = 1;
  if (trend.share == 0) return {};
  trend.pace = std::min(tune::kHandOver / n, 1.0);
  if (use == TrendUse::forbidden) {
    trend.share = trend.pace = 1;
    trend.memory = 0;
  }
  const arma::mat curves = series.t();
  const auto [misses, slope] = Trial{curves, present, horizon, origins}.misses(trend.memory);
  trend.slope = frame.axes * slope;
  // Too few curves for a trial leave the slope as uncertain as it is large.
  trend.error =
      sample_shape((misses.is_empty() ? arma::mat(slope) : misses).t() * tune::kSlopeError,
                   {frame.axes, frame.weights, 0});
  trend.noise = trend.error.variances() * tune::kSlopeNoise;
  trend.layout = ordered_parts(frame.axes.head_cols(size), layout);
  trend.carried = carried_shares(frame.axes * misses, trend.layout);
  for (const GridPart& part : trend.layout) pool_error(trend, part.points);
  return trend;
}

arma::mat follow_trend(const Trend& trend, const arma::mat& path, const arma::vec& slope,
                       const arma::vec& variances) {
  const auto smoothed = [&](const arma::vec& values, const arma::vec& noise) {
    return arma::vec(smooth_along_grid(values, {noise, {}, arma::ones(1)}, trend.layout).values);
  };
  const arma::vec smooth_slope = smoothed(slope, trend.noise);
  const arma::vec roughness = path.col(0) - smoothed(path.col(0), variances * tune::kLevelNoise);
  arma::mat result = path.head_cols(path.n_cols + 1 - trend.period);
  const arma::vec shares = trend.shares(result.n_cols);
  arma::vec bend(path.n_rows, arma::fill::zeros);
  for (arma::uword j = 1; j < result.n_cols; ++j) {
    const arma::vec own = (path.col(j - 1 + trend.period) - path.col(j - 1)) / trend.period;
    bend += shares(j + 1) * (smooth_slope - own);
    result.col(j) += bend - shares(j + 1) * roughness;
  }
  return result;
}

}  // namespace fts
