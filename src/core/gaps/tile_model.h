// The model from which the gaps in one tile of the grid are filled, and its estimation by EM.
#ifndef FTSDENOISE_CORE_GAPS_TILE_MODEL_H
#define FTSDENOISE_CORE_GAPS_TILE_MODEL_H

#include "conditioning.h"
#include "tiles.h"

namespace fts {

// For curves as columns.
arma::rowvec gap_counts(const arma::mat& curves);

// Curves are centred columns of about unit variance. Their first rows are the `points`.
class TileModel {
 public:
  // `curves` has NaN in the gaps, where `guess` has a first guess.
  TileModel(const arma::mat& curves, const arma::mat& guess, const Places& places,
            const arma::uvec& points);

  // The variances follow the size of the innovations in and around each curve.
  Conditioned fill(const arma::mat& curves) const;

 private:
  arma::vec sizes(const arma::mat& curves, const arma::mat& innovations) const;

  CurveFilter model_;
  double usual_size_ = 1;  // the mean square of the innovations, for each value observed
};

}  // namespace fts

#endif
