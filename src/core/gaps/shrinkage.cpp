#include "shrinkage.h"

#include "../algebra/cholesky.h"
#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

using namespace gap_tuning;

// A lower triangular matrix that takes the target to the identity.
arma::mat target_whitener(const ShrinkageTarget& target, const arma::mat& covariance) {
  if (!target.precisions.is_empty()) return arma::diagmat(arma::sqrt(target.precisions));
  arma::mat whitener(arma::size(covariance), arma::fill::eye);
  for (arma::uword j = 0; j < covariance.n_rows; ++j) {
    double variance = covariance(j, j);
    if (j < target.neighbours.size() && !target.neighbours[j].is_empty()) {
      const arma::uvec &others = target.neighbours[j], own{j};
      const arma::vec slopes =
          Cholesky::of_definite(covariance(others, others)).solve(covariance(others, own));
      variance -= arma::dot(slopes, covariance(others, own).eval());
      whitener(own, others) = -slopes.t();
    }
    whitener.row(j) /= std::sqrt(std::max(variance, kLeastVariance));
  }
  return whitener;
}

Spectrum whitened_spectrum(const arma::mat& whitener, const arma::mat& covariance) {
  return spectrum_of(product(whitener, product(covariance, View(whitener).t())));
}

// The nearest descending sequence, by pooling adjacent violators.
arma::vec descending(arma::vec values) {
  std::vector<arma::uword> starts;
  for (arma::uword i = 0; i < values.n_elem; ++i) {
    starts.push_back(i);
    while (starts.size() > 1 && values(starts.back() - 1) < values(i)) {
      starts.pop_back();
      values.subvec(starts.back(), i).fill(arma::mean(values.subvec(starts.back(), i)));
    }
  }
  return values;
}

}  // namespace

arma::mat shrunk_covariance(const arma::mat& errors, const arma::mat& doubt,
                            std::vector<ShrinkageTarget>& targets) {
  const arma::uword points = errors.n_rows, count = errors.n_cols;
  const arma::mat each = doubt / count + kLeastVariance * arma::eye(points, points);
  const arma::mat all = square_of(errors) / count + each;
  arma::uvec fold_of(count);
  for (arma::uword t = 0; t < count; ++t) fold_of(t) = kFolds * scattered(t);
  arma::mat variances(points, targets.size(), arma::fill::zeros);
  arma::vec deviances(targets.size(), arma::fill::zeros);
  for (const arma::uword fold : arma::uvec(arma::unique(fold_of))) {
    const arma::mat own = errors.cols(arma::find(fold_of == fold));
    const double share = double(own.n_cols) / count;
    const arma::mat held_out = square_of(own) / count + share * each;
    const arma::mat others = (all - held_out) / (1 - share);
    for (arma::uword i = 0; i < targets.size(); ++i) {
      const arma::mat whitener = target_whitener(targets[i], others);
      const Spectrum found = whitened_spectrum(whitener, others);
      const arma::mat axes = product(View(whitener).t(), found.vectors);
      arma::vec along = arma::sum(axes % product(held_out, axes)).t();
      // With fewer curves than points, only rounding tells the last axes apart.
      const arma::uvec tied = arma::find(found.values <= kUnseenAxis * found.values.max());
      if (!tied.is_empty()) along(tied).fill(arma::mean(along(tied)));
      variances.col(i) += along;
      deviances(i) -= 2 * share * arma::mean(arma::log(whitener.diag()));
    }
  }
  for (arma::uword i = 0; i < targets.size(); ++i) {
    variances.col(i) = descending(arma::clamp(variances.col(i), kLeastVariance, arma::datum::inf));
    deviances(i) += arma::mean(arma::log(variances.col(i)));
  }
  arma::vec weights = arma::exp((deviances.min() - deviances) / kTargetTemperature);
  weights = arma::normalise(arma::clamp(weights - 0.05, 0, 1), 1);
  arma::mat result(points, points, arma::fill::zeros);
  for (arma::uword i = targets.size(); i-- > 0;) {
    if (weights(i) == 0) {
      targets.erase(targets.begin() + i);
      continue;
    }
    const arma::mat whitener = target_whitener(targets[i], all);
    arma::mat factor =
        arma::solve(arma::trimatl(whitener), whitened_spectrum(whitener, all).vectors,
                    arma::solve_opts::fast + arma::solve_opts::no_approx);
    factor.each_row() %= arma::sqrt(weights(i) * variances.col(i)).t();
    result += square_of(factor);
  }
  return result;
}

}  // namespace fts
