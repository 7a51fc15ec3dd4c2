#include "baseline.h"

#include "../algebra/product.h"
#include "../moments/coordinates.h"
#include "local_effects.h"
#include "shared_effects.h"
#include "tuning.h"

namespace fts {

using namespace baseline_tuning;

namespace {

// Smooths the principal shapes of the fitted effects. Terms that nearly cancel have coefficients
// with large errors, and would no longer cancel if those were smoothed one by one.
arma::mat smoothed_effects(const arma::mat& terms, const arma::mat& coefficients,
                           const arma::mat& values, const GridLayout& layout) {
  const arma::mat centred = terms.each_row() - arma::mean(terms);
  const arma::mat root = spectrum_of(square_of(View(centred).t())).factor();
  const arma::mat whitened = root.t() * coefficients;
  const Spectrum all = spectrum_of(whitened * whitened.t());
  if (all.values.is_empty() || all.values(0) <= 0) return coefficients;
  const Spectrum kept = all.at_least(1e-10 * all.values(0));
  const arma::mat shapes = whitened.t() * kept.vectors;
  const GridLayout ordered = ordered_parts(shapes, layout);
  if (ordered.empty()) return coefficients;

  const arma::uword count = std::min(values.n_rows, kErrorCurves);
  arma::mat errors =
      values.tail_rows(count) - product(centred.tail_rows(count).eval(), coefficients);
  errors.each_row() -= arma::mean(errors);
  const SamplingError error{arma::zeros(values.n_cols), errors.t() / std::sqrt(count - 1.0),
                            arma::ones(shapes.n_cols)};
  const arma::mat amounts = (coefficients * shapes).eval().each_row() / kept.values.t();
  return amounts * smooth_along_grid(shapes, error, ordered).values.t();
}

}  // namespace

Baseline fit_baseline(Terms terms, const arma::mat& values, const Timeline& timeline,
                      const BaselineGrid& grid) {
  const arma::uvec present = arma::unique(timeline.source);
  terms.shared = timeline.carried(terms.shared);
  for (LocalInput& input : terms.local) input.values = timeline.carried(input.values);
  arma::mat rest = timeline.carried(values);

  Baseline baseline{arma::zeros(terms.shared.n_cols, values.n_cols),
                    arma::zeros(terms.local_owners().n_elem, values.n_cols), 0};
  if (!terms.local.empty()) {
    for (const arma::uvec& points : grid.variables) {
      baseline.local.cols(points) = fit_local_effects(terms, rest, points, timeline);
    }
    rest -= baseline_values(terms, baseline);
  }

  // Each variable has its own effects: holidays move load, and not the temperature beside it.
  bool is_rough = true;
  for (const arma::uvec& points : grid.variables) {
    const Coordinates coordinates = principal_coordinates(
        rest.cols(points), grid.weights(points) / arma::accu(grid.weights(points)), {});
    if (coordinates.variances.is_empty()) continue;
    const SharedEffects effects =
        fit_shared_effects(terms.shared, terms.groups, coordinates.scores, timeline);
    baseline.shared.cols(points) = coordinates.unit * effects.coefficients * coordinates.axes.t();
    baseline.parameters = std::max(baseline.parameters, effects.parameters);
    // Curves of low rank have no rough error to smooth away.
    is_rough &= coordinates.variances.n_elem >
                0.75 * std::min({present.n_elem, points.n_elem, kLeadingComponents});
  }
  if (is_rough && !grid.layout.empty() && baseline.parameters > 0) {
    const arma::uvec dropped = arma::find(baseline.shared == 0);
    baseline.shared = smoothed_effects(terms.shared.rows(present), baseline.shared,
                                       rest.rows(present), grid.layout);
    baseline.shared(dropped).zeros();
  }
  baseline.parameters += arma::accu(arma::any(baseline.local != 0, 1)) / 2.0;
  return baseline;
}

arma::mat baseline_values(const Terms& terms, const Baseline& baseline) {
  arma::mat values = product(terms.shared, baseline.shared);
  for (arma::uword point = 0; point < values.n_cols && !terms.local.empty(); ++point) {
    values.col(point) += terms.at_point(point) * baseline.local.col(point);
  }
  return values;
}

}  // namespace fts
