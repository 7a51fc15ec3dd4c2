// The candidate forecasters: regressions of levels or of changes, shrunk in several ways.
#ifndef FTSDENOISE_CORE_FORECAST_CANDIDATES_H
#define FTSDENOISE_CORE_FORECAST_CANDIDATES_H

#include "forecast_terms.h"

namespace fts {

enum Family : arma::uword { kMean, kNaive, kDrift, kChanges, kLevels, kModel, kFamilies };

struct Candidate {
  Family family;
  arma::vec constant;
  arma::vec scalars;       // on the terms, in every direction
  arma::mat coefficients;  // in addition, on the terms' scores; empty if there are none
};

struct Candidates {
  arma::mat axes;  // the principal axes of the training curves, which define the scores
  std::vector<Candidate> members;
};

// Fits all of them, and the axes too, to the curves before `end`.
Candidates fit_candidates(const Design& design, arma::uword end);

// The scores of the terms from `first_part` on, one above the other, with a column for each time.
arma::mat term_scores(const Design& design, const arma::mat& axes, arma::uword first_part,
                      arma::uword begin, arma::uword end);

}  // namespace fts

#endif
