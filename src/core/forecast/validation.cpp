#include "validation.h"

#include <algorithm>

#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

arma::uvec fold_ends(const Design& design) {
  const arma::uvec usable = arma::find(design.importance > 0);
  const arma::uword least = std::max<arma::uword>(3, usable.n_elem / 4);
  if (usable.n_elem <= least) return {};
  arma::uvec ends(tune::kFolds + 1);
  for (arma::uword k = 0; k < tune::kFolds; ++k)
    ends(k) = usable(least + k * (usable.n_elem - least) / tune::kFolds);
  ends(tune::kFolds) = design.importance.n_elem;
  return arma::unique(ends);
}

// A column for each candidate, with its errors time after time.
arma::mat candidate_errors(const Design& design, const Candidates& fitted,
                           const arma::mat& model_errors, arma::uword begin, arma::uword end) {
  arma::mat contrasts(design.stacked.n_cols, fitted.members.size() + !model_errors.is_empty(),
                      arma::fill::zeros);
  for (arma::uword c = 0; c < fitted.members.size(); ++c) {
    contrasts.col(c) = arma::join_cols(arma::ones(1), -fitted.members[c].scalars);
  }
  arma::mat errors = product(design.stretch(begin, end), contrasts), scores;
  const arma::mat opposite = -fitted.axes;
  for (arma::uword c = 0; c < fitted.members.size(); ++c) {
    const Candidate& candidate = fitted.members[c];
    arma::mat view(errors.colptr(c), design.size, end - begin, false, true);
    view.each_col() -= candidate.constant;
    if (candidate.coefficients.is_empty()) continue;
    if (scores.is_empty()) scores = term_scores(design, fitted.axes, 1, begin, end);
    add_product(opposite, product(candidate.coefficients, scores), view);
  }
  if (!model_errors.is_empty()) {
    errors.tail_cols(1) = arma::vectorise(model_errors.cols(begin, end - 1));
  }
  return errors;
}

}  // namespace

Validation validate(const Design& design, const arma::mat& model_errors) {
  Validation result;
  result.ends = fold_ends(design);
  const arma::uvec& ends = result.ends;
  if (ends.is_empty()) return result;
  TrainingSums sums(design, ends(0));
  for (arma::uword k = 0; k + 1 < ends.n_elem; ++k) {
    if (k > 0 && ends(0) < tune::kPlenty) sums = TrainingSums(design, ends(k));
    result.fitted.push_back(fit_candidates(design, sums.up_to(ends(k))));
    const arma::uword end = std::clamp(ends(k) + tune::kPlenty, ends(k + 1),
                                       ends(std::min(k + tune::kReach, ends.n_elem - 1)));
    for (arma::uword begin = ends(k); begin < end; begin += kChunk) {
      const arma::mat errors =
          design.weighted(candidate_errors(design, result.fitted[k], model_errors, begin,
                                           std::min(begin + kChunk, end)),
                          begin);
      if (result.loss.is_empty()) result.loss.zeros(errors.n_cols, errors.n_cols);
      result.loss += errors.t() * errors;
    }
    result.count += arma::accu(design.importance.subvec(ends(k), end - 1) > 0);
  }
  return result;
}

arma::mat validated_errors(const Design& design, const Validation& validation,
                           const arma::mat& model_errors, const arma::vec& weights) {
  const arma::uvec& ends = validation.ends;
  arma::mat errors(design.size, ends.back() - ends(0));
  const double of_model = model_errors.is_empty() ? 0 : weights.back();
  for (arma::uword k = 0; k < validation.fitted.size(); ++k) {
    const Candidates blend{validation.fitted[k].axes, {blended(validation.fitted[k], weights)}};
    for (arma::uword begin = ends(k); begin < ends(k + 1); begin += kChunk) {
      const arma::uword end = std::min(begin + kChunk, ends(k + 1));
      arma::mat chunk =
          arma::reshape(candidate_errors(design, blend, {}, begin, end), design.size, end - begin);
      if (of_model > 0) {
        chunk += of_model * (model_errors.cols(begin, end - 1) - design.part(0, begin, end));
      }
      errors.cols(begin - ends(0), end - ends(0) - 1) = chunk;
    }
  }
  return errors;
}

}  // namespace fts
