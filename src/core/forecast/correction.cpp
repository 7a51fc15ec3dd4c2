#include "correction.h"

#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

// The regressors are the weighted means, and then the carried ends.
constexpr arma::uword kMeans = std::size(tune::kErrorRates), kReaches = std::size(tune::kFades);
constexpr arma::uword kRegressors = kMeans + kReaches;

double squared_size(const arma::vec& curve, const arma::vec& metric) {
  return arma::dot(arma::square(curve), metric);
}

}  // namespace

Corrector::Corrector(const Correction& correction, bool at_rest)
    : correction_(&correction),
      regressors_(correction.metric.n_elem, kRegressors, arma::fill::zeros),
      products_(correction.products),
      coefficients_(kRegressors, arma::fill::zeros),
      next_(correction.metric.n_elem, arma::fill::zeros),
      waiting_(at_rest ? 0 : correction.warm_up) {
  if (!next_.is_empty()) improve(10 * tune::kSweeps);
}

void Corrector::push(const arma::vec& error, bool observed) {
  if (next_.is_empty()) return;
  if (waiting_ > 0) {
    --waiting_;
    return;
  }
  if (observed) learn(error);
  for (arma::uword k = 0; k < kMeans; ++k) {
    regressors_.col(k) += tune::kErrorRates[k] * (error - regressors_.col(k));
  }
  const Seams& seams = correction_->seams;
  const arma::uword variables = seams.ends.n_cols;
  if (variables > 0) {
    const arma::vec ends = seams.ends.t() * error;
    for (arma::uword k = 0; k < kReaches; ++k) {
      regressors_.col(kMeans + k) = seams.fades.cols(k * variables, (k + 1) * variables - 1) * ends;
    }
  }
  next_ = regressors_ * coefficients_;
}

void Corrector::learn(const arma::vec& error) {
  const arma::vec& metric = correction_->metric;
  // An error that repeats the last one is no jump, however large.
  const double miss = std::min(squared_size(error - next_, metric),
                               squared_size(error - regressors_.col(kMeans - 1), metric)) /
                      correction_->size;
  // A jump spoils its own row and, as a regressor, the next.
  const double weight = 1 / (1 + (miss + last_miss_) / tune::kLargeMiss);
  last_miss_ = miss;
  products_ *= 1 - 1 / tune::kCorrectionMemory;
  const arma::uword used = correction_->seams.ends.is_empty() ? kMeans : kRegressors;
  const arma::mat weighted = regressors_.head_cols(used).eval().each_col() % (weight * metric);
  const View rows = View(weighted).t();
  products_(0, 0, arma::size(used, used)) += symmetrized(product(rows, View(regressors_, used)));
  products_.col(kRegressors).head(used) += weighted.t() * error;
  improve(tune::kSweeps);
}

// Improves the coefficients towards the lasso's, which drops what chance could explain. None is
// negative, and those of the means leave some `slack` below one, so the feedback is stable.
void Corrector::improve(arma::uword sweeps) {
  double pull[kRegressors];  // half the fall of the loss for a unit more of each
  // A shift that is beyond doubt is followed in full.
  const double doubted = 1 - arma::accu(coefficients_.head(kMeans));
  for (arma::uword k = 0; k < kRegressors; ++k) {
    const double chance = k < kMeans ? doubted * tune::kChanceGain : tune::kChanceCarry;
    pull[k] = products_(k, kRegressors) - arma::dot(products_.col(k), coefficients_) -
              chance * std::sqrt(correction_->noise * products_(k, k));
  }
  const auto add = [&](arma::uword k, double amount) {
    coefficients_[k] += amount;
    for (arma::uword l = 0; l < kRegressors; ++l) pull[l] -= amount * products_(l, k);
  };
  while (sweeps-- > 0) {
    for (arma::uword k = 0; k < kRegressors; ++k) {
      if (!(products_(k, k) > 0)) continue;
      const double slack = k < kMeans ? tune::kMostGain - arma::accu(coefficients_.head(kMeans))
                                      : tune::kMostCarry - coefficients_[k];
      add(k, std::max(std::min(pull[k] / products_(k, k), slack), -coefficients_[k]));
      // Without slack, one mean can gain only at the cost of another.
      for (arma::uword l = k < kMeans ? 0 : kMeans; l < k; ++l) {
        const double square = products_(k, k) + products_(l, l) - 2 * products_(k, l);
        if (!(square > 0)) continue;
        const double moved =
            std::max(std::min((pull[k] - pull[l]) / square, coefficients_[l]), -coefficients_[k]);
        add(k, moved);
        add(l, -moved);
      }
    }
  }
}

Correction fit_correction(arma::mat& errors, const arma::uvec& usable, Seams seams,
                          arma::uword warm_up, double doubt) {
  const arma::mat leading =
      errors.submat(arma::find(usable),
                    arma::regspace<arma::uvec>(0, std::min(tune::kStandIns, errors.n_cols) - 1));
  const double size =
      arma::accu(arma::square(errors).t() * arma::conv_to<arma::vec>::from(usable)) /
      leading.n_rows;
  // The forecast is exact but for rounding.
  if (!(size > 1e-16)) return {};
  const double noise =
      std::max(arma::accu(arma::square(square_of(View(leading).t()) / leading.n_rows)) / size,
               size / errors.n_cols);
  doubt *= 1 + tune::kFewErrors / leading.n_rows;
  Correction correction{arma::ones(errors.n_cols),
                        std::move(seams),
                        0,
                        size,
                        noise * doubt * doubt,
                        arma::zeros(kRegressors, kRegressors + 1)};
  Corrector corrector(correction, false);
  arma::mat by_time = errors.t();
  for (arma::uword t = 0; t < by_time.n_cols; ++t) {
    const arma::vec error = usable(t) ? arma::vec(by_time.col(t)) : corrector.next();
    by_time.col(t) -= corrector.next();
    corrector.push(error, usable(t));
  }
  errors = by_time.t();
  correction.products = corrector.products();
  correction.warm_up = warm_up;
  return correction;
}

}  // namespace fts
