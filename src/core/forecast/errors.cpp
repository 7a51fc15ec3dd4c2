#include "errors.h"

#include "../algebra/cholesky.h"
#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

// `joint` is the covariance of the leading coordinates; the `minor` ones count as uncorrelated.
ErrorShape on_grid(const arma::mat& joint, const arma::vec& minor, arma::uword factors,
                   const Frame& frame) {
  ErrorShape shape{arma::mat(frame.axes.n_rows, 0), arma::zeros(frame.axes.n_rows)};
  if (joint.is_empty()) return shape;
  const Spectrum spectrum = spectrum_of(joint);
  const arma::mat root = spectrum.at_least(1e-14 * spectrum.values(0)).factor();
  factors = std::min(factors, root.n_cols);
  const View leading(frame.axes, joint.n_rows);
  shape.factor = product(leading, View(root, factors));
  const arma::mat rest = root.tail_cols(root.n_cols - factors);
  shape.specific += arma::sum(arma::square(product(leading, rest)), 1);
  for (arma::uword j = 0; j < minor.n_elem; ++j) {
    shape.specific += minor(j) * arma::square(frame.axes.col(joint.n_rows + j));
  }
  const arma::vec variances = shape.variances();
  const double total = arma::dot(variances, frame.weights);
  if (total > 0) shape.specific += variances * (frame.left_out / total);
  // What a constant column shows is rounding.
  const arma::uvec constant = arma::find(variances % frame.weights <= 1e-20 * total);
  shape.factor.rows(constant).zeros();
  shape.specific(constant).zeros();
  return shape;
}

// Points spread evenly over a ranking that does not depend on the order of the grid.
arma::uvec sampled_points(const Frame& frame) {
  const arma::vec sizes = arma::abs(frame.axes.col(0)) % arma::sqrt(frame.weights);
  const arma::uvec varying = arma::find(sizes > 1e-10 * sizes.max());
  const arma::uvec ranked = varying(arma::sort_index(sizes(varying)));
  const arma::uword count = std::min(tune::kSampledPoints, ranked.n_elem);
  return ranked((2 * arma::regspace<arma::uvec>(0, count - 1) + 1) * ranked.n_elem / (2 * count));
}

arma::vec scales_of(const Volatility& volatility, const arma::vec& sizes) {
  arma::vec scales(sizes.n_elem);
  double recent = 1;
  for (arma::uword t = 0; t < sizes.n_elem; ++t) {
    scales(t) = volatility.scale(recent);
    recent = volatility.updated(recent, sizes(t));
  }
  return scales;
}

Volatility fit_volatility(const arma::vec& sizes) {
  Volatility best;
  double least = arma::datum::inf;
  for (const double rate : tune::kVolatilityRates) {
    for (const double share : tune::kVolatilityShares) {
      const Volatility trial{rate, share, arma::mean(sizes), tune::kSpellFade * rate * (1 - share)};
      const arma::vec scales = scales_of(trial, sizes);
      const double loss = arma::accu(arma::log(scales) + sizes / trial.typical / scales);
      if (loss < least - 1e-9) {
        least = loss;
        best = trial;
      }
    }
  }
  return best;
}

arma::mat standardized(const arma::mat& errors, const arma::rowvec& deviations) {
  arma::mat sizes = arma::abs(errors);
  sizes.each_row() /= arma::clamp(deviations, 1e-150, arma::datum::inf);
  return sizes;
}

// As arma::quantile(), but each search goes on from the last, and the values are left reordered.
arma::vec ascending_quantiles(arma::mat& values, arma::vec levels) {
  double* from = values.begin();
  for (double& level : levels) {
    const double place = std::clamp(level * values.n_elem - 0.5, 0.0, values.n_elem - 1.0);
    double* const below = values.begin() + static_cast<arma::uword>(place);
    std::nth_element(from, below, values.end());
    const double above =
        below + 1 < values.end() ? *std::min_element(below + 1, values.end()) : *below;
    level = *below + (place - std::floor(place)) * (above - *below);
    from = below;
  }
  return levels;
}

}  // namespace

arma::vec Volatility::path(double now, arma::uword steps) const {
  arma::vec scales(steps + 1, arma::fill::value(now));
  for (arma::uword step = 2; step <= steps; ++step) {
    scales(step) = 1 + (scales(step - 1) - 1) * (1 - fade);
  }
  return scales;
}

ErrorShape sample_shape(const arma::mat& errors, const Frame& frame) {
  const arma::uword joint = std::min(tune::kJoint, errors.n_cols);
  arma::vec minor(errors.n_cols - joint);
  for (arma::uword j = 0; j < minor.n_elem; ++j) {
    minor[j] = arma::dot(errors.col(joint + j), errors.col(joint + j));
  }
  return on_grid(square_of(View(errors, joint).t()) / errors.n_rows, minor / errors.n_rows,
                 std::min(tune::kMostFactors, (errors.n_rows + 1) / 2), frame);
}

ErrorShape error_shape(const arma::mat& covariance, const Frame& frame) {
  const arma::uword joint = std::min(tune::kJoint, covariance.n_rows);
  const arma::vec minor = arma::vec(covariance.diag()).tail(covariance.n_rows - joint);
  return on_grid(arma::resize(covariance, joint, joint), arma::clamp(minor, 0, arma::datum::inf),
                 tune::kMostFactors, frame);
}

ErrorModel fit_errors(const arma::mat& errors, const arma::mat& in_sample, const Frame& frame) {
  ErrorModel model{error_shape({}, frame), {}, static_cast<double>(errors.n_rows), {}, {}};
  model.lasting = tune::kLasting / (model.count + 1 + tune::kLasting);
  if (errors.is_empty() || errors.is_zero(1e-13)) return model;
  const arma::uvec points = sampled_points(frame);
  const arma::mat to_points = frame.axes.rows(points).t();
  const arma::mat at_points = product(errors, to_points);
  const arma::vec sizes =
      arma::mean(standardized(at_points, arma::sqrt(arma::mean(arma::square(at_points), 0))), 1);
  if (!(sizes.max() > 0)) return model;
  model.volatility = fit_volatility(sizes);
  const arma::vec scales = scales_of(model.volatility, sizes);
  model.shape = sample_shape(errors.each_col() % (1 / scales), frame);

  const arma::rowvec deviations = arma::sqrt(model.shape.variances()(points)).t();
  arma::mat standard = standardized(at_points, deviations);
  // The filter will meet fitted curves, whose errors are too small, and then new ones.
  const double fitted_size =
      &in_sample == &errors
          ? arma::mean(arma::vectorise(standard))
          : arma::mean(arma::vectorise(standardized(product(in_sample, to_points), deviations)));
  const double size = arma::mean(arma::vectorise(standard));
  model.volatility.typical = (size + std::min(size, fitted_size)) / 2;
  standard.each_col() /= scales;
  model.quantiles = ascending_quantiles(standard, {0.8, 0.95});
  return model;
}

Tails matching_tails(const ErrorModel& model, StudentQuantile student) {
  const double count = std::max(model.count, 3.0);
  if (model.quantiles.is_empty() || model.quantiles(1) == 0) return {count, 1};
  // Each point's variance was estimated from the same errors, which hides its uncertainty.
  const double inner = model.quantiles(0) * student(0.9, count) / student(0.9, arma::datum::inf);
  const double outer =
      model.quantiles(1) * student(0.975, count) / student(0.975, arma::datum::inf);
  // How far out the tail lies, tabulated once since every fit looks it up.
  static const arma::vec inverses =
      arma::linspace(1 / tune::kMostDegrees, 1 / tune::kFewestDegrees, 60);
  static const arma::vec ratios = arma::vec(inverses).transform(
      [&](double inverse) { return student(0.975, 1 / inverse) / student(0.9, 1 / inverse); });
  const double ratio = std::clamp(outer / inner, ratios.front(), ratios.back());
  const arma::uword above = std::max<arma::uword>(arma::accu(ratios < ratio), 1);
  const double share = (ratios(above) - ratio) / (ratios(above) - ratios(above - 1));
  const double degrees = 1 / (share * inverses(above - 1) + (1 - share) * inverses(above));
  return {degrees, outer / student(0.975, degrees)};
}

Completion complete_error(const ErrorModel& model, const arma::vec& variances,
                          const arma::vec& error, bool with_remaining) {
  const ErrorShape& shape = model.shape;
  const arma::uvec seen = arma::find_finite(error);
  const arma::uvec informative = seen(arma::find(variances(seen) > 0));
  // Correlations estimated from few errors are not to be trusted in full.
  const arma::vec noise =
      arma::sqrt(shape.specific(informative) + variances(informative) * (2 / (model.count + 2)));
  arma::mat scaled = shape.factor.rows(informative);
  scaled.each_col() /= noise;
  const arma::uword factors = shape.factor.n_cols;
  const Cholesky root = Cholesky::of_definite(scaled.t() * scaled + arma::eye(factors, factors));
  Completion result{shape.factor * root.solve(scaled.t() * (error(informative) / noise)), {}};
  result.value(seen) = error(seen);
  if (with_remaining) {
    // As in any regression, the errors fitted are smaller than those to come.
    const double spent = std::min<double>(informative.n_elem, factors) / (model.count + 1);
    const double inflation = (1 + spent) / (1 - std::min(spent, 0.5));
    result.remaining = {root.whiten(shape.factor.t()).t() * std::sqrt(inflation),
                        shape.specific * inflation};
    result.remaining.factor.rows(seen).zeros();
    result.remaining.specific(seen).zeros();
  }
  return result;
}

}  // namespace fts
