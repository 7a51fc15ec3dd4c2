#include "curve_errors.h"

#include "../algebra/cholesky.h"
#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

// Rounding can take a leverage to one.
double unexplained(double leverage) { return std::max(1 - leverage, 1e-12); }

arma::mat factor_posterior(const arma::mat& loadings) {
  const arma::mat identity = arma::eye(loadings.n_rows, loadings.n_rows);
  return Cholesky::of_definite(identity + loadings * loadings.t()).solve(identity);
}

}  // namespace

CurveErrors::CurveErrors(const Shape& shape)
    : shape_(shape),
      full_covariance_(factor_posterior(shape.loadings)),
      gains_(full_covariance_ * shape.loadings),
      full_leverage_(arma::sum(gains_ % shape.loadings, 0).t()),
      error_units_(full_leverage_) {
  error_units_.transform([](double leverage) { return 1 / std::sqrt(unexplained(leverage)); });
  error_units_ /= shape.tolerance;
}

arma::mat CurveErrors::residuals_of(const arma::mat& curves) const {
  return curves - product(View(shape_.loadings).t(), product(gains_, curves));
}

void CurveErrors::observe(const arma::vec& curve) {
  curve_ = curve;
  covariance_ = full_covariance_;
  leverage_ = full_leverage_;
  hidden_.zeros(curve.n_elem);
  toggle(arma::find_nonfinite(curve));
}

void CurveErrors::toggle(const arma::uvec& points) {
  const arma::mat& loadings = shape_.loadings;
  hidden_(points) = 1 - hidden_(points);
  if (points.n_elem > loadings.n_rows) {
    condition();
  } else {
    for (const arma::uword point : points) {
      const arma::vec gain = covariance_ * loadings.col(point);
      const double weight =
          hidden_[point] ? 1 / unexplained(leverage_[point]) : -1 / (1 + leverage_[point]);
      covariance_ += weight * gain * gain.t();
      leverage_ += weight * arma::square(loadings.t() * gain);
    }
  }
  find_errors();
}

void CurveErrors::condition() {
  covariance_ = factor_posterior(shape_.loadings.cols(arma::find(hidden_ == 0)));
  leverage_ = arma::sum(covariance_ * shape_.loadings % shape_.loadings, 0).t();
}

void CurveErrors::find_errors() {
  errors_ = curve_;
  for (arma::uword j = 0; j < errors_.n_elem; ++j) errors_[j] = hidden_[j] ? 0 : errors_[j];
  const arma::vec factors = covariance_ * arma::vec(shape_.loadings * errors_);
  expected_ = shape_.loadings.t() * factors;
  for (arma::uword j = 0; j < errors_.n_elem; ++j) {
    const double variance =
        hidden_[j] ? 1 + std::max(leverage_[j], 0.0) : unexplained(leverage_[j]);
    const double residual = std::isnan(curve_[j]) ? 0 : curve_[j] - expected_[j];
    errors_[j] = std::abs(residual) / (std::sqrt(variance) * shape_.tolerance[j]);
  }
}

double CurveErrors::roughness() const {
  const double shown = hidden_.n_elem - arma::accu(hidden_);
  return shown > 0 ? std::sqrt(arma::accu(arma::square(errors_) % (1 - hidden_)) / shown) : 0;
}

arma::uvec CurveErrors::worst_run(arma::uword worst, const arma::vec& offset) const {
  const int points = curve_.n_elem, longest = std::min<int>(points / 2, tuning::kLongestRun);
  const arma::uword factors = gains_.n_rows;
  int first = worst, last = worst;
  double best = std::pow(errors_[worst] * shape_.tolerance[worst], 2) + tuning::kRunEvidence;
  arma::vec loading(factors), gain(factors);
  for (const int step : {1, -1}) {
    for (const int start : {static_cast<int>(worst), static_cast<int>(worst) + step}) {
      double fit = 0, length = 0;
      loading.zeros();
      gain.zeros();
      for (int j = start; j >= 0 && j < points && std::abs(j - start) < longest; j += step) {
        if (hidden_[j]) continue;
        fit += offset[j] * (curve_[j] - expected_[j]);
        length += offset[j] * offset[j];
        const double *loadings = shape_.loadings.colptr(j), *gains = gains_.colptr(j);
        double explained = 0;
        for (arma::uword k = 0; k < factors; ++k) {
          explained += (loading[k] += offset[j] * loadings[k]) * (gain[k] += offset[j] * gains[k]);
        }
        if (length > explained && fit * fit > best * (length - explained)) {
          best = fit * fit / (length - explained);
          std::tie(first, last) = std::minmax(start, j);
        }
      }
    }
  }
  return first + arma::find(hidden_.subvec(first, last) == 0);
}

}  // namespace fts
