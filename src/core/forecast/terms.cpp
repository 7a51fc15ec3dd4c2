#include "terms.h"

#include <algorithm>

#include "cycle.h"
#include "tuning.h"

namespace fts {
namespace {

void choose_terms(Design& design, arma::uword n) {
  std::vector<double> penalties;
  const auto add = [&](Term term, double penalty) {
    for (const Term& known : design.terms) {
      if (known.period == term.period && known.lag == term.lag && known.memory == term.memory)
        return;
    }
    design.terms.push_back(term);
    penalties.push_back(penalty);
  };
  const arma::uword period = design.period,
                    order = n < tune::kLongSeries ? tune::kFewLags : tune::kManyLags;
  add({0, 1}, 1);
  add({1, 1}, tune::kMinorPenalty);
  if (period > 0) {
    // Each with the curve before it, so that the change over that step is available.
    add({0, period}, tune::kMinorPenalty);
    add({0, period + 1}, tune::kMinorPenalty);
    add({period, period}, 1);
    add({period, period + 1}, 1);
  }
  for (arma::uword lag = 2; lag <= order; ++lag)
    add({0, lag}, tune::kMinorPenalty * (lag - 1) * (lag - 1));
  if (n > 2 * tune::kSlowMemory) add({1, 1, tune::kSlowMemory}, tune::kSlowPenalty);
  design.penalties = arma::vec(penalties);
}

// The minor coordinates share one filter, so a few of them, scaled up, can stand for all.
void choose_columns(Design& design, const arma::mat& series) {
  design.leading = std::min(tune::kLeading, series.n_cols);
  const arma::uword minor = series.n_cols - design.leading, kept = std::min(tune::kStandIns, minor);
  design.size = design.leading + kept;
  design.columns = arma::regspace<arma::uvec>(0, design.size - 1);
  design.inflation.ones(design.size);
  for (arma::uword i = 0; i < kept; ++i) {
    const arma::uword begin = design.leading + i * minor / kept;
    const arma::uword end = design.leading + (i + 1) * minor / kept, middle = (begin + end) / 2;
    const double own = arma::norm(series.col(middle));
    design.columns(design.leading + i) = middle;
    if (own > 0) {
      design.inflation(design.leading + i) = arma::norm(series.cols(begin, end - 1), "fro") / own;
    }
  }
}

// A jump spoils its own row and, as a regressor, the next. One that recurs each cycle is no jump.
arma::vec importance_of(const Design& design, const arma::uvec& usable) {
  const arma::uword n = usable.n_elem;
  const auto distance = [&](arma::uword index) {
    return arma::vec(
        arma::sqrt(arma::sum(arma::square(design.part(0, 0, n) - design.part(index, 0, n)), 0))
            .t());
  };
  arma::vec importance = outlier_damping(distance(1), tune::kJumpLimit);
  if (design.period > 0)
    importance = arma::max(importance, outlier_damping(distance(3), tune::kJumpLimit));
  importance = arma::square(importance);
  importance.tail(n - 1) = arma::min(importance.tail(n - 1), importance.head(n - 1)).eval();
  importance.head(design.period + 1).zeros();
  return importance % arma::conv_to<arma::vec>::from(usable);
}

}  // namespace

const arma::mat Design::part(arma::uword index, arma::uword begin, arma::uword end) const {
  return arma::mat(const_cast<double*>(stacked.colptr(index)) + begin * size, size, end - begin,
                   false, true);
}

View Design::stretch(arma::uword begin, arma::uword end) const {
  View view(stacked);
  view.data += begin * size;
  view.rows = (end - begin) * size;
  return view;
}

arma::mat Design::weighted(arma::mat rows, arma::uword begin) const {
  const arma::uword count = rows.n_rows / size;
  const arma::vec roots = arma::sqrt(importance.subvec(begin, begin + count - 1));
  rows.each_col() %= arma::vec(arma::repelem(roots, size, 1));
  return rows;
}

Design make_design(const arma::mat& series, const arma::uvec& usable) {
  Design design;
  design.period = find_period(series);
  choose_terms(design, series.n_rows);
  choose_columns(design, series);
  arma::mat curves = series.cols(design.columns).t();
  curves.each_col() %= design.inflation;
  design.stacked.set_size(curves.n_elem, design.terms.size() + 1);
  design.stacked.col(0) = arma::vectorise(curves);
  History history(design.terms, design.size, true);
  for (arma::uword t = 0; t < curves.n_cols; ++t) {
    for (arma::uword f = 0; f < design.terms.size(); ++f) {
      std::copy_n(history.term(f), design.size, design.stacked.colptr(f + 1) + t * design.size);
    }
    history.push(curves.col(t));
  }
  design.importance = importance_of(design, usable);
  return design;
}

}  // namespace fts
