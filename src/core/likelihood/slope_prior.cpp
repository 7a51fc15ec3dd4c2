#include "slope_prior.h"

#include "../algebra/cholesky.h"
#include "tuning.h"

namespace fts {
namespace {

// What the data alone say about one noise mode's slopes, as independent normal estimates.
struct Evidence {
  arma::vec estimates, variances;

  double log_likelihood(double prior) const {
    const arma::vec total = variances + prior;
    return -0.5 * arma::accu(arma::log(total) + arma::square(estimates) / total);
  }
  // The squared length of the posterior mean's component along the estimates; rises with `prior`.
  double retained(double prior) const {
    return arma::accu(arma::square(estimates) * prior / (variances + prior));
  }
};

// One Newton step from the frame gives the slopes that the likelihood alone would choose.
std::vector<Evidence> gather_evidence(const SubspaceLikelihood& likelihood,
                                      const SubspaceFrame& frame) {
  const arma::uword size = frame.signal.n_cols;
  const arma::mat tilt_covariance =
      Cholesky::of_definite(likelihood.information(frame.signal)).solve(arma::eye(size, size));
  arma::mat gradient(arma::size(frame.signal), arma::fill::zeros);
  likelihood.deviance(frame.signal, &gradient);
  const arma::mat sensitivity = frame.sensitivity(),
                  null_variance = frame.null_variance(likelihood.count());
  const arma::mat slopes = frame.slopes_of(frame.signal) -
                           0.5 * sensitivity % (tilt_covariance * gradient.t() * frame.noise);
  std::vector<Evidence> result;
  for (arma::uword mode = 0; mode < slopes.n_cols; ++mode) {
    const arma::mat covariance =
        tilt_covariance % (sensitivity.col(mode) * sensitivity.col(mode).t());
    const Spectrum axes = spectrum_of(covariance + arma::diagmat(null_variance.col(mode)));
    result.push_back({axes.vectors.t() * slopes.col(mode),
                      arma::clamp(axes.values, 1e-14 * axes.values(0), arma::datum::inf)});
  }
  return result;
}

// Row j: the posterior probability of each candidate variance for mode j, under a mixture whose
// weights are fitted by EM. A few imaginary modes at zero decide when the real ones do not.
arma::mat memberships(const std::vector<Evidence>& evidence, const arma::vec& candidates) {
  arma::mat fits(evidence.size(), candidates.n_elem), result;
  for (arma::uword mode = 0; mode < fits.n_rows; ++mode) {
    for (arma::uword i = 0; i < fits.n_cols; ++i) {
      fits(mode, i) = evidence[mode].log_likelihood(candidates(i));
    }
  }
  fits = arma::exp(fits.each_col() - arma::max(fits, 1));
  arma::rowvec imaginary = 0.1 / (1 + candidates.t());
  imaginary(0) = 1;
  arma::rowvec weights = imaginary;
  for (int step = 0; step < tuning::kMixtureSteps; ++step) {
    result = arma::normalise(fits.each_row() % weights, 1, 1);
    weights = arma::sum(result, 0) + imaginary;
  }
  return result;
}

// The one normal prior for each mode that shrinks as much as the mixture does.
arma::vec equivalent_priors(const std::vector<Evidence>& evidence) {
  const arma::vec candidates = arma::join_cols(arma::vec{0}, arma::logspace(-3, 5, 17));
  const arma::mat posterior = memberships(evidence, candidates);
  arma::vec result(evidence.size());
  for (arma::uword mode = 0; mode < result.n_elem; ++mode) {
    double target = 0, low = 1e-8, high = candidates.max();
    for (arma::uword i = 0; i < candidates.n_elem; ++i) {
      target += posterior(mode, i) * evidence[mode].retained(candidates(i));
    }
    for (int step = 0; step < 40; ++step) {
      result(mode) = std::sqrt(low * high);
      (evidence[mode].retained(result(mode)) < target ? low : high) = result(mode);
    }
  }
  return result;
}

}  // namespace

SubspaceFit shrink_slopes(const SubspaceLikelihood& likelihood, SubspaceFit fit,
                          const Minimizer& minimize) {
  if (fit.frame.noise.is_empty()) return fit;
  for (int round = 1; round <= tuning::kPriorRounds; ++round) {
    const SubspacePrior prior{equivalent_priors(gather_evidence(likelihood, fit.frame)),
                              fit.prior.pull};
    // A prior that is about to be learnt again is not worth following to the end.
    fit = round < tuning::kPriorRounds
              ? fit_subspace(likelihood, fit.frame, prior, minimize, tuning::kStepsPerLeg)
              : fit_in_legs(likelihood, fit.frame, prior, minimize);
  }
  return fit;
}

}  // namespace fts
