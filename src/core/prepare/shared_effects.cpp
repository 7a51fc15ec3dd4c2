#include "shared_effects.h"

#include <algorithm>

#include "../algebra/cholesky.h"
#include "../algebra/product.h"
#include "error_axes.h"
#include "grouped_ridge.h"
#include "tuning.h"

namespace fts {

using namespace baseline_tuning;

namespace {

// Components whose variances differ by no more than chance would make them, from the smallest up.
// One by one, those that happen to look quiet would show effects that are not there.
std::vector<arma::span> bands_of(const arma::vec& variances, double freedom) {
  const double root = std::sqrt(variances.n_elem / std::max(freedom, 1.0));
  const double ratio = std::max(std::pow((1 + root) / (1 - root), 2), kLeastBandRatio);
  std::vector<arma::span> bands;
  for (arma::uword end = variances.n_elem, first; end > 0; end = first) {
    const double top = root < 1 ? ratio * std::max(variances(end - 1), 0.0) : arma::datum::inf;
    first = end - 1;
    while (first > kSingleComponents && variances(first - 1) <= top &&
           std::isfinite(variances(first - 1))) {
      --first;
    }
    bands.emplace_back(first, end - 1);
  }
  return bands;
}

struct Pass {
  SharedEffects effects;
  arma::mat standardised;                       // the coefficients over the errors' sizes
  std::vector<std::vector<Evidence>> evidence;  // by group, and within it by band
};

Pass fit_bands(const arma::mat& terms, const std::vector<TermGroup>& groups,
               const arma::mat& scores, const arma::mat& errors,
               const std::vector<arma::span>& bands, const Timeline& timeline) {
  const arma::mat zeros(terms.n_cols, scores.n_cols, arma::fill::zeros);
  Pass pass{{zeros, 0}, zeros, std::vector<std::vector<Evidence>>(groups.size())};
  std::vector<arma::uvec> columns;
  for (const TermGroup& group : groups) columns.push_back(group.columns);
  const std::vector<arma::mat> past = timeline.past(terms);
  for (const arma::span& band : bands) {
    const Whitening whiten(errors.cols(band), timeline);
    const arma::mat responses = scores.cols(band) / whiten.scale();
    const GroupedRidge fit = grouped_ridge(
        {whiten(terms, past), whiten(responses, timeline.past(responses)), timeline.count()},
        columns);
    pass.standardised.cols(band) = fit.coefficients;
    pass.effects.coefficients.cols(band) = fit.coefficients * whiten.scale();
    pass.effects.parameters = std::max(pass.effects.parameters, fit.parameters);
    for (arma::uword g = 0; g < groups.size(); ++g) pass.evidence[g].push_back(fit.evidence[g]);
  }
  return pass;
}

// The groups that show, of the effects that clearly do. An effect's groups go from coarse to fine,
// so one that follows a dropped group needs more evidence.
std::vector<TermGroup> supported(const std::vector<TermGroup>& groups, const Pass& pass) {
  std::vector<TermGroup> kept;
  bool is_kept = false;
  for (arma::uword g = 0; g < groups.size(); ++g) {
    std::vector<Evidence> of_effect;
    for (arma::uword other = 0; other < groups.size(); ++other) {
      if (groups[other].effect != groups[g].effect) continue;
      of_effect.insert(of_effect.end(), pass.evidence[other].begin(), pass.evidence[other].end());
    }
    const bool is_next = is_kept || g == 0 || groups[g - 1].effect != groups[g].effect;
    is_kept = is_significant(of_effect, kEffectLevel) &&
              is_significant(pass.evidence[g], is_next ? kGroupLevel : kLoneGroupLevel);
    if (is_kept) kept.push_back(groups[g]);
  }
  return kept;
}

struct Judged {
  std::vector<TermGroup> groups;
  Pass pass;
};

// Effects are judged from the start that there are none. The errors of a fit that takes all it can
// would have lost their slow swings, and every slow term would then look real.
Judged judge(const arma::mat& terms, const std::vector<TermGroup>& groups, const arma::mat& scores,
             const Timeline& timeline) {
  const std::vector<arma::span> bands = bands_of(arma::var(scores).t(), timeline.count());
  Pass pass = fit_bands(terms, groups, scores, scores, bands, timeline);
  const arma::mat errors = scores - product(terms, pass.effects.coefficients);
  pass = fit_bands(terms, groups, scores, errors, bands, timeline);
  return {supported(groups, pass), pass};
}

arma::mat residuals_of(const std::vector<TermGroup>& groups, const arma::mat& terms,
                       const arma::mat& scores) {
  arma::uvec columns;
  for (const TermGroup& group : groups) columns = arma::join_cols(columns, group.columns);
  return plain_residuals(terms.cols(columns), scores);
}

// A large effect turns the principal axes, and can hide a smaller one. So those of `all` that were
// not `found` are judged again without it.
void add_hidden(Judged& found, std::vector<TermGroup> all, const arma::mat& terms,
                const arma::mat& scores, const Timeline& timeline) {
  for (const TermGroup& kept : found.groups) {
    const auto is_kept = [&](const TermGroup& group) { return group.effect == kept.effect; };
    all.erase(std::remove_if(all.begin(), all.end(), is_kept), all.end());
  }
  if (all.empty()) return;
  const arma::mat errors = residuals_of(found.groups, terms, scores);
  const arma::mat axes = spectrum_of(square_of(View(errors).t())).vectors;
  const Judged more = judge(terms, all, product(errors, axes), timeline);
  for (const TermGroup& group : more.groups) {
    found.groups.push_back(group);
    found.pass.standardised.rows(group.columns) = more.pass.standardised.rows(group.columns);
    found.pass.effects.coefficients.rows(group.columns) =
        more.pass.effects.coefficients.rows(group.columns) * axes.t();
  }
}

// Gives the main contrast of a group a group of its own. Returns the rotation of the terms.
arma::mat split_contrasts(std::vector<TermGroup>& groups, const arma::mat& standardised) {
  arma::mat rotation = arma::eye(standardised.n_rows, standardised.n_rows);
  for (arma::uword g = 0, count = groups.size(); g < count; ++g) {
    const arma::uvec columns = groups[g].columns;
    if (!groups[g].has_contrast || columns.n_elem < 2) continue;
    const arma::mat own = standardised.rows(columns);
    rotation(columns, columns) = spectrum_of(own * own.t()).vectors;
    groups[g].columns = columns.head(1);
    groups.push_back({columns.tail(columns.n_elem - 1), groups[g].effect, false});
  }
  return rotation;
}

}  // namespace

arma::mat plain_residuals(const arma::mat& terms, const arma::mat& responses) {
  const arma::mat centred = terms.each_row() - arma::mean(terms);
  arma::mat gram = square_of(View(centred).t());
  gram.diag() += (2 * terms.n_cols > terms.n_rows ? kLightRidge : 1e-9) * gram.diag() + 1e-9;
  const arma::mat coefficients =
      Cholesky::of_definite(gram).solve(product(View(centred).t(), responses));
  return (responses - product(centred, coefficients)).eval().each_row() - arma::mean(responses);
}

SharedEffects fit_shared_effects(arma::mat terms, std::vector<TermGroup> groups, arma::mat scores,
                                 const Timeline& timeline) {
  Judged found = judge(terms, groups, scores, timeline);
  if (found.groups.empty()) return {arma::zeros(terms.n_cols, scores.n_cols), 0};
  add_hidden(found, groups, terms, scores, timeline);
  groups = found.groups;

  // Those that are kept are estimated along the axes of their errors.
  double freedom = timeline.count();
  for (const TermGroup& group : groups) freedom -= group.columns.n_elem;
  const ErrorAxes axes = error_axes(residuals_of(groups, terms, scores), timeline);
  const std::vector<arma::span> bands = bands_of(axes.variances, freedom);
  const arma::mat rotation = split_contrasts(groups, found.pass.standardised);
  scores = product(scores, axes.to);
  terms = product(terms, rotation);
  const auto refit = [&](const arma::mat& coefficients) {
    return fit_bands(terms, groups, scores, scores - product(terms, coefficients), bands, timeline);
  };
  Pass pass = refit(rotation.t() * found.pass.effects.coefficients * axes.to);
  groups = supported(groups, pass);
  pass = refit(pass.effects.coefficients);
  return {rotation * pass.effects.coefficients * axes.from, pass.effects.parameters};
}

}  // namespace fts
