// Ridge regression with a penalty for each group of terms, chosen by marginal likelihood.
#ifndef FTSDENOISE_CORE_PREPARE_GROUPED_RIDGE_H
#define FTSDENOISE_CORE_PREPARE_GROUPED_RIDGE_H

#include "../algebra/linalg.h"
#include "evidence.h"

namespace fts {

struct GroupedRidge {
  arma::mat coefficients;          // terms x responses
  std::vector<Evidence> evidence;  // for each group, given the others
  double parameters;               // the effective number, for each response
};

// The sums of products of terms and responses. `count` is the number of rows that are not zero.
struct RidgeSums {
  RidgeSums(const arma::mat& terms, const arma::mat& responses, double count);

  // Takes the sums under the covariance that a wider prior for a group implies, or a narrower one.
  void widen(const arma::uvec& group, double change);

  arma::mat terms, cross;
  double responses, count;
};

// The responses share their penalties and have errors of about one size. A term that is in no
// group gets no weight.
GroupedRidge grouped_ridge(const RidgeSums& plain, const std::vector<arma::uvec>& groups);

}  // namespace fts

#endif
