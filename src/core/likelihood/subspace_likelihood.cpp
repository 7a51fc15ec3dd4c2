#include "subspace_likelihood.h"

#include "../algebra/cholesky.h"
#include "../algebra/product.h"
#include "tuning.h"

namespace fts {

struct SubspaceLikelihood::Regression {
  arma::mat with_scores;  // covariance of the stacked coordinates with the stacked scores
  arma::mat filter;       // takes stacked scores to residuals
  Cholesky residual, present;
};

SubspaceLikelihood::SubspaceLikelihood(const LagMoments& whitened, const arma::uvec& lags)
    : window_(window_moments(whitened, lags)), blocks_(lags.n_elem + 1) {
  window_.products.diag() += tuning::kWhitenedRidge;
}

bool SubspaceLikelihood::regress(const arma::mat& directions, Regression& result) const {
  const arma::uword rows = directions.n_rows, size = directions.n_cols, stacked = blocks_ * size;
  result.with_scores.set_size(blocks_ * rows, stacked);
  for (arma::uword block = 0; block < blocks_; ++block) {
    View part(window_.products, rows);
    part.data = window_.products.colptr(block * rows);
    result.with_scores.cols(block * size, (block + 1) * size - 1) = product(part, directions);
  }
  // Read as a matrix of `rows` rows, every block is multiplied by the directions at once.
  const arma::mat flat(result.with_scores.memptr(), rows, blocks_ * stacked, false, true);
  arma::mat scores = product(View(directions).t(), flat);
  scores.reshape(stacked, stacked);
  const arma::span now(0, size - 1), past(size, stacked - 1);
  const Cholesky regressors(scores(past, past));
  if (!regressors) return false;
  const arma::mat coefficients = regressors.solve(scores(past, now));
  result.filter = arma::join_cols(arma::eye(size, size), -coefficients);
  result.residual = Cholesky(scores(now, now) - scores(now, past) * coefficients);
  result.present = Cholesky(scores(now, now));
  return result.residual && result.present;
}

double SubspaceLikelihood::deviance(const arma::mat& directions, arma::mat* gradient) const {
  Regression fit;
  if (!regress(directions, fit)) return arma::datum::inf;
  if (gradient) {
    const arma::uword rows = directions.n_rows, size = directions.n_cols;
    const arma::mat with_residuals = product(fit.with_scores, fit.filter);
    const arma::mat weighted_filter = fit.residual.solve(fit.filter.t());
    *gradient = -fit.present.solve(fit.with_scores(0, 0, arma::size(rows, size)).t()).t();
    for (arma::uword block = 0; block < blocks_; ++block) {
      *gradient += with_residuals.rows(block * rows, (block + 1) * rows - 1) *
                   weighted_filter.cols(block * size, (block + 1) * size - 1);
    }
    *gradient *= 2 * count();
  }
  return count() * (fit.residual.log_determinant() - fit.present.log_determinant());
}

arma::mat SubspaceLikelihood::information(const arma::mat& directions) const {
  const arma::uword size = directions.n_cols;
  Regression fit;
  if (!regress(directions, fit)) return arma::eye(size, size);
  arma::mat total = -fit.present.solve(arma::eye(size, size));
  for (arma::uword block = 0; block < blocks_; ++block) {
    const arma::mat taps = fit.filter.rows(block * size, (block + 1) * size - 1);
    total += taps * fit.residual.solve(taps.t());
  }
  // The identity stands for the fact that a tilt is an angle, and so of order one at most.
  const arma::mat root = spectrum_of(total).factor();
  return count() * root * root.t() + arma::eye(size, size);
}

}  // namespace fts
