#include "choice.h"

#include "tuning.h"
#include "validation.h"
#include "weights.h"

namespace fts {
namespace {

arma::mat penalized_loss(const Validation& validation, bool has_model, double optimism) {
  arma::mat loss = validation.loss;
  loss.diag() += tune::kSpread * loss.diag() / validation.count + 1e-14 * (loss.diag().max() + 1);
  if (!has_model) return loss;
  // The model saw the curves that it is judged on, so its weight bears a cost, as in Mallows'
  // averaging. An error in its subspace lets through a share of the curves' whole variance, which
  // is the loss of the mean: on a trending series, that rules it out.
  const arma::uword last = loss.n_rows - 1;
  const double cost = std::min(optimism * loss(kMeanCurve, kMeanCurve) / 2,
                               2 * arma::vec(loss.diag()).head(last).min());
  // On the simplex, these add a linear term and a constant, which keeps the matrix definite.
  const double constant = cost * cost * (validation.count + 1) / loss(last, last);
  loss.col(last) += cost;
  loss.row(last) += cost;
  return loss + constant;
}

Forecaster average(const Design& design, const Candidates& fitted, const Block& model,
                   const arma::vec& weights, arma::uword rank) {
  const Candidate blend = blended(fitted, weights);
  Forecaster result{arma::zeros(rank), design.terms, blend.scalars, {}};
  result.constant.head(design.leading) = blend.constant.head(design.leading);
  if (!blend.coefficients.is_empty()) {
    const arma::mat axes = arma::resize(fitted.axes, rank, fitted.axes.n_cols);
    result.blocks.push_back({design.terms, axes, axes, blend.coefficients, true});
  }
  if (weights.n_elem > fitted.members.size() && weights.back() > 0) {
    result.blocks.push_back(model);
    result.blocks.back().coefficients *= weights.back();
  }
  return result;
}

// Leaves out the most explosive candidate until the average is stable. The mean and the
// last curve always are, and so is any average of them.
arma::vec stable_weights(const Design& design, const Candidates& fitted, const Block& model,
                         const arma::mat& loss, const arma::vec& shock, bool may_drift) {
  const auto growth_of = [&](const arma::vec& weights) {
    return growth(average(design, fitted, model, weights, shock.n_elem), shock);
  };
  const arma::mat alone = arma::eye(arma::size(loss));
  arma::uvec allowed(loss.n_rows, arma::fill::ones);
  allowed(first_of(kDrift)) = may_drift;
  arma::vec own_growth(loss.n_rows, arma::fill::value(-1));
  for (;;) {
    const arma::vec weights = simplex_minimum(loss, allowed);
    arma::uvec risky = weights > 0;
    risky(kMeanCurve) = risky(kLastCurve) = 0;
    const arma::uvec suspects = arma::find(risky);
    if (suspects.is_empty() || growth_of(weights) <= tune::kMostGrowth) return weights;
    for (const arma::uword c : suspects) {
      if (own_growth(c) < 0) own_growth(c) = std::max(growth_of(alone.col(c)), tune::kMostGrowth);
    }
    // Among those that are stable alone, the most flexible goes first.
    const arma::uvec reversed = arma::reverse(suspects);
    allowed(reversed(own_growth(reversed).index_max())) = 0;
  }
}

// The t statistic of the gain in squared error over a rival; zero for a loss.
double evidence(const Design& design, const arma::mat& errors, const arma::mat& of_rival) {
  const arma::vec gains = arma::sum(arma::square(of_rival) - arma::square(errors), 0).t() %
                          design.importance.tail(errors.n_cols);
  if (!(arma::mean(gains) > 0)) return 0;
  return arma::mean(gains) * std::sqrt(gains.n_elem) /
         (arma::stddev(gains) + 1e-6 * arma::mean(gains));
}

}  // namespace

Choice choose_forecaster(const arma::mat& series, const arma::uvec& usable, const Block& model,
                         double model_optimism, bool may_drift) {
  const arma::uword rank = series.n_cols;
  Choice choice{{arma::zeros(rank), {}, {}, {}}, arma::zeros(kFamilies), 0, {}};
  choice.shares(kMean) = 1;
  const Design design = make_design(series, usable);
  const bool has_model = !model.weights.is_empty();
  arma::mat model_errors;
  if (has_model) {
    model_errors = one_step_errors({arma::zeros(rank), {}, {}, {model}}, series)
                       .eval()
                       .cols(design.columns)
                       .t();
    model_errors.each_col() %= design.inflation;
  }
  const Validation validation = validate(design, model_errors);
  if (validation.fitted.empty()) return choice;
  const Candidates fitted =
      fit_candidates(design, TrainingSums(design, series.n_rows).up_to(series.n_rows));
  // Signs taken from the data make the shock follow the axes, whose own signs are arbitrary.
  const arma::vec shock = arma::sign(series.row(arma::uvec(arma::find(usable)).back()).t() + 1e-12);
  arma::vec weights =
      stable_weights(design, fitted, model, penalized_loss(validation, has_model, model_optimism),
                     shock, may_drift);

  arma::mat errors = validated_errors(design, validation, model_errors, weights);
  const auto errors_of = [&](arma::uword baseline) {
    return validated_errors(design, validation, {},
                            arma::eye(arma::size(validation.loss)).eval().col(baseline));
  };
  // A series that wanders is hard to beat with anything but its last curve, and a trend that
  // seemed to do so is often luck: the weaker the evidence, the closer to that curve.
  if (validation.loss(kLastCurve, kLastCurve) <
      tune::kWanders * validation.loss(kMeanCurve, kMeanCurve)) {
    const arma::mat naive = errors_of(kLastCurve);
    const double squared = std::pow(evidence(design, errors, naive), 2);
    const double trust = squared / (squared + tune::kDoubt);
    arma::vec cautious = trust * weights;
    cautious(kLastCurve) += 1 - trust;
    if (growth(average(design, fitted, model, cautious, rank), shock) <= tune::kMostGrowth) {
      weights = cautious;
      errors = trust * errors + (1 - trust) * naive;
    }
  }
  // A series can be too short for any test and still plainly move: in white noise, the last
  // curve's loss is twice that of the mean.
  const bool moves = validation.loss(kLastCurve, kLastCurve) <
                     tune::kMoves * validation.loss(kMeanCurve, kMeanCurve);
  if (has_model || moves ||
      (errors.n_cols >= tune::kFewestErrors &&
       evidence(design, errors, errors_of(kMeanCurve)) > tune::kClearGain)) {
    choice.forecaster = average(design, fitted, model, weights, rank);
    choice.period = design.period;
    choice.shares.zeros();
    for (arma::uword c = 0; c < weights.n_elem; ++c) {
      choice.shares(c < fitted.members.size() ? kRecipes[c].family : kModel) += weights(c);
    }
  } else {
    errors = errors_of(kMeanCurve);
  }
  choice.errors = errors.head_rows(design.leading).t();
  return choice;
}

}  // namespace fts
