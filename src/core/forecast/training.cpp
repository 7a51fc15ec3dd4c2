#include "training.h"

#include <algorithm>

#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

arma::mat principal_axes(const Design& design, arma::uword end) {
  const arma::mat curves = design.part(0, 0, end);
  const arma::vec mean = arma::mean(curves, 1);
  const arma::mat scatter = square_of(curves) - static_cast<double>(end) * mean * mean.t();
  const Spectrum spectrum = spectrum_of(arma::resize(scatter, design.leading, design.leading));
  const arma::uword wanted =
      std::min(tune::kMostScores, std::max<arma::uword>(2, end / tune::kCurvesPerScore));
  arma::mat axes = spectrum.at_least(1e-12 * end).leading(wanted).vectors;
  if (axes.is_empty()) axes = arma::eye(design.leading, 1);
  return arma::resize(axes, design.size, axes.n_cols);
}

}  // namespace

arma::mat term_scores(const Design& design, const arma::mat& axes, arma::uword first_part,
                      arma::uword begin, arma::uword end) {
  const arma::uword size = axes.n_cols, parts = design.stacked.n_cols - first_part;
  const arma::mat projection = axes.t();
  arma::mat scores(size * parts, end - begin, arma::fill::zeros);
  for (arma::uword f = 0; f < parts; ++f) {
    add_product(projection, design.part(first_part + f, begin, end), scores, f * size);
  }
  return scores;
}

TrainingSums::TrainingSums(const Design& design, arma::uword end)
    : design_(&design), axes_(principal_axes(design, end)) {
  const arma::uword parts = design.stacked.n_cols;
  totals_.zeros(design.size, parts);
  products_ = {arma::zeros(parts, parts), arma::zeros(parts * axes_.n_cols, parts * axes_.n_cols)};
}

Training TrainingSums::up_to(arma::uword end) {
  const Design& design = *design_;
  for (arma::uword begin = end_; begin < end; begin += kChunk) {
    const arma::uword stop = std::min(begin + kChunk, end);
    const arma::vec weights = design.importance.subvec(begin, stop - 1);
    for (arma::uword f = 0; f < totals_.n_cols; ++f) {
      totals_.col(f) += design.part(f, begin, stop) * weights;
    }
    const arma::mat weighted =
        design.weighted(design.stacked.rows(begin * design.size, stop * design.size - 1), begin);
    products_.pooled += weighted.t() * weighted;
    arma::mat scores = term_scores(design, axes_, 0, begin, stop);
    scores.each_row() %= arma::sqrt(weights).t();
    add_lower_square(scores, products_.scores);
  }
  end_ = end;
  products_.scores = arma::symmatl(products_.scores);

  Training training;
  const double weight = arma::accu(design.importance.head(end));
  training.count = arma::accu(design.importance.head(end) > 0);
  training.axes = axes_;
  training.means = totals_ / weight;
  training.raw = {products_.pooled * (training.count / weight),
                  products_.scores * (training.count / weight)};
  const arma::vec mean_scores = arma::vectorise(axes_.t() * training.means);
  training.centred = {training.raw.pooled - training.count * training.means.t() * training.means,
                      training.raw.scores - training.count * mean_scores * mean_scores.t()};
  training.floor = 1e-11 * (training.raw.pooled(0, 0) + training.count);
  return training;
}

}  // namespace fts
