#include "stretch.h"

#include <numeric>

#include "../algebra/kernel.h"
#include "../algebra/product.h"
#include "lag_products.h"

namespace fts {
namespace {

constexpr double kLeastScale = 1e-300;

// Zeros if the position is outside the border.
arma::rowvec border_row(const LagMoments& moments, arma::uword position) {
  const arma::uvec& known = moments.border_positions;
  const auto found = std::lower_bound(known.begin(), known.end(), position);
  if (found == known.end() || *found != position) return arma::zeros(1, moments.dimension());
  return moments.border.row(found - known.begin());
}

arma::vec total_without(const Stretch& stretch, const std::vector<arma::uword>& positions) {
  arma::vec total = stretch.totals;
  for (const arma::uword t : positions) total -= border_row(stretch.moments, t).t();
  return total;
}

// Every curve z becomes ratio * z + shift.
void move_centre(Stretch& stretch, const arma::vec& centre, double scale) {
  LagMoments& moments = stretch.moments;
  if (stretch.count() == 0) return;
  const double ratio = stretch.scale / scale;
  const arma::vec shift = (stretch.centre - centre) / scale;
  for (arma::uword lag = 0; lag <= moments.max_lag(); ++lag) {
    const Unpaired unpaired = unpaired_positions(moments.length, moments.absent, lag);
    const arma::vec early = ratio * total_without(stretch, unpaired.no_later);
    const arma::vec late = ratio * total_without(stretch, unpaired.no_earlier);
    moments.sums.slice(lag) *= ratio * ratio;
    add_product(arma::mat(arma::join_rows(early + moments.pairs[lag] * shift, shift)),
                View(arma::mat(arma::join_rows(shift, late))).t(), moments.sums.slice(lag));
  }
  for (arma::uword row = 0; row < moments.border.n_rows; ++row) {
    const arma::uword position = moments.border_positions[row];
    if (std::binary_search(moments.absent.begin(), moments.absent.end(), position)) continue;
    moments.border.row(row) = ratio * moments.border.row(row) + shift.t();
  }
  stretch.totals = ratio * stretch.totals + stretch.count() * shift;
}

// Adds the pairs with a curve on each side of the seam; `late` starts at `offset`.
void add_seam(const LagMoments& early, arma::uword offset, const LagMoments& late,
              arma::cube& sums) {
  for (arma::uword lag = 1; lag < sums.n_slices; ++lag) {
    arma::mat before(lag, early.dimension(), arma::fill::zeros), after = before;
    for (arma::uword t = offset - std::min(lag, offset), row = 0; t < early.length; ++t, ++row) {
      before.row(row) = border_row(early, t);
      after.row(row) = border_row(late, t + lag - offset);
    }
    add_product(View(before).t(), after, sums.slice(lag));
  }
}

}  // namespace

Stretch summarise_stretch(const arma::mat& values, const arma::uvec& absent, arma::uword max_lag) {
  const ColumnSummary columns = summarise_columns(values, absent);
  const double scale = std::max(columns.reach.max(), kLeastScale);
  const CentredCurves curves{values, absent, columns.mean, arma::ones(values.n_cols) / scale};
  arma::vec totals(values.n_cols, arma::fill::zeros);
  for (arma::uword first = 0; first < values.n_rows; first += kDepth) {
    totals += arma::sum(curves.rows_from(first), 0).t();
  }
  return {columns.mean, scale, totals, lag_moments(curves, values.n_cols, max_lag)};
}

Stretch join_stretches(const Stretch& earlier, arma::uword gap, const Stretch& later) {
  Stretch early = earlier, late = later;
  if (early.count() == 0) early.centre = late.centre;
  if (late.count() == 0) late.centre = early.centre;
  const double count = std::max(early.count() + late.count(), 1.0);
  const arma::vec apart = late.centre - early.centre;
  const double scale = std::max({early.scale, late.scale, arma::abs(apart).max()});
  const arma::vec lost = early.totals * early.scale + late.totals * late.scale;
  const arma::vec centre = early.centre + (apart * (late.count() / count) + lost / count);
  move_centre(early, centre, scale);
  move_centre(late, centre, scale);

  const LagMoments &first = early.moments, &second = late.moments;
  const arma::uword offset = first.length + gap, max_lag = first.max_lag();
  LagMoments whole;
  whole.length = offset + second.length;
  arma::uvec between(gap);
  std::iota(between.begin(), between.end(), first.length);
  whole.absent = arma::join_cols(first.absent, between, arma::uvec(second.absent + offset));
  whole.pairs = count_pairs(whole.length, whole.absent, max_lag);
  whole.sums = first.sums + second.sums;
  add_seam(first, offset, second, whole.sums);
  whole.border_positions = positions_near_holes(whole.length, whole.absent, max_lag);
  whole.border.set_size(whole.border_positions.n_elem, first.dimension());
  for (arma::uword row = 0; row < whole.border.n_rows; ++row) {
    const arma::uword t = whole.border_positions[row];
    whole.border.row(row) = t < offset ? border_row(first, t) : border_row(second, t - offset);
  }
  return {centre, scale, early.totals + late.totals, std::move(whole)};
}

}  // namespace fts
