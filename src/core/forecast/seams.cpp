#include "seams.h"

#include "tuning.h"

namespace fts {

Seams find_seams(const arma::mat& series, const Frame& frame, const GridLayout& layout) {
  const arma::uword n = series.n_rows;
  std::vector<arma::uvec> joined;
  for (const GridPart& part : layout) {
    if (part.positions.n_cols > 1 || part.points.n_elem < 2) continue;
    const arma::uvec points = part.points(arma::sort_index(part.positions.col(0)));
    const arma::vec starts = series * frame.axes.row(points.front()).t(),
                    ends = series * frame.axes.row(points.back()).t();
    if (arma::norm(starts.tail(n - 1) - ends.head(n - 1)) <
        tune::kJoined * arma::norm(arma::diff(starts))) {
      joined.push_back(points);
    }
  }
  Seams seams{arma::zeros(frame.axes.n_rows, joined.size()),
              arma::zeros(frame.axes.n_rows, joined.size() * std::size(tune::kFades))};
  for (arma::uword v = 0; v < joined.size(); ++v) {
    const arma::uvec& points = joined[v];
    seams.ends(points.back(), v) = 1;
    // Nothing reaches the end of the next curve, so nothing can build up from curve to curve.
    const arma::vec left = arma::linspace(1, 0, points.n_elem);
    for (arma::uword k = 0; k < std::size(tune::kFades); ++k) {
      seams.fades(points, arma::uvec{k * seams.ends.n_cols + v}) = arma::pow(left, tune::kFades[k]);
    }
  }
  return seams;
}

}  // namespace fts
