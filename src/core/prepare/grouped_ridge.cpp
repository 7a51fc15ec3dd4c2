#include "grouped_ridge.h"

#include "../algebra/cholesky.h"
#include "../algebra/parallel.h"
#include "../algebra/product.h"
#include "tuning.h"

namespace fts {

using namespace baseline_tuning;

namespace {

// Beyond this ratio of prior to sampling variance, the updates below would lose their digits.
constexpr double kWidestPrior = 1e6;

// The prior variance that makes `excess` likeliest, by Fisher scoring. Each element of `excess` is
// a squared estimate less its sampling variance, one over `precisions`.
double likeliest_variance(const arma::vec& excess, const arma::vec& precisions) {
  double variance = std::max(arma::mean(excess), 0.0);
  for (int step = 0; step < 20; ++step) {
    const arma::vec weights = arma::square(precisions / (1 + variance * precisions));
    variance = (variance + std::max(arma::dot(weights, excess) / arma::accu(weights), 0.0)) / 2;
  }
  return variance * precisions.max() < 1e-3 ? 0 : variance;
}

}  // namespace

RidgeSums::RidgeSums(const arma::mat& terms, const arma::mat& responses, double count)
    : terms(square_of(View(terms).t())),
      cross(product(View(terms).t(), responses)),
      responses(arma::accu(arma::square(responses))),
      count(count) {}

void RidgeSums::widen(const arma::uvec& group, double change) {
  if (change == 0) return;
  const Spectrum own = spectrum_of(terms(group, group));
  const arma::vec gains = change / (1 + change * own.values);
  const arma::mat left = terms.cols(group) * own.vectors;
  const arma::mat right = own.vectors.t() * cross.rows(group);
  const arma::mat scaled = left.each_row() % gains.t();
  responses -= arma::dot(gains, arma::sum(arma::square(right), 1));
  cross -= scaled * right;
  terms -= scaled * left.t();
}

GroupedRidge grouped_ridge(const RidgeSums& plain, const std::vector<arma::uvec>& groups) {
  const double width = plain.cross.n_cols;
  GroupedRidge result{{}, std::vector<Evidence>(groups.size()), 0};
  arma::vec priors(plain.terms.n_cols, arma::fill::zeros);  // in multiples of the errors' variance
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    allow_interrupt();
    RidgeSums now = plain;
    for (const arma::uvec& group : groups) now.widen(group, priors(group(0)));
    for (arma::uword g = 0; g < groups.size(); ++g) {
      const arma::uvec& group = groups[g];
      const double size = arma::accu(arma::vec(plain.terms.diag()).elem(group));
      const double prior = priors(group(0));
      const Spectrum own = spectrum_of(now.terms(group, group)).at_least(1e-9 * size + 1e-12);
      if (own.values.is_empty()) continue;
      // What the group would meet without its own prior.
      const arma::vec freed = 1 / arma::clamp(1 - prior * own.values, 0.1 / kWidestPrior, 1);
      const arma::vec precisions = own.values % freed;
      const double variance =
          std::max(now.responses, 1e-12 * plain.responses) / (plain.count * width);
      const arma::vec squares =
          arma::sum(arma::square(own.vectors.t() * now.cross.rows(group)), 1) % freed / own.values /
          (variance + 1e-300);
      // A group that others can stand in for looks idle once they have their share.
      const Evidence found{arma::accu(squares), width * squares.n_elem};
      if (found.p_value() <= result.evidence[g].p_value()) result.evidence[g] = found;

      const double chance = 1 + kSparsity * std::sqrt(2 / found.degrees);
      const double chosen =
          std::min(likeliest_variance((squares / width - chance) / precisions, precisions),
                   kWidestPrior / size);
      now.widen(group, chosen - prior);
      priors(group).fill(chosen);
    }
  }
  const arma::vec roots = arma::sqrt(priors);
  const arma::mat scaled = plain.terms % (roots * roots.t());
  const Cholesky system = Cholesky::of_definite(scaled + arma::eye(arma::size(scaled)));
  result.coefficients = system.solve(plain.cross.each_col() % roots).eval().each_col() % roots;
  result.parameters = arma::trace(system.solve(scaled));
  return result;
}

}  // namespace fts
