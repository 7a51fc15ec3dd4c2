#include "dynamic_operator.h"

#include "../algebra/product.h"
#include "tuning.h"

namespace fts {

arma::mat dynamic_operator(const LagMoments& moments, const arma::vec& lag_weights) {
  arma::mat kernel(moments.dimension(), moments.dimension(), arma::fill::zeros);
  for (arma::uword lag = 1; lag <= lag_weights.n_elem; ++lag) {
    kernel += lag_weights(lag - 1) * square_of(moments.covariance(lag));
  }
  return kernel;
}

Spectrum dynamic_spectrum(const LagMoments& moments, const arma::vec& lag_weights,
                          arma::uword resolved) {
  const Spectrum spectrum = spectrum_of(dynamic_operator(moments, lag_weights));
  const arma::vec wanted = spectrum.values.head(std::min(resolved, moments.dimension()));
  if (wanted.is_empty() || wanted.back() >= tuning::kResolvedShare * wanted.front())
    return spectrum;
  // Forming K squares the condition number, which its factor does not.
  arma::mat factor;
  for (arma::uword lag = 1; lag <= lag_weights.n_elem; ++lag) {
    factor = arma::join_rows(factor, std::sqrt(lag_weights(lag - 1)) * moments.covariance(lag));
  }
  return spectrum_of_factor(factor);
}

}  // namespace fts
