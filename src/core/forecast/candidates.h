// The candidate forecasters: regressions of levels or of changes, shrunk in several ways.
#ifndef FTSDENOISE_CORE_FORECAST_CANDIDATES_H
#define FTSDENOISE_CORE_FORECAST_CANDIDATES_H

#include "training.h"

namespace fts {

enum Family : arma::uword { kMean, kNaive, kDrift, kChanges, kLevels, kModel, kFamilies };
constexpr const char* kFamilyNames[kFamilies] = {"mean",    "naive",  "drift",
                                                 "changes", "levels", "model"};

// How a regression's coefficients are shared; see Ladder in candidates.cpp.
enum class Sharing { none, common, separate, joint, first_order };

struct Recipe {
  Family family;
  Sharing sharing;
  double strength;  // of the ridge penalty between scores
};

// All candidates but the signal's own model, which comes after them.
constexpr Recipe kRecipes[] = {{kMean, Sharing::none, 0},         {kNaive, Sharing::none, 0},
                               {kDrift, Sharing::common, 0},      {kChanges, Sharing::common, 0},
                               {kChanges, Sharing::separate, 0},  {kChanges, Sharing::joint, 20},
                               {kChanges, Sharing::joint, 2},     {kChanges, Sharing::joint, 0.1},
                               {kLevels, Sharing::joint, 3},      {kLevels, Sharing::joint, 0.1},
                               {kLevels, Sharing::first_order, 2}};

constexpr arma::uword first_of(Family family) {
  arma::uword index = 0;
  while (kRecipes[index].family != family) ++index;
  return index;
}
constexpr arma::uword kMeanCurve = first_of(kMean), kLastCurve = first_of(kNaive);

struct Candidate {
  arma::vec constant;
  arma::vec scalars;       // on the terms, in every direction
  arma::mat coefficients;  // in addition, on the terms' scores; empty if there are none
};

struct Candidates {
  arma::mat axes;  // the principal axes of the training curves, which define the scores
  std::vector<Candidate> members;
};

// A member for each recipe.
Candidates fit_candidates(const Design& design, const Training& training);

// The weighted sum of the members; further weights are ignored.
Candidate blended(const Candidates& fitted, const arma::vec& weights);

}  // namespace fts

#endif
