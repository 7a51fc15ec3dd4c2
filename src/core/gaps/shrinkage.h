// A covariance matrix that holds for new curves, however few it was estimated from.
//
// The sample covariance is whitened by a simple target. Its eigenvectors are kept, and each
// eigenvalue is replaced by the variance that held-out curves have along that eigenvector. The
// results for several targets are averaged by how well they do.
#ifndef FTSDENOISE_CORE_GAPS_SHRINKAGE_H
#define FTSDENOISE_CORE_GAPS_SHRINKAGE_H

#include "../algebra/linalg.h"

namespace fts {

// Either a diagonal covariance with these `precisions`, or one in which each point depends on its
// earlier `neighbours` alone. Points beyond that list have none.
struct ShrinkageTarget {
  arma::vec precisions;
  std::vector<arma::uvec> neighbours;
};

// `errors` has a column for each curve, and `doubt` is added to their sum of squares. Targets that
// get next to no weight are dropped from the list.
arma::mat shrunk_covariance(const arma::mat& errors, const arma::mat& doubt,
                            std::vector<ShrinkageTarget>& targets);

// Numbers in [0, 1) that are evenly spread over any stretch of `i`, and in step with no cycle.
inline double scattered(arma::uword i) { return std::fmod(i * 0.6180339887498949, 1.0); }

}  // namespace fts

#endif
