// Settles most bootstrap replicates cheaply, by bounds that hold whatever the data.
//
// A replicate asks only whether one eigenvalue of its K reaches the observed one. K is A'A, where A
// stacks the lagged covariances, so the question is about a singular value of A. That moves by no
// more than the norm of an error in A (Weyl), which allows single precision, and it can only rise
// as rows and columns are added (interlacing), which allows looking at a few coordinates first.
#ifndef FTSDENOISE_CORE_SCREEN_H
#define FTSDENOISE_CORE_SCREEN_H

#include <optional>

#include "replicate.h"
#include "resample.h"

namespace fts {

class Screen {
 public:
  // `scores` are principal coordinates, and `directions` K's leading eigenvectors in them.
  Screen(const arma::mat& scores, const arma::mat& directions);

  // Nothing if the eigenvalue is too close to call.
  std::optional<bool> exceeds(const LagPlan& plan, const Positions& donors, arma::uword kept,
                              double eigenvalue) const;

 private:
  std::vector<arma::mat> covariances(const LagPlan& plan, const Positions& donors,
                                     std::size_t stride, arma::uword kept, arma::uword width,
                                     const std::vector<Section>& sections) const;
  double rounding_unit(const LagPlan& plan, const Positions& donors) const;
  double beyond_head(const LagPlan& plan, const Positions& donors, std::size_t stride,
                     arma::uword kept, const arma::mat& head, double error) const;

  arma::uword rank_;
  arma::uword head_;     // the coordinates looked at first: the directions, then the largest others
  double tail_squares_;  // bounds the sum of squares along any direction outside the head
  arma::fvec curves_;    // end to end, turned so that the directions come first
  arma::vec squares_;    // the squared length of each curve
  double total_squares_;
};

}  // namespace fts

#endif
