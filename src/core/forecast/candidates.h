// The candidate forecasters: regressions of levels or of changes, shrunk in several ways.
#ifndef FTSDENOISE_CORE_FORECAST_CANDIDATES_H
#define FTSDENOISE_CORE_FORECAST_CANDIDATES_H

#include "training.h"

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

// The first two are the mean and the last curve.
Candidates fit_candidates(const Design& design, const Training& training);

// The weighted sum of the members; further weights are ignored.
Candidate blended(const Candidates& fitted, const arma::vec& weights);

}  // namespace fts

#endif
