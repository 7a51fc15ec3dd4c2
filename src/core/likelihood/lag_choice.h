// Which lags a vector autoregression needs.
#ifndef FTSDENOISE_CORE_LAG_CHOICE_H
#define FTSDENOISE_CORE_LAG_CHOICE_H

#include "../moments/lag_moments.h"

namespace fts {

// The longest lag that leaves most of the series' windows whole.
arma::uword usable_lag(const LagMoments& moments);

// What a VAR of this size on these lags must gain in deviance over white noise.
double lag_penalty(arma::uword size, const arma::uvec& lags, double count);

// Lag one, and then the most useful of the others up to `longest` for as long as they pay; `most`
// in all.
struct LagChoice {
  arma::uvec lags;
  double criterion;
};
LagChoice choose_lags(const LagMoments& scores, arma::uword longest, arma::uword most);

}  // namespace fts

#endif
