#include "forecast_choice.h"

#include "forecast_weights.h"

namespace fts {
namespace {

constexpr arma::uword kFolds = 4;
// Each fit is tried on this many folds: a trend leaves the fitted axes only after a while.
constexpr arma::uword kReach = 3;
constexpr double kMostGrowth = 1.01;

struct Validation {
  arma::mat loss;    // weighted sums of products of the candidates' errors
  arma::mat errors;  // a column for each candidate: its errors from the latest fit, time after time
  arma::uword first = 0;
  double count = 0;
};

// Where the training curves of each fold end, and last the length of the series.
arma::uvec fold_ends(const Design& design) {
  const arma::uword n = design.importance.n_elem;
  const arma::uvec usable = arma::find(design.importance > 0);
  const arma::uword least = std::max<arma::uword>(3, usable.n_elem * 35 / 100);
  if (usable.n_elem <= least) return {};
  arma::uvec ends(kFolds + 1);
  for (arma::uword k = 0; k < kFolds; ++k) {
    ends(k) = usable(least + k * (usable.n_elem - least) / kFolds);
  }
  ends(kFolds) = n;
  return arma::unique(ends);
}

// A column for each candidate, and one more for `model_errors` unless they are empty.
arma::mat candidate_errors(const Design& design, const arma::mat& model_errors, arma::uword begin,
                           arma::uword end) {
  const Candidates fitted = fit_candidates(design, begin);
  const arma::mat scores = term_scores(design, fitted.axes, 1, begin, end);
  arma::mat contrasts(design.stacked.n_cols, fitted.members.size() + !model_errors.is_empty(),
                      arma::fill::zeros);
  for (arma::uword c = 0; c < fitted.members.size(); ++c) {
    contrasts.col(c) = arma::join_cols(arma::ones(1), -fitted.members[c].scalars);
  }
  arma::mat errors = design.stacked.rows(begin * design.size, end * design.size - 1) * contrasts;
  for (arma::uword c = 0; c < fitted.members.size(); ++c) {
    const Candidate& candidate = fitted.members[c];
    arma::mat view(errors.colptr(c), design.size, end - begin, false, true);
    view.each_col() -= candidate.constant;
    if (candidate.coefficients.is_empty()) continue;
    const arma::mat forecasts = candidate.coefficients * scores;
    view -= fitted.axes * forecasts;
  }
  if (!model_errors.is_empty())
    errors.tail_cols(1) = arma::vectorise(model_errors.cols(begin, end - 1));
  return errors;
}

Validation validate(const Design& design, const arma::uvec& ends, const arma::mat& model_errors) {
  Validation result;
  result.first = ends(0);
  for (arma::uword k = 0; k + 1 < ends.n_elem; ++k) {
    const arma::uword begin = ends(k), end = ends(std::min(k + kReach, ends.n_elem - 1));
    arma::mat errors = candidate_errors(design, model_errors, begin, end);
    if (k == 0) {
      result.loss.zeros(errors.n_cols, errors.n_cols);
      result.errors.set_size((ends.max() - begin) * design.size, errors.n_cols);
    }
    const arma::uword fresh = (ends(k + 1) - begin) * design.size;
    result.errors((begin - result.first) * design.size, 0, arma::size(fresh, errors.n_cols)) =
        errors.head_rows(fresh);
    const arma::vec importance = design.importance.subvec(begin, end - 1);
    errors.each_col() %=
        arma::vec(arma::repelem(arma::vec(arma::sqrt(importance)), design.size, 1));
    result.loss += errors.t() * errors;
    result.count += arma::accu(importance > 0);
  }
  return result;
}

// The ridge spreads the weight when there is little to go by.
arma::mat penalized_loss(const Validation& validation, bool has_model, double optimism) {
  arma::mat loss = validation.loss;
  loss.diag() += loss.diag() / validation.count + 1e-14 * (loss.diag().max() + 1);
  if (!has_model) return loss;
  // The model saw the curves that it is judged on, so its weight bears a cost, as in Mallows'
  // averaging. An error in its subspace lets through a share of the curves' whole variance, which
  // is the loss of the mean: on a trending series, that rules it out.
  const arma::uword last = loss.n_rows - 1;
  const double cost =
      std::min(optimism * loss(0, 0) / 2, 2 * arma::vec(loss.diag()).head(last).min());
  // On the simplex, these add a linear term and a constant, which keeps the matrix definite.
  const double constant = cost * cost * (validation.count + 1) / loss(last, last);
  loss.col(last) += cost;
  loss.row(last) += cost;
  return loss + constant;
}

Forecaster average(const Design& design, const Candidates& fitted, const Block& model,
                   const arma::vec& weights, arma::uword rank) {
  Forecaster result{arma::zeros(rank), design.terms, arma::zeros(design.terms.size()), {}};
  arma::mat axes = fitted.axes.head_rows(design.leading);
  axes.resize(rank, axes.n_cols);
  arma::mat coefficients(axes.n_cols, axes.n_cols * design.terms.size(), arma::fill::zeros);
  for (arma::uword c = 0; c < fitted.members.size(); ++c) {
    const Candidate& candidate = fitted.members[c];
    result.constant.head(design.leading) += weights(c) * candidate.constant.head(design.leading);
    result.scalars += weights(c) * candidate.scalars;
    if (!candidate.coefficients.is_empty()) coefficients += weights(c) * candidate.coefficients;
  }
  if (!coefficients.is_zero())
    result.blocks.push_back({design.terms, axes, axes, coefficients, true});
  if (weights.n_elem > fitted.members.size() && weights.back() > 0) {
    result.blocks.push_back(model);
    result.blocks.back().coefficients *= weights.back();
  }
  return result;
}

// Leaves out the most explosive candidate until the average is stable. The first three always
// are, and so is any average of them.
arma::vec stable_weights(const Design& design, const Candidates& fitted, const Block& model,
                         const arma::mat& loss, const arma::vec& shock) {
  const auto growth_of = [&](const arma::vec& weights) {
    return growth(average(design, fitted, model, weights, shock.n_elem), shock);
  };
  const arma::mat alone = arma::eye(arma::size(loss));
  arma::uvec allowed(loss.n_rows, arma::fill::ones);
  arma::vec own_growth(loss.n_rows, arma::fill::value(-1));
  for (;;) {
    const arma::vec weights = simplex_minimum(loss, allowed);
    const arma::uvec suspects = 3 + arma::find(weights.tail(loss.n_rows - 3) > 0);
    if (suspects.is_empty() || growth_of(weights) <= kMostGrowth) return weights;
    for (const arma::uword c : suspects) {
      if (own_growth(c) < 0) own_growth(c) = std::max(growth_of(alone.col(c)), kMostGrowth);
    }
    // Among those that are stable alone, the most flexible goes first.
    const arma::uvec reversed = arma::reverse(suspects);
    allowed(reversed(own_growth(reversed).index_max())) = 0;
  }
}

// Whether the errors are smaller than the mean's by more than chance and selection explain.
bool beats_mean(const Design& design, const Validation& validation, const arma::mat& errors) {
  const arma::mat of_mean = arma::reshape(validation.errors.col(0), arma::size(errors));
  const arma::vec importance = design.importance.tail(errors.n_cols);
  const arma::vec gains =
      arma::sum(arma::square(of_mean) - arma::square(errors), 0).t() % importance;
  return gains.n_elem >= 8 &&
         arma::mean(gains) > 2.5 * arma::stddev(gains) / std::sqrt(gains.n_elem);
}

}  // namespace

Choice choose_forecaster(const arma::mat& series, const arma::uvec& usable, const Block& model,
                         double model_optimism) {
  const arma::uword rank = series.n_cols;
  Choice choice{{arma::zeros(rank), {}, {}, {}}, arma::eye(kFamilies, 1), 0, {}, 0};
  const Design design = make_design(series, usable);
  const arma::uvec ends = fold_ends(design);
  if (ends.is_empty()) return choice;

  const bool has_model = !model.weights.is_empty();
  arma::mat model_errors;
  if (has_model) {
    model_errors = one_step_errors({arma::zeros(rank), {}, {}, {model}}, series)
                       .eval()
                       .cols(design.columns)
                       .t();
    model_errors.each_col() %= design.inflation;
  }
  const Validation validation = validate(design, ends, model_errors);
  const Candidates fitted = fit_candidates(design, series.n_rows);
  // Signs taken from the data make the shock follow the axes, whose own signs are arbitrary.
  const arma::vec shock = arma::sign(series.row(arma::uvec(arma::find(usable)).back()).t() + 1e-12);
  const arma::vec weights = stable_weights(
      design, fitted, model, penalized_loss(validation, has_model, model_optimism), shock);

  const arma::SizeMat shape(design.size, series.n_rows - validation.first);
  arma::mat errors = arma::reshape(validation.errors * weights, shape);
  if (has_model || beats_mean(design, validation, errors)) {
    choice.forecaster = average(design, fitted, model, weights, rank);
    choice.period = design.period;
    choice.shares.zeros();
    for (arma::uword c = 0; c < weights.n_elem; ++c) {
      choice.shares(c < fitted.members.size() ? fitted.members[c].family : kModel) += weights(c);
    }
  } else {
    errors = arma::reshape(validation.errors.col(0), shape);
  }
  choice.errors = errors.head_rows(design.leading).t();
  choice.first_validated = validation.first;
  return choice;
}

}  // namespace fts
