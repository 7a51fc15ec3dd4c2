// Grid points that no curve has, from their neighbours on the grid.
#ifndef FTSDENOISE_CORE_GAPS_UNOBSERVED_H
#define FTSDENOISE_CORE_GAPS_UNOBSERVED_H

#include "filling.h"

namespace fts {

// Ordinary kriging within each variable, under the power of the distance that best predicts the
// nearest observed points of the curves `learnt`, which `guess` holds without gaps. A variable
// with under two such points is left as it is.
void fill_unobserved(Filled& filled, const arma::mat& learnt, const arma::mat& guess,
                     const GridLayout& layout, const arma::uvec& unobserved);

}  // namespace fts

#endif
