#include "subspace_fit.h"

#include "../algebra/cholesky.h"
#include "tuning.h"

namespace fts {
namespace {

// Column j of the tilts has a Hessian of its own, and is nearly independent of the others.
std::vector<Cholesky> tilt_precisions(const arma::mat& information, const SubspaceFrame& frame,
                                      const arma::mat& precision) {
  const arma::mat from_prior = precision % arma::square(frame.sensitivity());
  std::vector<Cholesky> result;
  for (arma::uword mode = 0; mode < from_prior.n_cols; ++mode) {
    const bool repeats = mode > 0 && from_prior.cols(mode - 1, mode).is_zero();
    result.push_back(
        repeats ? result.back()
                : Cholesky::of_definite(information + arma::diagmat(from_prior.col(mode))));
  }
  return result;
}

// The share of the variance that projecting on `directions` keeps, and its gradient.
double kept_share(const arma::mat& directions, const arma::vec& spread, arma::mat& gradient) {
  const arma::mat dual = Cholesky::of_definite(directions.t() * directions).solve(directions.t());
  const arma::mat weighted = arma::diagmat(arma::square(spread)) * dual.t();
  gradient = 2 * (weighted - directions * (dual * weighted));
  return arma::accu(directions % weighted);
}

arma::mat slope_precision(const SubspaceFrame& frame, const arma::vec& prior_variance,
                          double count) {
  arma::mat variance = frame.null_variance(count);
  variance.each_row() += prior_variance.t();
  return 1 / variance;
}

}  // namespace

SubspaceFit fit_subspace(const SubspaceLikelihood& likelihood, const SubspaceFrame& start,
                         const SubspacePrior& prior, const Minimizer& minimize, int steps) {
  const arma::uword size = start.signal.n_cols, modes = start.noise.n_cols;
  if (modes == 0) return {start, prior, likelihood.deviance(start.signal), true};
  const arma::mat precision = slope_precision(start, prior.slope_variance, likelihood.count());
  const bool shrunk = !precision.is_zero();
  std::vector<arma::mat> scales;
  for (const Cholesky& hessian :
       tilt_precisions(likelihood.information(start.signal), start, precision)) {
    scales.push_back(hessian.whiten(arma::eye(size, size)));
  }
  const auto directions_at = [&](const arma::vec& point) -> arma::mat {
    arma::mat tilts = arma::reshape(point, size, modes);
    for (arma::uword mode = 0; mode < modes; ++mode) {
      tilts.col(mode) = scales[mode].t() * tilts.col(mode);
    }
    return start.signal + start.noise * tilts.t();
  };
  const Objective objective = [&](const arma::vec& point, arma::vec& gradient) {
    const arma::mat directions = directions_at(point);
    arma::mat by_directions, by_prior;
    double value = likelihood.deviance(directions, &by_directions);
    if (!std::isfinite(value)) return value;
    if (prior.pull > 0) {
      value -= prior.pull * kept_share(directions, start.spread, by_prior);
      by_directions -= prior.pull * by_prior;
    }
    if (shrunk) {
      value +=
          arma::accu(precision % arma::square(start.slopes_of(directions, precision, &by_prior)));
      by_directions += by_prior;
    }
    arma::mat by_tilts = by_directions.t() * start.noise;
    for (arma::uword mode = 0; mode < modes; ++mode) {
      by_tilts.col(mode) = scales[mode] * by_tilts.col(mode);
    }
    gradient = arma::vectorise(by_tilts);
    return value;
  };
  const Minimum found =
      minimize(objective, arma::zeros(size * modes), deviance_tolerance(size * modes), steps);
  const SubspaceFrame frame(directions_at(found.point), start.spread);
  return {frame, prior, likelihood.deviance(frame.signal), found.converged};
}

SubspaceFit fit_in_legs(const SubspaceLikelihood& likelihood, const SubspaceFrame& start,
                        const SubspacePrior& prior, const Minimizer& minimize) {
  SubspaceFit fit{start, prior, 0, false};
  for (int leg = 1; leg <= tuning::kMostLegs && !fit.converged; ++leg) {
    fit = fit_subspace(likelihood, fit.frame, prior, minimize,
                       leg == tuning::kMostLegs ? kAmpleSteps : tuning::kStepsPerLeg);
  }
  return fit;
}

arma::cube tilt_covariances(const SubspaceLikelihood& likelihood, const SubspaceFit& fit) {
  const arma::uword size = fit.frame.signal.n_cols;
  const std::vector<Cholesky> precisions =
      tilt_precisions(likelihood.information(fit.frame.signal), fit.frame,
                      slope_precision(fit.frame, fit.prior.slope_variance, likelihood.count()));
  arma::cube result(size, size, precisions.size());
  for (arma::uword mode = 0; mode < result.n_slices; ++mode) {
    result.slice(mode) = precisions[mode].solve(arma::eye(size, size));
  }
  return result;
}

double effective_tilts(const SubspaceLikelihood& likelihood, const SubspaceFit& fit) {
  if (arma::find_finite(fit.prior.slope_variance).is_empty()) {
    return fit.frame.signal.n_cols * fit.frame.noise.n_cols;
  }
  const arma::mat information = likelihood.information(fit.frame.signal);
  arma::cube covariances = tilt_covariances(likelihood, fit);
  return arma::accu(covariances.each_slice() % information);
}

}  // namespace fts
