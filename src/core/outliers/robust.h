// Sizes and limits that a few bad values cannot move. NaNs are left out everywhere.
#ifndef FTSDENOISE_CORE_OUTLIERS_ROBUST_H
#define FTSDENOISE_CORE_OUTLIERS_ROBUST_H

#include <vector>

#include "tuning.h"

namespace fts {

// At most `most` of the values, spread over all of them without following any cycle.
std::vector<double> thinned(const arma::mat& values, arma::uword most);

// Reorders the values. Zero if there are none. Never one of the two largest, which may be bad.
double quantile_of(std::vector<double>& values, double share);

double median_of(const arma::mat& values);

// The standard deviation about zero, if the values are normal.
double spread_of(const arma::mat& values);

// How far sizes can go by chance, judged from their bulk.
double tail_limit(const arma::mat& sizes, double power);

// The same, kept above its least value and widened for a short series.
double limit_for(const arma::mat& sizes, const tuning::Limit& limit, arma::uword curves);

}  // namespace fts

#endif
