#include "filling.h"

#include "../algebra/product.h"
#include "shrinkage.h"
#include "tile_model.h"
#include "tuning.h"

namespace fts {
namespace {

using namespace gap_tuning;

// Fewer curves leave a fold with nothing to estimate from.
constexpr arma::uword kLeastLearnt = 5;

// Centres the points and gives each variable unit variance. Curves become columns.
struct Standardizer {
  Standardizer(const arma::mat& complete, const Places& places) : columns(places.columns) {
    const arma::mat values = complete.cols(columns);
    mean = arma::mean(values).t();
    units.set_size(columns.n_elem);
    for (const arma::uword v : arma::uvec(arma::unique(places.variable))) {
      const arma::uvec own = arma::find(places.variable == v);
      arma::mat centred = values.cols(own);
      centred.each_row() -= mean(own).t();
      const double unit = arma::norm(centred, "fro") / std::sqrt(centred.n_elem);
      units(own).fill(unit > 0 ? unit : 1);
    }
  }

  arma::mat operator()(const arma::mat& values) const {
    arma::mat result = values.cols(columns).t();
    result.each_col() -= mean;
    return result.each_col() / units;
  }

  arma::uvec columns;
  arma::vec mean, units;
};

// Standardised curves with their gaps and with a guess there, and the latter's leading scores.
struct Guessed {
  arma::mat curves, guess, scores;
  arma::rowvec gaps;  // how many each curve has
};

// The points of a tile, and below them the scores of the rest of the curve along the `axes`. These
// are missing where most of that rest is.
Guessed on_tile(const Guessed& all, const arma::uvec& points, const arma::mat& axes) {
  Guessed tile{all.curves.rows(points), all.guess.rows(points), {}, {}};
  if (axes.is_empty()) return tile;
  const arma::mat inside = axes.rows(points);
  const Spectrum overlap =
      spectrum_of(arma::eye(axes.n_cols, axes.n_cols) - inside.t() * inside).at_least(0.05);
  arma::mat scores = arma::diagmat(1 / arma::sqrt(overlap.values)) * overlap.vectors.t() *
                     (all.scores - product(View(inside).t(), tile.guess));
  tile.guess = arma::join_cols(tile.guess, scores);
  const arma::rowvec outside = all.gaps - gap_counts(tile.curves);
  scores.cols(arma::find(2 * outside > axes.n_rows - points.n_elem)).fill(arma::datum::nan);
  tile.curves = arma::join_cols(tile.curves, scores);
  return tile;
}

// The curves from the first with a value to the last.
arma::span observed_stretch(const arma::mat& curves) {
  const arma::uvec present = arma::find(gap_counts(curves) < curves.n_rows);
  const bool enough = !present.is_empty() && present.max() - present.min() >= kLeastLearnt;
  return enough ? arma::span(present.min(), present.max()) : arma::span(0, curves.n_cols - 1);
}

// Where few patterns are all there is, the fit's guess is the better one. A curve moves up to
// halfway to it, and not at all if they are a standard error apart. If the tile's model is right,
// that costs at most 4% of the squared error.
void meet_guess(Conditioned& found, const arma::mat& guess) {
  for (arma::uword t = 0; t < guess.n_cols; ++t) {
    const double variance = arma::accu(found.variances.col(t));
    const arma::vec step = guess.col(t) - found.values.col(t);
    const double apart = arma::dot(step, step);
    if (apart < variance) found.values.col(t) += (1 - apart / variance) / 2 * step;
  }
}

// How many standard errors hold a share `level` of some trial errors. Beyond the last few of them,
// the tail goes on as an exponential one would.
double trial_quantile(std::vector<double> errors, double curves, double level, double normal) {
  if (errors.empty()) return normal;
  std::sort(errors.begin(), errors.end());
  // The errors of one curve go together.
  const double count = std::min<double>(errors.size(), 3 * curves);
  const double reach = std::min(level, std::max(1 - 2 / count, 0.5));
  const double found =
      errors[std::min<std::size_t>(reach * (errors.size() + 1), errors.size() - 1)] *
      std::pow(std::log1p(-level) / std::log1p(-reach), 0.75);
  return (count * found + kNormalCount * normal) / (count + kNormalCount);
}

}  // namespace

Filled fill_gaps(const FillingTask& task, const arma::mat& values) {
  Filled result{expected_values(task.fit, values), arma::zeros(arma::size(values))};
  if (!values.has_nan() || task.layout.empty() || task.learnt.n_rows < kLeastLearnt) return result;
  const bool same = values.memptr() == task.learnt.memptr();
  const arma::mat other_guess = same ? arma::mat() : expected_values(task.fit, task.learnt);
  const arma::mat& guess = same ? result.values : other_guess;
  const Places places(task.layout, task.ordered, guess);
  const Standardizer standard(guess, places);
  const bool whole = places.columns.n_elem <= kLargestTile;
  arma::mat axes;
  if (!whole) {
    axes = principal_coordinates(standard(guess).t(), arma::ones(places.columns.n_elem), {}).axes;
    axes.resize(axes.n_rows, std::min(axes.n_cols, kOutsideScores));
  }
  const auto guessed = [&](const arma::mat& with_gaps, const arma::mat& complete) {
    Guessed found{standard(with_gaps), standard(complete), {}, {}};
    if (!whole) found.scores = product(View(axes).t(), found.guess);
    found.gaps = gap_counts(found.curves);
    return found;
  };
  const Guessed learnt = guessed(task.learnt, guess);
  const Guessed other = same ? Guessed() : guessed(values, result.values);
  const Guessed& wanted = same ? learnt : other;
  for (const arma::uvec& core : places.pieces(places.all(), whole ? kLargestTile : kTileCore)) {
    if (!wanted.curves.rows(core).has_nan()) continue;
    const arma::uvec points = arma::sort(arma::join_cols(core, places.around(core, kTileHalo)));
    const Guessed tile = on_tile(learnt, points, axes);
    const arma::span stretch = observed_stretch(tile.curves);
    const TileModel model(tile.curves.cols(stretch), tile.guess.cols(stretch), places, points);
    const Guessed asked = on_tile(wanted, points, axes);
    Conditioned found = model.fill(asked.curves);
    meet_guess(found, asked.guess);
    for (const arma::uword point : core) {
      const arma::uword row =
          std::lower_bound(points.begin(), points.end(), point) - points.begin();
      const arma::uword column = places.columns(point);
      for (const arma::uword t : arma::uvec(arma::find_nonfinite(values.col(column)))) {
        result.values(t, column) =
            standard.mean(point) + standard.units(point) * found.values(row, t);
        result.errors(t, column) =
            standard.units(point) * std::sqrt(std::max(found.variances(row, t), kLeastVariance));
      }
    }
  }
  return result;
}

void calibrate(Filled& filled, const FillingTask& task, const arma::mat& values, double level,
               double normal) {
  if (filled.errors.is_zero()) return;
  arma::uvec columns;
  for (const GridPart& part : task.layout) columns = arma::join_cols(columns, part.points);
  const arma::rowvec gaps = gap_counts(values.cols(columns).t()) / columns.n_elem;
  // Curves with some values, and absent ones, are calibrated apart.
  const arma::uvec kinds[] = {arma::find(gaps > 0 && gaps < 1), arma::find(gaps == 1)};
  const double shares[] = {
      kinds[0].is_empty() ? 0 : std::min(kTrialCurves, kTrialValues / arma::mean(gaps(kinds[0]))),
      kinds[1].is_empty() ? 0 : kTrialAbsent};
  const arma::uword count = task.learnt.n_rows;
  const arma::uword trials = std::min((kTrialLength + count - 1) / count, kMostTrials);
  std::vector<double> errors[2];
  double curves[] = {0, 0};
  for (arma::uword trial = 0, used = 0; trial < trials; ++trial) {
    arma::mat hidden = task.learnt;
    arma::uvec kind_of(count, arma::fill::zeros);
    for (arma::uword t = 0; t < count; ++t) {
      const double draw = std::fmod(scattered(t + 1) + double(trial) / trials, 1.0);
      if (draw >= shares[0] + shares[1]) continue;
      const arma::uword kind = kind_of(t) = draw >= shares[0];
      const arma::uword like = kinds[kind](arma::uword(scattered(++used) * kinds[kind].n_elem));
      hidden(arma::uvec{t}, arma::find_nonfinite(values.row(like))).fill(arma::datum::nan);
      ++curves[kind];
    }
    const Filled found = fill_gaps({task.fit, task.layout, task.ordered, hidden}, hidden);
    for (const arma::uword i : arma::uvec(arma::find(found.errors))) {
      const double error = std::abs(found.values(i) - task.learnt(i)) / found.errors(i);
      if (!std::isnan(error)) errors[kind_of(i % count)].push_back(error);
    }
  }
  for (const int kind : {0, 1}) {
    filled.errors.rows(kinds[kind]) *=
        trial_quantile(errors[kind], curves[kind], level, normal) / normal;
  }
}

}  // namespace fts
