#include "outliers.h"

#include "../algebra/parallel.h"
#include "../algebra/product.h"
#include "lasting.h"
#include "robust.h"

namespace fts {
namespace {

// All rows, or evenly spaced blocks of them.
arma::uvec learning_rows(arma::uword count, arma::uword points) {
  const arma::uword most =
      std::clamp(tuning::kMostCells / points, tuning::kLeastCurves, tuning::kMostCurves);
  if (count <= most) return arma::regspace<arma::uvec>(0, count - 1);
  const arma::uword block = tuning::kBlock, blocks = most / block;
  arma::uvec rows(blocks * block);
  for (arma::uword i = 0; i < rows.n_elem; ++i) {
    rows[i] = std::size_t{i / block} * (count - block) / (blocks - 1) + i % block;
  }
  return rows;
}

arma::rowvec gap_shares(const arma::mat& curves) {
  arma::rowvec shares(curves.n_cols, arma::fill::zeros);
  for (const arma::uword cell : arma::uvec(arma::find_nonfinite(curves))) {
    ++shares[cell / curves.n_rows];
  }
  return shares / curves.n_rows;
}

// The leading axes, and what they leave of each variable's level.
arma::mat jump_axes(const arma::mat& principal, const arma::mat& levels, arma::uword curves) {
  arma::mat axes = principal.head_cols(std::min(
      {principal.n_cols, tuning::kMostJumpFactors, curves / tuning::kCurvesPerJumpFactor}));
  for (arma::uword v = 0; v < std::min(levels.n_cols, tuning::kMostJumpFactors); ++v) {
    const arma::vec left = levels.col(v) - axes * (axes.t() * levels.col(v));
    if (arma::norm(left) > 0.05 * arma::norm(levels.col(v))) {
      axes = arma::join_rows(axes, arma::normalise(left));
    }
  }
  return axes;
}

arma::mat jump_scores(const arma::mat& curves, const arma::mat& cleaned, const Jumps& jumps) {
  arma::mat scores = product(View(jumps.axes).t(), cleaned);
  scores.cols(arma::find(gap_shares(curves) > jumps.most_gaps)).fill(arma::datum::nan);
  return scores;
}

// What each curve shows by itself, before its neighbours are heard.
struct Suspects {
  std::vector<Outlier> stuck;
  std::vector<BadValue> values;
  arma::vec roughness;
  arma::mat scores;
};

// Lists the stuck parts of standardised curves that start at row `first`, and makes them gaps.
void take_stuck(arma::mat& curves, const arma::mat& raw, const Variables& variables,
                const OrdinaryCurves& ordinary, arma::uword first, std::vector<Outlier>& found) {
  for (arma::uword v = 0; v < variables.size(); ++v) {
    for (const arma::uword t : stuck_curves(raw.cols(variables[v]), ordinary.flatness[v])) {
      arma::vec curve = curves.unsafe_col(t);
      const arma::uvec seen = variables[v](arma::find_finite(curve(variables[v])));
      const double score = 1 + median_of(arma::abs(curve(seen)));
      if (variables.size() == 1) {
        found.push_back({first + t, Outlier::kWholeCurve, score, true});
      } else {
        for (const arma::uword j : seen) found.push_back({first + t, j, score, true});
      }
      curve(seen).fill(arma::datum::nan);
    }
  }
}

Suspects find_suspects(const Series& series, const OrdinaryCurves& ordinary, bool with_scores) {
  const arma::uword count = series.values.n_rows;
  const Shape& shape = ordinary.shape;
  Suspects found{{}, {}, arma::vec(count), {}};
  if (with_scores) found.scores.set_size(ordinary.jumps.axes.n_cols, count);
  // A few curves at a time, which stay in the cache.
  const arma::uword step = std::max<arma::uword>((1 << 15) / series.values.n_cols, 128);
  for (arma::uword first = 0; first < count; first += step) {
    allow_interrupt();
    const arma::span rows(first, std::min(first + step, count) - 1);
    arma::mat curves = ordinary.scale.standardized(series.values.rows(rows));
    take_stuck(curves, series.raw.rows(rows), series.variables, ordinary, first, found.stuck);
    const ShapeFaults faults = shape_faults(curves, shape, ordinary.scale, shape.value_limit);
    for (BadValue value : faults.values) {
      value.curve += first;
      found.values.push_back(value);
    }
    found.roughness(rows) = faults.roughness;
    if (with_scores) found.scores.cols(rows) = jump_scores(curves, faults.cleaned, ordinary.jumps);
  }
  return found;
}

using BadValues = std::vector<BadValue>::const_iterator;

// Adds each run among one curve's bad values, unless the curves around it excuse it.
void add_runs(BadValues first, BadValues end, const Surroundings& around, Arrival& arrival,
              double allowance, arma::uword points, std::vector<Outlier>& found) {
  arma::uvec suspects(end - first);
  std::transform(first, end, suspects.begin(), [](const BadValue& value) { return value.point; });
  while (first != end) {
    arma::vec errors(points, arma::fill::zeros);
    double size = 0;
    BadValues next = first;
    do {
      errors[next->point] = next->error;
      size = std::max(size, next->size / allowance);
    } while (++next != end && next->point == (next - 1)->point + 1);
    if (size > 1 && !around.share(errors) && arrival.is_sudden(first->curve, errors, suspects)) {
      arrival.set_aside(first->curve, arma::find(errors));
      for (; first != next; ++first) found.push_back({first->curve, first->point, size, true});
    }
    first = next;
  }
}

void add_leaps(arma::uword row, Arrival& arrival, std::vector<Outlier>& found) {
  const arma::vec leaps = arrival.leaps(row);
  const arma::uvec points = arma::find(leaps > 1);
  if (!points.is_empty()) arrival.set_aside(row, points);
  for (const arma::uword point : points) found.push_back({row, point, leaps[point], true});
}

std::vector<Outlier> misshapen(const Series& series, const OrdinaryCurves& ordinary,
                               const Suspects& suspects, bool hindsight) {
  const Shape& shape = ordinary.shape;
  const CurveErrors model(shape);
  Arrival arrival(series.values, ordinary.scale, shape);
  std::vector<Outlier> found;
  BadValues next = suspects.values.begin();
  for (arma::uword row = 0; row < series.values.n_rows; ++row) {
    const BadValues first = next;
    while (next != suspects.values.end() && next->curve == row) ++next;
    const double own = suspects.roughness[row];
    if (first == next && own <= shape.curve_limit) continue;
    allow_interrupt();
    const Surroundings around(series.values, series.raw, ordinary.scale, shape, model, row,
                              hindsight);
    const double local = around.roughness(suspects.roughness);
    const double limit =
        std::max(shape.curve_limit * local, tuning::kLeastRoughness * around.change());
    if (own > limit && !around.share_all() && arrival.is_sudden(row, std::min(own, 2 * limit))) {
      arrival.set_aside(row, arma::regspace<arma::uvec>(0, shape.mean.n_elem - 1));
      found.push_back({row, Outlier::kWholeCurve, own / limit, true});
    } else {
      const std::size_t before = found.size();
      add_runs(first, next, around, arrival, std::max(local / std::max(own, 1.0), 1.0),
               shape.mean.n_elem, found);
      const bool is_last = !hindsight || row + 1 == series.values.n_rows;
      if (is_last && found.size() == before) add_leaps(row, arrival, found);
    }
  }
  return found;
}

// In time order, without the values of curves that are set aside whole, and nothing twice.
std::vector<Outlier> distinct(std::vector<Outlier> found) {
  // The whole curve, at -1, wraps around to come first.
  std::stable_sort(found.begin(), found.end(), [](const Outlier& a, const Outlier& b) {
    return std::make_pair(a.row, a.column + 1) < std::make_pair(b.row, b.column + 1);
  });
  const auto covers = [](const Outlier& a, const Outlier& b) {
    return a.row == b.row && a.column == Outlier::kWholeCurve && a.set_aside;
  };
  std::vector<Outlier> kept;
  for (const Outlier& outlier : found) {
    if (kept.empty() || !covers(kept.back(), outlier)) kept.push_back(outlier);
  }
  return kept;
}

}  // namespace

OrdinaryCurves learn_ordinary(const Series& series) {
  arma::uvec rows = learning_rows(series.values.n_rows, series.values.n_cols);
  arma::mat values = series.values.rows(rows), raw = series.raw.rows(rows);
  OrdinaryCurves ordinary;
  for (const arma::uvec& columns : series.variables) {
    ordinary.flatness.push_back(learn_flatness(raw.cols(columns)));
    const arma::uvec stuck = stuck_curves(raw.cols(columns), ordinary.flatness.back());
    values(stuck, columns).fill(arma::datum::nan);
    raw(stuck, columns).fill(arma::datum::nan);
  }
  ordinary.scale = learn_scale(values, raw, series.variables);
  raw.reset();
  arma::mat curves = ordinary.scale.standardized(values);
  values.reset();
  Jumps& jumps = ordinary.jumps;
  const arma::rowvec gaps = gap_shares(curves);
  jumps.most_gaps = std::min(median_of(gaps(arma::find(gaps < 1))) + tuning::kMoreGaps, 0.999);
  // A series that is empty wherever it was looked at has no grid point to judge.
  const arma::uvec used =
      gaps.min() < 1 ? arma::uvec(arma::find(gaps <= std::max(jumps.most_gaps, gaps.min())))
                     : arma::uvec{0};
  curves = curves.cols(used);
  rows = rows(used);
  const LearntShape learnt = learn_shape(curves, ordinary.scale, series.variables);
  ordinary.shape = learnt.shape;
  jumps.axes = jump_axes(learnt.axes, ordinary.scale.levels(series.variables), rows.n_elem);
  if (!jumps.axes.is_empty()) {
    learn_jumps(jumps, jump_scores(curves, learnt.cleaned, jumps),
                rows == arma::shift(rows, 1) + 1);
  }
  return ordinary;
}

std::vector<Outlier> find_outliers(const Series& series, const OrdinaryCurves& ordinary,
                                   bool hindsight) {
  // Only what comes after a jump can tell it from an event.
  const bool with_jumps = hindsight && !ordinary.jumps.axes.is_empty();
  Suspects suspects = find_suspects(series, ordinary, with_jumps);
  std::vector<Outlier> found = misshapen(series, ordinary, suspects, hindsight);
  found.insert(found.end(), suspects.stuck.begin(), suspects.stuck.end());
  if (with_jumps) {
    for (const Outlier& outlier : found) {
      if (outlier.column != Outlier::kWholeCurve) continue;
      suspects.scores.col(outlier.row).fill(arma::datum::nan);
    }
    for (const StrayCurve& stray : stray_curves(suspects.scores, ordinary.jumps)) {
      found.push_back({stray.curve, Outlier::kWholeCurve, stray.size, stray.returned});
    }
  }
  return distinct(std::move(found));
}

}  // namespace fts
