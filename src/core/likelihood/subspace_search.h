// The dimension of the signal subspace and its lags, chosen together by penalised likelihood.
#ifndef FTSDENOISE_CORE_SUBSPACE_SEARCH_H
#define FTSDENOISE_CORE_SUBSPACE_SEARCH_H

#include <optional>

#include "subspace_fit.h"

namespace fts {

struct SearchLimits {
  arma::uword least, most;  // dimensions
  arma::uword var_order;    // zero to choose the lags
  double volatility;        // every deviance is divided by this; see volatility.h
};

struct SubspaceSearch {
  std::optional<SubspaceFit> fit;  // nothing for white noise
  arma::uvec lags;                 // which may stop short of a given order
  arma::vec criteria;              // of the dimensions 0, 1, ... that were tried; lower is better
};

// `spread`: the standard deviations, as shares of the total, that whitening divided by.
SubspaceSearch search_subspace(const LagMoments& whitened, const arma::vec& spread,
                               const SearchLimits& limits, const Minimizer& minimize);

}  // namespace fts

#endif
