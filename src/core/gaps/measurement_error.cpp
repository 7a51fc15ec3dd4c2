#include "measurement_error.h"

#include "../algebra/product.h"
#include "error_floor.h"
#include "tiles.h"
#include "tuning.h"
#include "wiener.h"

namespace fts {
namespace {

using namespace gap_tuning;

struct Patch {
  arma::uvec points;
  arma::mat cosines;  // the identity if the points are in no order
  arma::uvec groups;  // of the cosines that share a spectrum, from zero up
};

std::vector<Patch> patches_of(const Places& places) {
  std::vector<Patch> patches;
  for (const arma::uword v : arma::uvec(arma::unique(places.variable))) {
    for (const arma::uvec& points :
         places.pieces(arma::find(places.variable == v), kLargestPatch)) {
      Patch patch{points, arma::eye(points.n_elem, points.n_elem),
                  arma::zeros<arma::uvec>(points.n_elem)};
      if (places.ordered) {
        patch.cosines = places.cosines(points);
        const auto level = [](arma::uword i) {
          return int(std::log(i + 3) / std::log(kGroupRatio));
        };
        for (arma::uword i = 1; i < points.n_elem; ++i) {
          patch.groups(i) = patch.groups(i - 1) + (level(i) > level(i - 1));
        }
      }
      patches.push_back(patch);
    }
  }
  return patches;
}

// The standard deviation of each point's error.
arma::vec error_sizes(const arma::mat& values, const arma::mat& seen, const Places& places,
                      const std::vector<Patch>& patches) {
  arma::vec sizes(values.n_cols);
  for (const Patch& patch : patches) {
    arma::mat own = values.cols(patch.points);
    own.each_row() -= arma::mean(own);
    const double unit = std::max(arma::norm(own, "fro") / std::sqrt(own.n_elem), 1e-300);
    const arma::vec variances = error_variances(own / unit, seen.cols(patch.points),
                                                places.ordered ? patch.cosines : arma::mat());
    sizes(patch.points) = unit * arma::sqrt(variances + kLeastError);
  }
  return sizes;
}

// The mean and the clear components of curves, in units of the error.
struct ClearParts {
  arma::vec mean;
  arma::mat axes;
  // The variance of the error in each of the mean and the axes, at each point.
  arma::vec mean_error;
  arma::mat axes_error;
  arma::vec floors;  // of each score: axes that were fitted to the error carry more of it
};

ClearParts clear_parts(const arma::mat& values, const arma::vec& sizes, const GridLayout& layout,
                       double observed) {
  const double count = values.n_rows, points = values.n_cols;
  const Coordinates found = principal_coordinates(values, arma::ones(values.n_cols), {});
  const arma::vec squares = found.variances * found.unit * found.unit * (count - 1);
  const arma::uword clear = arma::accu(
      squares > kClearComponent * observed * std::pow(std::sqrt(count - 1) + std::sqrt(points), 2));
  // Functions are smooth in the curves' own units.
  const arma::vec relative = sizes / sizes.max();
  const arma::vec scales = arma::join_cols(arma::vec{1 / count}, 1 / squares.head(clear));
  const arma::mat functions = arma::join_rows(found.mean, found.axes.head_cols(clear));
  SmoothedFunctions smooth = smooth_along_grid(functions.each_col() % relative,
                                               {arma::square(relative), {}, scales}, layout);
  smooth.values.each_col() /= relative;
  const arma::mat errors = smooth.error_left.each_row() % scales.t();
  ClearParts parts{smooth.values.col(0), arma::mat(values.n_cols, 0), errors.col(0),
                   errors.tail_cols(clear),
                   observed + arma::sum(smooth.error_left.tail_cols(clear), 0).t() / count};
  arma::mat triangle;
  if (clear > 0 && !arma::qr_econ(parts.axes, triangle, smooth.values.tail_cols(clear))) {
    throw NumericalError("the smoothed components could not be made orthogonal");
  }
  return parts;
}

// The layout for values whose columns are the places, or none if they are in no order.
GridLayout layout_of_places(GridLayout layout, const Places& places) {
  if (!places.ordered) return {};
  arma::uvec place_of(places.columns.max() + 1, arma::fill::zeros);
  place_of(places.columns) = places.all();
  for (GridPart& part : layout) part.points = place_of(part.points).eval();
  return layout;
}

// Takes the components out of the curves, and returns their scores.
arma::mat split_off(arma::mat& curves, const arma::mat& axes) {
  const arma::mat scores = product(curves, axes);
  add_product(arma::mat(-scores), View(axes).t(), curves);
  return scores;
}

// A filter that suits most curves flattens a rare event of a new shape. This is the share to put
// back of each cosine that was `removed` from a curve: none, unless the smoothest few hold far more
// than error would. The rough half tells if the curve's error is larger than usual.
arma::rowvec event_gains(const arma::rowvec& removed) {
  const arma::uword half = removed.n_elem / 2;
  const arma::rowvec squares = arma::square(removed);
  const double error = std::max(arma::mean(squares.tail(half)), 1.0);
  arma::rowvec gains(removed.n_elem, arma::fill::zeros);
  double best = kEventEvidence;
  for (arma::uword count = 1; count <= half; count += (count + 1) / 2) {
    const double ratio = arma::mean(squares.head(count)) / error;
    const double evidence = ratio > 1 ? count * (ratio - 1 - std::log(ratio)) : 0;
    if (evidence <= best) continue;
    best = evidence;
    gains.head(count).fill((1 - 1 / ratio) * (1 - std::pow(kEventEvidence / evidence, 2)));
  }
  return gains;
}

// `given` holds the curves before they were filtered.
void keep_events(arma::mat& curves, arma::mat& variances, const arma::mat& given,
                 const Patch& patch) {
  if (patch.points.n_elem < 2) return;
  const arma::mat removed =
      product(arma::mat(given.cols(patch.points) - curves.cols(patch.points)), patch.cosines);
  arma::mat gains(arma::size(removed));
  for (arma::uword t = 0; t < gains.n_rows; ++t) gains.row(t) = event_gains(removed.row(t));
  curves.cols(patch.points) += product(arma::mat(gains % removed), View(patch.cosines).t());
  variances.cols(patch.points) += product(gains, arma::mat(arma::square(patch.cosines).t()));
}

}  // namespace

void remove_measurement_error(Filled& filled, const FillingTask& task, const arma::mat& learnt) {
  if (task.layout.empty() || learnt.n_rows < 4) return;
  const Places places(task.layout, task.ordered, learnt);
  const std::vector<Patch> patches = patches_of(places);
  arma::mat known = learnt.cols(places.columns), seen = task.learnt.cols(places.columns);
  seen.transform([](double value) { return !std::isnan(value); });
  const arma::vec sizes = error_sizes(known, seen, places, patches);
  // Filled values have no error, which lowers the floor of every spectrum.
  const arma::vec observed = arma::clamp(arma::mean(seen).t(), kLeastObserved, 1);
  seen.reset();
  known.each_row() /= sizes.t();
  const ClearParts parts =
      clear_parts(known, sizes, layout_of_places(task.layout, places), arma::mean(observed));
  const arma::rowvec mean = arma::mean(known);
  known.each_row() -= mean;
  arma::mat curves = filled.values.cols(places.columns);
  curves.each_row() /= sizes.t();
  const arma::mat given = curves;
  curves.each_row() -= mean;

  const TimeSpectra time(known.n_rows);
  arma::mat spectra = time.periodograms(split_off(known, parts.axes));
  arma::uvec own(spectra.n_cols);
  for (arma::uword k = 0; k < spectra.n_cols; ++k) {
    spectra.col(k) = time.signal_spectrum(spectra.col(k), 1, parts.floors(k)) /
                     (parts.floors(k) + 1 - arma::mean(observed));
    own(k) = k;
  }
  arma::mat scores = split_off(curves, parts.axes);
  arma::mat variances(arma::size(curves), arma::fill::zeros);
  if (!scores.is_empty()) {
    const arma::mat left = time.filter(scores, spectra, own), squares = arma::square(parts.axes);
    add_product(left, View(squares).t(), variances);
    add_product(arma::mat(arma::square(scores)), View(parts.axes_error).t(), variances);
  }

  for (const Patch& patch : patches) {
    const arma::mat powers =
        time.periodograms(product(arma::mat(known.cols(patch.points)), patch.cosines));
    // The share of each cosine that the components leave.
    const arma::mat taken =
        product(View(patch.cosines).t(), arma::mat(parts.axes.rows(patch.points)));
    const arma::vec free = arma::clamp(1 - arma::sum(arma::square(taken), 1), 1e-3, 1);
    spectra.set_size(powers.n_rows, patch.groups.max() + 1);
    arma::mat reach(spectra.n_cols, patch.points.n_elem);
    for (arma::uword group = 0; group < spectra.n_cols; ++group) {
      const arma::uvec members = arma::find(patch.groups == group);
      const double count = arma::accu(free(members));
      spectra.col(group) = time.signal_spectrum(arma::sum(powers.cols(members), 1) / count, count,
                                                arma::mean(observed(patch.points)));
      reach.row(group) = (arma::square(patch.cosines.cols(members)) * free(members)).t();
    }
    arma::mat series = product(arma::mat(curves.cols(patch.points)), patch.cosines);
    variances.cols(patch.points) += product(time.filter(series, spectra, patch.groups), reach);
    curves.cols(patch.points) = product(series, View(patch.cosines).t());
  }

  split_off(curves, parts.axes);
  add_product(scores, View(parts.axes).t(), curves);
  curves.each_row() += parts.mean.t();
  variances.each_row() += parts.mean_error.t();
  for (const Patch& patch : patches) {
    if (places.ordered) keep_events(curves, variances, given, patch);
  }
  filled.values.cols(places.columns) = curves.each_row() % sizes.t();
  // A filled value's error includes the measurement error, which the smooth curve is without.
  arma::mat errors = filled.errors.cols(places.columns);
  errors.each_row() /= sizes.t();
  errors = arma::sqrt(arma::max(variances, arma::square(errors) - 1));
  filled.errors.cols(places.columns) = errors.each_row() % sizes.t();
}

}  // namespace fts
