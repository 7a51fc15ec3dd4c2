#include "local_effects.h"

#include "../algebra/cholesky.h"
#include "../algebra/parallel.h"
#include "../algebra/product.h"
#include "evidence.h"
#include "shared_effects.h"
#include "tuning.h"

namespace fts {

using namespace baseline_tuning;

namespace {

// One point's regression, once the shared terms are taken out of both sides.
struct PointProducts {
  arma::mat terms;
  arma::vec cross;
  double response;

  PointProducts of(const arma::uvec& kept) const {
    return {terms(kept, kept), cross(kept), response};
  }
  double unexplained() const {
    if (cross.is_empty()) return response;
    const arma::mat ridged = terms + 1e-6 * (arma::trace(terms) + 1) * arma::eye(arma::size(terms));
    return std::max(response - arma::dot(cross, Cholesky::of_definite(ridged).solve(cross)),
                    1e-12 * response + 1e-300);
  }
};

// How many independent columns would carry as much information as these.
double independent_columns(arma::mat shocks) {
  shocks = arma::normalise(shocks.head_rows(std::min(shocks.n_rows, 4 * kErrorCurves)));
  const arma::mat gram = square_of(shocks.n_rows < shocks.n_cols ? View(shocks) : View(shocks).t());
  return std::max(std::pow(arma::trace(gram), 2) / (arma::accu(arma::square(gram)) + 1e-300), 1.0);
}

// The terms of the inputs that clearly add to the shared terms.
arma::uvec supported_terms(const std::vector<PointProducts>& products, const arma::uvec& owners,
                           double freedom, double independent) {
  arma::uvec kept(owners.n_elem, arma::fill::zeros);
  for (const arma::uword input : arma::uvec(arma::unique(owners))) {
    // Only earlier inputs are allowed for, so that of two copies of an input the first is kept.
    const arma::uvec before = arma::find(kept), own = arma::find(owners == input);
    double gain = 0;
    for (const PointProducts& point : products) {
      const double left = point.of(arma::join_cols(before, own)).unexplained();
      gain += freedom * std::max(point.of(before).unexplained() / left - 1, 0.0) / products.size();
    }
    kept(own).fill(Evidence{gain * independent, own.n_elem * independent}.p_value() < kEffectLevel);
  }
  return arma::find(kept);
}

arma::mat pooled_ridge(const std::vector<PointProducts>& products, double freedom) {
  const arma::uword size = products[0].cross.n_elem, points = products.size();
  std::vector<Spectrum> spectra;
  double typical = 0;
  for (const PointProducts& point : products) {
    spectra.push_back(spectrum_of(point.terms));
    typical += arma::trace(point.terms) / (size * points);
  }
  arma::mat best(size, points, arma::fill::zeros);
  double least = arma::datum::inf;
  for (double penalty = 100 * typical; penalty > 1e-4 * typical; penalty /= 2) {
    // The common part, with each point's deviation integrated out.
    arma::mat gram = 1e-4 * typical * arma::eye(size, size);
    arma::vec cross(size, arma::fill::zeros);
    for (arma::uword u = 0; u < points; ++u) {
      const Spectrum& own = spectra[u];
      const arma::mat left = own.vectors.each_row() % (penalty / (own.values + penalty)).t();
      gram += left * (own.vectors.each_row() % own.values.t()).t();
      cross += left * (own.vectors.t() * products[u].cross);
    }
    const arma::vec common = solve_semidefinite(symmetrized(gram), cross);
    arma::mat coefficients(size, points);
    double score = 0;
    for (arma::uword u = 0; u < points; ++u) {
      const Spectrum& own = spectra[u];
      const PointProducts& point = products[u];
      const arma::vec pull = own.vectors.t() * (point.cross - point.terms * common);
      const arma::vec slopes = common + own.vectors * (pull / (own.values + penalty));
      const double left =
          point.response - arma::dot(slopes, 2 * point.cross - point.terms * slopes);
      const double spent = arma::accu(own.values / (own.values + penalty));
      score += std::log(std::max(left, 1e-300)) - 2 * std::log(std::max(freedom - spent, 1.0));
      coefficients.col(u) = slopes;
    }
    if (score < least) {
      least = score;
      best = coefficients;
    }
  }
  return best;
}

}  // namespace

arma::mat fit_local_effects(const Terms& terms, const arma::mat& values, const arma::uvec& points,
                            const Timeline& timeline) {
  const arma::uvec owners = terms.local_owners();
  const arma::uword size = owners.n_elem;
  const double freedom = std::max(timeline.count() - 1 - terms.shared.n_cols, 2.0 * size);
  arma::mat result(size, points.n_elem, arma::fill::zeros), rest = values.cols(points);
  for (int pass = 0; pass < 2; ++pass) {
    const arma::mat errors = plain_residuals(terms.shared, rest);
    const Whitening whiten(errors, timeline);
    const arma::mat shared = whiten(terms.shared, timeline.past(terms.shared));
    arma::mat gram = square_of(View(shared).t());
    gram.diag() += kLightRidge * gram.diag() + 1e-9;
    const arma::mat orthonormal = Cholesky::of_definite(gram).whiten(shared.t());

    const double scale = whiten.scale();
    std::vector<PointProducts> products;
    for (const arma::uword point : points) {
      allow_interrupt();
      const arma::mat raw = arma::join_rows(terms.at_point(point), values.col(point) / scale);
      const arma::mat both = whiten(raw, timeline.past(raw));
      const arma::mat along = product(orthonormal, both);
      const arma::mat all = square_of(View(both).t()) - square_of(View(along).t());
      products.push_back(
          {all.submat(0, 0, size - 1, size - 1), all.col(size).head(size), all(size, size)});
    }
    const arma::uvec kept =
        supported_terms(products, owners, freedom - size,
                        independent_columns(whiten(errors, timeline.past(errors))));
    result.zeros();
    if (kept.is_empty()) break;
    for (PointProducts& point : products) point = point.of(kept);
    result.rows(kept) = scale * pooled_ridge(products, freedom);
    for (arma::uword u = 0; u < points.n_elem; ++u) {
      rest.col(u) = values.col(points(u)) - terms.at_point(points(u)) * result.col(u);
    }
  }
  return result;
}

}  // namespace fts
