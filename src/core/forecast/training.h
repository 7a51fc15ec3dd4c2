// Running sums of products, from which every candidate forecaster is fitted.
#ifndef FTSDENOISE_CORE_FORECAST_TRAINING_H
#define FTSDENOISE_CORE_FORECAST_TRAINING_H

#include "terms.h"

namespace fts {

// So many curves are worked on at a time, which keeps them in the cache.
constexpr arma::uword kChunk = 64;

// Weighted sums of products of the curve (first) and its terms.
struct Products {
  arma::mat pooled;  // summed over all coordinates
  arma::mat scores;  // between scores: a square block for each pair
};

struct Training {
  Products raw, centred;
  arma::mat means;  // a column for the curve and each term
  arma::mat axes;   // the principal axes that define the scores
  double count;
  double floor;  // keeps a regression defined on curves that follow an exact rule
};

class TrainingSums {
 public:
  // Starts empty, with the axes of the curves before `end`.
  TrainingSums(const Design& design, arma::uword end);
  // Takes in the curves before `end` that it does not hold yet.
  Training up_to(arma::uword end);

 private:
  const Design* design_;
  arma::mat axes_, totals_;
  Products products_;
  arma::uword end_ = 0;
};

// The scores of the parts from `first_part` on, one above the other, with a column for each time.
arma::mat term_scores(const Design& design, const arma::mat& axes, arma::uword first_part,
                      arma::uword begin, arma::uword end);

}  // namespace fts

#endif
