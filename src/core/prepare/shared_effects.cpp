#include "shared_effects.h"

#include "../algebra/cholesky.h"
#include "../algebra/product.h"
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

// Coordinates in which errors are uncorrelated: `scores = values * to` and `values = scores * from`.
struct ErrorAxes {
  arma::mat to, from;
  arma::vec variances;  // descending; those that persist count as the largest
};

// The combinations of the errors that persist, and then the principal axes of what they leave.
// Chance gives a persistent one a large slow swing. Were that spread over components that are each
// fitted in their own way, the estimates would stray from the signal space, where it does no harm.
ErrorAxes error_axes(const arma::mat& errors, const Timeline& timeline) {
  const Spectrum axes = spectrum_of(square_of(View(errors).t()));
  ErrorAxes result{axes.vectors, axes.vectors.t(), axes.values};
  const arma::uword size =
      std::min<double>({kPersistentAmong, timeline.count() / kCurvesPerPersistent,
                        1.0 * arma::accu(axes.values > kLeastErrorShare * axes.values(0))});
  if (size < 2) return result;
  const arma::vec roots = arma::sqrt(axes.values.head(size));
  const arma::mat whitener = axes.vectors.head_cols(size).eval().each_row() / roots.t();
  const arma::mat white = product(errors, whitener);
  const arma::mat later = white.tail_rows(white.n_rows - 1).eval().each_col() %
                          timeline.weights.tail(white.n_rows - 1);
  const arma::mat lagged = symmetrized(later.t() * white.head_rows(white.n_rows - 1));
  auto [squares, turn] = spectrum_of(lagged * lagged);
  const arma::uword rest = arma::accu(squares < kPersistentSquare * size / timeline.count());
  if (rest > 0) {
    const arma::mat others = turn.tail_cols(rest), patterns = others.each_col() % roots;
    turn.tail_cols(rest) = others * spectrum_of(patterns.t() * patterns).vectors;
  }
  const arma::mat patterns = turn.each_col() % roots;
  const arma::rowvec sizes = arma::sqrt(arma::sum(arma::square(patterns)));
  result.to.head_cols(size) = whitener * (turn.each_row() % sizes);
  result.from.head_rows(size) = (axes.vectors.head_cols(size) * (patterns.each_row() / sizes)).t();
  result.variances.head(size) = arma::square(sizes).t();
  result.variances.head(size - rest).fill(arma::datum::inf);
  return result;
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
  const double count = timeline.count();
  std::vector<arma::span> bands = bands_of(arma::var(scores).t(), count);
  const auto refit = [&](const arma::mat& coefficients) {
    return fit_bands(terms, groups, scores, scores - product(terms, coefficients), bands, timeline);
  };
  // Effects are judged from the start that there are none. The errors of a fit that takes all it
  // can would have lost their slow swings, and every slow term would then look real.
  Pass pass = refit(arma::zeros(terms.n_cols, scores.n_cols));
  pass = refit(pass.effects.coefficients);
  groups = supported(groups, pass);
  if (groups.empty()) return {arma::zeros(terms.n_cols, scores.n_cols), 0};

  // Those that are kept are estimated along the axes of their errors.
  arma::uvec kept;
  for (const TermGroup& group : groups) kept = arma::join_cols(kept, group.columns);
  const arma::mat errors = plain_residuals(terms.cols(kept), scores);
  const ErrorAxes axes = error_axes(errors, timeline);
  scores = product(scores, axes.to);
  bands = bands_of(axes.variances, count - kept.n_elem);
  const arma::mat rotation = split_contrasts(groups, pass.standardised);
  terms = product(terms, rotation);
  pass = refit(rotation.t() * pass.effects.coefficients * axes.to);
  groups = supported(groups, pass);
  pass = refit(pass.effects.coefficients);
  return {rotation * pass.effects.coefficients * axes.from, pass.effects.parameters};
}

}  // namespace fts
