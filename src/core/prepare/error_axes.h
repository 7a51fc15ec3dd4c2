// The coordinates in which a regression on several responses is fitted one response at a time.
#ifndef FTSDENOISE_CORE_PREPARE_ERROR_AXES_H
#define FTSDENOISE_CORE_PREPARE_ERROR_AXES_H

#include "whitening.h"

namespace fts {

// Coordinates in which errors are uncorrelated: `scores = values * to` and `values = scores *
// from`.
struct ErrorAxes {
  arma::mat to, from;
  arma::vec variances;  // descending; those that persist count as the largest
};

// The combinations of the errors that persist, and then the principal axes of what they leave.
// Chance gives a persistent one a large slow swing. Were that spread over components that are each
// fitted in their own way, the estimates would stray from the signal space, where it does no harm.
ErrorAxes error_axes(const arma::mat& errors, const Timeline& timeline);

}  // namespace fts

#endif
