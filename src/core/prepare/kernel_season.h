// The paper's season: a kernel mean over the circular day of the year.
#ifndef FTSDENOISE_CORE_PREPARE_KERNEL_SEASON_H
#define FTSDENOISE_CORE_PREPARE_KERNEL_SEASON_H

#include "../algebra/linalg.h"

namespace fts {

constexpr arma::uword kDaysInCycle = 366;

// A row for each day of the year and a column for each of `series`, which may hold NaN. `days`
// count from zero. A value that lies d days away weighs exp(-(d / bandwidth)^2).
arma::mat kernel_season(const arma::mat& series, const arma::uvec& days, double bandwidth);

}  // namespace fts

#endif
