// R's own L-BFGS-B, in the form that the core asks for. Main thread only.
#ifndef FTSDENOISE_LBFGS_H
#define FTSDENOISE_LBFGS_H

#include "core/algebra/minimizer.h"

fts::Minimum minimize_lbfgs(const fts::Objective& objective, const arma::vec& start,
                            double tolerance, int steps);

#endif
