#include "candidates.h"

#include "../algebra/cholesky.h"
#include "tuning.h"

namespace fts {
namespace {

// Products of the curve and the terms after the last curve is taken from each, and dropped.
arma::mat as_changes(arma::mat products, arma::uword size) {
  const arma::uword last = 2 * size - 1;
  const arma::mat columns = products.cols(size, last);
  products.shed_cols(size, last);
  products -= arma::repmat(columns, 1, products.n_cols / size);
  const arma::mat rows = products.rows(size, last);
  products.shed_rows(size, last);
  return products - arma::repmat(rows, products.n_rows / size, 1);
}

// Regresses the first `prior.n_cols` variables on the others, shrinking towards `prior`.
arma::mat ridge(const arma::mat& products, const arma::mat& prior, const arma::vec& penalties) {
  const arma::span now(0, prior.n_cols - 1), past(prior.n_cols, products.n_rows - 1);
  arma::mat system = products(past, past);
  const arma::mat right = products(past, now) - system * prior;
  system.diag() += penalties;
  const Cholesky root(system);
  return prior + (root ? root.solve(right) : solve_semidefinite(system, right));
}

double residual_sum(const arma::mat& products, const arma::vec& coefficients) {
  const arma::vec contrast = arma::join_cols(arma::ones(1), -coefficients);
  return std::max(arma::dot(contrast, products * contrast), 0.0);
}

// Regressions of the levels or of the changes, each the prior of the next: one filter for all
// coordinates, one for each score and one for the rest, and last the scores on each other.
class Ladder {
 public:
  Ladder(const Training& training, const Design& design, Family family)
      : training_(training), family_(family), size_(training.axes.n_cols) {
    const Products& source = family == kChanges ? training.raw : training.centred;
    products_ = source;
    penalties_ = design.penalties;
    if (family != kLevels) {
      products_ = {as_changes(source.pooled, 1), as_changes(source.scores, size_)};
      penalties_ =
          arma::clamp(penalties_.tail(penalties_.n_elem - 1), penalties_(1), arma::datum::inf);
    }
    const arma::vec changes =
        as_changes(arma::resize(training.raw.scores, 2 * size_, 2 * size_), size_).diag();
    const arma::vec levels = training.centred.scores.diag();
    const arma::vec spread = arma::clamp(arma::min(changes.head(size_), levels.head(size_)),
                                         training.floor, arma::datum::inf) /
                             training.count;
    const double typical = arma::dot(spread, spread) / arma::accu(spread);
    common_ =
        ridge(products_.pooled, arma::zeros(penalties_.n_elem), floored(2 * typical * penalties_));
    fit_each();
  }

  Candidate rung(const Recipe& recipe) const {
    if (recipe.sharing == Sharing::common) return common();
    if (recipe.sharing == Sharing::separate) return separate();
    return recipe.sharing == Sharing::joint ? joint(recipe.strength) : first_order(recipe.strength);
  }

 private:
  Candidate common() const { return finish(common_, arma::kron(common_, arma::eye(size_, size_))); }
  Candidate separate() const { return finish(rest_, own_); }
  Candidate joint(double strength) const {
    const arma::vec penalties = arma::repelem(penalties_, size_, 1) * (strength * error_variance_);
    return finish(rest_, ridge(products_.scores, own_, floored(penalties)));
  }
  // The scores on those of the last curve alone, shrunk towards no dependence at all.
  Candidate first_order(double strength) const {
    arma::mat coefficients(arma::size(own_), arma::fill::zeros);
    coefficients.head_rows(size_) =
        ridge(products_.scores(0, 0, arma::size(2 * size_, 2 * size_)), arma::zeros(size_, size_),
              floored(arma::ones(size_) * (strength * error_variance_)));
    return finish(arma::zeros(penalties_.n_elem), coefficients);
  }

  arma::vec floored(const arma::vec& penalties) const { return penalties + training_.floor; }

  void fit_each() {
    const arma::uword terms = penalties_.n_elem;
    const arma::vec penalties = tune::kOwnPenalty * arma::sqrt(penalties_) / training_.count;
    arma::mat rest = products_.pooled;
    own_.zeros(terms * size_, size_);
    for (arma::uword j = 0; j < size_; ++j) {
      const arma::uvec places = j + size_ * arma::regspace<arma::uvec>(0, terms);
      const arma::mat products = products_.scores(places, places);
      const double residual = residual_sum(products, common_);
      own_(places.head(terms), arma::uvec{j}) =
          ridge(products, common_, floored(residual * penalties));
      error_variance_ += residual / training_.count;
      rest -= products;
    }
    // The rest holds several coordinates' worth of evidence.
    rest_ = ridge(rest, common_,
                  floored(residual_sum(rest, common_) / 3 * penalties) + 1e3 * training_.floor);
  }

  // Back from changes to levels, and from all that acts on the scores to what the scalars leave.
  Candidate finish(arma::vec scalars, arma::mat coefficients) const {
    const arma::mat identity = arma::eye(size_, size_);
    coefficients -= arma::kron(scalars, identity);
    if (family_ != kLevels) {
      const arma::mat sum = arma::repmat(identity, 1, scalars.n_elem) * coefficients;
      coefficients = arma::join_cols(-sum, coefficients);
      scalars = arma::join_cols(arma::vec{1 - arma::accu(scalars)}, scalars);
    }
    Candidate candidate{arma::zeros(training_.means.n_rows), scalars, coefficients.t()};
    if (family_ != kChanges) {
      const arma::mat past = training_.means.tail_cols(scalars.n_elem);
      const arma::vec scores = candidate.coefficients * arma::vectorise(training_.axes.t() * past);
      candidate.constant = training_.means.col(0) - past * scalars - training_.axes * scores;
    }
    if (coefficients.is_zero()) candidate.coefficients.reset();
    return candidate;
  }

  const Training& training_;
  Family family_;
  arma::uword size_;
  Products products_;
  arma::vec penalties_, common_, rest_;
  arma::mat own_;
  double error_variance_ = 0;
};

}  // namespace

Candidate blended(const Candidates& fitted, const arma::vec& weights) {
  const Candidate& first = fitted.members.front();
  const arma::uword size = fitted.axes.n_cols;
  Candidate sum{0 * first.constant, 0 * first.scalars,
                arma::zeros(size, size * first.scalars.n_elem)};
  for (arma::uword c = 0; c < fitted.members.size(); ++c) {
    const Candidate& candidate = fitted.members[c];
    sum.constant += weights(c) * candidate.constant;
    sum.scalars += weights(c) * candidate.scalars;
    if (!candidate.coefficients.is_empty()) sum.coefficients += weights(c) * candidate.coefficients;
  }
  if (sum.coefficients.is_zero()) sum.coefficients.reset();
  return sum;
}

Candidates fit_candidates(const Design& design, const Training& training) {
  const Ladder changes(training, design, kChanges), drifting(training, design, kDrift),
      levels(training, design, kLevels);
  const arma::vec none(design.terms.size(), arma::fill::zeros);
  Candidates fitted{training.axes, {}};
  for (const Recipe& recipe : kRecipes) {
    if (recipe.family == kMean) {
      fitted.members.push_back({training.means.col(0), none, {}});
    } else if (recipe.family == kNaive) {
      fitted.members.push_back({arma::zeros(design.size), arma::eye(none.n_elem, 1), {}});
    } else {
      const Ladder& ladder =
          recipe.family == kLevels ? levels : (recipe.family == kDrift ? drifting : changes);
      fitted.members.push_back(ladder.rung(recipe));
    }
  }
  return fitted;
}

}  // namespace fts
